import * as v from 'valibot';
import { type Crawler, crawlerFor, isToken } from '../crawlers';
import { formatNumber } from '../text/format';
import { resolveSite } from '../text/web-url';

export const SETTINGS_VERSION = 1;
export const MAX_CACHE_MINUTES = 7 * 24 * 60;
export const MAX_LIST_LENGTH = 1000;

const listOf = <T extends v.GenericSchema>(item: T) =>
  v.pipe(
    v.array(item, 'must be a list'),
    v.maxLength(MAX_LIST_LENGTH, `must have at most ${formatNumber(MAX_LIST_LENGTH)} entries`),
  );

const NOT_A_TOKEN = 'must be a crawler token such as Googlebot';
const NOT_A_HOST = 'must be a host name such as example.com';
const NOT_MINUTES = `must be a whole number from 1 to ${formatNumber(MAX_CACHE_MINUTES)}`;

const token = v.pipe(
  v.string(NOT_A_TOKEN),
  v.check(isToken, NOT_A_TOKEN),
  v.transform((text) => crawlerFor(text).token),
);

const host = v.pipe(
  v.string(NOT_A_HOST),
  v.transform((text) => resolveSite(text.replace(/^\s*\*?\./, ''))?.host ?? ''),
  v.check((name) => name !== '', NOT_A_HOST),
);

export const FIELD_SCHEMAS = {
  primaryCrawler: token,
  shownCrawlers: listOf(token),
  customCrawlers: listOf(token),
  cacheMinutes: v.pipe(
    v.number(NOT_MINUTES),
    v.check(
      (minutes) => Number.isInteger(minutes) && minutes >= 1 && minutes <= MAX_CACHE_MINUTES,
      NOT_MINUTES,
    ),
  ),
  checkMode: v.picklist(['automatic', 'on-open'], 'must be "automatic" or "on-open"'),
  excludedSites: listOf(host),
};

export type Settings = {
  [Name in keyof typeof FIELD_SCHEMAS]: v.InferOutput<(typeof FIELD_SCHEMAS)[Name]>;
};

export const DEFAULT_SETTINGS: Settings = {
  primaryCrawler: 'Googlebot',
  shownCrawlers: [
    'Googlebot',
    'Bingbot',
    'OAI-SearchBot',
    'PerplexityBot',
    'GPTBot',
    'ClaudeBot',
    'Google-Extended',
  ],
  customCrawlers: [],
  cacheMinutes: 24 * 60,
  checkMode: 'automatic',
  excludedSites: [],
};

/** Never fails: a damaged field falls back alone, and a damaged list keeps its good entries. */
export function readStoredSettings(stored: unknown): Settings {
  const fields = (stored ?? {}) as Record<string, unknown>;
  const entries = Object.entries(FIELD_SCHEMAS).map(([name, schema]) => {
    const value = fields[name];
    const candidate =
      Array.isArray(value) && 'item' in schema
        ? value.filter((item) => v.is(schema.item, item))
        : value;
    const result = v.safeParse(schema, candidate);
    return [name, result.success ? result.output : DEFAULT_SETTINGS[name as keyof Settings]];
  });
  return Object.fromEntries(entries);
}

export function parseExcludedSite(input: string): string | undefined {
  const result = v.safeParse(host, input);
  return result.success ? result.output : undefined;
}

/** An entry covers its subdomains; without a port, it covers every port. */
export function isExcluded(settings: Settings, url: URL): boolean {
  const names = [`.${url.hostname}`, `.${url.host}`];
  return settings.excludedSites.some((site) => names.some((name) => name.endsWith(`.${site}`)));
}

/** The primary crawler first, then the others shown. */
export function chosenCrawlers(settings: Settings): Crawler[] {
  return [...new Set([settings.primaryCrawler, ...settings.shownCrawlers])].map(crawlerFor);
}
