import Papa from 'papaparse';

export type Cell = string | number | boolean | undefined;

/** Spreadsheets run a cell that starts with one of these, even after white space. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

/** The byte order mark is how Excel recognises UTF-8. */
export const CSV_START = '\ufeff';

/** Whole lines, so that the pieces of a large table can be joined. A would-be formula gets a `'`. */
export function csvLines(rows: Cell[][]): string {
  if (rows.length === 0) return '';
  return `${Papa.unparse(rows, { escapeFormulae: FORMULA, quotes: (cell) => typeof cell === 'string' })}\r\n`;
}

export function toCsv(header: string[], rows: Cell[][]): string {
  return CSV_START + csvLines([header, ...rows]);
}
