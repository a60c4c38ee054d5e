import pLimit from 'p-limit';
import { type FetchOutcome, fetchSitemap } from '../sitemap/fetch-sitemap';
import { clip, count } from '../text/format';
import { crawlableUrl, parseWebUrl } from '../text/web-url';
import { MAX_URLS, type UrlList, UrlListBuilder } from '../url-list/url-list';

const PARALLEL_REQUESTS = 4;
const MAX_SITEMAPS = 50_000;
const MAX_DEPTH = 5;
const PROTOCOL_URL_LIMIT = 50_000;

export interface SitemapRow extends FetchOutcome {
  url: string;
  /** How many indexes lie above it. */
  depth: number;
  /** URLs, or for an index, sitemaps. */
  entries: number;
  warning?: string;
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
  origin?: string;
  signal: AbortSignal;
  mayFetch(url: URL): boolean;
  onProgress(progress: SitemapProgress): void;
}

/** Reads sitemaps and those that their indexes list. A fault in one leaves the others alone. */
export async function readSitemaps(
  addresses: readonly string[],
  options: SitemapsOptions,
): Promise<SitemapsResult> {
  const origin = options.origin ?? parseWebUrl(addresses[0] ?? '')?.origin;
  const builder = new UrlListBuilder(origin);
  const listedIn = new Map<string, string>();
  const requested = new Set<string>();
  const inTurn = pLimit(PARALLEL_REQUESTS);
  const limit = new AbortController();
  const signal = AbortSignal.any([options.signal, limit.signal]);
  const stopAt = (what: string) => limit.abort(new Error(`Stopped at the limit of ${what}.`));
  let [read, found, urls] = [0, 0, 0];

  function addUrl(text: string, sitemap: string): void {
    if (++urls > MAX_URLS) {
      stopAt(count(MAX_URLS, 'URL'));
      return;
    }
    const url = parseWebUrl(text);
    if (!url) {
      builder.skip(text, urls, 'invalid');
      return;
    }
    const href = crawlableUrl(url);
    builder.add(href, urls);
    if (!listedIn.has(href)) listedIn.set(href, sitemap);
  }

  function refusal(url: URL | undefined, ancestors: string[]): string | undefined {
    if (!url) return 'It is not an http or https URL.';
    if (ancestors.includes(crawlableUrl(url)))
      return 'The index lists itself or one above it: a loop, which was not followed.';
    if (ancestors.length >= MAX_DEPTH) return `Indexes are nested more than ${MAX_DEPTH} deep.`;
    return options.mayFetch(url) ? undefined : 'Its site is on your excluded list.';
  }

  async function visit(address: string, ancestors: string[]): Promise<SitemapRow[]> {
    const url = parseWebUrl(address, ancestors.at(-1) ?? origin);
    const href = url ? crawlableUrl(url) : clip(address, 300);
    const row: SitemapRow = {
      url: href,
      depth: ancestors.length,
      entries: 0,
      error: refusal(url, ancestors),
    };
    if (!row.error && requested.has(href)) return [];
    if (++found > MAX_SITEMAPS) stopAt(count(MAX_SITEMAPS, 'sitemap'));
    if (found > MAX_SITEMAPS) return [];
    const children: string[] = [];
    if (!row.error) {
      requested.add(href);
      const listener = {
        onUrl(text: string) {
          row.entries++;
          addUrl(text, href);
        },
        onSitemap(text: string) {
          row.entries = children.push(text);
        },
      };
      Object.assign(row, await inTurn(() => fetchSitemap(href, listener, signal)));
    }
    if (row.entries > PROTOCOL_URL_LIMIT)
      row.warning = `Over the protocol's limit of ${count(PROTOCOL_URL_LIMIT, 'entry', 'entries')}.`;
    options.onProgress({ read: ++read, found, urls });
    return [row, ...(signal.aborted ? [] : await visitAll(children, [...ancestors, href]))];
  }

  async function visitAll(list: readonly string[], ancestors: string[]): Promise<SitemapRow[]> {
    return (await Promise.all(list.map((address) => visit(address, ancestors)))).flat();
  }

  const rows = await visitAll(addresses, []);
  return {
    rows,
    list: builder.list,
    listedIn,
    stopped: signal.aborted ? signal.reason.message : undefined,
  };
}
