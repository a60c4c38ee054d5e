import { breather } from '../../jobs/job';
import { isGzip, isZip } from '../../text/bytes';
import { decodeUserFile, looksBinary } from '../../text/decode';
import { listNames } from '../../text/format';
import { type ByteSource, pastZeros, readStart, readWhole, sourceOf } from '../byte-source';
import { logFormatOf } from '../logs/read-log';
import { findRoot, isWebPage } from '../sitemaps/recognise';
import {
  isPlaceholder,
  looksLikeUrl,
  MAX_NOTES,
  MAX_URLS,
  quoted,
  type ReadList,
  UrlListBuilder,
} from '../url-list';
import type { Sheet } from './archives';
import { fromLog } from './from-log';
import type { ListJob } from './from-sitemaps';
import {
  isSplit,
  type Layout,
  mayBeTitle,
  possibleLayouts,
  SAMPLE_LENGTH,
  unquoted,
} from './layout';
import { forEachRow, survey } from './rows';

/** Title rows can hold a slash too. */
const SPARE_ROWS = 100;
const MAX_LAYERS = 3;

export interface ListOptions {
  /** Without it, the list's own most common origin counts. */
  origin?: string;
  /** The sheet of a workbook or the file of an archive, when several hold URLs. */
  sheet?: string;
  /** The name of the column, when the file has several with URLs. */
  column?: string;
  /** The code page of a file that is not Unicode. */
  encoding?: string;
}

type ListResult = ReadList | { choices: Layout[] } | { sheets: Sheet[] };

/** Reads any list that we know, packed or not. Throws an error that names the cause. */
export async function readUrlList(
  file: Uint8Array | Blob | ByteSource,
  options: ListOptions = {},
  job: ListJob = {},
): Promise<ListResult> {
  let source = typeof file === 'function' ? file : sourceOf(file);
  let start = await readStart(source, SAMPLE_LENGTH);
  let sheet: string | undefined;
  const gaps = new Set<string>();
  const notes: string[] = [];
  for (let layer = 0; layer < MAX_LAYERS && (isGzip(start) || isZip(start)); layer++) {
    const { gunzipped, pickSheet } = await import('./archives');
    if (isZip(start)) {
      const picked = await pickSheet(await readWhole(source), options.sheet);
      if (Array.isArray(picked)) return { sheets: picked };
      [sheet, source] = [picked.name, sourceOf(picked.bytes)];
      if (picked.others.length > 0)
        notes.push(
          `Only ${sheet} was read. URLs may also stand in ${listNames(picked.others, 10)}.`,
        );
    } else {
      source = gunzipped(source, () =>
        gaps.add('Its gzip data is damaged or cut short, or something follows it.'),
      );
    }
    start = await readStart(source, SAMPLE_LENGTH);
  }
  if (start.length === SAMPLE_LENGTH && start.every((byte) => byte === 0)) {
    source = pastZeros(source);
    start = await readStart(source, SAMPLE_LENGTH);
  }
  const sample = decodeUserFile(start, options.encoding).text.replace(/\r\n?/g, '\n');
  if (sample.trim() === '') throw new Error([...gaps][0] ?? 'The list is empty.');

  const read = findRoot(sample) === undefined ? readText : readXmlList;
  const result = await read(source, options, job, sample);
  if (!('list' in result)) return result;
  notes.push(...(result.notes ?? []));
  return { ...result, sheet, notes, gaps: [...gaps, ...(result.gaps ?? [])] };
}

async function readXmlList(source: ByteSource, options: ListOptions, job: ListJob) {
  const { fromSitemapFile } = await import('./from-sitemaps');
  return fromSitemapFile(await readWhole(source), options, job);
}

async function readText(
  source: ByteSource,
  options: ListOptions,
  job: ListJob,
  sample: string,
): Promise<ListResult> {
  const format = logFormatOf(sample);
  // A column that was asked for makes a list of any table.
  const isLog = !!format && (options.column === undefined || !['CSV', 'text'].includes(format));
  if (!isLog && looksBinary(sample))
    throw new Error('This is not a text file. Save the list as xlsx, CSV or plain text.');
  if (isWebPage(sample)) throw new Error('This is a web page, not a list of URLs.');
  const breathe = breather(job);
  // A log repeats its paths, so only reading it tells how many there are.
  const maxLines = isLog ? Infinity : MAX_URLS + SPARE_ROWS;
  const { bytes, encoding, guessed } = await survey(source, options.encoding, maxLines);
  async function* chunks() {
    let bytesRead = 0;
    for await (const chunk of source()) {
      yield chunk;
      bytesRead += chunk.length;
      await breathe(bytesRead / bytes);
    }
  }
  if (isLog) return fromLog(chunks(), options.origin, job);

  const layouts =
    options.column === undefined ? possibleLayouts(sample) : named(sample, options.column);
  const [layout, ...others] = layouts;
  if (!layout)
    throw new Error('No URL was found. Each needs to start with http://, https:// or /.');
  if (others.length > 0) return { choices: layouts };

  const builder = new UrlListBuilder(options.origin ?? layout.origin, job);
  const isOnlyUrlColumn =
    possibleLayouts(sample, true).filter(({ delimiter }) => delimiter).length <= 1;
  let [row, dependsOnEncoding] = [0, false];
  const notes: string[] = [];
  await forEachRow(chunks(), encoding, layout.delimiter, (cells) => {
    row++;
    const cell = unquoted(cells[layout.column] ?? '');
    const whole = () => cells.join(layout.delimiter).trim();
    if (cell === '' && cells.every((other) => other.trim() === '')) return;
    if ((row <= layout.headingRows && mayBeTitle(cell)) || cell.startsWith('# ')) {
      builder.skip(whole(), row, 'heading');
      if (cells.some(looksLikeUrl) && notes.length < MAX_NOTES)
        notes.push(`Row ${row} was taken for a title, and not checked: ${quoted(whole(), 200)}`);
    } else if (looksLikeUrl(cell) && isSplit(cells, layout)) builder.skip(whole(), row, 'split');
    else if (!isPlaceholder(cell)) builder.add(cell, row);
    // A URL that has slipped into another column must not pass unnoticed.
    else
      builder.skip(whole(), row, isOnlyUrlColumn && cells.some(looksLikeUrl) ? 'invalid' : 'empty');
    dependsOnEncoding ||= guessed && row > layout.headingRows && /[^ -~]/.test(cell);
  });
  return {
    list: builder.list,
    notes,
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
  const names = layouts.map(({ name }) => name).join(', ');
  throw new Error(`No column "${column}" holds URLs. These do: ${names}.`);
}
