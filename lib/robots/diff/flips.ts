import { type AppliedGroup, checkPath, pathOf, type Rule } from '..';
import { accessOf, FILLER, generalPaths, variantsOf } from '../reach';

/** Work that may still be done. Below 0, the answer is incomplete. */
export interface Budget {
  steps: number;
  /** A flip was found for which no example could be made. */
  isInDoubt?: boolean;
}

type Side = AppliedGroup | undefined;

/** URLs whose verdict differs between two sets of rules, for one cause. */
export interface Flip {
  isBlockedNow: boolean;
  /** The pattern of the rule that came or went, unless the whole site is concerned. */
  pattern?: string;
  /** Only some of the URLs that match it flip. */
  isPartial: boolean;
  example: string;
  /** The rules that decide the example. */
  ruleBefore?: Rule;
  ruleAfter?: Rule;
}

/** What to put where a pattern has a wildcard, and at its end; the most natural first. */
const FILLINGS: [inner: string, end: string][] = [
  ['page', ''],
  ['page', 'page'],
  ['', ''],
  ...[...'xzq0~_-=@!,;:+'].map((character): [string, string] => [character, character]),
  ['%7F', '%7F'],
];
const STEPS_PER_CHECK = 20;

const rulesOf = (side: Side) => side?.section.ruleSet.rules ?? [];
const isSame = (a: Rule | undefined, b: Rule | undefined) =>
  a?.pattern === b?.pattern && a?.allow === b?.allow;
const keyOf = ({ allow, pattern }: Rule) => (allow ? '+' : '-') + pattern;

/**
 * If a URL's verdict differs, the rule that wins on one side is absent from the other. So each such
 * rule is paired with each rule of the opposite kind over there, and the engine is asked about the
 * most general URLs that match both. If none of those flips, none does.
 */
export function findFlips(before: Side, after: Side, budget: Budget): Flip[] {
  const { removed, added } = changedRules(rulesOf(before), rulesOf(after));
  const flips: Flip[] = [];
  const explained = new Set<Rule | undefined>();
  for (const [rules, own, other] of [
    [added, after, before],
    [removed, before, after],
  ] as const) {
    for (const rule of rules) {
      if (budget.steps < 0) break;
      if (explained.has(rule)) continue;
      for (const [general, isPartial] of flippedPaths(rule, own, other, budget)) {
        const flip = exemplify(general, before, after);
        if (!flip) {
          budget.isInDoubt = true;
          continue;
        }
        flips.push(Object.assign(flip, { pattern: rule.pattern, isPartial }));
        // An Allow that became a Disallow is one change.
        if (flip.ruleBefore?.pattern === flip.ruleAfter?.pattern)
          explained.add(flip.ruleBefore).add(flip.ruleAfter);
        break;
      }
    }
  }
  return wholeSite(flips, before, after) ?? flips;
}

function changedRules(before: readonly Rule[], after: readonly Rule[]) {
  // An edit leaves most of a file as it was, which is quicker to skip than to look up.
  const shortest = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shortest && isSame(before[start], after[start])) start++;
  while (start + end < shortest && isSame(before.at(-1 - end), after.at(-1 - end))) end++;
  const was = before.slice(start, before.length - end);
  const is = after.slice(start, after.length - end);
  return { removed: without(was, is), added: without(is, was) };
}

function without(rules: Rule[], others: Rule[]): Rule[] {
  const seen = new Set(others.map(keyOf));
  return rules.filter((rule) => seen.size < seen.add(keyOf(rule)).size);
}

/** General paths that `rule` decides on its own side, and that the other side decides the other way. */
function* flippedPaths(
  rule: Rule,
  own: Side,
  other: Side,
  budget: Budget,
): Generator<[path: string, isPartial: boolean]> {
  function wins(path: string): boolean {
    budget.steps -=
      STEPS_PER_CHECK + path.length + (rulesOf(own).length + rulesOf(other).length) / 8;
    return isSame(checkPath(own, path).rule, rule);
  }
  const generals = generalPaths(rule.pattern);
  const held = generals.filter(wins).map((path) => ({ path, verdict: checkPath(other, path) }));
  if (held.length === 0) return;
  const flipped = held.filter(({ verdict }) => verdict.allowed !== rule.allow);
  for (const { path } of flipped) yield [path, flipped.length < generals.length];
  // Whatever decides a general path matches all that it stands for, so no shorter rule can.
  const shortest = Math.min(...held.map(({ verdict }) => verdict.rule?.pattern.length ?? 0));
  for (const rival of rulesOf(other)) {
    if (--budget.steps < 0) return;
    if (rival.allow === rule.allow || rival.pattern.length < shortest) continue;
    if (!mayOverlap(rule.pattern, rival.pattern)) continue;
    for (const path of overlapsOf(rule.pattern, rival.pattern, budget))
      if (wins(path) && checkPath(other, path).allowed !== rule.allow) yield [path, true];
  }
}

function exemplify(general: string, before: Side, after: Side) {
  const isBlockedNow = !checkPath(after, general).allowed;
  const stem = general.endsWith(FILLER) ? general.slice(0, -1) : general;
  for (const [inner, end] of FILLINGS) {
    // The host keeps a path that starts with // from being read as one.
    const example = pathOf(`//host${stem.replaceAll(FILLER, inner)}${stem === general ? '' : end}`);
    const [was, is] = [checkPath(before, example), checkPath(after, example)];
    if (was.allowed === isBlockedNow && is.allowed !== isBlockedNow)
      return { isBlockedNow, example, ruleBefore: was.rule, ruleAfter: is.rule };
  }
  return undefined;
}

const isClosed = (side: Side) =>
  !checkPath(side, `/${FILLER}`).allowed && accessOf(side) === 'none';

/** One change says it all when nothing is left, or when everything opens. */
function wholeSite(flips: Flip[], before: Side, after: Side): Flip[] | undefined {
  if (!flips[0] || !(isClosed(after) || (isClosed(before) && accessOf(after) === 'all')))
    return undefined;
  const home =
    checkPath(before, '/').allowed !== checkPath(after, '/').allowed &&
    exemplify('/', before, after);
  return [{ ...(home || flips[0]), pattern: undefined, isPartial: false }];
}

/**
 * The most general paths that match both patterns: their literal pieces interleaved or overlapping
 * in every way, with a filler wherever both have a wildcard.
 */
function* overlapsOf(first: string, second: string, budget: Budget): Generator<string> {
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
function mayOverlap(a: string, b: string): boolean {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a[at] === '*' || b[at] === '*' || a[at] === '$' || b[at] === '$') return true;
    if (a[at] !== b[at]) return false;
  }
  return true;
}
