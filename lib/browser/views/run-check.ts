import { checkAsCrawlers, receivedByTab } from '../../audit/inspect/check-as-crawlers';
import { Inspector } from '../../audit/inspect/inspector';
import { settleMissing } from '../../audit/inspect/missing-page';
import { checkTargets } from '../../audit/inspect/named-pages';
import { crawlerFor } from '../../crawlers';
import type { CrawlerCheck } from '../../page/crawler-check';
import { isErrorStatus } from '../../page/facts';
import { weighCheck } from '../../report/check/weigh-check';
import type { Details } from '../../report/details';
import { type CheckedReport, isChecked } from '../../report/report';
import { chosenCrawlers } from '../../settings/schema';
import { formatDuration } from '../../text/format';
import { Pace } from '../../web/pace';
import { Requester } from '../../web/requester';
import { ask, readSiteRecord } from '../messages/client';
import { onErase } from '../messages/server';
import { createBrowserTransport } from '../web/browser-transport';
import { SiteAccess } from '../web/site-access';
import { tracer } from '../web/tracer';
import { CHECK_LABEL } from '../web/user-agent-rule';

/** Under a long Crawl-delay, the pages that are left by then stay unchecked. */
const NAMED_PAGES_MS = 20_000;

const underWay = new Map<Requester, AbortController>();
const access = new SiteAccess(() => {
  for (const requester of underWay.keys()) void requester.reconsider();
});
onErase(() => {
  for (const stop of underWay.values()) stop.abort();
});

/** Loaded on the click, with the HTML parser. The background is given each answer as it comes. */
export async function runCheck(
  { id: tabId, incognito }: { id: number; incognito: boolean },
  report: CheckedReport,
  { page, facts, check: earlier }: Details,
): Promise<void> {
  const waitMs = (earlier?.heldUntil ?? 0) - Date.now();
  if (waitMs > 0) throw new Error(`The site asks us to wait another ${formatDuration(waitMs)}.`);
  await access.ready;
  // The copy may be a day old, and a check must not pass a page that today's file blocks.
  await ask('refresh', { origin: report.site.origin, incognito });
  const fresh = await ask('testUrl', {
    url: report.url,
    incognito,
    mayFetch: false,
    allCrawlers: false,
  });
  const { verdicts } = isChecked(fresh) ? fresh : report;
  let heldUntil: number | undefined;
  const onHold = (_origin: string, until: number) => {
    heldUntil = until;
  };
  // Crawlers have no login, so none is lent.
  const requester = new Requester({
    transport: createBrowserTransport(tracer, incognito, CHECK_LABEL),
    objection: access.rulesFor(incognito).objection,
    pace: new Pace({ isImpatient: true, onHold }),
  });
  const isAllowed = (token: string) =>
    verdicts.find((each) => each.token === token)?.allowed ?? true;
  const stop = new AbortController();
  const keep = async (check: CrawlerCheck) =>
    !stop.signal.aborted &&
    ask('keepCheck', { tabId, check: weighCheck({ ...check, heldUntil }, isAllowed) });

  underWay.set(requester, stop);
  try {
    const crawlers = chosenCrawlers(access.settings);
    const { signal } = stop;
    const tab = receivedByTab(report, page);
    let check: CrawlerCheck | undefined;
    for await (check of checkAsCrawlers(tab, crawlers, requester, { signal }))
      if (!(await keep(check))) return;
    if (!check || check.stopped) return;
    const inspector = new Inspector({
      crawler: crawlerFor(report.crawler),
      requester,
      siteOf: (origin) => readSiteRecord({ origin, incognito }),
      signal: AbortSignal.any([signal, AbortSignal.timeout(NAMED_PAGES_MS)]),
    });
    const alternates = page.alternates.map((alternate) => alternate.url);
    // An error status or a noindex is how a missing page should answer.
    const isKeptOut = isErrorStatus(tab.status ?? 200) || report.indexing.noindex.length > 0;
    if (facts.callsItselfMissing && !isKeptOut)
      check = { ...check, isMissing: await settleMissing(tab, inspector) };
    const targets = { url: tab.url, canonical: tab.canonicals[0], alternates };
    await keep({ ...check, named: await checkTargets(targets, inspector) });
  } finally {
    underWay.delete(requester);
  }
}
