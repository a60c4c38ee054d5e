import { Tokenizer } from 'htmlparser2';
import { codePoint } from '../../text/format';
import type { Faults } from './sitemap';

interface XmlListener {
  open(name: string, attributes: Record<string, string>, line: number): void;
  close(name: string, line: number): void;
  text(text: string, line: number): void;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCE = /&(?:#x([\da-f]+);|#(\d+);|(\w+);)?|</gi;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what XML forbids
const CONTROL = /[\0-\x08\v\f\x0e-\x1f]/g;

/** Reports tags and text from `start` on, reading past what XML forbids and noting each such place. */
export function readXml(xml: string, start: number, faults: Faults, listener: XmlListener): void {
  const lineAt = lineFinder(xml);
  const source = xml.slice(start);
  const lineOf = (offset: number) => lineAt(start + offset);
  let tag = { name: '', attributes: {} as Record<string, string>, line: 0 };
  let attribute = '';

  function decoded(from: number, to: number): string {
    const raw = source.slice(from, to);
    return raw
      .replace(REFERENCE, (found, hex, decimal, name, offset: number) => {
        const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
        const known = Object.hasOwn(ENTITIES, name ?? '') ? ENTITIES[name] : undefined;
        if (known) return known;
        if ((code >= 32 && code <= 0x10ffff) || [9, 10, 13].includes(code))
          return String.fromCodePoint(code);
        const around = raw.slice(Math.max(0, offset - 80), offset + 40).trim();
        faults.add('unescaped-character', `"${found}" in ${around}`, lineOf(from + offset));
        return found === '&nbsp;' ? ' ' : found;
      })
      .replace(CONTROL, '');
  }

  const controlLineAt = lineFinder(xml);
  for (const { 0: character, index } of source.matchAll(CONTROL))
    faults.add('control-character', codePoint(character), controlLineAt(start + index));

  const ignore = () => {};
  const tokenizer = new Tokenizer(
    { xmlMode: true, decodeEntities: false },
    {
      onopentagname(from, to) {
        tag = { name: source.slice(from, to), attributes: {}, line: lineOf(from) };
      },
      onattribname(from, to) {
        attribute = source.slice(from, to);
      },
      onattribdata(from, to) {
        tag.attributes[attribute] = decoded(from, to);
      },
      onopentagend: () => listener.open(tag.name, tag.attributes, tag.line),
      onselfclosingtag() {
        listener.open(tag.name, tag.attributes, tag.line);
        listener.close(tag.name, tag.line);
      },
      onclosetag: (from, to) => listener.close(source.slice(from, to), lineOf(from)),
      ontext(from, to) {
        const indent = source.slice(from, to).search(/\S/);
        const line = lineOf(from + Math.max(0, indent));
        listener.text(indent === -1 ? ' ' : decoded(from, to), line);
      },
      oncdata: (from, to, ending) => listener.text(source.slice(from, to - ending), lineOf(from)),
      onattribend: ignore,
      onattribentity: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(source);
  tokenizer.end();
}

/** Gives the line of each offset, when they are asked for in rising order. */
export function lineFinder(text: string): (offset: number) => number {
  const breaks = /\r\n?|\n/g;
  let [line, next] = [1, breaks.exec(text)];
  return (offset) => {
    for (; next && next.index < offset; next = breaks.exec(text)) line++;
    return line;
  };
}
