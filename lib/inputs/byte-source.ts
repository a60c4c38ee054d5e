import { chunksOf, readCapped } from '../text/bytes';
import { formatBytes } from '../text/format';

export const MAX_LIST_BYTES = 256 * 1024 * 1024;
const PIECE_BYTES = 64 * 1024;

/** A file that can be read more than once, in pieces, so that a large one is never held whole. */
export type ByteSource = () => AsyncIterable<Uint8Array>;

export function checkListSize(bytes: number): void {
  if (bytes > MAX_LIST_BYTES)
    throw new Error(
      `The file is over ${formatBytes(MAX_LIST_BYTES)} unpacked, which is the limit. Split it into parts.`,
    );
}

export function sourceOf(content: Uint8Array | Blob): ByteSource {
  return async function* () {
    for await (const chunk of content instanceof Blob ? chunksOf(content.stream()) : [content])
      for (let at = 0; at < chunk.length; at += PIECE_BYTES)
        yield chunk.subarray(at, at + PIECE_BYTES);
  };
}

/** A log that was emptied while the server wrote to it starts with as many zeros as it had bytes. */
export function pastZeros(source: ByteSource): ByteSource {
  return async function* () {
    let hasBegun = false;
    for await (const chunk of source()) {
      const from: number = hasBegun ? 0 : chunk.findIndex((byte) => byte !== 0);
      hasBegun = from !== -1;
      if (hasBegun) yield chunk.subarray(from);
    }
  };
}

export async function readStart(source: ByteSource, length: number): Promise<Uint8Array> {
  return (await readCapped(source(), length)).body;
}

export async function readWhole(source: ByteSource): Promise<Uint8Array> {
  const { body, truncated } = await readCapped(source(), MAX_LIST_BYTES);
  checkListSize(body.length + Number(truncated));
  return body;
}

export async function* counted(
  chunks: AsyncIterable<Uint8Array>,
  onBytes: (bytes: number) => void,
) {
  for await (const chunk of chunks) {
    onBytes(chunk.length);
    yield chunk;
  }
}
