import { type Directive, readValue } from './lines';
import { literalsOf, matches, normalise } from './pattern';

export interface Rule {
  allow: boolean;
  /** Normalised. Its length is the rule's priority. */
  pattern: string;
  directive: Directive;
  /** True for the `/x/$` that Google reads into `Allow: /x/index.html`. */
  implied: boolean;
}

/** An empty value makes a group but matches nothing, so it gives no rule. */
export function compileRules(directives: readonly Directive[], implyIndex: boolean): Rule[] {
  const rules: Rule[] = [];
  for (const directive of directives) {
    if (directive.octets === '') continue;
    const allow = directive.field === 'allow';
    const pattern = normalise(directive.octets);
    rules.push({ allow, pattern, directive, implied: false });
    if (!allow || !implyIndex) continue;
    const slash = pattern.lastIndexOf('/');
    if (slash !== -1 && pattern.startsWith('/index.htm', slash)) {
      rules.push({ allow, pattern: `${pattern.slice(0, slash + 1)}$`, directive, implied: true });
    }
  }
  return rules;
}

/** Winner first: the longest pattern, then Allow, then the first line. */
export function byPrecedence(a: Rule, b: Rule): number {
  return (
    b.pattern.length - a.pattern.length ||
    Number(b.allow) - Number(a.allow) ||
    a.directive.line - b.directive.line
  );
}

/** A rule in its usual spelling, as in `Disallow: /cart`. */
export function ruleText(directive: Directive): string {
  return `${directive.field === 'allow' ? 'Allow' : 'Disallow'}: ${readValue(directive)}`.trimEnd();
}

const MIN_RULES_TO_INDEX = 16;
/** Path characters to scan before building the index, which costs about as much. */
const SCAN_BUDGET = 500;

/** The rules that apply to one token. Scans them for the first few paths, then indexes them. */
export class RuleSet {
  private index: RuleIndex | undefined;
  private scanned = 0;
  private lastPath: string | undefined;
  private lastMatches: readonly Rule[] = [];

  constructor(readonly rules: readonly Rule[]) {}

  /** Every rule that matches a normalised path, the winner first. */
  matching(path: string): readonly Rule[] {
    // Crawlers that share a group ask about the same path one after another.
    if (path !== this.lastPath) {
      const found = this.search(path);
      this.lastPath = path;
      this.lastMatches = found.length > 1 ? found.sort(byPrecedence) : found;
    }
    return this.lastMatches;
  }

  private search(path: string): Rule[] {
    if (this.index) return this.index.matching(path);
    this.scanned += path.length;
    if (this.scanned <= SCAN_BUDGET || this.rules.length < MIN_RULES_TO_INDEX) {
      return this.rules.filter((rule) => matches(rule.pattern, path));
    }
    this.index = new RuleIndex(this.rules);
    return this.index.matching(path);
  }
}

const GRAM = 4;

/**
 * Finds the rules that match a path without trying them all. A rule can match only if every run of
 * four literal characters in it occurs in the path, so each rule is filed under its rarest such
 * run, and a path tries only the rules filed under its own runs.
 */
class RuleIndex {
  private readonly shift: number;
  /** Per slot, the first rule of a chain; per rule, the next one. Both count from 1. */
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  /** The last look-up that opened each slot: a path that repeats itself opens a slot once. */
  private readonly opened: Float64Array;
  private readonly unfiled: Rule[] = [];
  private lookups = 0;

  constructor(private readonly rules: readonly Rule[]) {
    const bits = Math.min(18, Math.ceil(Math.log2(rules.length + 1)) + 4);
    this.shift = 32 - bits;
    this.heads = new Int32Array(1 << bits);
    this.opened = new Float64Array(1 << bits);
    this.next = new Int32Array(rules.length + 1);

    const slotsByRule = rules.map((rule) => this.slotsOf(rule.pattern));
    const counts = new Int32Array(1 << bits);
    for (const slots of slotsByRule) for (const slot of slots) counts[slot]!++;
    slotsByRule.forEach((slots, position) => {
      if (slots.length === 0) {
        this.unfiled.push(rules[position]!);
        return;
      }
      const rarest = slots.reduce((best, slot) => (counts[slot]! <= counts[best]! ? slot : best));
      this.next[position + 1] = this.heads[rarest]!;
      this.heads[rarest] = position + 1;
    });
  }

  matching(path: string): Rule[] {
    const found = this.unfiled.filter((rule) => matches(rule.pattern, path));
    const lookup = ++this.lookups;
    for (let at = 0, gram = 0; at < path.length; at++) {
      gram = (gram << 8) | path.charCodeAt(at);
      const slot = this.slot(gram);
      let position = this.heads[slot]!;
      if (position === 0 || this.opened[slot] === lookup) continue;
      this.opened[slot] = lookup;
      for (; position !== 0; position = this.next[position]!) {
        const rule = this.rules[position - 1]!;
        if (matches(rule.pattern, path)) found.push(rule);
      }
    }
    return found;
  }

  private slotsOf(pattern: string): number[] {
    const slots: number[] = [];
    for (const literal of literalsOf(pattern)) {
      for (let at = 0, gram = 0; at < literal.length; at++) {
        gram = (gram << 8) | literal.charCodeAt(at);
        if (at >= GRAM - 1) slots.push(this.slot(gram));
      }
    }
    return slots;
  }

  /** Fibonacci hashing. */
  private slot(gram: number): number {
    return Math.imul(gram, 0x9e3779b1) >>> this.shift;
  }
}
