import type { Crawler } from '../crawlers';
import { type Canonical, readAlternates, readCanonicals } from '../page/canonicals';
import type { Alternate, DocumentContents, PageFacts, Resource } from '../page/facts';
import { type Refresh, readRefresh } from '../page/read-headers';
import { type RobotsTag, readRobotsTags } from '../page/robots-tags';
import { hopsOf } from '../page/visits';
import type { RuleQuote } from '../robots/crawler-verdict';
import type { SiteRecord } from '../site/record';
import { hasVerdict, judgeOnSite } from '../site/standing';
import { parseWebUrl } from '../text/web-url';
import type { Hop } from '../web/hops';

/** By origin. `pending` has not been fetched; any other string is why it may not be. */
export type OtherSites = ReadonlyMap<string, SiteRecord | string>;

/** A URL that the page refers to, judged for the primary crawler by its own origin's file. */
export interface Reference {
  url: string;
  verdict: 'allowed' | 'blocked' | 'unchecked' | 'unknown';
  rule?: RuleQuote;
}

export interface PageReport {
  /** Absent when we did not see the response. */
  status?: number;
  isChallenge?: boolean;
  /** Its robots tags, for whichever crawler. */
  tags: RobotsTag[];
  canonicals: (Reference & Canonical)[];
  /** The URLs that redirected, in order. */
  hops: (Reference & Hop)[];
  /** Where the page sends its visitor next. */
  refresh?: Refresh;
  alternates: (Reference & Alternate)[];
  contents?: Omit<DocumentContents, 'resources' | 'links'> & {
    resources: (Reference & Resource)[];
    links: (Reference & { nofollow: boolean })[];
  };
  /** Origins whose file would have to be fetched to judge the rest. */
  uncheckedOrigins: string[];
}

export function originsOf(references: readonly { url: string }[]): string[] {
  return [...new Set(references.flatMap(({ url }) => parseWebUrl(url)?.origin ?? []))];
}

export function referencedOrigins(page: PageFacts, url: string): string[] {
  const { resources = [], links = [] } = page.contents ?? {};
  const named = [...readCanonicals(page, url), ...readAlternates(page, url)];
  return originsOf([...hopsOf(page), ...named, ...resources, ...links]);
}

export function buildPageReport(
  page: PageFacts,
  url: string,
  crawler: Crawler,
  sites: OtherSites,
): PageReport {
  const unchecked = new Set<string>();
  function judged<T extends { url: string }>(item: T): T & Reference {
    const origin = parseWebUrl(item.url)?.origin;
    const record = origin ? (sites.get(origin) ?? 'pending') : 'not-web';
    if (origin && record === 'pending') {
      unchecked.add(origin);
      return { ...item, verdict: 'unchecked' };
    }
    const isAnswered = typeof record !== 'string' && hasVerdict(record, crawler);
    const verdict = isAnswered && judgeOnSite(record, item.url, crawler);
    if (!verdict) return { ...item, verdict: 'unknown' };
    const { allowed, rule } = verdict;
    return allowed ? { ...item, verdict: 'allowed' } : { ...item, verdict: 'blocked', rule };
  }
  const { contents } = page;
  return {
    status: page.response?.status,
    isChallenge: page.response?.isChallenge,
    tags: readRobotsTags(page),
    canonicals: readCanonicals(page, url).map(judged),
    alternates: readAlternates(page, url).map(judged),
    refresh: readRefresh(page, url),
    hops: hopsOf(page).map(judged),
    contents: contents && {
      ...contents,
      resources: contents.resources.map(judged),
      links: contents.links.map(judged),
    },
    uncheckedOrigins: [...unchecked],
  };
}
