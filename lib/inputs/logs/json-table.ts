import { MAX_FIELDS } from './cells';
import { type LogTable, tableOf } from './table';

type Json = { [key: string]: unknown } | undefined;

function parsed(text: string): Json {
  try {
    return JSON.parse(text);
  } catch {
    // Apache and nginx escape bytes in a way that JSON lacks.
    const mended = text.replace(/\\(?:x(?=[\da-f]{2})|(.))/gi, (found, other) =>
      other ? found : '\\\\x',
    );
    return mended === text ? undefined : parsed(mended);
  }
}

/** The object with which a line ends. */
export function objectIn(line: string): Json {
  if (line[0] === '{' && line[line.length - 1] === '}') return parsed(line);
  const start = line.search(/\{\s*"/);
  if (start === -1 || !/\}[\s,]*$/.test(line.slice(-20))) return undefined;
  return parsed(line.slice(start, line.lastIndexOf('}') + 1));
}

/** A row with such a key that the table lacks is of another form. Other keys come and go. */
const TELLING_KEY = /quer|^args$|host$|domain|server_?name|agent|^ua$|status|ur[il]$|path$/i;

const MAX_DEPTH = 5;
const TIME_BEFORE = /\d{4}[-/]\d\d[-/]\d\d[T ][\d:.]+(?:Z|[+-][\d:]+)?|^\d{10}\.\d+/;
const QUERY_KEY = /^query|^qs$/i;

const isObject = (value: unknown): value is NonNullable<Json> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An application may log the query taken apart. Its `params` may also be a route's or a form's. */
function pathsIn(value: unknown, path: string[] = []): string[][] {
  const key = path.at(-1) ?? '';
  if (!isObject(value) || path.length > MAX_DEPTH || QUERY_KEY.test(key)) return [path];
  if (key === 'params') return [];
  return Object.entries(value).flatMap(([name, inner]) => pathsIn(inner, [...path, name]));
}

export function jsonTable(lines: readonly string[]): LogTable | undefined {
  const objects = lines.map(objectIn).filter(Boolean);
  if (objects.length * 2 <= lines.length) return undefined;
  const all = objects.map((object) => pathsIn(object));
  const tellingIn = (some: string[][]) =>
    some.map((path) => path.at(-1)!).filter((key) => TELLING_KEY.test(key));
  const own = new Set(
    all.map(tellingIn).reduce((most, keys) => (keys.length > most.length ? keys : most)),
  );
  const paths = new Map(all.flat().map((path) => [path.join('.'), path]));
  const known = new Set(
    [...paths.values()].flatMap((path) =>
      path.filter((key, at) => at < path.length - 1 || own.has(key) || !TELLING_KEY.test(key)),
    ),
  );
  function isOfForm(object: NonNullable<Json>, depth = 0): boolean {
    for (const key in object) {
      const value = object[key];
      if (!known.has(key) && TELLING_KEY.test(key)) return false;
      const isNested = isObject(value) && depth < MAX_DEPTH && known.has(key) && !own.has(key);
      if (isNested && !isOfForm(value, depth + 1)) return false;
    }
    return true;
  }
  let [line, row]: [string, Json] = ['', undefined];
  const parts = [...paths].slice(0, MAX_FIELDS).map(([label, path]) => ({
    label,
    get() {
      let value: unknown = row;
      for (const key of path) value = (value as Json)?.[key];
      if (typeof value === 'string') return value;
      if (Array.isArray(value)) [value] = value;
      if (isObject(value) && QUERY_KEY.test(path.at(-1)!))
        return String(new URLSearchParams(value as Record<string, string>));
      return typeof value === 'object' || value === undefined ? '' : String(value);
    },
  }));
  const read = (next: string) => {
    line = next;
    row = objectIn(next);
    return !!row && isOfForm(row);
  };
  const timeBefore = () => TIME_BEFORE.exec(line.slice(0, line.indexOf('{')))?.[0] ?? '';
  const table = { format: 'JSON', read, wrappers: Number(!/^\s*\{/.test(lines[0]!)) };
  return tableOf(lines, table, [...parts, { get: timeBefore, isWrapping: true }]);
}
