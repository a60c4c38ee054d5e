import pLimit from 'p-limit';
import type { Finding } from '../../checks/finding';
import type { Step } from '../../jobs/job';
import { count, errorMessage } from '../../text/format';
import { crawlableUrl, isPrivateUrl, NO_ORIGIN, originIn, parseWebUrl } from '../../text/web-url';
import type { Requester } from '../../web/requester';
import { MAX_URLS, quoted } from '../url-list';
import { ListedPages, type ListingOptions } from './listed-pages';
import { fetchSitemap } from './read-sitemap';
import { commonOrigin, type Faults, resolveEntry, Sitemap, type SitemapFormat } from './sitemap';

const PARALLEL_REQUESTS = 4;
const MAX_SITEMAPS = 50_000;
const MAX_DEPTH = 5;
const FIRST_LOOK = { urls: 10, sitemaps: 4 };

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

/** Faults are still added once all sitemaps have been read. */
type OpenRow = Omit<SitemapRow, 'findings'> & { faults: Faults };

export interface SitemapsOptions extends ListingOptions {
  /** The origin whose robots.txt named the first sitemaps, unless the user did. */
  namedBy?: string;
  signal?: AbortSignal;
  /** Without one, only files that have been read count. */
  requester?: Requester;
  onStep?(step: Step): void;
  /** Awaited once the first few URLs are known, unless no sitemap is left to read by then. */
  onFirstUrls?(listedIn: ReadonlyMap<string, string>, requested: string[]): Promise<void>;
}

export function originOf([first = '']: readonly SitemapStart[]): string | undefined {
  return typeof first === 'string'
    ? parseWebUrl(first)?.origin
    : commonOrigin(first.sitemap.entries);
}

