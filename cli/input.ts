import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { readCapped } from '../lib/site/read-capped';
import { errorMessage } from '../lib/text/format';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file (a URL needs its http:// or https://)',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** A file, or standard input for `-`. */
export async function readInput(name: string, limit: number) {
  try {
    const stream = name === '-' ? process.stdin : createReadStream(name);
    return await readCapped(Readable.toWeb(stream) as ReadableStream<Uint8Array>, limit);
  } catch (error) {
    throw new Error(
      `Cannot read ${name}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error)}.`,
    );
  }
}

/** 0 when it cannot be known without reading. */
export function sizeOf(name: string): number {
  return name === '-' ? 0 : (statSync(name, { throwIfNoEntry: false })?.size ?? 0);
}
