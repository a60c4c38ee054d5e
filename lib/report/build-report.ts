import { type Crawler, crawlerFor } from '../crawlers';
import { isThePage } from '../page/crawler-check';
import type { PageFacts } from '../page/facts';
import { hopsOf } from '../page/visits';
import { parsedFile } from '../robots/parsed-file';
import { chosenCrawlers } from '../settings/schema';
import type { SiteRecord } from '../site/record';
import { summariseSite } from '../site/site-summary';
import { footingOf, judgeOnSite } from '../site/standing';
import { caveatsFor, pageCaveats } from './caveats';
import { pageSeer } from './page-as-seen';
import type { CheckedReport, PageVerdict, ReportInput } from './report';

export function buildReport(input: ReportInput): CheckedReport {
  const { url, record, settings, now, alsoFor = [] } = input;
  const page = ownFacts(input.page ?? {});
  const crawler = crawlerFor(settings.primaryCrawler);
  const footing = footingOf(record, crawler);
  const see = pageSeer(input, page);
  const crawlers =
    record.copy || footing === 'waived' ? new Set([...chosenCrawlers(settings), ...alsoFor]) : [];
  const verdicts = judgeEach(record, url, [...crawlers], see);
  const seen = see(crawler, verdicts[0]?.allowed ?? true);

  function status(): CheckedReport['status'] {
    if (footing !== 'answered' && footing !== 'waived') return footing;
    if (!verdicts[0]?.allowed) return 'blocked';
    return seen.status === 'allowed' && record.copy?.login === 'used' ? 'login' : seen.status;
  }

  const isFetchedWhole = isThePage(seen.answer);
  const report = {
    ...seen,
    status: status(),
    url,
    crawler: crawler.token,
    site: summariseSite(record),
    verdicts,
    hops: hopsOf(page),
    // A PDF or an image has no meta tags, so there is nothing more to see.
    seen: {
      headers: !!page.response?.headers || isFetchedWhole,
      document:
        (!!page.head && !page.isHeadOpen) || page.response?.isMarkup === false || isFetchedWhole,
      isCutShort: page.isCutShort,
    },
  };
  const ofFile =
    record.copy && footing !== 'waived'
      ? caveatsFor(parsedFile(record.copy.body), url, crawler)
      : [];
  return { ...report, caveats: [...ofFile, ...pageCaveats(page, report, crawler, now)] };
}

/** For crawlers besides the chosen ones. Those without a verdict are left out. */
export function verdictsFor(
  input: Omit<ReportInput, 'settings'>,
  crawlers: readonly Crawler[],
): PageVerdict[] {
  return judgeEach(input.record, input.url, crawlers, pageSeer(input, ownFacts(input.page ?? {})));
}

function judgeEach(
  record: SiteRecord,
  url: string,
  crawlers: readonly Crawler[],
  see: ReturnType<typeof pageSeer>,
): PageVerdict[] {
  return crawlers.flatMap((crawler) => {
    const verdict = judgeOnSite(record, url, crawler);
    if (!verdict) return [];
    const { status, differences } = see(crawler, verdict.allowed);
    return { ...verdict, status: verdict.allowed ? status : 'blocked', differences };
  });
}

/** A challenge's tags and links are the firewall's, and say nothing of the page behind it. */
export function ownFacts(page: PageFacts): PageFacts {
  const { response, earlierHops } = page;
  return response?.isChallenge
    ? { response: { ...response, headers: undefined }, earlierHops }
    : page;
}
