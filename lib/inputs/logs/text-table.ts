import { mostCommon, sum } from '../../text/group-by';
import { Cells } from './cells';
import { shapeOf } from './shapes';
import { type LogHeader, type LogTable, tableOf } from './table';

const SEPARATORS = ['\t', '|', ';', ',', ' '];

export const textTables = (lines: readonly string[], header: LogHeader) =>
  SEPARATORS.flatMap((separator) => textTable(lines, separator, header) ?? []);

/** Without `#Fields:`, and cut as the first separator that gives several does. */
export function namesIn(header: string): string[] {
  const text = header.replace(/^#\s*(?:fields:)?\s*/i, '');
  const cells = SEPARATORS.map((separator) => new Cells(separator, false)).find(
    (each) => each.cut(text) && each.count > 1,
  );
  return cells ? valuesOf(cells) : [];
}

const valuesOf = (cells: Cells) =>
  Array.from({ length: cells.count }, (_cell, at) => cells.value(at));

/** One key alone may be a query's, or a host before its port. */
function keysOf(cells: Cells): string[] | undefined {
  const keys = Array.from({ length: cells.count }, (_cell, at) => cells.key(at));
  const isSure = (key: string, at: number) => key && (cells.isQuoted(at) || /host=/.test(key));
  return keys.filter(Boolean).length > 2 || keys.some(isSure) ? keys : undefined;
}

/** For the commonest form among the lines. */
function textTable(
  lines: readonly string[],
  separator: string,
  header: LogHeader,
): LogTable | undefined {
  const amountOf = (text: string) => sum(lines.slice(0, 20), (line) => line.split(text).length - 1);
  const isTight =
    ',;'.includes(separator) && amountOf(`${separator} `) * 4 < amountOf(separator) * 3;
  const trial = new Cells(separator, true, isTight);
  // Tabs count as spaces in a line that has both.
  const hasTabs = separator === ' ' && lines.some((line) => line.includes('\t'));
  const spaced = (line: string) => (hasTabs ? line.replaceAll('\t', ' ') : line);
  const step = Math.ceil(lines.length / 30);
  const tellsAnything = (line: string) =>
    trial.cut(spaced(line)) &&
    valuesOf(trial).some(
      (value, at) => trial.isQuoted(at) || /time|request|path|url/.test(shapeOf(value)),
    );
  if (!lines.some((line, row) => row % step === 0 && tellsAnything(line))) return undefined;
  const cut = lines
    .map(spaced)
    .filter((line) => line.includes(separator) && trial.cut(line) && trial.count > 1);
  trial.loose = looseAgent(cut, trial);
  const formOf = (line: string) =>
    trial.cut(line) ? `${trial.count} ${trial.firstBracket} ${keysOf(trial) ?? ''}` : '';
  const forms = cut.map(formOf);
  const form = mostCommon(forms.filter(Boolean));
  if (!form) return undefined;
  trial.cut(cut[forms.indexOf(form)]!);
  const [{ count, firstBracket }, keys] = [trial, keysOf(trial)];
  const cells = new Cells(separator, !!keys, isTight);
  cells.loose = trial.loose;
  const read = (line: string) =>
    cells.cut(spaced(line)) &&
    cells.count === count &&
    cells.firstBracket === firstBracket &&
    (!keys || keys.every((key, at) => cells.key(at) === key));
  const given = namesIn(header.line ?? '');
  const names = given.length === count ? given : keys?.map((key) => key.slice(0, -1));
  const plainFormat = ',;'.includes(separator) ? 'CSV' : 'text';
  const format = /#fields:/i.test(header.line ?? '') ? 'W3C' : plainFormat;
  const parts = Array.from({ length: count }, (_cell, at) => ({
    label: names?.[at],
    get: () => cells.value(at),
  }));
  if (header.day && !given.includes('date')) parts.push({ label: '#Date', get: () => header.day! });
  return tableOf(lines, { format, read, cells }, parts);
}

const AGENT_START = /^Mozilla\/[\d.]+$|^[a-z][\w .-]*\/\d[^"]*\([^)"]*$/i;

/** Fields after an unquoted User-Agent are counted from the line's end. */
function looseAgent(lines: readonly string[], cells: Cells): Cells['loose'] {
  const isStart = (value: string, cell: number) => !cells.isQuoted(cell) && AGENT_START.test(value);
  const starts = lines
    .slice(0, 200)
    .map((line) => cells.cut(line) && valuesOf(cells).findIndex(isStart));
  const at = mostCommon(starts.filter((start): start is number => start !== -1));
  const agentLines = lines.filter((_line, row) => starts[row] === at);
  if (at === undefined || agentLines.length * 5 < starts.length) return undefined;
  const isField = (value: string, cell: number) =>
    cells.isQuoted(cell) ||
    cells.key(cell).endsWith('=') ||
    !/word|agent|product/.test(shapeOf(value.replace(/^http.*\)$/, 'word')));
  const ends = agentLines.slice(0, 100).map((line) => {
    const areFields = cells.cut(line) ? valuesOf(cells).map(isField) : [];
    return areFields.slice(at + 1).reverse();
  });
  const isAlways = (_cell: boolean, back: number) =>
    ends.filter((end) => end[back]).length > ends.length * 0.9;
  return { at, after: ends[0]!.findLastIndex(isAlways) + 1 };
}
