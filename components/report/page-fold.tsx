import type { ComponentChildren } from 'preact';
import type { ShownTab } from '../../lib/browser/messages/protocol';
import { crawlerFor } from '../../lib/crawlers';
import { canonicalRemark, STATE_LABELS } from '../../lib/page/canonicals';
import { type RobotsTag, textsOf } from '../../lib/page/robots-tags';
import type { CheckSummary } from '../../lib/report/check/check-summary';
import type { Details } from '../../lib/report/details';
import { INDEXABLE_WORDS, indexability, type Outcome } from '../../lib/report/indexability';
import type { Reference } from '../../lib/report/page-report';
import type { CheckedReport } from '../../lib/report/report';
import { searchConsoleName } from '../../lib/report/search-console';
import { sentences } from '../../lib/text/format';
import { WebLink } from '../shared/links';
import { LongList } from '../shared/long-list';
import { useAsync } from '../shared/use-async';
import { Fold, ReferenceRow } from './fold';
import { contentsGist, PageContents } from './page-contents';

const GISTS: Record<Outcome, string> = {
  indexable: 'indexable',
  redirected: 'redirected',
  canonicalised: 'canonicalised',
  noindex: 'noindex',
  blocked: 'blocked by robots.txt',
  broken: 'broken',
  unknown: 'not known if indexable',
};

interface Props {
  tab: ShownTab;
  report: CheckedReport;
  details?: Details;
  /** The headline is a tested path's, so it does not tell this page's verdict. */
  isBehindTest: boolean;
}

export function PageFold({ tab, report, details, isBehindTest }: Props) {
  const gist = sentences([
    (isBehindTest || report.status === 'allowed') && GISTS[indexability(report).outcome],
    details && contentsGist(details.page, report.site.origin),
  ]);
  return (
    <Fold title="This page" gist={details && gist.join(' · ')}>
      {details && (
        <>
          <PageFacts report={report} details={details} />
          <PageContents tab={tab} report={report} page={details.page} />
        </>
      )}
    </Fold>
  );
}

/** After a check, these are what the primary crawler got. */
function PageFacts({
  report,
  details: { page, check },
}: {
  report: CheckedReport;
  details: Details;
}) {
  const { value: checked } = useAsync(
    async () =>
      check && (await import('../../lib/report/check/check-summary')).summariseCheck(report, check),
    [report, check],
  );
  const { indexing, seen, site, crawler, httpStatus, differences } = report;
  const otherCanonical = differences.find(({ kind }) => kind === 'canonical')?.evidence;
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
    <>
      <dl class="facts">
        <Fact name="Indexable">
          <strong>{INDEXABLE_WORDS[outcome]}</strong>: {why}
          {remark && `. ${remark}`}
          {!crawlerFor(crawler).indexes && (
            <p class="muted">A general noindex or a canonical does not apply to {crawler}.</p>
          )}
        </Fact>
        {predicted && <Fact name="Search Console">likely “{predicted}”</Fact>}
        <Fact name="HTTP status">{httpStatus ?? 'unknown'}</Fact>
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
        {indexing.restrictions.some((each) => each !== 'noindex' || outcome !== 'noindex') && (
          <Fact name="In effect">{indexing.restrictions.join(', ')}</Fact>
        )}
        <Fact name="Canonical">
          {otherCanonical ? (
            <WebLink url={otherCanonical} />
          ) : page.canonicals.length > 0 ? (
            references(page.canonicals, canonicalRemark)
          ) : seen.headers && seen.document ? (
            'not set'
          ) : (
            'unknown'
          )}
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
        {checked?.content && <Fact name="Content">{checked.content}</Fact>}
      </dl>
      {checked && <WhatOthersGet summary={checked} crawler={crawler} />}
    </>
  );
}

function WhatOthersGet({ summary, crawler }: { summary: CheckSummary; crawler: string }) {
  const rows = summary.rows
    .map((row) => ({ ...row, names: row.names.filter((name) => name !== crawler) }))
    .filter(({ names }) => names.length > 0);
  return (
    <>
      <h3>What others get</h3>
      <dl class="received">
        {rows.map(({ names, differs, facts }) => (
          <div key={names[0]} class={differs ? 'differs' : undefined}>
            <dt>{names.join(', ')}</dt>
            <dd>{facts.join(' · ')}</dd>
          </div>
        ))}
      </dl>
      <p class="muted">{summary.remarks.join(' ')} Requested from your address, without cookies.</p>
    </>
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
