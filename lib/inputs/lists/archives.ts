import { isGzip, isZip } from '../../text/bytes';
import { decodeUserFile, looksBinary } from '../../text/decode';
import { clip } from '../../text/format';
import { gunzip } from '../archive/gzip';
import { isWorkbook, sheetsOf } from '../archive/workbook';
import { unzip } from '../archive/zip';
import { type ByteSource, checkListSize, readStart, sourceOf } from '../byte-source';
import { logFormatOf } from '../logs/read-log';
import { findRoot } from '../sitemaps/recognise';
import { namesUrls, possibleLayouts, SAMPLE_LENGTH } from './layout';

const HIDDEN_OR_FOLDER = /(?:^|\/)(?:__MACOSX\/|\.)|\/$/;

/** A file of an archive, or a sheet of a workbook, that holds URLs. */
export interface Sheet {
  name: string;
  example: string;
}

export function gunzipped(source: ByteSource, onDamage: () => void): ByteSource {
  return () => gunzip(source(), onDamage);
}

/** The sheet or file with the URLs, or those among which only the user can choose. */
export async function pickSheet(
  zip: Uint8Array,
  wanted: string | undefined,
): Promise<{ name: string; bytes: Uint8Array; others: string[] } | Sheet[]> {
  const files = [...partsOf(zip, 0)].filter(([name]) => !HIDDEN_OR_FOLDER.test(name));
  const rated = await Promise.all(
    files.map(async ([name, bytes]) => ({ name, bytes, ...(await rate(bytes)) })),
  );
  const withUrls = rated.filter(({ rank }) => rank > 0);
  const names = (list: Sheet[]) => clip(list.map(({ name }) => name).join(', '), 300);
  if (withUrls.length === 0)
    throw new Error(
      `No URL was found in any of its sheets or files (${names(rated) || 'it has none'}).`,
    );
  const best = Math.max(...withUrls.map(({ rank }) => rank));
  const fitting = withUrls.filter(({ name, rank }) =>
    wanted === undefined ? rank === best : name.toLowerCase() === wanted.toLowerCase(),
  );
  if (!fitting[0])
    throw new Error(`No sheet or file "${wanted}" holds URLs. These do: ${names(withUrls)}.`);
  if (fitting.length > 1) return fitting.map(({ name, example }) => ({ name, example }));
  const others = rated.filter(({ rank, bytes }) => isZip(bytes) || (rank > 0 && rank < best));
  return { ...fitting[0], others: wanted === undefined ? others.map(({ name }) => name) : [] };
}

function partsOf(zip: Uint8Array, bytesAround: number): Map<string, Uint8Array> {
  const files = unzip(zip, (total) => checkListSize(bytesAround + total));
  if (isWorkbook(files)) return sheetsOf(files);
  const [only, ...others] = files.values();
  // A workbook that was zipped to be sent.
  return only && others.length === 0 && bytesAround === 0 && isZip(only)
    ? partsOf(only, only.length)
    : files;
}

/**
 * Names differ by language, so the content decides. A report about pages leads with them; its
 * queries and its settings may hold a URL too, but only here and there.
 */
async function rate(bytes: Uint8Array): Promise<{ rank: number; example: string }> {
  const source = isGzip(bytes) ? gunzipped(sourceOf(bytes), () => {}) : sourceOf(bytes);
  const { text } = decodeUserFile(await readStart(source, SAMPLE_LENGTH));
  const sample = text.replace(/\r\n?/g, '\n');
  if (looksBinary(sample)) return { rank: 0, example: '' };
  if (findRoot(sample) !== undefined) return { rank: 3, example: 'a sitemap' };
  if (logFormatOf(sample)) return { rank: 3, example: 'an access log' };
  const rows = sample.split('\n', 1000).filter((line) => line.trim() !== '').length;
  const ranked = possibleLayouts(sample).map(({ share, headingRows, column, name, example }) => {
    const isMostlyUrls = share >= 0.8 && headingRows - 1 <= rows / 5;
    const isAboutPages = column === 0 || rows > 8 || namesUrls(name);
    return { rank: isMostlyUrls ? (isAboutPages ? 3 : 2) : 1, example };
  });
  return ranked.sort((a, b) => b.rank - a.rank)[0] ?? { rank: 0, example: '' };
}
