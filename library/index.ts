// The package's public surface, and so a promise. Its types name nothing from inside `lib/`.

import { CATALOGUE as ALL_CRAWLERS, crawlerFor, tokenFromUserAgent } from '../lib/crawlers';
import { createNodeTransport } from '../lib/node/node-transport';
import { readRecords } from '../lib/robots';
import type { CrawlerVerdict } from '../lib/robots/crawler-verdict';
import { describeReason, judge } from '../lib/robots/crawler-verdict';
import { diffRobots as findDifference } from '../lib/robots/diff';
import { lintRobots as lint } from '../lib/robots/lint';
import { parsedFile } from '../lib/robots/parsed-file';
import { describeSite } from '../lib/site/site-notice';
import { SiteStore } from '../lib/site/site-store';
import { judgeOnSite } from '../lib/site/site-verdict';
import { hasVerdict } from '../lib/site/standing';
import { crawlableUrl, parseWebUrl } from '../lib/text/web-url';
import { Requester } from '../lib/web/requester';

/** A parsed file. Pass it to the other functions. */
export interface Robots {
  readonly sitemaps: readonly string[];
}

export interface Verdict {
  allowed: boolean;
  /** As in `line 3, Disallow: /cart`, or why no rule decided. */
  reason: string;
  /** The deciding line, from 1. */
  line?: number;
  /** In seconds. */
  crawlDelay?: number;
}

export interface Finding {
  id: string;
  severity: 'error' | 'warning' | 'note';
  message: string;
  evidence: string[];
  fix: string;
  count: number;
  lines?: number[];
}

export interface Difference {
  /** When false, there may be more changes than these. */
  complete: boolean;
  /** The worst first. `example` is a path, and `*` among `crawlers` stands for any that is not named. */
  changes: {
    sentence: string;
    crawlers: string[];
    example: string;
    before: 'allowed' | 'blocked';
    after: 'allowed' | 'blocked';
  }[];
  /** Of Crawl-delay, sitemaps and AI signals. */
  otherChanges: { sentence: string }[];
}

export interface Crawler {
  token: string;
  /** The tokens that it looks for, most specific first. */
  chain: readonly string[];
  operator: string;
  purpose: string;
}

export interface Checker {
  check(url: string): Promise<Verdict & { isAnswer: boolean; sitemaps: readonly string[] }>;
}

export const CATALOGUE: readonly Crawler[] = ALL_CRAWLERS.map(
  ({ token, chain, operator, purpose }) => ({ token, chain: [...chain], operator, purpose }),
);

const bodies = new WeakMap<Robots, Uint8Array>();

export function parseRobots(file: string | Uint8Array): Robots {
  if (typeof file !== 'string' && !ArrayBuffer.isView(file))
    throw new TypeError('parseRobots takes the text of a robots.txt, or its bytes.');
  const body = typeof file === 'string' ? new TextEncoder().encode(file) : new Uint8Array(file);
  const robots = { sitemaps: sitemapsIn(body) };
  bodies.set(robots, body);
  return robots;
}

/** `url` may be a path. `crawler` is a token, a User-Agent string, or a whole chain of tokens. */
export function checkUrl(
  robots: Robots,
  url: string,
  crawler: string | readonly string[],
): Verdict {
  const judged =
    typeof crawler === 'string'
      ? crawlerNamed(crawler)
      : { ...crawlerFor(crawler[0] ?? '*'), chain: crawler };
  if (!/^(?:\/|https?:\/\/)/i.test(url))
    throw new TypeError(`"${url}" is neither a path nor an http or https URL.`);
  return verdictOf(
    judge(parsedFile(bodyOf(robots)).robots, url.startsWith('/') ? `//host${url}` : url, judged),
  );
}

export function lintRobots(robots: Robots): Finding[] {
  return lint({ body: bodyOf(robots) }).map(({ finding }) => finding);
}

/** Without `crawlers`: for the catalogue, every name in either file, and `*`. */
export function diffRobots(
  before: Robots,
  after: Robots,
  crawlers?: readonly string[],
): Difference {
  const { complete, changes, otherChanges } = findDifference(
    parsedFile(bodyOf(before)).robots,
    parsedFile(bodyOf(after)).robots,
    {
      crawlers: crawlers?.map(crawlerNamed),
      isExclusive: !!crawlers?.length,
    },
  );
  return { complete, changes: changes.map(({ scope: _scope, ...change }) => change), otherChanges };
}

/** Fetches each origin's file once, and keeps it for `cacheMinutes`. With no answer, nothing is allowed. */
export function createChecker(
  userAgent: string,
  { cacheMinutes = 24 * 60 }: { cacheMinutes?: number } = {},
): Checker {
  const crawler = crawlerNamed(userAgent);
  const sites = new SiteStore({
    requester: new Requester({ transport: createNodeTransport() }),
    userAgent,
  });
  return {
    async check(address) {
      const url = parseWebUrl(address);
      if (!url) throw new TypeError(`"${address}" is not an http or https URL.`);
      const record = await sites.load(url.origin, cacheMinutes);
      const verdict =
        hasVerdict(record, crawler) && judgeOnSite(record, crawlableUrl(url), crawler);
      const sitemaps = record.copy ? sitemapsIn(record.copy.body) : [];
      if (verdict) return { ...verdictOf(verdict), isAnswer: true, sitemaps };
      return {
        allowed: false,
        reason: describeSite(record),
        isAnswer: false,
        sitemaps,
      };
    },
  };
}

const sitemapLists = new WeakMap<Uint8Array, readonly string[]>();

function sitemapsIn(body: Uint8Array): readonly string[] {
  const sitemaps =
    sitemapLists.get(body) ??
    readRecords(parsedFile(body).robots).sitemaps.map(({ value }) => value);
  sitemapLists.set(body, sitemaps);
  return sitemaps;
}

function crawlerNamed(name: string) {
  return crawlerFor(name === '*' ? name : tokenFromUserAgent(name));
}

function bodyOf(robots: Robots): Uint8Array {
  const body = bodies.get(robots);
  if (!body) throw new TypeError('Pass what parseRobots gave.');
  return body;
}

function verdictOf(verdict: CrawlerVerdict): Verdict {
  return {
    allowed: verdict.allowed,
    reason: describeReason(verdict),
    line: verdict.rule?.line,
    crawlDelay: verdict.crawlDelay?.value,
  };
}
