import { octetsToText, textToOctets } from '../octets';

/** What stops Python; the message names its exception. */
export class PythonError extends Error {}

export function unquote(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) =>
    octetsToText(
      escapes.replace(/%(..)/g, (_all, hex: string) =>
        String.fromCharCode(Number.parseInt(hex, 16)),
      ),
    ),
  );
}

export function quote(text: string): string {
  return textToOctets(text).replace(
    /[^\w.~/-]/g,
    (octet) => `%${octet.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

const PARTS = /^([a-z][a-z0-9+.-]*:)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

/** Python takes a URL apart and joins it again, which loses an empty query, `;` or `//`. */
export function rejoined(url: string): { origin: string; rest: string } {
  const cleaned = url.replace(/^[\0- ]+/, '').replace(/[\t\r\n]/g, '');
  const [, scheme = '', host = '', path = '', query, fragment] = PARTS.exec(cleaned) ?? [];
  if (host.includes('[') !== host.includes(']'))
    throw new PythonError('ValueError: Invalid IPv6 URL');
  const endsInEmptyParameters =
    path.endsWith(';') && path.indexOf(';', path.lastIndexOf('/')) === path.length - 1;
  return {
    origin: scheme + (host && `//${host}`),
    rest:
      (endsInEmptyParameters ? path.slice(0, -1) : path) +
      (query ? `?${query}` : '') +
      (fragment ? `#${fragment}` : ''),
  };
}
