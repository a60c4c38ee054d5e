import pLimit from 'p-limit';
import type { Finding } from '../../robots/lint/finding';
import { clip, count } from '../../text/format';
import { crawlableUrl, NO_ORIGIN, parseWebUrl } from '../../text/web-url';
import type { Requester } from '../../web/requester';
import { MAX_URLS, type UrlList, UrlListBuilder } from '../url-list';
import { commonOrigin, resolveEntry } from './addresses';
import { Faults } from './faults';
import { fetchSitemap } from './fetch-sitemap';
import type { Sitemap, SitemapFormat } from './sitemap';

const PARALLEL_REQUESTS = 4;
const MAX_SITEMAPS = 50_000;
const MAX_DEPTH = 5;

/** An address to fetch, or a file that has been read. */
export type SitemapStart = string | { name: string; sitemap: Sitemap };

export interface SitemapRow {
  url: string;
  /** How many indexes lie above it. */
  depth: number;
  status?: number;
  format?: SitemapFormat;
  /** URLs, or for an index, sitemaps. */
  entries: number;
  /** Why it could not be read to its end. */
  error?: string;
  findings: Finding[];
}

export interface SitemapsResult {
  rows: SitemapRow[];
  list: UrlList;
  /** The first sitemap that lists each URL, of any origin. */
  listedIn: Map<string, string>;
  /** Why reading ended early, if it did. */
  stopped?: string;
}

export interface SitemapProgress {
  read: number;
  found: number;
  urls: number;
}

export interface SitemapsOptions {
  /** The site. Without it, that of the first sitemap, or of most of a file's URLs. */
  origin?: string;
  signal?: AbortSignal;
  /** Without one, only files that have been read count. */
  requester?: Requester;
  /** The rule that blocks a sitemap of the site, if one does. */
  blocksSitemap?(url: string): string | undefined;
  /** The same for a listed page. It is asked once for each. */
  blocksPage?(url: string, sitemap: string): string | undefined;
  onProgress?(progress: SitemapProgress): void;
}

export function originOf([first = '']: readonly SitemapStart[]): string | undefined {
  return typeof first === 'string'
    ? parseWebUrl(first)?.origin
    : commonOrigin(first.sitemap.entries);
}

/** Reads sitemaps and those that their indexes list. A fault in one leaves the others alone. */
export async function readSitemaps(
  starts: readonly SitemapStart[],
  options: SitemapsOptions,
): Promise<SitemapsResult> {
  const { origin = originOf(starts), requester } = options;
  const site = origin ?? NO_ORIGIN;
  const builder = new UrlListBuilder(origin);
  const listedIn = new Map<string, string>();
  const requested = new Set<string>();
  const inTurn = pLimit(PARALLEL_REQUESTS);
  const limit = new AbortController();
  const signal = AbortSignal.any([options.signal ?? limit.signal, limit.signal]);
  const stopAt = (what: string) => limit.abort(new Error(`Stopped at the limit of ${what}.`));
  let [read, found, urls] = [0, 0, 0];

  function addPage(url: URL, line: number, name: string, faults: Faults): void {
    const href = crawlableUrl(url);
    const first = listedIn.get(href);
    builder.add(href, line);
    if (first) {
      faults.add('repeated-url', first === name ? href : `${href}, also in ${first}`, line);
      return;
    }
    listedIn.set(href, name);
    const rule = url.origin === site && options.blocksPage?.(href, name);
    if (rule) faults.add('blocked-url', `${href} (${rule})`, line);
    if (url.origin !== site) faults.add('other-host', href, line);
  }

  /** Takes in a sitemap's pages, and gives the sitemaps that it lists. */
  function takeEntries(name: string, { entries, faults }: Sitemap): string[] {
    const children = new Set<string>();
    for (const entry of entries) {
      if (!entry.isSitemap && ++urls > MAX_URLS) {
        stopAt(count(MAX_URLS, 'URL'));
        break;
      }
      const url = resolveEntry(entry, parseWebUrl(name)?.href ?? site, faults);
      if (entry.isSitemap) {
        const child =
          url && url.origin !== NO_ORIGIN ? crawlableUrl(url) : clip(entry.address, 300);
        if (children.has(child)) faults.add('repeated-url', child, entry.line);
        children.add(child);
      } else if (url) addPage(url, entry.line, name, faults);
      else builder.skip(entry.address, entry.line, 'invalid');
    }
    return [...children];
  }

  function refusal(address: string, ancestors: string[]): string | undefined {
    if (!parseWebUrl(address)) return 'It is not an http or https URL.';
    if (ancestors.includes(address))
      return 'The index lists itself or one above it: a loop, which was not followed.';
    if (ancestors.length >= MAX_DEPTH) return `Indexes are nested more than ${MAX_DEPTH} deep.`;
    return undefined;
  }

  /** Keeps no entries, which would hold the whole file in memory. */
  function rowOf(name: string, depth: number, sitemap: Sitemap & { status?: number }) {
    const { status, format, entries, error, faults } = sitemap;
    const children = takeEntries(name, sitemap);
    const rule = name.startsWith(`${site}/`) && options.blocksSitemap?.(name);
    if (rule) faults.add('sitemap-blocked', `${name} (${rule})`);
    if (error) faults.add('sitemap-unreadable', error);
    if (format === 'index' && depth > 0) faults.add('nested-index', name);
    options.onProgress?.({ read: ++read, found, urls });
    const row: SitemapRow = {
      url: name,
      depth,
      status,
      format,
      entries: entries.length,
      error,
      findings: faults.list(),
    };
    return { row, children };
  }

  async function load(start: SitemapStart, ancestors: string[]) {
    if (typeof start !== 'string') return rowOf(start.name, 0, start.sitemap);
    const url = parseWebUrl(start, ancestors.length === 0 ? origin : undefined);
    const name = url ? crawlableUrl(url) : clip(start, 300);
    const error = refusal(name, ancestors);
    if (!error && requested.has(name)) return undefined;
    if (++found > MAX_SITEMAPS) return void stopAt(count(MAX_SITEMAPS, 'sitemap'));
    if (error || !requester) {
      const unread = { error: error ?? 'It was not requested.', entries: [], faults: new Faults() };
      return rowOf(name, ancestors.length, unread);
    }
    requested.add(name);
    return inTurn(async () =>
      rowOf(name, ancestors.length, await fetchSitemap(requester, name, signal)),
    );
  }

  async function visitAll(
    list: readonly SitemapStart[],
    ancestors: string[],
  ): Promise<SitemapRow[]> {
    const visit = async (start: SitemapStart) => {
      const { row, children = [] } = (await load(start, ancestors)) ?? {};
      return row
        ? [row, ...(signal.aborted ? [] : await visitAll(children, [...ancestors, row.url]))]
        : [];
    };
    return (await Promise.all(list.map(visit))).flat();
  }

  const rows = await visitAll(starts, []);
  return {
    rows,
    list: builder.list,
    listedIn,
    stopped: signal.aborted ? signal.reason.message : undefined,
  };
}

/** A sentence for each reason why the list may lack URLs that the sitemaps have. */
export function gapsIn({ rows, stopped }: Pick<SitemapsResult, 'rows' | 'stopped'>): string[] {
  return [
    ...(stopped ? [stopped] : []),
    ...rows.flatMap(({ url, error }) => (error ? `${url}: ${error}` : [])),
  ];
}
