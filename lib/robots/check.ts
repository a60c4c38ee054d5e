import type { Robots, Section } from './parse';
import { pathOf } from './pattern';
import type { Rule } from './rule';

export interface Verdict {
  allowed: boolean;
  /** The deciding line, 1-based. Absent when no rule decided. */
  line?: number;
  reason: 'rule' | 'no-match' | 'no-group' | 'robots-txt';
  rule?: Rule;
  /** The other rules that matched, the strongest first. */
  outranked: readonly Rule[];
  /** The group that applied, with its Crawl-delay, Request-rate and Visit-time. */
  group?: AppliedGroup;
}

export interface AppliedGroup {
  token: string;
  /** Whether the token is the crawler's own, one that it falls back on, or `*`. */
  via: 'own' | 'fallback' | 'wildcard';
  section: Section;
}

const NONE: readonly Rule[] = [];

/** The first token that the file has a group for decides. `*` applies only when it is listed. */
export function selectGroup(robots: Robots, tokens: readonly string[]): AppliedGroup | undefined {
  for (const token of tokens) {
    const section = robots.sectionFor(token);
    if (!section) continue;
    const via = token === '*' ? 'wildcard' : token === tokens[0] ? 'own' : 'fallback';
    return { token, via, section };
  }
  return undefined;
}

/** `path` comes from `pathOf`. For many URLs, select the group once and call this. */
export function checkPath(group: AppliedGroup | undefined, path: string): Verdict {
  if (path === '/robots.txt')
    return { allowed: true, reason: 'robots-txt', outranked: NONE, group };
  if (!group) return { allowed: true, reason: 'no-group', outranked: NONE };
  const matching = group.section.ruleSet.matching(path);
  const rule = matching[0];
  if (!rule) return { allowed: true, reason: 'no-match', outranked: NONE, group };
  const outranked =
    matching.length === 1 ? NONE : matching.filter((other) => other.directive !== rule.directive);
  return { allowed: rule.allow, line: rule.directive.line, reason: 'rule', rule, outranked, group };
}

export function checkUrl(robots: Robots, url: string, tokens: readonly string[]): Verdict {
  return checkPath(selectGroup(robots, tokens), pathOf(url));
}
