import type { SitemapRow } from '../../inputs/sitemaps/walk-sitemaps';
import type { AuditEntry } from '../entry';
import type { UrlSource } from '../page-record';
import type { Noted } from './check-ledger';
import type { EarlierReport, SiteReport } from './site-report';

// All three are stored, so a change to them needs a migration.

/** What the user asked for. */
export interface Plan {
  /** The main crawler first. */
  tokens: string[];
  sources: UrlSource[];
  list?: { from: string; urls: string[] };
  maxPages: number;
  /** The path that was typed after the origin, which may be the site's folder. */
  path?: string;
  /** The first folder of the page that the user came from. It is the site if the root has no page. */
  near?: string;
  /** Every page is requested with the main crawler's User-Agent. */
  isImitating?: boolean;
  /** A page that was fetched since then is not fetched again. */
  startedAt: number;
}

/** What an audit learnt besides its pages, which have records of their own. */
export interface Survey
  extends Pick<
    SiteReport,
    'site' | 'asked' | 'folder' | 'forms' | 'access' | 'reach' | 'aiPolicy'
  > {
  plan: Plan;
  earlier?: EarlierReport;
  homeUrl: string;
  home: 'seen' | 'not known' | 'behind a login';
  /** What it is made with, where the home page shows that. */
  software?: string;
  /** What a made-up URL gets: a 404, a page, or an app's shell. Absent while that is not known. */
  missingPages?: 'refused' | 'caught' | 'shell';
  /** Pages in folders for which no address was made up. */
  unprobed?: number;
  /** Set where its home page or its sitemaps give another address as its own, with what shows that. */
  otherAddress?: { home: string; evidence: string[]; shownBy: 'home' | 'listing' | 'file' };
  /** Set unless robots.txt gave its rules, or the plain word that there are none. */
  fileDoubt?: string;
  /** Where robots.txt redirects to, if no answer came from there. */
  deadEnd?: string;
  /** The main crawler's own robots.txt has been read, or shown to be ours. */
  isOwnFileKnown: boolean;
  /** That the main crawler may fetch nothing has been told. */
  isSiteBlocked: boolean;
  sitemaps: {
    rows: SitemapRow[];
    /** The first sitemap that rightly lists each URL. */
    listedIn: Map<string, string>;
    gaps: string[];
    /** The origin whose listed URLs were held against a robots.txt that gave a plain answer. */
    judgedOn?: string;
    isWhole: boolean;
  };
  noted: Noted;
  /** Those that were chosen, without the ones that were only visited. */
  pages: Map<string, UrlSource>;
  /** With those. */
  total: number;
  unsampled: number;
  /** What the canonicals and alternates outside `pages` answered. They are not among the site's pages. */
  targets?: Map<string, AuditEntry>;
  /** The crawlers under whose names a page was checked. */
  checkedAs: Map<string, string[]>;
  /** Why some site would take no more requests. */
  stops: Set<string>;
  /** The audited site itself would take no more. */
  stopped?: string;
  /** Absent while it is unfinished. */
  endedAt?: number;
}

/** A site's latest audit. One that a release left has no `survey`. */
export interface KeptAudit {
  version: 1;
  site: string;
  asked: string;
  plan?: Plan;
  survey?: Survey;
  /** The site has asked not to be asked before this time. */
  heldUntil?: number;
  /** The last whole report on the site, as it was when its audit ended. */
  last?: SiteReport;
  /** The same for a list or visits alone, which must not take the place of the site's. */
  lastOfPart?: SiteReport;
  /** And for each folder that was audited as a site. */
  [lastIn: `last /${string}`]: SiteReport | undefined;
}

/** The address of the site, which its home page may redirect from. */
export const homeOf = ({ site, folder = '/' }: Pick<Survey, 'site' | 'folder'>) => site + folder;
