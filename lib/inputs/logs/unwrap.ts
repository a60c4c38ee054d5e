import { once } from '../../jobs/once';
import { jsonTable } from './json-table';
import { type LogField, type LogHeader, type LogTable, tableOf } from './table';
import { textTables } from './text-table';

const MAX_WRAPPERS = 3;

const ISO_TIME = /\d{4}-\d\d-\d\dT[\d:.,]+(?:Z|[+-][\d:]+)?/.source;

/** What stands before a line that has passed through another program. */
const PREFIX = new RegExp(
  `^(?:${[
    // Syslog, in its newer form and then in the older one, which journald and Heroku share.
    String.raw`(?:\d+ )?<\d+>1 (?:\S+ ){5}(?:- |(?:\[[^\]]*\])+ )?`,
    String.raw`(?:<\d+>)?(?:${ISO_TIME}|\w{3} [ \d\w-]{2,11} [\d:.]{8,}(?: [A-Z]+)?|\d{10}\.\d+|\[ *\d+\.\d+\]) (?:[\w.-]+ )?[\w./@-]+(?:\[[\w.-]+\])?: `,
    // Docker and Kubernetes.
    `${ISO_TIME} (?:std(?:out|err) F )?(?![|;,])`,
    String.raw`\[pod/\S+\] `,
    // Ruby's logger.
    String.raw`[A-Z], \[${ISO_TIME} ?#\d+\] +[A-Z]+ -- [\w-]*: `,
    // Compose, and grep over several files.
    String.raw`[a-z][\w.@-]*(?:[-_]\d+| ) +\| |[a-z][\w-]* \| (?!.* \| )`,
    String.raw`(?:[\w./-]*[._/-])?log(?:[._-][\d._-]+)?(?:\.gz|\.txt)?:(?:\d+:(?![\da-f]*:))?`,
  ].join('|')}){1,6}`,
  'i',
);

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colours start with one
const COLOUR = /\x1b\[[\d;]*[mK]/g;

export const withoutColours = (line: string) =>
  line.includes('\x1b') ? line.replace(COLOUR, '') : line;

export const withoutPrefix = (line: string) => line.replace(PREFIX, '');

/** Each way in which the lines can be read, the wrapping taken off. */
export function tablesOf(lines: readonly string[], header: LogHeader, depth = 0): LogTable[] {
  const withInner = (table: LogTable) => [...unwrapped(table, header, depth), table];
  const json = jsonTable(lines);
  const objects = json ? withInner(json) : [];
  if (json?.wrappers === 0) return objects;
  // A time at the start is the line's own when the header names it.
  const plain = once(() => textTables(lines, header));
  const isOwn =
    depth === 0 &&
    header.isBare &&
    plain().some(({ fields }) => fields.every(({ isNamed }) => isNamed));
  const prefix = !isOwn && depth < MAX_WRAPPERS && prefixTable(lines);
  if (!prefix) return [...objects, ...plain().flatMap(withInner)];
  const bare = lines.filter((line) => !prefix.read(line));
  return [
    ...objects,
    ...inside(prefix, prefix.fields[1]!, header, depth),
    ...textTables(bare, header).flatMap(withInner),
  ];
}

/** It has a slash, a separator, and a time or a status. */
const HOLDS_LINE =
  /^(?=.*\/)(?=.*[\s|,;"]).*(?:\d\d:\d\d|\d{10}|T\d{6}|[\s"=:|,;][1-5]\d\d\b(?!\.))/;

/** A wrapper that keeps the line in one of its fields, as Docker, journald and log services do. */
function unwrapped(outer: LogTable, header: LogHeader, depth: number): LogTable[] {
  const { fields, cells } = outer;
  outer.read(outer.lines[0] ?? '');
  // Any separator but a tab also stands inside of lines.
  const isWhole = (at: number) => !cells || cells.separator === '\t' || cells.isQuoted(at);
  const holdsLines = ({ values }: LogField, at: number) =>
    isWhole(at) && values.filter((value) => HOLDS_LINE.test(value)).length * 2 > values.length;
  const holders = depth < MAX_WRAPPERS ? fields.filter(holdsLines) : [];
  return holders.flatMap((holder) => inside(outer, holder, header, depth));
}

/** Of a wrapper's own fields only the time is of use, in case that the line has none. */
function inside(outer: LogTable, holder: LogField, header: LogHeader, depth: number): LogTable[] {
  // rsyslog writes a tab by its number.
  const hasTabs = holder.values.some((value) => value.includes('#011'));
  const written = hasTabs ? () => holder.get().replaceAll('#011', '\t') : holder.get;
  const lineIn = () => withoutColours(written()).trimEnd();
  const held = outer.lines.map((line) => (outer.read(line) ? lineIn() : ''));
  return tablesOf(held, header, depth + 1).map((inner) => {
    const read = (line: string) => outer.read(line) && inner.read(lineIn());
    const hasTime = inner.fields.some(({ shape }) => shape === 'time' || shape === 'clock');
    const times = outer.fields.filter(({ shape }) => shape === 'time' && !hasTime).slice(0, 1);
    const parts = times.map(({ get }) => ({ get, isWrapping: true }));
    const wrappers = (inner.wrappers ?? 0) + 1;
    const table = tableOf(outer.lines, { ...inner, read, wrappers }, parts);
    return { ...table, fields: [...inner.fields, ...table.fields] };
  });
}

const LAST_TIME = new RegExp(`.*(${ISO_TIME})`);

function prefixTable(lines: readonly string[]): LogTable | undefined {
  let [line, length] = ['', 0];
  const read = (next: string) => {
    line = next;
    length = PREFIX.exec(next)?.[0].length ?? 0;
    return length > 0;
  };
  if (lines.filter(read).length * 2 < lines.length || lines.length === 0) return undefined;
  return tableOf(lines, { format: '', read }, [
    { get: () => LAST_TIME.exec(line.slice(0, length))?.[1] ?? '' },
    { get: () => line.slice(length) },
  ]);
}
