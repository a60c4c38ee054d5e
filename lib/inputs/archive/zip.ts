import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { concatBytes } from '../../text/bytes';
import { FEED_BYTES } from './gzip';

/** A zip's files by name. `checkSize` is told the total as it is declared, and again as it turns out. */
export function unzip(
  bytes: Uint8Array,
  checkSize: (total: number) => void,
): Map<string, Uint8Array> {
  const names = new Set<string>();
  let declared = 0;
  explained(() =>
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        names.add(name);
        declared += originalSize;
        return false;
      },
    }),
  );
  checkSize(declared);

  const files = new Map<string, Uint8Array>();
  let total = 0;
  const stream = new Unzip((file) => {
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      total += piece.length;
      pieces.push(piece);
      if (isLast) files.set(file.name, concatBytes(pieces.splice(0)));
    };
    // An archive that is stored inside this one shows its own files to a reader that goes in order.
    if (names.has(file.name)) file.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += FEED_BYTES) {
    explained(() =>
      stream.push(bytes.subarray(at, at + FEED_BYTES), at + FEED_BYTES >= bytes.length),
    );
    checkSize(total);
  }
  return files;
}

function explained(read: () => unknown): void {
  try {
    read();
  } catch {
    throw new Error(
      'This ZIP archive or Excel workbook is damaged, cut short or locked with a password.',
    );
  }
}
