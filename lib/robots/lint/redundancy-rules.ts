import { groupBy } from '../../text/group-by';
import { agentToken } from '../agents';
import { agentsOf, type Group } from '../groups';
import { readValue } from '../lines';
import { isManagedLine } from '../managed-block';
import { byPrecedence, compileRules, type Rule } from '../rule';
import { citing, type Hit, type LintedFile, type LintFinders } from './lint-rule';

const rulesIn = (groups: Group[]) => groups.flatMap(({ rules }) => compileRules(rules, false));

/** The rules of each audience. Groups that name exactly the same agents are one audience. */
function rulesByAudience({ robots }: LintedFile): Rule[][] {
  const audiences = groupBy(robots.groups, (group) =>
    [...new Set(agentsOf(group).map(({ octets }) => octets.toLowerCase()))].sort().join('\n'),
  );
  return [...audiences.values()].map(rulesIn);
}

/** Pairs each rule with the strongest one that has the same key, when that is another rule. */
function rivals(rules: Rule[], keyOf: (rule: Rule) => string): [Rule, Rule][] {
  return [...groupBy(rules, keyOf).values()].flatMap((alike) => {
    const [winner, ...losers] = alike.sort(byPrecedence);
    return losers.map((rule): [Rule, Rule] => [rule, winner!]);
  });
}

/** A closing * changes a pattern's priority, but not what it matches. */
function reachOf({ pattern }: Rule): string {
  let end = pattern.length;
  while (pattern[end - 1] === '*') end--;
  return pattern[end - 1] === '$' ? pattern : pattern.slice(0, end) || '/';
}

/** Enough for any real file; one built to be slow is left at that. */
const MAX_MERGED_RULES = 200_000;

/** The rules of each name that stands in several groups, as its crawler merges them. */
function mergedByName({ robots }: LintedFile): (readonly [string, Rule[]])[] {
  const mentions = robots.groups.flatMap((group) =>
    agentsOf(group).map((agent) => ({ agent, group })),
  );
  const byName = groupBy(mentions, ({ agent: { octets } }) =>
    /^[a-z_-]+(?:\/|$)/i.test(octets) ? agentToken(octets) : octets.toLowerCase(),
  );
  let room = MAX_MERGED_RULES;
  return [...byName.values()].flatMap((alike) => {
    const groups = new Set(alike.map(({ group }) => group));
    if (groups.size === 1 || room < 0) return [];
    const rules = rulesIn([...groups]);
    room -= rules.length;
    return [[readValue(alike[0]!.agent), rules] as const];
  });
}

export const REDUNDANCY_RULES = {
  'duplicate-rule'(file) {
    // Removing a group's only rule would join it to the next group.
    const openers = new Set(file.robots.groups.map(({ rules }) => rules[0]));
    // Below a line that crawlers skip, a repeat may belong to the group that this line was to open.
    const { directives, unreadable } = file.robots;
    const skipped = new Set([
      ...unreadable,
      ...directives.filter(({ field }) => field === 'unknown').map(({ line }) => line),
    ]);
    const skippedUpTo = [0];
    for (let line = 1; line <= (directives.at(-1)?.line ?? 0); line++)
      skippedUpTo.push(skippedUpTo[line - 1]! + Number(skipped.has(line)));
    return rulesByAudience(file)
      .flatMap((rules) => rivals(rules, ({ allow, pattern }) => `${allow} ${pattern}`))
      .flatMap(([{ directive }, first]) => {
        const [line, firstLine] = [directive.line, first.directive.line];
        if (skippedUpTo[line] !== skippedUpTo[firstLine]) return [];
        const replacement = openers.has(directive) ? undefined : null;
        return { line, detail: `same as line ${firstLine}`, replacement };
      });
  },

  'overridden-rule'(file) {
    const hits = new Map<number, Hit>();
    const unnamed = rulesByAudience(file).map((rules) => ['', rules] as const);
    for (const [name, rules] of [...unnamed, ...mergedByName(file)]) {
      for (const [rule, { allow, directive }] of rivals(rules, reachOf)) {
        const { line } = rule.directive;
        if (rule.allow === allow || hits.has(line)) continue;
        const managed = isManagedLine(file.robots, directive.line)
          ? ', which Cloudflare added'
          : '';
        const detail = `loses to ${citing(directive)}${managed}${name && `, for ${name}`}`;
        hits.set(line, { line, detail });
      }
    }
    return [...hits.values()];
  },
} satisfies LintFinders;
