import { type Crawler, crawlerFor } from '../crawlers';
import { countedAmong, readCanonicals } from '../page/canonicals';
import type { PageFacts } from '../page/facts';
import { type Indexing, resolveIndexing } from '../page/indexing';
import { readRobotsTags } from '../page/robots-tags';
import type { CrawlerVerdict } from '../robots/crawler-verdict';
import { parsedFile } from '../robots/parsed-file';
import { chosenCrawlers, type Settings } from '../settings/schema';
import type { SiteRecord } from '../site/record';
import { type SiteSummary, summariseSite } from '../site/site-summary';
import { judgeOnSite } from '../site/site-verdict';
import { footingOf } from '../site/standing';
import { isSameUrl } from '../text/web-url';
import { caveatsFor, pageCaveats } from './caveats';

export interface UncheckedReport {
  status: 'not-web' | 'excluded' | 'no-permission' | 'pending';
  url: string;
}

/** What robots.txt, or its failure, decides. */
type FileStatus = 'allowed' | 'blocked' | 'server-error' | 'login' | 'unknown';

/** The crawler may fetch the page, but the page stands in its own way. */
type PageStatus = 'noindex' | 'error-page' | 'canonicalised' | 'challenged' | 'not-loaded';

export interface CheckedReport {
  status: FileStatus | PageStatus;
  url: string;
  /** The primary crawler's token. */
  crawler: string;
  site: SiteSummary;
  /** From the last good copy, the primary crawler's first. Empty when that one has none. */
  verdicts: CrawlerVerdict[];
  caveats: string[];
  indexing: Indexing;
  httpStatus?: number;
  /** Another URL that the page names as its canonical, if that concerns the primary crawler. */
  defersTo?: string;
  /** Which sources of indexing tags we have seen. The others are unknown, not empty. */
  seen: { headers: boolean; document: boolean };
}

/** The one answer that both the badge and the popup draw. */
export type Report = UncheckedReport | CheckedReport;

export interface ReportInput {
  url: string;
  record: SiteRecord;
  settings: Settings;
  /** Absent for a URL that no tab shows. */
  page?: PageFacts;
  now: number;
  /** Crawlers to judge besides the chosen ones. */
  alsoFor?: readonly Crawler[];
}

export function isChecked(report: Report): report is CheckedReport {
  return 'site' in report;
}

export function buildReport(input: ReportInput): CheckedReport {
  const { url, record, settings, now, alsoFor = [] } = input;
  const page = ownFacts(input.page ?? {});
  const crawler = crawlerFor(settings.primaryCrawler);
  const footing = footingOf(record, crawler);
  const tags = readRobotsTags(page);
  const indexing = resolveIndexing(tags, crawler, now);
  const verdicts =
    record.copy || footing === 'waived'
      ? [...new Set([...chosenCrawlers(settings), ...alsoFor])].flatMap((each) => {
          const verdict = judgeOnSite(record, url, each);
          const noindex = tags.length > 0 && resolveIndexing(tags, each, now).noindex.length > 0;
          return verdict ? { ...verdict, noindex } : [];
        })
      : [];
  const defersTo = crawler.indexes
    ? countedAmong(readCanonicals(page, url)).find((each) => !isSameUrl(each.url, url))?.url
    : undefined;

  function status(): CheckedReport['status'] {
    const httpStatus = page.response?.status ?? 200;
    if (footing !== 'answered' && footing !== 'waived') return footing;
    if (!verdicts[0]?.allowed) return 'blocked';
    if (page.response?.isChallenge) return 'challenged';
    if (httpStatus === 401) return 'login';
    if (httpStatus >= 400) return 'error-page';
    if (indexing.noindex.length > 0) return 'noindex';
    if (page.needsLogin) return 'login';
    if (defersTo) return 'canonicalised';
    if (page.failed) return 'not-loaded';
    return record.copy?.login === 'used' ? 'login' : 'allowed';
  }

  return {
    status: status(),
    url,
    crawler: crawler.token,
    site: summariseSite(record),
    verdicts,
    caveats: [
      ...(record.copy && footing !== 'waived'
        ? caveatsFor(parsedFile(record.copy.body), url, crawler)
        : []),
      ...pageCaveats(page, indexing, crawler, now),
    ],
    indexing,
    httpStatus: page.response?.status,
    defersTo,
    // A PDF or an image has no meta tags, so there is nothing more to see.
    seen: {
      headers: !!page.response?.headers,
      document: !!page.head || page.response?.isMarkup === false,
    },
  };
}

/** A challenge's tags and links are the firewall's, and say nothing of the page behind it. */
export function ownFacts(page: PageFacts): PageFacts {
  const { response, earlierHops } = page;
  return response?.isChallenge
    ? { response: { ...response, headers: undefined }, earlierHops }
    : page;
}
