import { type Crawler, crawlerFor } from '../crawlers';
import { chosenCrawlers, type Settings } from '../settings/schema';
import { parsedFile } from '../site/parsed';
import type { SiteRecord } from '../site/record';
import { caveatsFor } from './caveats';
import { type CrawlerVerdict, judge } from './crawler-verdict';
import { type SiteSummary, standingOf, summariseSite } from './site-summary';

export interface UncheckedReport {
  status: 'not-web' | 'excluded' | 'no-permission' | 'pending';
  url: string;
}

export interface CheckedReport {
  status: 'allowed' | 'blocked' | 'server-error' | 'unknown';
  url: string;
  /** The primary crawler's token. */
  crawler: string;
  site: SiteSummary;
  /** From the last good copy, the primary crawler's first. Empty when there is no copy. */
  verdicts: CrawlerVerdict[];
  caveats: string[];
}

/** The one answer that both the badge and the popup draw. */
export type Report = UncheckedReport | CheckedReport;

export interface ReportInput {
  url: string;
  record: SiteRecord;
  settings: Settings;
  /** Crawlers to judge besides the chosen ones. */
  alsoFor?: readonly Crawler[];
}

export function isChecked(report: Report): report is CheckedReport {
  return 'site' in report;
}

export function buildReport({ url, record, settings, alsoFor = [] }: ReportInput): CheckedReport {
  const crawler = crawlerFor(settings.primaryCrawler);
  const file = record.copy && parsedFile(record.copy.body);
  const crawlers = new Set([...chosenCrawlers(settings), ...alsoFor]);
  const verdicts = file ? [...crawlers].map((each) => judge(file.robots, url, each)) : [];
  const standing = standingOf(record);
  const answer = verdicts[0]?.allowed ? 'allowed' : 'blocked';
  return {
    status: standing === 'answered' ? answer : standing,
    url,
    crawler: crawler.token,
    site: summariseSite(record),
    verdicts,
    caveats: file ? caveatsFor(file, url, crawler) : [],
  };
}
