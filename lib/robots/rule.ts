import { type Directive, readValue } from './lines';
import { normalise } from './pattern';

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
