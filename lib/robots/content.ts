import { MAX_FILE_BYTES } from './lines';

/** What a body turns out to be. Crawlers read all of them as UTF-8 lines regardless. */
export type ContentKind = 'text' | 'empty' | 'html' | 'utf-16';

const SNIFF_BYTES = 1024;

export function utf16Encoding(body: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (body[0] === 0xff && body[1] === 0xfe) return 'utf-16le';
  if (body[0] === 0xfe && body[1] === 0xff) return 'utf-16be';
  // Without a byte order mark, Latin text still shows as a zero in every other byte.
  if (body.length < 8) return undefined;
  if ([0, 2, 4, 6].every((at) => body[at] !== 0 && body[at + 1] === 0)) return 'utf-16le';
  if ([0, 2, 4, 6].every((at) => body[at] === 0 && body[at + 1] !== 0)) return 'utf-16be';
  return undefined;
}

/** The file as its author sees it. */
export function decodeBody(body: Uint8Array): string {
  return new TextDecoder(utf16Encoding(body) ?? 'utf-8').decode(body);
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

export function contentKind(body: Uint8Array): ContentKind {
  if (utf16Encoding(body)) return 'utf-16';
  const start = decodeBody(body.subarray(0, SNIFF_BYTES)).trimStart();
  if (start === '' && decodeBody(body.subarray(0, MAX_FILE_BYTES)).trim() === '') return 'empty';
  // Servers mislabel both ways, so the content decides and the Content-Type does not.
  const isMarkup = /^<(?:!doctype|!--|\?xml|\/?[a-z][a-z0-9]*[\s/>])/i.test(start);
  return isMarkup || /^[^#\n]*<(?:!doctype html|html[\s>])/im.test(start) ? 'html' : 'text';
}
