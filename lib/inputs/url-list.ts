import { clip, count, detached } from '../text/format';
import { crawlableUrl, hideLogins, NO_ORIGIN, parseWebUrl, startsWithHost } from '../text/web-url';
import { SeenSet } from './seen-set';

export const MAX_URLS = 1_000_000;
const MAX_SKIPPED_SHOWN = 1000;
export const MAX_NOTES = 10;

export const SKIP_REASONS = {
  invalid: 'not a URL or path',
  'other-origin': 'of another origin',
  split: 'perhaps cut at a separator, for want of quotes',
  duplicate: 'repeated',
  heading: 'title or header',
  empty: 'without a URL',
} as const;

export type SkipReason = keyof typeof SKIP_REASONS;

/** Such a row held a URL that was to be judged. */
export const UNJUDGED: SkipReason[] = ['other-origin', 'invalid', 'split'];

export interface SkippedRow {
  row: number;
  text: string;
  reason: SkipReason;
}

/** Distinct URLs of one origin, and an account of every row that did not become one. */
export interface UrlList {
  /** Empty when the list has only paths and no site was named. */
  origin: string;
  paths: string[];
  skippedCounts: Record<SkipReason, number>;
  /** The first of each reason. */
  skipped: SkippedRow[];
}

export interface ReadList {
  list: UrlList;
  /** The sheet and the column that were read, where there was a choice. */
  sheet?: string;
  column?: string;
  /** Of a log: a sentence on which fields were taken. */
  fields?: string;
  /** Set when the code page was a guess, and some URL depends on it. */
  guessedEncoding?: string;
  /** Why the list may lack some of the file's URLs. */
  gaps?: string[];
  /** What was passed over on purpose, and what is wrong with a sitemap that was read all the same. */
  notes?: string[];
}

export function looksLikeUrl(cell: string): boolean {
  return /^(?:https?:\/\/|\/)/i.test(cell) || startsWithHost(cell);
}

/** What exports put in a cell that has no value. */
export const isPlaceholder = (cell: string) =>
  /^(?:[-–—]*|n\/a|#n\/a|null|none|\((?:not set|other)\))$/i.test(cell);

/** A piece of an input, fit to be kept and shown. */
export const quoted = (text: string, length: number) =>
  detached(clip(hideLogins(text.slice(0, length + 500)), length));

/** Why a list has no URL to judge. */
export function describeEmpty({ origin, skippedCounts }: Omit<UrlList, 'paths'>): string {
  const causes = [...UNJUDGED, 'empty' as const]
    .filter((reason) => skippedCounts[reason] > 0)
    .map(
      (reason) => `${count(skippedCounts[reason], 'row is', 'rows are')} ${SKIP_REASONS[reason]}`,
    );
  return `No URL ${origin && `of ${origin} `}was found, so nothing was judged${causes.length > 0 ? `: ${causes.join(', ')}` : ''}.`;
}

export function tooManyUrls(): Error {
  return new Error(
    `The list has more than ${count(MAX_URLS, 'URL')}, which is the limit. Split it into parts.`,
  );
}

export interface ListSink {
  /** Takes the paths, which the list then leaves out. */
  onPath?(path: string): void;
  /** Takes the URLs of other origins, which are then no skipped rows. */
  onOtherOrigin?(url: string): void;
  /** The only other origin that it takes: the one to which the site's robots.txt leads. */
  ledTo?: string;
}

export class UrlListBuilder {
  readonly list: UrlList;
  private readonly seen = new SeenSet();
  private readonly base: string;

  constructor(
    origin = '',
    private readonly sink: ListSink = {},
  ) {
    const zeros = Object.keys(SKIP_REASONS).map((reason) => [reason, 0]);
    const skippedCounts = Object.fromEntries(zeros);
    this.list = { origin, paths: [], skippedCounts, skipped: [] };
    this.base = origin || NO_ORIGIN;
  }

  add(cell: string, row: number): void {
    const url = this.resolve(cell);
    const path = url?.origin === this.base ? crawlableUrl(url).slice(this.base.length) : undefined;
    const { onOtherOrigin, ledTo = url?.origin } = this.sink;
    if (url && path === undefined && onOtherOrigin && url.origin === ledTo) {
      if (this.seen.add(crawlableUrl(url))) onOtherOrigin(crawlableUrl(url));
      else this.skip(cell, row, 'duplicate');
    } else if (path === undefined) this.skip(cell, row, url ? 'other-origin' : 'invalid');
    else if (!this.seen.add(path)) this.skip(cell, row, 'duplicate');
    else if (this.seen.size > MAX_URLS) throw tooManyUrls();
    else if (this.sink.onPath) this.sink.onPath(path);
    else this.list.paths.push(path);
  }

  skip(text: string, row: number, reason: SkipReason): void {
    if (++this.list.skippedCounts[reason] <= MAX_SKIPPED_SHOWN)
      this.list.skipped.push({ row, text: quoted(text, 300), reason });
  }

  private resolve(cell: string): URL | undefined {
    // Neither several URLs in one cell nor a damaged one may pass for a URL.
    if (!looksLikeUrl(cell) || /[\r\n\0\ufffd]|\shttps?:\/\//i.test(cell)) return undefined;
    if (/^https?:/i.test(cell) || /^\/\/[^/]+\.[^/]+\//.test(cell))
      return parseWebUrl(cell, this.base);
    return parseWebUrl(cell.startsWith('/') ? this.base + cell : `//${cell}`, this.base);
  }
}
