import Papa from 'papaparse';
import { mostCommon } from '../../text/group-by';
import { parseWebUrl } from '../../text/web-url';
import { isPlaceholder, looksLikeUrl, quoted } from '../url-list';

/** Where a file keeps its URLs. */
export interface Layout {
  /** Absent when each line is one URL. */
  delimiter?: string;
  /** 0-based. */
  column: number;
  /** The cells that a row should have. */
  width: number;
  /** The rows above the data. */
  headingRows: number;
  /** The column's header, or its number. */
  name: string;
  example: string;
  /** The part of its first cells that are URLs, from 0 to 1. */
  share: number;
  /** The origin that most of the first URLs have. */
  origin?: string;
}

const DELIMITERS = ['\t', ',', ';', '|'];
const SAMPLE_ROWS = 1000;
export const SAMPLE_LENGTH = 1_000_000;
const URL_HEADERS =
  /^(?:urls?|uri|address|adresse|dirección|indirizzo|(?:top |landing )?pages?|(?:page|full) (?:url|path)|paths?|loc|links?)$/i;

const HYPERLINK = /^=HYPERLINK\(\s*"([^"]*)"\s*[,;)]/i;

/** A cell or a whole line, less what a spreadsheet puts around it: quotes, or a link's formula. */
export function unquoted(line: string): string {
  const trimmed = line.trim();
  const text = /^".*"$/.test(trimmed) ? trimmed.slice(1, -1).replaceAll('""', '"').trim() : trimmed;
  return (text[0] === '=' && HYPERLINK.exec(text)?.[1]) || text;
}

export const namesUrls = (header: string) => URL_HEADERS.test(header);

/** A title may name the site. Any other URL above the header is data all the same. */
export const mayBeTitle = (cell: string) =>
  !looksLikeUrl(cell) || /^(?:https?:\/\/)?[^/]+\/?$|\s/i.test(cell);

/** Whether the next cell may be the rest of the URL: the row has one too many, or it reads like a query. */
export function isSplit(cells: string[], { column, width, delimiter = '\t' }: Layout): boolean {
  const [cell = '', next = ''] = cells.slice(column, column + 2);
  // No URL holds a tab, and one that holds the separator was quoted.
  if (delimiter === '\t' || cell.includes(delimiter) || !/^\S+$/.test(next)) return false;
  const isTooLong = cells.slice(width).some((extra) => extra.trim() !== '');
  return isTooLong || (/[?&][\w%-]+=/.test(next) && !looksLikeUrl(next));
}

/** One layout when the file is clear; several when only the user can tell; none without any URL. */
export function possibleLayouts(text: string, evenUnlikely = false): Layout[] {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const lines = sample.split('\n', SAMPLE_ROWS).map((line) => [unquoted(line)]);
  const wholeLines = urlColumns(lines).map((layout) => ({ ...layout, name: 'Whole lines' }));

  const [table] = DELIMITERS.flatMap((delimiter) => tableOf(sample, delimiter) ?? []).sort(
    (a, b) => Number(b.isCertain) - Number(a.isCertain) || b.width - a.width,
  );
  if (!table) return wholeLines;
  const columns = urlColumns(table.rows).map((each) => ({ ...each, delimiter: table.delimiter }));
  // Without a header, `/a,1` may be a row of two cells or a URL with a comma.
  if (!table.isCertain || evenUnlikely) return [...columns, ...wholeLines];
  const named = columns.filter(({ name }) => namesUrls(name));
  return named.length === 1 ? named : columns;
}

function tableOf(sample: string, delimiter: string) {
  const options = { delimiter, newline: '\n', preview: SAMPLE_ROWS } as const;
  const rows = Papa.parse<string[]>(sample, options).data.map((row) => row.map(unquoted));
  const data = rows.filter((row) => row.some(looksLikeUrl));
  const split = data.filter((row) => row.length > 1);
  const width = mostCommon(split.map((row) => row.length));
  if (width === undefined || split.length * 2 <= data.length) return undefined;

  const isHeader = (row: string[]) =>
    row.length > 1 &&
    !row.some(looksLikeUrl) &&
    (split.some(({ length }) => length === row.length) || row.some(namesUrls));
  const hasHeader = rows.slice(0, 50).some(isHeader);
  // Where the lines could not be URLs as they stand, the delimiter must be one.
  const cannotBeLines = (row: string[]) =>
    !looksLikeUrl(row[0] ?? '') ||
    row.at(-1) === '' ||
    row.slice(1).some((cell) => /\s|^https?:/.test(cell));
  const isCertain =
    hasHeader || delimiter === '\t' || /^"/m.test(sample) || split.every(cannotBeLines);
  const isRegular = data.every((row) => row.length === width);
  return isCertain || isRegular ? { delimiter, rows, width, isCertain } : undefined;
}

function urlColumns(rows: string[][]): Layout[] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  // A title may hold a URL too, so a recognised header counts for more than the first URL.
  const knownHeader = rows.slice(0, 50).findIndex((_row, at) => headsUrls(rows, at));
  const firstData =
    knownHeader === -1 ? rows.findIndex((row) => row.some(mayBeData)) : knownHeader + 1;
  const header = rows.slice(0, firstData).findLast((row) => row.some(Boolean));

  const data = rows.slice(firstData);
  const widths = data.map(({ length }) => length);
  const isHeaded = header && header.length > 1 && widths.includes(header.length);
  const rowWidth = isHeaded ? header.length : (mostCommon(widths) ?? width);

  const columns = Array.from({ length: Math.min(width, 500) }, (_, column) => {
    const cells = data.map((row) => row[column] ?? '').filter((cell) => !isPlaceholder(cell));
    const urls = cells.filter(looksLikeUrl);
    return {
      share: urls.length / cells.length,
      column,
      width: namesUrls(header?.[column] ?? '') ? header!.length : rowWidth,
      headingRows: firstData,
      name: quoted(header?.[column] || `Column ${column + 1}`, 60),
      example: quoted(urls[0] ?? '', 100),
      origin: mostCommon(urls.flatMap((url) => (url.startsWith('/') ? [] : originOf(url)))),
    };
  }).filter(({ share }) => share > 0);
  const mostlyUrls = columns.filter(({ share }) => share >= 0.5);
  return mostlyUrls.length > 0 ? mostlyUrls : columns;
}

const originOf = (url: string) => (parseWebUrl(url) ?? parseWebUrl(`https://${url}`))?.origin ?? [];

/** A word such as `page` is a header only above URLs, and not in their midst. */
function headsUrls(rows: string[][], at: number): boolean {
  const row = rows[at] ?? [];
  const urlsIn = (part: string[][], column: number) =>
    part.filter((each) => looksLikeUrl(each[column] ?? '')).length;
  const isHeader = (cell: string, column: number) =>
    namesUrls(cell) && urlsIn(rows.slice(at), column) > 0 && urlsIn(rows.slice(0, at), column) <= 1;
  return !row.some(looksLikeUrl) && row.some(isHeader);
}

/** A broken URL at the top is an invalid row, not a title. */
const mayBeData = (cell: string) => looksLikeUrl(cell) || /^[a-z][^\s/]*\/\S*$/i.test(cell);
