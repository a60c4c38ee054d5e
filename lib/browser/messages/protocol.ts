import type { CrawlerCheck } from '../../page/crawler-check';
import type { Details } from '../../report/details';
import type { Report, UncheckedReport } from '../../report/report';
import type { Watch } from '../../settings/watch-schema';
import type { SiteRecord } from '../../site/record';

/** `incognito` picks the memory-only store. */
export interface SiteRequest {
  origin: string;
  incognito: boolean;
}

/** What the extension's pages may ask of the background. */
export interface Requests {
  testUrl(request: {
    url: string;
    incognito: boolean;
    mayFetch: boolean;
    allCrawlers: boolean;
    /** If this tab shows the URL, what is known of its page counts too. */
    tabId?: number;
  }): Promise<Report>;
  refresh(request: SiteRequest): Promise<void>;
  /** Whether to read the site's file with the browser's login when it asks for one. */
  setLogin(request: SiteRequest & { isOn: boolean }): Promise<void>;
  /** Fetches the files that a tab's links and resources need. */
  checkOrigins(request: { origins: string[]; incognito: boolean; tabId: number }): Promise<void>;
  /** Gives false if the tab has left or reloaded that page. */
  keepCheck(request: { tabId: number; check: CrawlerCheck }): Promise<boolean>;
  /** The cached file as octets, since messages carry only JSON. */
  readFile(request: SiteRequest): Promise<string>;
  /** A site's record, fetched if need be, without its body. Or why the site must be left alone. */
  readRecord(request: SiteRequest): Promise<SiteRecord | UncheckedReport['status']>;
  /** These three go through the background because a popup can close in the middle of a write. */
  setPrimaryCrawler(token: string): Promise<void>;
  setAuditing(request: { origin: string; isOn: boolean }): Promise<void>;
  /** Without `every`, the site is no longer watched. */
  setWatch(request: { origin: string; every?: Watch['every'] }): Promise<void>;
  eraseAll(request: null): Promise<void>;
}

export type Reply = { value: unknown } | { error: string };

/** Sent to a view over its port whenever its tab's report changes. */
export interface TabUpdate {
  report: Report;
  details?: Details;
}

/** The tab that a report speaks for. */
export interface ShownTab {
  id: number;
  incognito: boolean;
}
