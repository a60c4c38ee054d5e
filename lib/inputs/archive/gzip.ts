import { Gunzip } from 'fflate';

/** Gzip can grow a thousandfold, so it is fed in small pieces to keep each output small. */
export const FEED_BYTES = 16_384;

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Unpacks what can be unpacked. `onFault` hears of bytes after the data, or of data that is cut short. */
export async function* gunzip(
  chunks: Chunks,
  onFault: (fault: 'trailing' | 'damaged') => void,
): AsyncGenerator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  let hasOutput = false;
  const stream = new Gunzip((piece) => {
    hasOutput ||= piece.length > 0;
    unpacked.push(piece);
  });
  /** Gives whether there is more to read. */
  function push(bytes: Uint8Array, isLast: boolean): boolean {
    try {
      stream.push(bytes, isLast);
      return true;
    } catch (error) {
      // What follows a complete member is taken for the header of another.
      onFault(hasOutput && /invalid gzip/.test((error as Error).message) ? 'trailing' : 'damaged');
      return false;
    }
  }
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += FEED_BYTES) {
      const goesOn = push(chunk.subarray(at, at + FEED_BYTES), false);
      yield* unpacked.splice(0);
      if (!goesOn) return;
    }
  }
  push(new Uint8Array(), true);
  yield* unpacked;
}
