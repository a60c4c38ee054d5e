import { compareRequests, describeTags, type Sample } from '../../lib/audit/inspect/compare';
import { Inspector } from '../../lib/audit/inspect/inspector';
import { checkTargets } from '../../lib/audit/inspect/named-pages';
import { readSiteRecord } from '../../lib/browser/messages/client';
import { loadSettings } from '../../lib/browser/storage/stored-settings';
import { createBrowserTransport } from '../../lib/browser/web/browser-transport';
import { SiteAccess } from '../../lib/browser/web/site-access';
import { tracer } from '../../lib/browser/web/tracer';
import { crawlerFor } from '../../lib/crawlers';
import { countedAmong } from '../../lib/page/canonicals';
import type { PageReport } from '../../lib/report/page-report';
import type { CheckedReport } from '../../lib/report/report';
import { chosenCrawlers } from '../../lib/settings/schema';
import { Pace } from '../../lib/web/pace';
import { Requester } from '../../lib/web/requester';

const MAX_CRAWLERS = 20;
/** Under a long Crawl-delay, the pages that are left by then stay unchecked. */
const TARGETS_TIMEOUT_MS = 20_000;

export type CrawlerCheck = Awaited<ReturnType<typeof fetchAsCrawlers>>;

/** Loaded on the click, with the HTML parser. No answer that it gets is kept anywhere. */
export async function fetchAsCrawlers(report: CheckedReport, page: PageReport, incognito: boolean) {
  const { url, defersTo } = report;
  const settings = await loadSettings();
  const requester: Requester = new Requester({
    transport: createBrowserTransport(tracer, incognito),
    ...new SiteAccess(() => void requester.reconsider()).rulesFor(incognito),
    pace: new Pace({ isImpatient: true }),
  });
  const crawlers = chosenCrawlers(settings).slice(0, MAX_CRAWLERS);
  const { columns, findings } = await compareRequests(url, crawlers, requester, sampleOfTab(page));
  const inspector = new Inspector({
    crawler: crawlerFor(report.crawler),
    requester,
    siteOf: (origin) => readSiteRecord({ origin, incognito }),
    signal: AbortSignal.timeout(TARGETS_TIMEOUT_MS),
  });
  const alternates = page.alternates.map((alternate) => alternate.url);
  const targets = await checkTargets({ url, canonical: defersTo, alternates }, inspector);
  return {
    columns: [{ names: ['This tab'], sample: sampleOfTab(page) }, ...columns],
    findings: [...findings, ...targets.findings],
    targets,
  };
}

function sampleOfTab({ status, tags, canonicals, contents }: PageReport): Sample {
  return {
    status: String(status ?? 'unknown'),
    redirect: '',
    tags: describeTags(tags),
    canonical: countedAmong(canonicals)
      .map(({ url }) => url)
      .join('\n'),
    title: contents?.title ?? '',
    textLength: contents?.textLength,
    robotsTxt: '',
  };
}
