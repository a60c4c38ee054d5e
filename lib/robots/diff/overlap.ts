import { FILLER, variantsOf } from '../reach';

/** Work that may still be done. Below 0, the answer is incomplete. */
export interface Budget {
  steps: number;
  /** A flip was found for which no example could be made. */
  isInDoubt?: boolean;
}

/**
 * The most general paths that match both patterns: their literal pieces interleaved or overlapping
 * in every way, with a filler wherever both have a wildcard.
 */
export function* overlapsOf(first: string, second: string, budget: Budget): Generator<string> {
  for (const a of variantsOf(first)) {
    for (const b of variantsOf(second)) {
      const open: [number, number, string][] = [[0, 0, '']];
      for (let state = open.pop(); state && --budget.steps >= 0; state = open.pop()) {
        const [i, j, path] = state;
        const [x, y] = [a[i], b[j]];
        if (x === '*' && y === '*') {
          const filled = path.endsWith(FILLER) ? path : path + FILLER;
          open.push([i, j + 1, filled], [i + 1, j, filled]);
        } else if (x === '*') {
          if (y !== undefined) open.push([i, j + 1, path + y]);
          open.push([i + 1, j, path]);
        } else if (y === '*') {
          if (x !== undefined) open.push([i + 1, j, path + x]);
          open.push([i, j + 1, path]);
        } else if (x === y) {
          if (x === undefined) yield path;
          else open.push([i + 1, j + 1, path + x]);
        }
      }
    }
  }
}

/** A quick test that rules out most pairs: what stands before their first wildcards must agree. */
export function mayOverlap(a: string, b: string): boolean {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a[at] === '*' || b[at] === '*' || a[at] === '$' || b[at] === '$') return true;
    if (a[at] !== b[at]) return false;
  }
  return true;
}
