import { isGzip, readCapped } from '../../text/bytes';
import { decodeUserFile, utf16Encoding } from '../../text/decode';
import { detached, errorMessage } from '../../text/format';
import { isPrivateUrl } from '../../text/web-url';
import { MAX_SITEMAP_BYTES, SITEMAP } from '../../web/request-kinds';
import type { Requester } from '../../web/requester';
import { findRoot, isWebPage } from './recognise';
import { type Faults, Sitemap } from './sitemap';
import { readXmlSitemap } from './xml-sitemap';

const MAX_ENTRIES = 50_000;
const CODE_PAGE =
  /^\s*<\?xml[^>]*encoding=["']((?:iso-8859|windows-|koi8|shift|euc-|gb|big5)[\w-]*)/i;

/** The one reader for every format, plain or gzip, wherever the bytes come from. Never throws. */
export async function readSitemap(bytes: Uint8Array, limit = MAX_SITEMAP_BYTES): Promise<Sitemap> {
  const sitemap = new Sitemap();
  const { entries, faults } = sitemap;
  try {
    const text = decode(await unpack(bytes, limit, sitemap), faults);
    const rootAt = findRoot(text);
    if (rootAt === undefined) readLines(text, sitemap);
    else readXmlSitemap(text, rootAt, sitemap);
  } catch (error) {
    sitemap.error ??= detached(errorMessage(error));
  }
  if (entries.length > MAX_ENTRIES)
    faults.add('too-many-entries', 'entry 50,001', entries[MAX_ENTRIES]?.line);
  return sitemap;
}

/** A server may compress a file that is gzip already. */
async function unpack(packed: Uint8Array, limit: number, sitemap: Sitemap): Promise<Uint8Array> {
  let bytes = packed;
  for (let layer = 0; layer < 2 && isGzip(bytes) && bytes.length <= limit; layer++) {
    const { gunzip } = await import('../archive/gzip');
    const pieces = gunzip([bytes], (fault) => {
      if (fault === 'trailing')
        sitemap.faults.add('bytes-after-gzip', 'after the last byte of the data');
      else sitemap.error = 'Its gzip data is damaged or cut short.';
    });
    bytes = (await readCapped(pieces, limit + 1)).body;
  }
  if (bytes.length > limit) sitemap.error = 'It is over 50 MB unpacked, the limit for a sitemap.';
  return bytes.subarray(0, limit);
}

function decode(bytes: Uint8Array, faults: Faults): string {
  const start = new TextDecoder().decode(bytes.subarray(0, 200));
  const declared = CODE_PAGE.exec(start)?.[1];
  let decoded: ReturnType<typeof decodeUserFile>;
  try {
    decoded = decodeUserFile(bytes, declared);
  } catch {
    decoded = decodeUserFile(bytes);
  }
  if (decoded.guessed || utf16Encoding(bytes))
    faults.add('not-utf-8', `read as ${decoded.encoding}`);
  return decoded.text;
}

function readLines(text: string, sitemap: Sitemap): void {
  if (text.trim() === '') throw new Error('It is empty.');
  if (isWebPage(text)) throw new Error('It is a web page, not a sitemap.');
  const start = text.slice(0, 4096);
  if (!/^\s*https?:\/\//im.test(start)) {
    const root = /^\s*(?:<\?[^>]*>\s*)*<([\w:-]{1,40})/.exec(start)?.[1];
    if (root) throw new Error(`It is not a sitemap or a feed: its root element is <${root}>.`);
    throw new Error('It is neither XML nor a list of URLs.');
  }
  text.split(/\r\n?|\n/).forEach((line, at) => {
    if (line.trim() !== '') sitemap.entries.push({ address: line.trim(), line: at + 1 });
  });
  sitemap.format = 'text';
}

/** Never throws: what came before a failure is still read. */
export async function fetchSitemap(
  requester: Requester,
  url: string,
  signal: AbortSignal,
): Promise<Sitemap> {
  const objection = (hop: string) =>
    isPrivateUrl(hop) && !isPrivateUrl(url)
      ? 'It redirects to a private address, which was not requested.'
      : undefined;
  const fetched = await requester.fetch(url, SITEMAP, { signal, objection });
  const { answer, failure, anonymous } = fetched;
  const status = answer?.status;
  const unwanted =
    answer && !SITEMAP.isWorthReading(answer) ? `It answered HTTP ${status}.` : undefined;
  const endless = `Its redirects do not end within ${SITEMAP.maxHops} hops.`;
  const error = failure?.message ?? (answer ? unwanted : endless);
  const isOurDoing = failure?.isOurDoing;
  if (!answer || isOurDoing || (error && answer.body.length === 0))
    return { ...new Sitemap(), status, error, isOurDoing };
  const sitemap = await readSitemap(answer.body);
  if (anonymous) sitemap.faults.add('sitemap-needs-login', url);
  return { ...sitemap, status, finalUrl: fetched.url, error: error ?? sitemap.error };
}
