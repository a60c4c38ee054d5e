const SNIFF_BYTES = 8;

/** What a decoder puts in place of bytes that it cannot read. */
const UNDECODABLE = '\ufffd';

export function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte order mark, Latin text still shows as a zero in every other byte.
  if (bytes.length < SNIFF_BYTES) return undefined;
  if ([0, 2, 4, 6].every((at) => bytes[at] !== 0 && bytes[at + 1] === 0)) return 'utf-16le';
  if ([0, 2, 4, 6].every((at) => bytes[at] === 0 && bytes[at + 1] !== 0)) return 'utf-16be';
  return undefined;
}

interface DecodedFile {
  text: string;
  encoding: string;
  /** The file is not Unicode and does not say which code page it is in. */
  guessed: boolean;
}

/** A file that a user brings: Unicode when it is, otherwise `legacyEncoding`. */
export function decodeUserFile(bytes: Uint8Array, legacyEncoding?: string): DecodedFile {
  const detector = new EncodingDetector(legacyEncoding);
  const unicode = detector.take(bytes) + detector.take();
  const { encoding, guessed } = detector.result();
  if (!guessed) return { text: unicode, encoding, guessed };
  // Streaming avoids a Node 20 shortcut that reads Windows-1252 as Latin-1.
  const legacy = new TextDecoder(encoding);
  return { text: legacy.decode(bytes, { stream: true }) + legacy.decode(), encoding, guessed };
}

/** Finds out a file's encoding from its pieces. */
export class EncodingDetector {
  private readonly legacy: string;
  private unicode: TextDecoder | undefined;
  private sound = 0;
  private damaged = 0;

  constructor(private readonly chosen?: string) {
    this.legacy = legacyDecoder(chosen ?? 'windows-1252').encoding;
  }

  /** Gives the piece as Unicode reads it. Without one, it ends the file. */
  take(bytes?: Uint8Array): string {
    this.unicode ??= new TextDecoder((bytes && utf16Encoding(bytes)) ?? 'utf-8');
    const text = this.unicode.decode(bytes, { stream: !!bytes });
    const start = text.search(/\P{ASCII}/u);
    for (let at = start; start !== -1 && at < text.length; at++) {
      if (text[at] === UNDECODABLE) this.damaged++;
      else if (text.charCodeAt(at) > 127) this.sound++;
    }
    return text;
  }

  result(): Omit<DecodedFile, 'text'> {
    this.take();
    const encoding = this.unicode?.encoding ?? 'utf-8';
    // One stray byte must not turn all the sound UTF-8 around it into another code page.
    const isUnicode =
      encoding !== 'utf-8' || this.damaged === 0 || (!this.chosen && this.sound > this.damaged);
    return { encoding: isUnicode ? encoding : this.legacy, guessed: !isUnicode };
  }
}

/** A stray NUL does not make a file binary; several near its start do. */
export function looksBinary(text: string): boolean {
  return text.slice(0, 4096).split('\0').length > 4;
}

function legacyDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new Error(`"${encoding}" is not a known encoding. Try a name such as windows-1251.`);
  }
}
