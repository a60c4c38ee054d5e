import { decodeUserFile } from '../text/decode';
import { type ContentKind, contentKind, parseRobots, type Robots } from '.';

export interface ParsedFile {
  kind: ContentKind;
  robots: Robots;
  /** For a file in another encoding, which crawlers misread: the same text saved as UTF-8. */
  asUtf8?: Robots;
}

const parsed = new WeakMap<Uint8Array, ParsedFile>();

/** A body is parsed once, and the result lives exactly as long as the body does. */
export function parsedFile(body: Uint8Array): ParsedFile {
  let file = parsed.get(body);
  if (!file) {
    const kind = contentKind(body);
    file = { kind, robots: parseRobots(body) };
    const { text, encoding } = decodeUserFile(body);
    if (encoding !== 'utf-8') file.asUtf8 = parseRobots(new TextEncoder().encode(text));
    parsed.set(body, file);
  }
  return file;
}
