import type { Crawler } from '../crawlers';
import type { AnswerDifference, CrawlerCheck, PastAnswer, Received } from '../page/crawler-check';
import type { PageFacts } from '../page/facts';
import type { Indexing } from '../page/indexing';
import type { CrawlerVerdict } from '../robots/crawler-verdict';
import type { Settings } from '../settings/schema';
import type { SiteRecord } from '../site/record';
import type { SiteSummary } from '../site/site-summary';
import type { Hop } from '../web/hops';

export interface UncheckedReport {
  status: 'not-web' | 'excluded' | 'no-permission' | 'pending';
  url: string;
}

/** The crawler may fetch the page, but the page stands in its own way. */
export type PageStatus =
  | 'noindex'
  | 'error-page'
  | 'soft-404'
  | 'canonicalised'
  | 'redirected'
  | 'challenged'
  | 'not-loaded'
  | 'doubted'
  | 'login';

/** What a page is to one crawler that may fetch it: by the tab, and by what its User-Agent was served. */
export interface PageAsSeen {
  status: PageStatus | 'allowed';
  indexing: Indexing;
  httpStatus?: number;
  /** Another URL that the page names as its canonical, if that concerns this crawler. */
  defersTo?: string;
  /** Set once the page has been requested as this crawler. */
  answer?: Received;
  differences: AnswerDifference[];
  /** Why it is not green: an earlier check, a heading that says "not found", or a fault that a script or a service worker hides. */
  doubt?: { sentence: string; evidence: string; checkedAt?: number; mayBeMissing?: boolean };
}

export interface PageVerdict extends CrawlerVerdict, Pick<PageAsSeen, 'differences'> {
  status: PageAsSeen['status'] | 'blocked';
}

export interface CheckedReport extends Omit<PageAsSeen, 'status'> {
  /** The last two are those of a robots.txt that fails. */
  status: PageVerdict['status'] | 'server-error' | 'unknown';
  url: string;
  /** The primary crawler's token. */
  crawler: string;
  site: SiteSummary;
  /** From the last good copy, the primary crawler's first. Empty when that one has none. */
  verdicts: PageVerdict[];
  caveats: string[];
  /** The URLs that redirected here. */
  hops: Hop[];
  /** Which sources of indexing tags we have seen. The others are unknown, not empty. */
  seen: { headers: boolean; document: boolean; isCutShort?: boolean };
}

/** The one answer that both the badge and the popup draw. */
export type Report = UncheckedReport | CheckedReport;

export interface PageInput {
  url: string;
  record: SiteRecord;
  /** Absent for a URL that no tab shows. */
  page?: PageFacts;
  /** Our own requests for that page. */
  check?: CrawlerCheck;
  /** What checks have found, also before this page was loaded. */
  pastAnswers?: PastAnswer[];
  now: number;
}

export interface ReportInput extends PageInput {
  settings: Settings;
  /** Crawlers to judge besides the chosen ones. */
  alsoFor?: readonly Crawler[];
}

export const isChecked = (report: Report): report is CheckedReport => 'site' in report;
