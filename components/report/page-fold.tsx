import type { ComponentChildren } from 'preact';
import { crawlerFor } from '../../lib/crawlers';
import { canonicalRemark, STATE_LABELS } from '../../lib/page/canonicals';
import { type RobotsTag, textsOf } from '../../lib/page/robots-tags';
import { INDEXABLE_WORDS, indexability, type Outcome } from '../../lib/report/indexability';
import type { PageReport, Reference } from '../../lib/report/page-report';
import type { CheckedReport } from '../../lib/report/report';
import { searchConsoleName } from '../../lib/report/search-console';
import { WebLink } from '../shared/links';
import { LongList } from '../shared/long-list';
import { Fold, ReferenceRow } from './fold';

const GISTS: Record<Outcome, string> = {
  indexable: 'indexable',
  redirected: 'redirected',
  canonicalised: 'canonicalised',
  noindex: 'noindex',
  blocked: 'blocked by robots.txt',
  broken: 'broken',
  unknown: 'not known if indexable',
};

export function PageFold({ report, page }: { report: CheckedReport; page: PageReport }) {
  const { indexing, seen, site, crawler } = report;
  const { outcome, why, remark } = indexability(report);
  const predicted = searchConsoleName({ ...report, outcome });
  const metas = indexing.tags.filter(({ source }) => source === 'meta');
  const unset = (wasSeen: boolean) => (wasSeen ? `none for ${crawler}` : 'unknown');
  const references = <T extends Reference>(items: T[], remarkOn: (item: T) => string) => (
    <LongList items={items} class="">
      {(item) => <ReferenceRow reference={item} origin={site.origin} remark={remarkOn(item)} />}
    </LongList>
  );
  return (
    <Fold title="Page" gist={GISTS[outcome]}>
      <dl class="facts">
        <Fact name="Indexable">
          <strong>{INDEXABLE_WORDS[outcome]}</strong>: {why}
          {remark && `. ${remark}`}
          {!crawlerFor(crawler).indexes && (
            <p class="muted">A general noindex or a canonical does not apply to {crawler}.</p>
          )}
        </Fact>
        {predicted && <Fact name="Search Console">likely “{predicted}”</Fact>}
        <Fact name="HTTP status">{page.status ?? 'unknown'}</Fact>
        {metas.some(({ state }) => state) ? (
          (['served', 'live'] as const).map((shown) => (
            <Fact key={shown} name={`Meta tag ${STATE_LABELS[shown]}`}>
              <Tags
                tags={metas
                  .filter(({ state = shown }) => state === shown)
                  .map((tag) => ({ ...tag, text: (shown === 'live' && tag.liveText) || tag.text }))}
                otherwise="none"
              />
            </Fact>
          ))
        ) : (
          <Fact name="Meta tag">
            <Tags tags={metas} otherwise={unset(seen.document)} />
          </Fact>
        )}
        <Fact name="X-Robots-Tag">
          <Tags
            tags={indexing.tags.filter(({ source }) => source === 'header')}
            otherwise={unset(seen.headers)}
          />
        </Fact>
        {indexing.restrictions.length > 0 && (
          <Fact name="In effect">{indexing.restrictions.join(', ')}</Fact>
        )}
        <Fact name="Canonical">
          {page.canonicals.length === 0 && (seen.headers && seen.document ? 'not set' : 'unknown')}
          {references(page.canonicals, canonicalRemark)}
        </Fact>
        {page.alternates.length > 0 && (
          <Fact name="hreflang">{references(page.alternates, ({ code }) => code)}</Fact>
        )}
        <Fact name="Redirected from">
          {page.hops.length === 0 && (page.status ? 'no redirect' : 'unknown')}
          {references(page.hops, ({ via }) => String(via))}
        </Fact>
        {page.refresh && (
          <Fact name="Refreshes to">
            <WebLink url={page.refresh.url} />
          </Fact>
        )}
      </dl>
    </Fold>
  );
}

function Fact({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

function Tags({ tags, otherwise }: { tags: RobotsTag[]; otherwise: string }) {
  if (tags.length === 0) return otherwise;
  return (
    <LongList items={textsOf(tags)} class="">
      {(text) => <code>{text}</code>}
    </LongList>
  );
}
