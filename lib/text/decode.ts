const SNIFF_BYTES = 8;

export function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte order mark, Latin text still shows as a zero in every other byte.
  if (bytes.length < SNIFF_BYTES) return undefined;
  if ([0, 2, 4, 6].every((at) => bytes[at] !== 0 && bytes[at + 1] === 0)) return 'utf-16le';
  if ([0, 2, 4, 6].every((at) => bytes[at] === 0 && bytes[at + 1] !== 0)) return 'utf-16be';
  return undefined;
}

export interface DecodedFile {
  text: string;
  encoding: string;
  /** The file is not Unicode and does not say which code page it is in. */
  guessed: boolean;
}

/** A file that a user brings: Unicode when it is, otherwise `legacyEncoding`. */
export function decodeUserFile(bytes: Uint8Array, legacyEncoding = 'windows-1252'): DecodedFile {
  const legacy = legacyDecoder(legacyEncoding);
  const utf16 = utf16Encoding(bytes);
  const encoding = utf16 ?? 'utf-8';
  try {
    return {
      text: new TextDecoder(encoding, { fatal: !utf16 }).decode(bytes),
      encoding,
      guessed: false,
    };
  } catch {
    // Streaming avoids a Node 20 shortcut that reads Windows-1252 as Latin-1.
    const text = legacy.decode(bytes, { stream: true }) + legacy.decode();
    return { text, encoding: legacy.encoding, guessed: true };
  }
}

function legacyDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new Error(`"${encoding}" is not a known encoding. Try a name such as windows-1251.`);
  }
}
