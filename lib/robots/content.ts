import { utf16Encoding } from '../text/decode';
import { MAX_FILE_BYTES } from './lines';

/** What a body turns out to be. Crawlers read all of them as UTF-8 lines regardless. */
export type ContentKind = 'text' | 'empty' | 'html' | 'utf-16';

const SNIFF_BYTES = 1024;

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
