import type { Crawler } from '../../crawlers';
import { type Robots, selectGroup } from '..';
import { quoteRule, type RuleQuote } from '../crawler-verdict';
import { type Audience, audiencesOf } from './audiences';
import { type Budget, type Flip, findFlips } from './flips';
import { delayChanges, type OtherChange, statementChanges } from './other-changes';
import { describeScope, describeWho, importanceOf } from './wording';

/** About a second's work. */
const MAX_STEPS = 20_000_000;
const MAX_CHANGES = 10_000;

type Outcome = 'allowed' | 'blocked';

export interface Change {
  sentence: string;
  /** Tokens. `*` stands for any crawler that is not named. */
  crawlers: string[];
  before: Outcome;
  after: Outcome;
  /** A path whose verdict does change for each of them. */
  example: string;
  /** The lines that decide it in each file. */
  ruleBefore?: RuleQuote;
  ruleAfter?: RuleQuote;
  scope: Pick<Flip, 'pattern' | 'isPartial'>;
}

export interface Difference {
  /** When false, the work ran out, and there may be more changes than these. */
  complete: boolean;
  /** The worst first. */
  changes: Change[];
  otherChanges: OtherChange[];
  /** The tokens to name first. */
  first: string[];
}

export interface DiffOptions {
  /** Named first, and judged besides the catalogue, every name in either file, and `*`. */
  crawlers?: readonly Crawler[];
  /** Judges `crawlers` alone. */
  isExclusive?: boolean;
  maxSteps?: number;
}

/** Every way in which the two files treat some URL differently, without a list of URLs. */
export function diffRobots(
  before: Robots,
  after: Robots,
  { crawlers = [], isExclusive, maxSteps = MAX_STEPS }: DiffOptions = {},
): Difference {
  const budget: Budget = { steps: maxSteps };
  const audiences = audiencesOf(before, after, crawlers, isExclusive);
  const folded = new Map<string, { flip: Flip; tokens: string[] }>();
  for (const audience of audiences) {
    if (hasSameRules(audience, before, after, budget)) continue;
    budget.steps -= before.directives.length + after.directives.length;
    if (budget.steps < 0 || folded.size > MAX_CHANGES) {
      budget.isInDoubt = true;
      break;
    }
    const { chain } = audience;
    const flips = findFlips(selectGroup(before, chain), selectGroup(after, chain), budget);
    const tokens = flips.length > 0 ? audience.tokens() : [];
    for (const flip of flips) {
      const key = `${flip.isBlockedNow} ${flip.isPartial} ${flip.pattern} ${flip.example} ${flip.ruleAfter?.directive.line}`;
      const known = folded.get(key);
      if (known) known.tokens = [...new Set([...known.tokens, ...tokens])];
      else folded.set(key, { flip, tokens });
    }
  }

  const first = crawlers.map(({ token }) => token);
  const changes = [...folded.values()]
    .map(({ flip, tokens }) => ({ flip, tokens, gravity: gravityOf(flip, tokens) }))
    .sort((a, b) => b.gravity - a.gravity)
    .map(
      ({ flip, tokens }): Change => ({
        sentence: `${describeWho(tokens, first, flip.isBlockedNow)} ${describeScope(flip)}`,
        crawlers: tokens,
        before: flip.isBlockedNow ? 'allowed' : 'blocked',
        after: flip.isBlockedNow ? 'blocked' : 'allowed',
        example: flip.example,
        ruleBefore: flip.ruleBefore && quoteRule(flip.ruleBefore),
        ruleAfter: flip.ruleAfter && quoteRule(flip.ruleAfter),
        scope: { pattern: flip.pattern, isPartial: flip.isPartial },
      }),
    );
  return {
    complete: budget.steps >= 0 && !budget.isInDoubt,
    changes,
    first,
    otherChanges: [...delayChanges(audiences, first), ...statementChanges(before, after)],
  };
}

/** Spares most audiences the cost of compiling their rules. */
function hasSameRules(audience: Audience, before: Robots, after: Robots, budget: Budget): boolean {
  const [was, is] = [audience.before?.groups ?? [], audience.after?.groups ?? []];
  return (
    was.length === is.length &&
    was.every((position, at) => {
      const [a, b] = [before.groups[position]!.rules, after.groups[is[at]!]!.rules];
      budget.steps -= a.length;
      return (
        a.length === b.length &&
        a.every(({ field, octets }, n) => field === b[n]?.field && octets === b[n].octets)
      );
    })
  );
}

/** Who it concerns counts most, then a loss over a gain, then how much of the site. */
function gravityOf({ isBlockedNow, pattern }: Flip, tokens: string[]): number {
  return importanceOf(tokens) * 4 + Number(isBlockedNow) * 2 + 1 / (1 + (pattern?.length ?? 0));
}

export const INCOMPLETE =
  'The files are too intricate to compare in full, so there may be changes that are not listed';
export const NO_CHANGE = 'No URL changes its verdict for any crawler.';

/** As in `was line 3, Allow: /a; now line 4, Disallow: /a`. */
export function describeCause({ ruleBefore, ruleAfter }: Change): string {
  const describe = (rule: RuleQuote | undefined) =>
    rule ? `line ${rule.line}, ${rule.text}` : 'no rule';
  return `was ${describe(ruleBefore)}; now ${describe(ruleAfter)}`;
}
