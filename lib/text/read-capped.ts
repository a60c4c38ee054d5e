import { chunksOf, concatBytes } from './bytes';

/** Reads at most `limit` bytes, then hangs up, so an endless body ends. */
export async function readCapped(
  source: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | null,
  limit: number,
): Promise<{ body: Uint8Array<ArrayBuffer>; truncated: boolean }> {
  const pieces: Uint8Array[] = [];
  let received = 0;
  for await (const piece of source && !('getReader' in source) ? source : chunksOf(source)) {
    pieces.push(piece.subarray(0, limit - received));
    received += piece.length;
    if (received > limit) break;
  }
  return { body: concatBytes(pieces), truncated: received > limit };
}
