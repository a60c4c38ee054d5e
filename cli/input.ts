import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { type ByteSource, checkListSize } from '../lib/inputs/byte-source';
import { readCapped } from '../lib/text/bytes';
import { errorMessage } from '../lib/text/format';

const PIECE_BYTES = 120 * 1024;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file (a URL needs its http:// or https://)',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Without a stream, whose hand-overs between threads take a sixth of a large log's time. */
function* filePieces(name: string, size: number): Generator<Uint8Array> {
  const file = openSync(name, 'r');
  try {
    for (let done = 0; done < size; ) {
      const piece = Buffer.allocUnsafe(Math.min(PIECE_BYTES, size - done));
      const length = readSync(file, piece);
      if (length === 0) return;
      done += length;
      yield piece.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}

/** A file up to `size`, or standard input for `-`. */
export async function* piecesOf(name: string, size = Infinity): AsyncGenerator<Uint8Array> {
  try {
    yield* name === '-'
      ? process.stdin
      : statSync(name).isFile()
        ? filePieces(name, size)
        : createReadStream(name);
  } catch (error) {
    throw new Error(
      `Cannot read ${name}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error)}.`,
    );
  }
}

export const readInput = (name: string, limit: number) => readCapped(piecesOf(name), limit);

/** A pipe can be read only once, so it is kept in memory. */
export async function openList(name: string): Promise<ByteSource> {
  const file = name === '-' ? undefined : statSync(name, { throwIfNoEntry: false });
  if (file?.isFile()) {
    checkListSize(file.size);
    return () => piecesOf(name);
  }
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of piecesOf(name)) {
    size += piece.length;
    checkListSize(size);
    pieces.push(piece);
  }
  return async function* () {
    yield* pieces;
  };
}
