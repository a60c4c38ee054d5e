import Papa from 'papaparse';
import { breather, type Job } from '../jobs/job';
import { createSitemapParser } from '../sitemap/parser';
import { decodeUserFile, looksBinary } from '../text/decode';
import { formatBytes } from '../text/format';
import { parseWebUrl } from '../text/web-url';
import { type Layout, possibleLayouts, unquoted } from './layout';
import { MAX_URLS, tooManyUrls, type UrlList, UrlListBuilder } from './url-list';

export const MAX_LIST_BYTES = 256 * 1024 * 1024;
const CHUNK_LENGTH = 256 * 1024;
/** Title rows can hold a slash too. */
const SPARE_ROWS = 100;

export interface ListOptions {
  /** Without it, the list's own most common origin counts. */
  origin?: string;
  /** The name of the column, when the file has several with URLs. */
  column?: string;
  /** The code page of a file that is not Unicode. */
  encoding?: string;
}

export type ListResult =
  | { choices: Layout[] }
  | {
      list: UrlList;
      /** The column that was read, for a table. */
      column?: string;
      /** Set when the code page was a guess, and some URL depends on it. */
      guessedEncoding?: string;
    };

export function checkListSize(bytes: number): void {
  if (bytes > MAX_LIST_BYTES)
    throw new Error(
      `The file is over ${formatBytes(MAX_LIST_BYTES)}, which is the limit. Split it into parts.`,
    );
}

/** Reads a plain list, a CSV or TSV export, or a sitemap. Throws an error that names the cause. */
export async function readUrlList(
  bytes: Uint8Array,
  options: ListOptions = {},
  job: Job = {},
): Promise<ListResult> {
  checkListSize(bytes.length);
  const { text: raw, encoding, guessed } = decodeUserFile(bytes, options.encoding);
  refuseUnreadable(raw);
  const text = raw.replace(/\r\n?/g, '\n');
  if (/^\s*<(?:\?xml|urlset)/.test(text)) return { list: fromSitemap(text, options.origin) };

  const layouts = possibleLayouts(text);
  const [layout, ...others] = options.column === undefined ? layouts : named(text, options.column);
  if (!layout)
    throw new Error('No URL was found. Each needs to start with http://, https:// or /.');
  if (others.length > 0) return { choices: [layout, ...others] };

  const builder = new UrlListBuilder(options.origin ?? layout.origin);
  let [row, dependsOnEncoding] = [0, false];
  await forEachRow(text, layout, job, (cells) => {
    row++;
    const cell = unquoted(cells[layout.column] ?? '');
    const whole = () => cells.join(layout.delimiter).trim();
    if (cell === '' && cells.every((other) => other.trim() === '')) return;
    if (row <= layout.headingRows || cell.startsWith('# ')) builder.skip(whole(), row, 'heading');
    else if (cell === '') builder.skip(whole(), row, 'invalid');
    else builder.add(cell, row);
    dependsOnEncoding ||= guessed && row > layout.headingRows && /[^ -~]/.test(cell);
  });
  return {
    list: builder.list,
    column: layout.delimiter && layout.name,
    guessedEncoding: dependsOnEncoding ? encoding : undefined,
  };
}

function named(text: string, column: string): Layout[] {
  const layouts = possibleLayouts(text, true);
  const wanted = column.toLowerCase();
  const layout =
    layouts.find(({ name }) => name.toLowerCase() === wanted) ??
    layouts.find((each) => String(each.column + 1) === wanted);
  if (layout || layouts.length === 0) return layout ? [layout] : [];
  throw new Error(
    `No column "${column}" holds URLs. These do: ${layouts.map(({ name }) => name).join(', ')}.`,
  );
}

function refuseUnreadable(text: string): void {
  if (text.trim() === '') throw new Error('The list is empty.');
  if (text.startsWith('PK\x03\x04')) {
    throw new Error(
      'This is a ZIP archive or an Excel workbook. Unpack it, or save the sheet as CSV.',
    );
  }
  if (looksBinary(text))
    throw new Error('This is not a text file. Save the list as CSV or plain text.');
  const rowWithSlash = /\/[^\r\n]*/g;
  for (let rows = 0; rowWithSlash.test(text); )
    if (++rows > MAX_URLS + SPARE_ROWS) throw tooManyUrls();
}

async function forEachRow(
  text: string,
  { delimiter }: Layout,
  job: Job,
  onRow: (cells: string[]) => void,
): Promise<void> {
  const breathe = breather(job);
  let length = CHUNK_LENGTH;
  for (let at = 0; at < text.length; ) {
    const newline = text.indexOf('\n', at + length);
    const end = newline === -1 ? text.length : newline;
    const chunk = text.slice(at, end);
    const { data, errors } = delimiter
      ? Papa.parse<string[]>(chunk, { delimiter, newline: '\n' })
      : { data: chunk.split('\n').map((line) => [line]), errors: [] };
    const isOpen = errors.some(({ code }) => code === 'MissingQuotes');
    if (isOpen && end === text.length) {
      const start = at + (errors[0]?.index ?? 0);
      throw new Error(
        `A quotation mark on line ${text.slice(0, start).split('\n').length} is never closed, so the rows after it cannot be told apart.`,
      );
    }
    // A chunk that ends inside a quoted cell is read again, longer.
    length = isOpen ? length * 2 : CHUNK_LENGTH;
    if (isOpen) continue;
    for (const cells of data) onRow(cells);
    at = end + 1;
    await breathe(at / text.length);
  }
}

function fromSitemap(text: string, origin: string | undefined): UrlList {
  const urls: string[] = [];
  const parser = createSitemapParser({
    onUrl: (url) => urls.push(url),
    onSitemap() {
      throw new Error('This is a sitemap index: it lists sitemaps, not pages.');
    },
  });
  parser.write(text);
  parser.end();
  const builder = new UrlListBuilder(origin ?? parseWebUrl(urls[0] ?? '')?.origin);
  for (const [index, url] of urls.entries()) builder.add(url, index + 1);
  return builder.list;
}
