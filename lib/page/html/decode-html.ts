import { decodeUserFile } from '../../text/decode';

/** Browsers look at the first 1,024 bytes, and start again if the rest of `<head>` declares one. */
const DECLARED_WITHIN_BYTES = 16_384;
const META_CHARSET = /<!--[\s\S]*?-->|<meta\s[^>]*?charset\s*=\s*["']?\s*([\w:.-]+)/gi;

/** In the order that browsers keep: a byte order mark, the header, a meta tag, and then a guess. */
export function decodeHtml(
  bytes: Uint8Array,
  contentType = '',
): { text: string; encoding: string } {
  const decoder =
    decoderFor(byteOrderMark(bytes)) ??
    decoderFor(/charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType)?.[1]) ??
    decoderFor(declaredIn(bytes));
  if (!decoder) return decodeUserFile(bytes);
  // Streaming avoids a Node 20 shortcut that reads Windows-1252 as Latin-1.
  const { encoding } = decoder;
  return { text: decoder.decode(bytes, { stream: encoding !== 'utf-8' }), encoding };
}

function byteOrderMark([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

function declaredIn(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, DECLARED_WITHIN_BYTES));
  const label = [...start.matchAll(META_CHARSET)].find(([, found]) => found)?.[1];
  // A tag that could be read as ASCII cannot be in UTF-16.
  return label?.replace(/^utf-?16.*/i, 'utf-8');
}

function decoderFor(label: string | undefined): TextDecoder | undefined {
  try {
    return label ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}
