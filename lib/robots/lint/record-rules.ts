import { isPrivateUrl } from '../../text/private-host';
import { parseWebUrl } from '../../text/web-url';
import { type Directive, readValue } from '../lines';
import { parseCrawlDelay, parseRequestRate, parseVisitTime } from '../pacing';
import type { LintedFile, LintRule } from './lint-rule';
import { hasInvisible, holdsNextLine, splitAtScheme } from './syntax-rules';

const PACING_PARSERS: Partial<Record<Directive['field'], (value: string) => unknown>> = {
  'crawl-delay': parseCrawlDelay,
  'request-rate': parseRequestRate,
  'visit-time': parseVisitTime,
};

export const invalidPacing: LintRule = {
  id: 'invalid-delay',
  severity: 'warning',
  message: 'A delay, rate or visit time cannot be read, so it is ignored.',
  fix: 'Use these forms: "Crawl-delay: 2.5", "Request-rate: 10/1m", "Visit-time: 0100-0500".',
  find: ({ robots }) =>
    robots.directives
      .filter(
        ({ field, octets }) =>
          field in PACING_PARSERS && PACING_PARSERS[field]?.(octets) === undefined,
      )
      .map(({ line }) => ({ line })),
};

export const noindexField: LintRule = {
  id: 'noindex-field',
  severity: 'warning',
  message: 'Google ignores Noindex in robots.txt, so these pages can still be indexed.',
  fix: 'Use a robots meta tag or an X-Robots-Tag header, and leave the pages crawlable.',
  find: ({ robots }) =>
    robots.directives.filter(({ field }) => field === 'noindex').map(({ line }) => ({ line })),
};

function unusableSitemaps(file: LintedFile, relative: boolean) {
  return file.robots.directives
    .filter(
      (each) =>
        each.field === 'sitemap' &&
        !splitAtScheme(each) &&
        !hasInvisible(file, each.line) &&
        !holdsNextLine(each),
    )
    .filter((each) => {
      const value = readValue(each);
      if (/^https?:\/\/[^/\s]\S*$/i.test(value) && parseWebUrl(value)) return false;
      return /^[^\s:]+$/.test(value) === relative;
    })
    .map(({ line }) => ({ line }));
}

export const relativeSitemap: LintRule = {
  id: 'relative-sitemap',
  severity: 'warning',
  message: 'A sitemap address is relative, and crawlers need a full URL.',
  fix: 'Start it with https:// and the host.',
  find: (file) => unusableSitemaps(file, true),
};

export const invalidSitemap: LintRule = {
  id: 'invalid-sitemap',
  severity: 'warning',
  message: 'A sitemap address is not a valid http or https URL.',
  fix: 'Give one full URL on each Sitemap line.',
  find: (file) => unusableSitemaps(file, false),
};

export const privateSitemap: LintRule = {
  id: 'private-sitemap',
  severity: 'warning',
  message: 'A sitemap address names localhost or a private network, which crawlers cannot reach.',
  fix: "Give the site's public address. The build may lack its base URL.",
  find: ({ robots, origin = '' }) =>
    robots.directives
      .filter((each) => each.field === 'sitemap' && isPrivateUrl(readValue(each)))
      .flatMap(({ line }) => (isPrivateUrl(origin) ? [] : { line })),
};
