import { textToOctets } from './octets';

const NEEDS_NORMALISING = /[%\u0080-\uffff]/;
const ESCAPE_OR_HIGH_BYTE = /%[0-9a-f]{2}|[\u0080-\u00ff]/gi;

/** Percent-encodes bytes above 127 and upper-cases escapes. Unlike the RFC, nothing is decoded. */
export function normalise(octets: string): string {
  if (!NEEDS_NORMALISING.test(octets)) return octets;
  return octets.replace(ESCAPE_OR_HIGH_BYTE, (found) =>
    (found.length === 3 ? found : `%${found.charCodeAt(0).toString(16)}`).toUpperCase(),
  );
}

const ORIGIN = /^(?:[A-Za-z][A-Za-z0-9+.-]*:\/\/|\/\/)?[^/?;#]*/;

/** The normalised path and query. `URL` would lose a bare `?` and rewrite other characters. */
export function pathOf(url: string): string {
  const hash = url.indexOf('#');
  const rest = url.slice(ORIGIN.exec(url)?.[0].length, hash === -1 ? url.length : hash);
  const path = rest.startsWith('/') ? rest : `/${rest}`;
  return NEEDS_NORMALISING.test(path) ? normalise(textToOctets(path)) : path;
}

/** The literal pieces of a pattern, between its wildcards and without its closing `$`. */
export function literalsOf(pattern: string): string[] {
  return (pattern.endsWith('$') ? pattern.slice(0, -1) : pattern).split('*');
}

/**
 * Whether a normalised pattern matches a normalised path. Taking the leftmost place for each piece
 * leaves the most room for the next, so there is never a reason to go back.
 */
export function matches(pattern: string, path: string): boolean {
  const anchored = pattern.endsWith('$');
  const end = anchored ? pattern.length - 1 : pattern.length;
  let star = pattern.indexOf('*');
  if (star === -1) return anchored ? path === pattern.slice(0, end) : path.startsWith(pattern);
  if (!path.startsWith(pattern.slice(0, star))) return false;

  let at = star;
  for (;;) {
    const next = pattern.indexOf('*', star + 1);
    const piece = pattern.slice(star + 1, next === -1 ? end : next);
    if (next === -1 && anchored) return path.length - piece.length >= at && path.endsWith(piece);
    const found =
      path.length < LONG_PATH ? path.indexOf(piece, at) : findInLongPath(path, piece, at);
    if (found === -1) return false;
    if (next === -1) return true;
    at = found + piece.length;
    star = next;
  }
}

const LONG_PATH = 512;

/** For the latest long path, the offset from which each piece is known to be absent. */
let misses = { path: '', from: new Map<string, number>() };

/** Thousands of rules can fail on the same piece, and each failure would scan the whole path. */
function findInLongPath(path: string, piece: string, from: number): number {
  if (misses.path !== path) misses = { path, from: new Map() };
  if (from >= (misses.from.get(piece) ?? Number.POSITIVE_INFINITY)) return -1;
  const found = path.indexOf(piece, from);
  if (found === -1) misses.from.set(piece, from);
  return found;
}