/** Reads sitemaps and those that their indexes list. A fault in one leaves the others alone. */
export async function readSitemaps(starts: readonly SitemapStart[], options: SitemapsOptions) {
  const { origin = originOf(starts), requester } = options;
  const pages = new ListedPages({ ...options, origin });
  const requested = new Set<string>();
  const inTurn = pLimit(PARALLEL_REQUESTS);
  const limit = new AbortController();
  const signal = AbortSignal.any([options.signal ?? limit.signal, limit.signal]);
  const stopAt = (what: string) => limit.abort(new Error(`Stopped at the limit of ${what}.`));
  let [read, found, urls] = [0, 0, 0];
  let { onFirstUrls } = options;

  /** Takes in a sitemap's pages, and gives the sitemaps that it lists. */
  async function takeEntries(name: string, ancestors: string[], sitemap: Sitemap) {
    const { entries, faults, finalUrl = name } = sitemap;
    const listed = entries.filter(({ isSitemap }) => !isSitemap);
    const room = Math.max(0, MAX_URLS - urls);
    urls += Math.min(listed.length, room);
    if (listed.length > room) stopAt(count(MAX_URLS, 'URL'));
    await pages.take(name, ancestors, sitemap, listed.slice(0, room));

    const children = new Set<string>();
    for (const entry of entries.filter(({ isSitemap }) => isSitemap)) {
      const url = resolveEntry(entry, parseWebUrl(finalUrl)?.href ?? origin ?? NO_ORIGIN, faults);
      const child =
        url && url.origin !== NO_ORIGIN ? crawlableUrl(url) : quoted(entry.address, 300);
      if (children.has(child)) faults.add('repeated-url', child, entry.line);
      children.add(child);
    }
    return [...children];
  }

  function refusal(address: string, ancestors: string[]): string | undefined {
    if (!parseWebUrl(address)) return 'It is not an http or https URL.';
    const namedBy = ancestors.at(-1) ?? options.namedBy;
    if (namedBy && parseWebUrl(namedBy) && isPrivateUrl(address) && !isPrivateUrl(namedBy))
      return 'It is on a private address, which crawlers cannot reach, so it was not requested.';
    if (ancestors.includes(address))
      return 'The index lists itself or one above it: a loop, which was not followed.';
    if (ancestors.length >= MAX_DEPTH) return `Indexes are nested more than ${MAX_DEPTH} deep.`;
    return undefined;
  }

  /** Keeps no entries, which would hold the whole file in memory. */
  async function rowOf(url: string, ancestors: string[], sitemap: Sitemap) {
    const { status, format, entries, error, faults, isOurDoing, isForNews } = sitemap;
    const depth = ancestors.length;
    const children = await takeEntries(url, ancestors, sitemap);
    const address = parseWebUrl(url);
    const rule = address && pages.files.blocks(address);
    if (rule) faults.add('sitemap-blocked', `${url} (${rule})`);
    if (error && !isOurDoing) faults.add('sitemap-unreadable', error);
    if (format === 'index' && depth > 0) faults.add('nested-index', url);
    // A news sitemap lists the last two days alone.
    if (!error && entries.length === 0 && !isForNews && !/news[^/]*$/i.test(url))
      faults.add('no-entries', 'no entry');
    options.onStep?.({ name: 'Reading sitemaps', done: ++read, total: found });
    const row: OpenRow = { url, depth, status, format, entries: entries.length, error, faults };
    return { row, children };
  }

  async function load(start: SitemapStart, ancestors: string[]) {
    if (typeof start !== 'string') return rowOf(start.name, [], start.sitemap);
    const url = parseWebUrl(start, ancestors.length === 0 ? origin : undefined);
    const name = url ? crawlableUrl(url) : quoted(start, 300);
    const error = refusal(name, ancestors);
    if (!error && requested.has(name)) return undefined;
    if (++found > MAX_SITEMAPS) return void stopAt(count(MAX_SITEMAPS, 'sitemap'));
    if (error || !requester) {
      const unread = { error: error ?? 'It was not requested.', isOurDoing: !error };
      return rowOf(name, ancestors, { ...new Sitemap(), ...unread });
    }
    requested.add(name);
    return inTurn(async () => rowOf(name, ancestors, await fetchSitemap(requester, name, signal)));
  }

  async function visitAll(list: readonly SitemapStart[], ancestors: string[]): Promise<OpenRow[]> {
    const visit = async (start: SitemapStart) => {
      const { row, children = [] } = (await load(start, ancestors)) ?? {};
      if (!row) return [];
      return [row, ...(signal.aborted ? [] : await visitAll(children, [...ancestors, row.url]))];
    };
    const first: OpenRow[][] = [];
    while (onFirstUrls && first.length < list.length) {
      if (urls < FIRST_LOOK.urls && read < FIRST_LOOK.sitemaps)
        first.push(await visit(list[first.length]!));
      else {
        await onFirstUrls(pages.listedIn, [...requested]);
        onFirstUrls = undefined;
      }
    }
    return [...first, ...(await Promise.all(list.slice(first.length).map(visit)))].flat();
  }

  const rows = await visitAll(starts, []);
  pages.end(
    !signal.aborted &&
      !rows.some(({ error }) => error) &&
      pages.files.named(origin ?? '').every((address) => requested.has(address)),
  );
  const { list, listedIn, elsewhere, files } = pages;
  const others = new Set(elsewhere.map(originIn));
  return {
    rows: rows.map(({ faults, ...row }): SitemapRow => ({ ...row, findings: faults.list() })),
    list,
    listedIn,
    elsewhere,
    /** The origins among `elsewhere` whose robots.txt gave no answer. */
    unjudged: options.judging ? [...others].filter((each) => !files.has(each)) : [],
    /** Why reading ended early, if it did. */
    stopped: signal.aborted ? errorMessage(signal.reason) : undefined,
  };
}

/** A sentence for each reason why the list may lack URLs that the sitemaps have, or their verdicts. */
export function gapsIn(result: { rows: SitemapRow[]; stopped?: string; unjudged: string[] }) {
  const { rows, stopped, unjudged } = result;
  return [
    ...(stopped ? [stopped] : []),
    ...unjudged.map((other) => `The URLs of ${other} were not judged, for want of its robots.txt.`),
    ...rows.flatMap(({ url, error }) => (error && error !== stopped ? `${url}: ${error}` : [])),
  ];
}
