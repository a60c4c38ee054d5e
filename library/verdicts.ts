import { crawlerFor, tokenFromUserAgent } from '../lib/crawlers';
import { readRecords } from '../lib/robots';
import { type CrawlerVerdict, describeReason } from '../lib/robots/crawler-verdict';
import { parsedFile } from '../lib/robots/parsed-file';
import type { Verdict } from './types.js';

const sitemapLists = new WeakMap<Uint8Array, readonly string[]>();

export function sitemapsIn(body: Uint8Array): readonly string[] {
  const sitemaps =
    sitemapLists.get(body) ??
    readRecords(parsedFile(body).robots).sitemaps.map(({ value }) => value);
  sitemapLists.set(body, sitemaps);
  return sitemaps;
}

export function crawlerNamed(name: string) {
  return crawlerFor(name === '*' ? name : tokenFromUserAgent(name));
}

export function verdictOf(verdict: CrawlerVerdict): Verdict {
  return {
    allowed: verdict.allowed,
    reason: describeReason(verdict),
    token: verdict.token,
    line: verdict.rule?.line,
    crawlDelay: verdict.crawlDelay?.value,
  };
}
