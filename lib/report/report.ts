import { type Crawler, crawlerFor } from '../crawlers';
import type { PageFacts } from '../page/facts';
import { type Indexing, resolveIndexing } from '../page/indexing';
import { readRobotsTags } from '../page/robots-tags';
import { chosenCrawlers, type Settings } from '../settings/schema';
import { parsedFile } from '../site/parsed';
import type { SiteRecord } from '../site/record';
import { caveatsFor, headerCaveats, rewrittenUrlCaveats } from './caveats';
import { type CrawlerVerdict, judge } from './crawler-verdict';
import { type SiteSummary, standingOf, summariseSite } from './site-summary';

export interface UncheckedReport {
  status: 'not-web' | 'excluded' | 'no-permission' | 'pending';
  url: string;
}

export interface CheckedReport {
  status: 'allowed' | 'blocked' | 'noindex' | 'server-error' | 'unknown';
  url: string;
  /** The primary crawler's token. */
  crawler: string;
  site: SiteSummary;
  /** From the last good copy, the primary crawler's first. Empty when there is no copy. */
  verdicts: CrawlerVerdict[];
  caveats: string[];
  indexing: Indexing;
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
  const { url, record, settings, page = {}, now, alsoFor = [] } = input;
  const crawler = crawlerFor(settings.primaryCrawler);
  const file = record.copy && parsedFile(record.copy.body);
  const tags = readRobotsTags(page);
  const indexing = resolveIndexing(tags, crawler, now);
  const verdicts = file
    ? [...new Set([...chosenCrawlers(settings), ...alsoFor])].map((each) => ({
        ...judge(file.robots, url, each),
        noindex: tags.length > 0 && resolveIndexing(tags, each, now).noindex.length > 0,
      }))
    : [];
  return {
    status: statusOf(record, verdicts[0]),
    url,
    crawler: crawler.token,
    site: summariseSite(record),
    verdicts,
    caveats: [
      ...(file ? caveatsFor(file, url, crawler) : []),
      ...headerCaveats(indexing, crawler),
      ...rewrittenUrlCaveats(page, crawler, now),
    ],
    indexing,
    // A PDF or an image has no meta tags, so there is nothing more to see.
    seen: {
      headers: !!page.response?.headers,
      document: !!page.head || page.response?.isMarkup === false,
    },
  };
}

function statusOf(
  record: SiteRecord,
  verdict: CrawlerVerdict | undefined,
): CheckedReport['status'] {
  const standing = standingOf(record);
  if (standing !== 'answered') return standing;
  if (!verdict?.allowed) return 'blocked';
  return verdict.noindex ? 'noindex' : 'allowed';
}
