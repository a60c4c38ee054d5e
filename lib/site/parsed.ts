import { type ContentKind, contentKind, decodeBody, parseRobots, type Robots } from '../robots';

export interface ParsedFile {
  kind: ContentKind;
  robots: Robots;
  /** For UTF-16, which crawlers cannot read: the same text saved as UTF-8. */
  asUtf8?: Robots;
}

const parsed = new WeakMap<Uint8Array, ParsedFile>();

/** A body is parsed once, and the result lives exactly as long as the body does. */
export function parsedFile(body: Uint8Array): ParsedFile {
  let file = parsed.get(body);
  if (!file) {
    const kind = contentKind(body);
    file = { kind, robots: parseRobots(body) };
    if (kind === 'utf-16') file.asUtf8 = parseRobots(new TextEncoder().encode(decodeBody(body)));
    parsed.set(body, file);
  }
  return file;
}
