const tables = new Map<string, Map<string, string>>();

const hex = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;

/** Runtimes can only decode legacy encodings, so every one or two bytes are tried. */
function escapesIn(encoding: string): Map<string, string> {
  const table = tables.get(encoding) ?? new Map<string, string>();
  if (tables.has(encoding)) return table;
  const decoder = new TextDecoder(encoding);
  function tryBytes(...bytes: number[]): boolean {
    // Streaming avoids a Node 20 shortcut that reads Windows-1252 as Latin-1.
    const text = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const isCharacter = text.length === 1 && text !== '\ufffd';
    const escaped = bytes.map((byte) => (byte > 127 ? hex(byte) : String.fromCharCode(byte)));
    if (isCharacter && !table.has(text)) table.set(text, escaped.join(''));
    return isCharacter;
  }
  for (let first = 0x80; first <= 0xff; first++) {
    // Some decoders take a lead byte at the end of their input for a character of its own.
    const isLead =
      decoder.decode(Uint8Array.of(first, 0xa1), { stream: true }).length +
        decoder.decode().length <
      2;
    if (isLead || !tryBytes(first))
      for (let second = 0x40; second < 0xff; second++) tryBytes(first, second);
  }
  tables.set(encoding, table);
  return table;
}

/** As a browser's `link.href`: the path is always UTF-8, but the query is in the document's encoding. */
export function resolveLink(href: string, baseUrl: string, encoding: string): string {
  const encoded = encoding.startsWith('utf-')
    ? href
    : href.replace(/\?[^#]*/, (query) =>
        query.replace(
          /\P{ASCII}/gu,
          (each) => escapesIn(encoding).get(each) ?? `%26%23${each.codePointAt(0)}%3B`,
        ),
      );
  return URL.canParse(encoded, baseUrl) ? new URL(encoded, baseUrl).href : '';
}
