import { agentsOf } from '../groups';
import { byPrecedence, compileRules, type Rule, ruleText } from '../rule';
import type { Hit, LintedFile, LintRule } from './lint-rule';

/** The rules of each audience. Groups that name exactly the same agents are one audience. */
function rulesByAudience({ robots }: LintedFile): Rule[][] {
  const audiences = new Map<string, Rule[]>();
  for (const group of robots.groups) {
    const names = agentsOf(group).map(({ octets }) => octets.toLowerCase());
    const key = [...new Set(names)].sort().join('\n');
    const rules = audiences.get(key) ?? [];
    for (const rule of compileRules(group.rules, false)) rules.push(rule);
    audiences.set(key, rules);
  }
  return [...audiences.values()];
}

/** Pairs each rule with the strongest one that has the same key, when that is another rule. */
function rivals(file: LintedFile, keyOf: (rule: Rule) => string): [Rule, Rule][] {
  return rulesByAudience(file).flatMap((rules) => {
    const strongest = new Map<string, Rule>();
    for (const rule of rules) {
      const held = strongest.get(keyOf(rule));
      if (!held || byPrecedence(rule, held) < 0) strongest.set(keyOf(rule), rule);
    }
    return rules.flatMap((rule): [Rule, Rule][] => {
      const winner = strongest.get(keyOf(rule));
      return winner && winner !== rule ? [[rule, winner]] : [];
    });
  });
}

export const duplicateRule: LintRule = {
  id: 'duplicate-rule',
  severity: 'note',
  message: 'A rule repeats an earlier one for the same crawlers.',
  fix: 'Remove the repeat.',
  find(file) {
    // Removing a group's only rule would join it to the next group.
    const openers = new Set(file.robots.groups.map(({ rules }) => rules[0]));
    return rivals(file, ({ allow, pattern }) => `${allow} ${pattern}`).map(
      ([{ directive }, first]): Hit => ({
        line: directive.line,
        detail: `same as line ${first.directive.line}`,
        replacement: openers.has(directive) ? undefined : null,
      }),
    );
  },
};

/** A closing * changes a pattern's priority, but not what it matches. */
function reachOf({ pattern }: Rule): string {
  let end = pattern.length;
  while (pattern[end - 1] === '*') end--;
  return pattern[end - 1] === '$' ? pattern : pattern.slice(0, end) || '/';
}

export const overriddenRule: LintRule = {
  id: 'overridden-rule',
  severity: 'warning',
  message: 'A rule never decides, because an opposite rule matches the same URLs and wins.',
  fix: 'Remove whichever of the two you do not mean.',
  find: (file) =>
    rivals(file, reachOf)
      .filter(([rule, winner]) => rule.allow !== winner.allow)
      .map(([rule, { directive }]) => ({
        line: rule.directive.line,
        detail: `loses to line ${directive.line}, ${ruleText(directive)}`,
      })),
};
