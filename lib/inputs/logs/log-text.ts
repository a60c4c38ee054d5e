import { concatBytes, isGzip, isZip } from '../../text/bytes';
import { decodeUserFile, utf16Encoding } from '../../text/decode';
import type { Chunks } from '../archive/gzip';

const LOG_SAMPLE_BYTES = 256 * 1024;

const CR = 13;
const OTHER_PACKS = /^(?:BZh\d|\ufffd7zXZ|\(\ufffd\/\ufffd|7z\ufffd|PAR1)/;

/** A stream's start, and then all of it. It may be one that can be read only once. */
async function peek(chunks: Chunks) {
  const rest = (async function* () {
    yield* chunks;
  })();
  const pieces: Uint8Array[] = [];
  for (let size = 0; size < LOG_SAMPLE_BYTES; ) {
    const { done, value } = await rest.next();
    if (done) break;
    pieces.push(value);
    size += value.length;
  }
  const start = concatBytes(pieces);
  async function* whole() {
    yield start;
    yield* rest;
  }
  return { start, bytes: whole() };
}

/** A log's text in pieces, unpacked and decoded, with its start as a sample. */
export async function openLogText(chunks: Chunks, onDamage: () => void) {
  let { start, bytes } = await peek(chunks);
  for (let layer = 0; layer < 2 && isGzip(start); layer++) {
    const { gunzip } = await import('../archive/gzip');
    ({ start, bytes } = await peek(gunzip(bytes, onDamage)));
  }
  const encoding = utf16Encoding(start);
  const sample = new TextDecoder(encoding).decode(start.subarray(0, LOG_SAMPLE_BYTES));
  if (isZip(start) || OTHER_PACKS.test(sample))
    throw new Error(
      'It is packed in another way than gzip. Unpack it first, or save a workbook as CSV.',
    );
  return { sample, pieces: encoding ? decodeWide(bytes, encoding) : decodeUtf8(bytes) };
}

async function* decodeWide(chunks: AsyncIterable<Uint8Array>, encoding: string) {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}

/** Cuts between characters by itself, since a decoder that streams is several times slower. */
async function* decodeUtf8(chunks: AsyncIterable<Uint8Array>) {
  const decoder = new TextDecoder();
  let rest: Uint8Array = new Uint8Array();
  for await (const next of chunks) {
    const chunk = rest.length > 0 ? concatBytes([rest, next]) : next;
    let end = chunk.length;
    while (end > Math.max(0, chunk.length - 4) && chunk[end - 1]! > 127) {
      if (chunk[--end]! >= 0xc0) break;
    }
    rest = chunk.slice(end);
    const text = decoder.decode(chunk.subarray(0, end));
    // IIS and spreadsheets may write in a code page.
    yield text.includes('\ufffd') ? decodeUserFile(chunk.subarray(0, end)).text : text;
  }
  yield decoder.decode(rest);
}

/** Longer lines are no requests, and a file without line breaks must not fill the memory. */
const MAX_LINE_LENGTH = 64 * 1024;

/** Gives a function that takes a text piece by piece, and calls `onLine`. Without a piece, it ends the text. */
export function lineSplitter(
  sample: string,
  onLine: (line: string) => void,
): (piece?: string) => void {
  const split = objectSplitter(sample);
  const ending = split || sample.includes('\n') || !sample.includes('\r') ? '\n' : '\r';
  const emit = (line: string) =>
    onLine(line.charCodeAt(line.length - 1) === CR ? line.slice(0, -1) : line);
  let rest = '';
  return (written) => {
    // A file that was emptied while the server wrote to it starts with NUL bytes.
    const text = written?.includes('\0') ? written.replaceAll('\0', '') : written;
    const piece = text === undefined ? rest && ending : (split?.(text) ?? text);
    let from = 0;
    for (let end = piece.indexOf(ending); end !== -1; end = piece.indexOf(ending, from)) {
      emit(from === 0 ? rest + piece.slice(0, end) : piece.slice(from, end));
      from = end + 1;
    }
    rest = ((from === 0 ? rest : '') + piece.slice(from)).slice(0, MAX_LINE_LENGTH);
  };
}

/** A JSON array, perhaps as an object's first value, or indented objects. */
const SPREAD_OBJECTS = /^\s*(?:(\{\s*"\w+"\s*:\s*)?\[\s*\{|\{\s*\n)/;

/** Gives a function that turns those, piece by piece, into one object a line. */
function objectSplitter(sample: string): ((text: string) => string) | undefined {
  const spread = SPREAD_OBJECTS.exec(sample.slice(0, 1000));
  if (!spread) return undefined;
  let [depth, isInString, isEscaped] = [spread[1] ? -1 : 0, false, false];
  return (text) => {
    let [lines, from] = ['', 0];
    const part = (to?: number) => text.slice(from, to).replace(/[\r\n]/g, ' ');
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      if (isEscaped) isEscaped = false;
      else if (isInString) [isEscaped, isInString] = [character === '\\', character !== '"'];
      else if (character === '"') isInString = true;
      else if (character === '{' && depth++ === 0) from = at;
      else if (character === '}' && --depth === 0) lines += `${part(at + 1)}\n`;
    }
    return depth > 0 ? lines + part() : lines;
  };
}
