import { Parser } from 'htmlparser2';
import Papa from 'papaparse';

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
  const targets = new Map<string, string>();
  walk(files.get('xl/_rels/workbook.xml.rels'), (name, { Id = '', Target = '' }) => {
    if (name === 'Relationship')
      targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`);
  });
  const strings: string[] = [];
  walk(
    files.get('xl/sharedStrings.xml'),
    () => {},
    (name, text) => name === 'si' && strings.push(text),
  );

  const sheets = new Map<string, Uint8Array>();
  walk(files.get('xl/workbook.xml'), (name, attributes) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
    if (name === 'sheet')
      sheets.set(
        attributes.name ?? id,
        new TextEncoder().encode(tableOf(files.get(targets.get(id) ?? ''), strings)),
      );
  });
  return sheets;
}

function tableOf(sheet: Uint8Array | undefined, strings: readonly string[]): string {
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
    (name, text) => {
      if (name === 'row') lines.push(Papa.unparse([Array.from(cells)], { delimiter: '\t' }));
      const column = name === 'c' ? (columnOf(cell.r) ?? cells.length) : MAX_COLUMNS;
      if (column < MAX_COLUMNS)
        cells[column] = cell.t === 's' ? (strings[Number(text)] ?? '') : text;
    },
  );
  return lines.join('\n');
}

/** 1 for `B7`. */
function columnOf(reference = ''): number | undefined {
  const letters = [...(/^[A-Z]+/.exec(reference)?.[0] ?? '')];
  return letters.length > 0
    ? letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}

/** `onClose` gets the value of the cell or shared string so far: no formula, and no phonetic guide. */
function walk(
  xml: Uint8Array = new Uint8Array(),
  onOpen: (name: string, attributes: Attributes) => void,
  onClose?: (name: string, value: string) => void,
): void {
  const local = (name: string) => name.slice(name.indexOf(':') + 1);
  let [value, isValue, isGuide] = ['', false, false];
  const parser = new Parser(
    {
      onopentag(qualified, attributes) {
        const name = local(qualified);
        if (name === 'c' || name === 'si') value = '';
        isGuide ||= name === 'rPh';
        isValue = !isGuide && (name === 't' || name === 'v');
        onOpen(name, attributes);
      },
      ontext(text) {
        if (isValue) value += text;
      },
      onclosetag(qualified) {
        isValue = false;
        if (local(qualified) === 'rPh') isGuide = false;
        onClose?.(local(qualified), value);
      },
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder();
  for (let at = 0; at < xml.length; at += PIECE_BYTES)
    parser.write(decoder.decode(xml.subarray(at, at + PIECE_BYTES), { stream: true }));
  parser.end();
}
