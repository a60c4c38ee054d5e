import Papa from 'papaparse';
import { EncodingDetector } from '../../text/decode';
import { type ByteSource, checkListSize } from '../byte-source';
import { tooManyUrls } from '../url-list';

/** A first, quick pass: the file's size and encoding. At most `maxLines` of its lines may hold a slash. */
export async function survey(
  source: ByteSource,
  legacyEncoding: string | undefined,
  maxLines: number,
) {
  const detector = new EncodingDetector(legacyEncoding);
  let [bytes, lines, hasSlash] = [0, 0, false];
  for await (const chunk of source()) {
    bytes += chunk.length;
    checkListSize(bytes);
    const text = detector.take(chunk);
    for (const [found] of text.matchAll(/\/[^\r\n]*|[\r\n]/g)) {
      if (found[0] === '/' && !hasSlash) lines++;
      hasSlash = found[0] === '/';
    }
    if (lines > maxLines) throw tooManyUrls();
  }
  return { bytes, ...detector.result() };
}

/** The text in pieces that each end with a line, with every line break as LF. */
async function* linesOf(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  const plain = (text: string) => text.replace(/\r\n?/g, '\n');
  let rest = '';
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    // A closing CR may be half of a CRLF.
    const end = Math.max(text.lastIndexOf('\n'), text.slice(0, -1).lastIndexOf('\r')) + 1;
    if (end > 0) yield plain(rest + text.slice(0, end));
    rest = (end > 0 ? '' : rest) + text.slice(end);
  }
  rest += decoder.decode();
  if (rest !== '') yield plain(`${rest}\n`);
}

/** Calls `onRow` with each row's cells. Without a delimiter, a row is a line. */
export async function forEachRow(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
  delimiter: string | undefined,
  onRow: (cells: string[]) => void,
): Promise<void> {
  let [pending, wanted, linesBefore] = ['', 0, 0];
  /** Gives where a quoted cell begins that `pending` does not end. */
  function flush(): number | undefined {
    const text = pending.slice(0, -1);
    const { data, errors } =
      delimiter && text !== ''
        ? Papa.parse<string[]>(text, { delimiter, newline: '\n' })
        : { data: text.split('\n').map((line) => [line]), errors: [] };
    if (errors.some(({ code }) => code === 'MissingQuotes')) return errors[0]?.index ?? 0;
    for (const cells of data) onRow(cells);
    linesBefore += pending.match(/\n/g)!.length;
    pending = '';
    return undefined;
  }
  for await (const piece of linesOf(chunks, encoding)) {
    pending += piece;
    // What ends inside a quoted cell is read again once it has doubled.
    if (pending.length >= wanted) wanted = flush() === undefined ? 0 : pending.length * 2;
  }
  const openAt = pending === '' ? undefined : flush();
  if (openAt === undefined) return;
  const line = linesBefore + pending.slice(0, openAt).split('\n').length;
  throw new Error(
    `A quotation mark on line ${line} is never closed, so the rows after it cannot be told apart.`,
  );
}
