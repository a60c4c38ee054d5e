import { strFromU8, strToU8, Unzip, type UnzipFileInfo, UnzipInflate, unzipSync } from 'fflate';
import { concatBytes } from '../../text/bytes';
import { decodeUserFile } from '../../text/decode';
import { FEED_BYTES } from './gzip';

/** The names stand again at the archive's end. */
const DIRECTORY_BYTES = 256 * 1024;
/** The upper half of code page 437, which the format takes for granted. */
const DOS_LETTERS =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** A zip's files by name. `checkSize` is told the total as it is declared, and again as it turns out. */
export function unzip(
  bytes: Uint8Array,
  checkSize: (total: number) => void,
): Map<string, Uint8Array> {
  const names = new Set<string>();
  let declared = 0;
  function onlyNote({ name, originalSize }: UnzipFileInfo) {
    names.add(name);
    declared += originalSize;
    return false;
  }
  explained(() => unzipSync(bytes, { filter: onlyNote }));
  checkSize(declared);

  const files = new Map<string, Uint8Array>();
  const directory = strFromU8(bytes.subarray(-DIRECTORY_BYTES), true);
  let total = 0;
  const stream = new Unzip((file) => {
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      total += piece.length;
      pieces.push(piece);
      if (isLast) files.set(readableName(file.name, directory), concatBytes(pieces.splice(0)));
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

/** fflate reads a name without the UTF-8 flag byte by byte. Most of those are UTF-8 all the same. */
function readableName(name: string, directory: string): string {
  if (!/\P{ASCII}/u.test(name) || !directory.includes(name)) return name;
  const { text, guessed } = decodeUserFile(strToU8(name, true));
  return guessed
    ? name.replace(/\P{ASCII}/gu, (byte) => DOS_LETTERS[byte.charCodeAt(0) - 128]!)
    : text;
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
