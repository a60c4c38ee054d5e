import type { ComponentChildren } from 'preact';
import { crawlerFor } from '../../lib/crawlers';
import { canonicalRemark, STATE_LABELS } from '../../lib/page/canonicals';
import { type RobotsTag, textsOf } from '../../lib/page/robots-tags';
import type { CheckSummary } from '../../lib/report/check/check-summary';
import type { Details } from '../../lib/report/details';
import {
  INDEXABLE_WORDS,
  indexability,
  type Outcome,
  searchConsoleName,
} from '../../lib/report/indexability';
import type { Reference } from '../../lib/report/page-report';
import { sentences } from '../../lib/text/format';
import { WebLink } from '../shared/links';
import { LongList } from '../shared/long-list';
import { useAsync } from '../shared/use-async';
import { Fold, type TabView } from './fold';
import { contentsGist, PageContents, References } from './page-contents';

const GISTS: Partial<Record<Outcome, string>> = {
  blocked: 'blocked by robots.txt',
  unknown: 'not known if indexable',
};

export function PageFold(view: TabView) {
  const { report, details, tested } = view;
  const { outcome } = indexability(report);
  const gist = sentences([
    // A tested path's headline does not tell this page's verdict.
    (tested || report.status === 'allowed') && (GISTS[outcome] ?? outcome),
    details && contentsGist(details.page, report.site.origin),
  ]);
  return (
    <Fold title="This page" gist={details && gist.join(' · ')}>
      {details && <PageFacts {...view} details={details} />}
      {details && <PageContents {...view} page={details.page} />}
    </Fold>
  );
}

/** After a check, these are what the primary crawler got. */
function PageFacts({ report, details: { page, check } }: TabView & { details: Details }) {
  const { value: checked } = useAsync(async () => {
    if (!check) return undefined;
    const { summariseCheck } = await import('../../lib/report/check/check-summary');
    return summariseCheck(report, check, report.crawler);
  }, [report, check]);
  const { indexing, seen, site, crawler, httpStatus, differences } = report;
  const otherCanonical = differences.find(({ kind }) => kind === 'canonical')?.evidence;
  const { outcome, why, remark } = indexability(report);
  const predicted = searchConsoleName({ ...report, outcome });
  const metas = indexing.tags.filter(({ source }) => source === 'meta');
  const unset = (wasSeen: boolean) => (wasSeen ? `none for ${crawler}` : 'unknown');
  const headers = indexing.tags.filter(({ source }) => source === 'header');
  const metasWhen = (shown: RobotsTag['state']) =>
    metas
      .filter(({ state = shown }) => state === shown)
      .map((tag) => ({ ...tag, text: (shown === 'live' && tag.liveText) || tag.text }));
  const canonicals = page.canonicals.map((each) => ({ ...each, remark: canonicalRemark(each) }));
  const noCanonical = seen.headers && seen.document ? 'not set' : 'unknown';
  const alternates = page.alternates.map((each) => ({ ...each, remark: each.code }));
  const hops = page.hops.map((each) => ({ ...each, remark: String(each.via) }));
  const listOr = (items: Reference[], otherwise?: string) =>
    items.length > 0 ? <References items={items} origin={site.origin} /> : otherwise;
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
          <>
            <Tags name={`Meta tag ${STATE_LABELS.served}`} tags={metasWhen('served')} />
            <Tags name={`Meta tag ${STATE_LABELS.live}`} tags={metasWhen('live')} />
          </>
        ) : (
          <Tags name="Meta tag" tags={metas} otherwise={unset(seen.document)} />
        )}
        <Tags name="X-Robots-Tag" tags={headers} otherwise={unset(seen.headers)} />
        {indexing.restrictions.some((each) => each !== 'noindex' || outcome !== 'noindex') && (
          <Fact name="In effect">{indexing.restrictions.join(', ')}</Fact>
        )}
        <Fact name="Canonical">
          {otherCanonical ? <WebLink url={otherCanonical} /> : listOr(canonicals, noCanonical)}
        </Fact>
        {alternates.length > 0 && <Fact name="hreflang">{listOr(alternates)}</Fact>}
        <Fact name="Redirected from">{listOr(hops, page.status ? 'no redirect' : 'unknown')}</Fact>
        {page.refresh && (
          <Fact name="Refreshes to">
            <WebLink url={page.refresh.url} />
          </Fact>
        )}
        {checked?.content && <Fact name="Content">{checked.content}</Fact>}
      </dl>
      {checked && <WhatOthersGet {...checked} />}
    </>
  );
}

function WhatOthersGet({ rows, remarks }: CheckSummary) {
  return (
    <>
      <h3>What others get</h3>
      <dl class="received">
        {rows.map(({ who, differs, facts }) => (
          <div key={who} class={differs ? 'differs' : undefined}>
            <dt>{who}</dt>
            <dd>{facts.join(' · ')}</dd>
          </div>
        ))}
      </dl>
      <p class="muted">{remarks.join(' ')} Requested from your address, without cookies.</p>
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

function Tags(props: { name: string; tags: RobotsTag[]; otherwise?: string }) {
  const { name, tags, otherwise = 'none' } = props;
  return (
    <Fact name={name}>
      {tags.length === 0 && otherwise}
      <LongList items={textsOf(tags)} class="">
        {(text) => <code>{text}</code>}
      </LongList>
    </Fact>
  );
}
