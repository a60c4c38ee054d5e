import type { Crawler } from '../crawlers';
import { type Canonical, readCanonicals } from '../page/canonicals';
import type { DocumentContents, PageFacts, Resource } from '../page/facts';
import { checkUrl } from '../robots';
import { parsedFile } from '../site/parsed';
import type { SiteRecord } from '../site/record';
import { parseWebUrl } from '../text/web-url';
import { quoteRule, type RuleQuote } from './crawler-verdict';
import { standingOf } from './site-summary';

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
  canonicals: (Reference & Canonical)[];
  /** The URLs that redirected, in order. */
  hops: (Reference & { status: number })[];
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

export function hopsOf({ response }: PageFacts) {
  return (response?.redirects ?? []).map(({ from, status }) => ({ url: from, status }));
}

export function referencedOrigins(page: PageFacts): string[] {
  const { resources = [], links = [] } = page.contents ?? {};
  return originsOf([...hopsOf(page), ...readCanonicals(page), ...resources, ...links]);
}

export function buildPageReport(page: PageFacts, crawler: Crawler, sites: OtherSites): PageReport {
  const unchecked = new Set<string>();
  function judged<T extends { url: string }>(item: T): T & Reference {
    const origin = parseWebUrl(item.url)?.origin ?? '';
    const record = sites.get(origin) ?? 'pending';
    if (record === 'pending') {
      unchecked.add(origin);
      return { ...item, verdict: 'unchecked' };
    }
    if (typeof record === 'string' || !record.copy || standingOf(record) !== 'answered') {
      return { ...item, verdict: 'unknown' };
    }
    const { allowed, rule } = checkUrl(
      parsedFile(record.copy.body).robots,
      item.url,
      crawler.chain,
    );
    return allowed
      ? { ...item, verdict: 'allowed' }
      : { ...item, verdict: 'blocked', rule: rule && quoteRule(rule) };
  }
  const { contents } = page;
  return {
    status: page.response?.status,
    canonicals: readCanonicals(page).map(judged),
    hops: hopsOf(page).map(judged),
    contents: contents && {
      ...contents,
      resources: contents.resources.map(judged),
      links: contents.links.map(judged),
    },
    uncheckedOrigins: [...unchecked],
  };
}
