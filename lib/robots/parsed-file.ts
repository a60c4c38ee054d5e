import { perObject } from '../jobs/once';
import { decodeUserFile } from '../text/decode';
import { type ContentKind, contentKind } from './content';
import { parseRobots, parseText, type Robots } from './parse';

export interface ParsedFile {
  kind: ContentKind;
  robots: Robots;
  /** For a file in another encoding, which crawlers misread: the same text saved as UTF-8. */
  asUtf8?: Robots;
}

export const parsedFile = perObject((body: Uint8Array): ParsedFile => {
  const { text, encoding } = decodeUserFile(body);
  const asUtf8 = encoding === 'utf-8' ? undefined : parseText(text);
  return { kind: contentKind(body), robots: parseRobots(body), asUtf8 };
});
