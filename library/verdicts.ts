import { crawlerFor, tokenFromUserAgent } from '../lib/crawlers';
import { perObject } from '../lib/jobs/once';
import { readRecords } from '../lib/robots';
import { type CrawlerVerdict, describeReason } from '../lib/robots/crawler-verdict';
import { parsedFile } from '../lib/robots/parsed-file';
import type { Verdict } from './types.js';

export const sitemapsIn = perObject((body: Uint8Array): readonly string[] =>
  readRecords(parsedFile(body).robots).sitemaps.map(({ value }) => value),
);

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
