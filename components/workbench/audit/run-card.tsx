import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { MAX_INSPECTED_PAGES } from '../../../lib/audit/inspect/inspect-all';
import type { UrlSource } from '../../../lib/audit/page-record';
import { DEFAULT_PAGES } from '../../../lib/audit/site-report/site-report';
import { IS_PRIVATE } from '../../../lib/browser/api';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { crawlerFor } from '../../../lib/crawlers';
import { requestHabits } from '../../../lib/crawlers/request-habits';
import { count, formatNumber } from '../../../lib/text/format';
import { DEFAULT_RATE } from '../../../lib/web/pace';
import { Card } from '../../shared/card';
import { Button, Choice, ConfirmButton, Select, Warning } from '../../shared/controls';
import { JobBar } from '../parts/job-bar';
import type { Bench } from '../state/use-bench';
import { WHOLE_SITE } from '../state/use-urls';
import { ListSource } from './list-source';
import { SitemapSource } from './sitemap-source';
import { VisitSource } from './visit-source';

const SOURCE_VIEWS = [
  ['sitemaps', 'Sitemaps', SitemapSource],
  ['list', 'My list', ListSource],
  ['visited', 'Pages that I visited', VisitSource],
] as const;

const RATES = [1, 2, DEFAULT_RATE, 10, 20, 50].map((each) => [each, `${each} a second`] as const);
const PAGE_LIMITS = [100, DEFAULT_PAGES, 2000, 10_000, MAX_INSPECTED_PAGES].map(
  (each) => [each, `Up to ${formatNumber(each)} pages`] as const,
);

/** The popup's button shows a report this young, instead of asking the site for everything again. */
const FRESH_MS = 10 * 60_000;

/** The popup tells the first folder of its page. */
const NEAR = /^\/[^/]+\/$/.exec(new URLSearchParams(location.search).get('near') ?? '')?.[0];

/** The popup's button asks for an audit at once. Reloading the page must not ask again. */
function takeStartRequest(): boolean {
  const url = new URL(location.href);
  const isAsked = url.searchParams.has('start');
  url.searchParams.delete('start');
  if (isAsked) history.replaceState(null, '', url);
  return isAsked;
}

/** The sources, and the one run over them. */
export function RunCard({ bench, children }: { bench: Bench; children: ComponentChildren }) {
  const { site, path, audit, sources, tokens, list } = bench;
  const { plan, report, isRunning, unfinished, storageError } = audit ?? {};
  const [rate, setRate] = useState(DEFAULT_RATE);
  const [chosen, choose] = useState<{ maxPages?: number; askAs?: string }>({});
  const [main = ''] = tokens;
  const agents = [['us', 'Ask as Robots Lens'] as [string, string]];
  if (requestHabits(crawlerFor(main)).userAgent) agents.push(['crawler', `Ask as ${main}`]);
  const {
    askAs = plan?.isImitating ? 'crawler' : 'us',
    maxPages = PAGE_LIMITS.find(([limit]) => limit === plan?.maxPages)?.[0] ?? DEFAULT_PAGES,
  } = chosen;
  const isImitating = askAs === 'crawler' && agents.length > 1;
  // An origin has one latest audit, which may be of another of its folders.
  const isOfOther = plan?.path !== path;
  const hasUrls = { sitemaps: true, list: list?.size || plan?.list, visited: audit?.visits };

  function start(from: UrlSource[]) {
    bench.setSources(from);
    if (from.includes('sitemaps')) bench.setSitemaps(undefined);
    const wanted = { tokens, sources: from, maxPages, path, near: NEAR, isImitating };
    void worker.bulk.runAudit(rate, wanted, list?.from);
  }
  useEffect(() => {
    const isFresh =
      report?.answered &&
      !isOfOther &&
      (!report.folder || report.folder === (path ?? NEAR)) &&
      plan?.sources.includes('sitemaps') !== false &&
      Date.now() - Date.parse(report.createdAt) < FRESH_MS;
    if (audit && takeStartRequest() && !isFresh) start(WHOLE_SITE);
  }, [!audit]);
  // The audit reads robots.txt afresh, and the table's verdicts must go by the same file.
  useEffect(() => void (isRunning && bench.live.refresh()), [isRunning]);
  // The button that was pressed is gone, so its successor takes the focus.
  const hasBeenUsed = useRef(false);
  useEffect(() => {
    hasBeenUsed.current ||= !!isRunning;
    if (hasBeenUsed.current && document.activeElement === document.body)
      document.querySelector<HTMLElement>('.run button')?.focus({ preventScroll: true });
  }, [!isRunning]);

  const tick = (source: UrlSource) => (isOn: boolean) =>
    bench.setSources(isOn ? [...sources, source] : sources.filter((each) => each !== source));
  const intro = site
    ? `Fetches the pages of these sources, politely, and lists what to fix.${IS_PRIVATE ? ' A private window keeps nothing.' : ''}`
    : 'Open a site to audit it, or load a list.';
  return (
    <Card title="Audit" intro={intro} actions={children}>
      {SOURCE_VIEWS.map(([source, label, View]) => (
        <div key={source} class="source">
          <Choice checked={sources.includes(source)} onChange={tick(source)}>
            {label}
          </Choice>
          <div class="stack" hidden={!sources.includes(source)}>
            <View bench={bench} />
          </div>
        </div>
      ))}
      <div class="stack run">
        {!audit && <p class="muted">Reading what is stored…</p>}
        {audit && !isRunning && (
          <div class="row">
            <Button
              class="primary"
              disabled={!site || !sources.some((source) => hasUrls[source])}
              onClick={() => start(sources)}
            >
              {report && !isOfOther ? 'Audit again' : 'Start the audit'}
            </Button>
            <Select
              label="User-Agent to send"
              value={isImitating ? 'crawler' : 'us'}
              options={agents}
              onChange={(who) => choose({ ...chosen, askAs: who })}
            />
            <Select
              label="Most pages"
              value={maxPages}
              options={PAGE_LIMITS}
              onChange={(limit) => choose({ ...chosen, maxPages: limit })}
            />
            <Select label="Requests a second" value={rate} options={RATES} onChange={setRate} />
            <span class="grow" />
            {(report || plan) && (
              <ConfirmButton
                label="Delete audit"
                question="This deletes the report, the fetched pages and the stored list. The next audit can then not say what is new or fixed."
                onConfirm={() => worker.audit.forget('fetches')}
              />
            )}
          </div>
        )}
        <JobBar name="audit" label="Auditing" canPause />
        {unfinished && !isRunning && (
          <div class="row callout warn unfinished">
            <p class="grow">
              Unfinished: {formatNumber(unfinished.done)} of {count(unfinished.total, 'page')}.
            </p>
            <Button onClick={() => worker.audit.run(rate)}>Go on</Button>
          </div>
        )}
        <Warning>
          {storageError &&
            `The browser's storage failed, so download what you need now. ${storageError}`}
        </Warning>
      </div>
    </Card>
  );
}
