export const DAY_MS = 86_400_000;

const STEPS = [
  ['d', DAY_MS],
  ['h', 3_600_000],
  ['min', 60_000],
] as const;

/** Groups thousands by hand: loading the locale data for `Intl` would delay the popup. */
export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

/** `1 rule`, `2,000 rules`. */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(amount)} ${amount === 1 ? singular : plural}`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const power = Math.min(4, Math.floor(Math.log2(bytes) / 10));
  const [size, unit] = [bytes / 1024 ** power, `${' KMGT'[power]}iB`];
  return `${Number(size.toFixed(size < 100 ? 1 : 0))} ${unit}`;
}

export function formatAge(time: number, now: number): string {
  const step = STEPS.find(([, length]) => now - time >= length);
  return step ? `${Math.floor((now - time) / step[1])} ${step[0]} ago` : 'just now';
}

/** As in `90 seconds` or `2 minutes`, rounded up. */
export function formatDuration(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  return seconds < 120 ? count(seconds, 'second') : count(Math.ceil(seconds / 60), 'minute');
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}

/** `a, b and c`. Past `most` names, the rest are counted. */
export function listNames(names: readonly string[], most = 4): string {
  const shown =
    names.length > most
      ? [...names.slice(0, most - 1), `${formatNumber(names.length - most + 1)} others`]
      : names;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
    : (shown[0] ?? '');
}

/** A part of a string keeps the whole of it in memory; a copy does not. */
export const detached = (text: string) => ` ${text}`.slice(1);

/** As in `96%`. It never rounds a part to all or to none. */
export function formatShare(part: number, whole: number): string {
  const percent = Math.round((part / whole) * 100);
  if (part > 0 && percent === 0) return 'under 1%';
  return `${part < whole ? Math.min(99, percent) : percent}%`;
}

/** Those that apply. */
export const sentences = (all: readonly (string | false | undefined)[]) =>
  all.filter((each): each is string => !!each);

export function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Controls, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out what could steer a terminal or break a line. The spelling is also valid in JSON. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** As in `U+200D`. */
export function codePoint(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
