import { Parser } from 'htmlparser2';
import Papa from 'papaparse';
import { looksLikeUrl } from '../url-list';

type Files = ReadonlyMap<string, Uint8Array>;
type Attributes = Record<string, string>;

/** Excel's own limit. */
const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 500;
const PIECE_BYTES = 1024 * 1024;

export const isWorkbook = (files: Files) => files.has('xl/workbook.xml');

/**
 * An xlsx file's sheets by name, each as tab-separated text. Libraries for this unzip by themselves,
 * without a limit on what that gives.
 */
export function sheetsOf(files: Files): Map<string, Uint8Array> {
  const targets = relationsOf(files, 'xl/workbook.xml');
  const strings: string[] = [];
  walk(
    files.get('xl/sharedStrings.xml'),
    () => {},
    (name, text) => name === 'si' && strings.push(text),
  );

  const sheets = new Map<string, Uint8Array>();
  walk(files.get('xl/workbook.xml'), (name, attributes) => {
    if (name !== 'sheet') return;
    const target = targets.get(relationIn(attributes)) ?? '';
    const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
    const table = tableOf(files.get(path), strings, linksOf(files, path));
    sheets.set(attributes.name ?? path, new TextEncoder().encode(table));
  });
  return sheets;
}

const relationIn = (attributes: Attributes) =>
  Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';

function relationsOf(files: Files, path: string): Map<string, string> {
  const targets = new Map<string, string>();
  walk(files.get(path.replace(/[^/]+$/, '_rels/$&.rels')), (name, { Id = '', Target = '' }) => {
    if (name === 'Relationship') targets.set(Id, Target);
  });
  return targets;
}

/** Where each linked cell leads, by its reference. A sheet lists these after its rows. */
function linksOf(files: Files, path: string): Map<string, string> {
  const targets = relationsOf(files, path);
  const links = new Map<string, string>();
  if ([...targets.values()].some(isWebAddress))
    walk(files.get(path), (name, attributes) => {
      const target = name === 'hyperlink' ? (targets.get(relationIn(attributes)) ?? '') : '';
      if (isWebAddress(target)) links.set(attributes.ref?.split(':')[0] ?? '', target);
    });
  return links;
}

const isWebAddress = (text: string) => /^https?:\/\//i.test(text);

/** A workbook writes what XML cannot hold as `_x000D_`, and a real `_x` as `_x005F_x`. */
const unescaped = (text: string) =>
  text.replace(/_x([\da-f]{4})_/gi, (_found, code) => String.fromCharCode(Number(`0x${code}`)));

function tableOf(
  sheet: Uint8Array | undefined,
  strings: readonly string[],
  links: ReadonlyMap<string, string>,
): string {
  const lines: string[] = [];
  let cells: string[] = [];
  let cell: Attributes = {};
  walk(
    sheet,
    (name, attributes) => {
      if (name === 'c') cell = attributes;
      if (name !== 'row') return;
      cells = [];
      // Empty rows are left out of the file, but count in the numbers that we report.
      while (lines.length + 1 < Math.min(Number(attributes.r), MAX_ROWS)) lines.push('');
    },
    (name, text, formula) => {
      if (name === 'row') lines.push(Papa.unparse([Array.from(cells)], { delimiter: '\t' }));
      const column = name === 'c' ? (columnOf(cell.r) ?? cells.length) : MAX_COLUMNS;
      if (column >= MAX_COLUMNS) return;
      const shown = unescaped(cell.t === 's' ? (strings[Number(text)] ?? '') : text).trim();
      const link = /^HYPERLINK\(/i.test(formula) ? `=${formula}` : links.get(cell.r ?? '');
      cells[column] = link && !looksLikeUrl(shown) ? link : shown;
    },
  );
  return lines.join('\n');
}

/** 1 for `B7`. */
function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]+/.exec(reference)?.[0];
  if (!letters) return undefined;
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** `onClose` gets the value of the cell or shared string so far, without a phonetic guide. */
function walk(
  xml: Uint8Array = new Uint8Array(),
  onOpen: (name: string, attributes: Attributes) => void,
  onClose?: (name: string, value: string, formula: string) => void,
): void {
  const local = (name: string) => name.slice(name.indexOf(':') + 1);
  let [value, formula, isValue, isFormula, isGuide] = ['', '', false, false, false];
  const parser = new Parser(
    {
      onopentag(qualified, attributes) {
        const name = local(qualified);
        if (name === 'c' || name === 'si') [value, formula] = ['', ''];
        isFormula = name === 'f';
        isGuide ||= name === 'rPh';
        isValue = !isGuide && (name === 't' || name === 'v');
        onOpen(name, attributes);
      },
      ontext(text) {
        if (isValue) value += text;
        if (isFormula) formula += text;
      },
      onclosetag(qualified) {
        [isValue, isFormula] = [false, false];
        if (local(qualified) === 'rPh') isGuide = false;
        onClose?.(local(qualified), value, formula);
      },
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder();
  for (let at = 0; at < xml.length; at += PIECE_BYTES)
    parser.write(decoder.decode(xml.subarray(at, at + PIECE_BYTES), { stream: true }));
  parser.end();
}
