import type { LINT_CHECKS } from '../../checks/file-checks';
import { type ContentKind, type Directive, type Robots, readValue, ruleText } from '..';

export interface LintedFile {
  body: Uint8Array;
  kind: ContentKind;
  robots: Robots;
  /** The non-empty Allow and Disallow lines. */
  rules: Directive[];
  truncated?: boolean;
  /** `null` when a server sent none; absent when the file did not come from a server. */
  contentType?: string | null;
  /** Absent when the file could be any site's. */
  origin?: string;
  textOf(line: number): string;
}

export interface Hit {
  /** Absent when it concerns the whole file. */
  line?: number;
  detail?: string;
  /** Advice that takes the place of the rule's own. */
  fix?: string;
  /** Those whom it concerns, where that differs by crawler. */
  crawlers?: string[];
  /** The line's new text, or `null` to remove it. Set only when the fix is certain. */
  replacement?: string | null;
}

export type LintId = keyof typeof LINT_CHECKS;

/** For each check, what finds its occurrences. */
export type LintFinders = Partial<Record<LintId, (file: LintedFile) => Hit[]>>;

type Inspect = (directive: Directive, file: LintedFile) => Omit<Hit, 'line'> | boolean | undefined;

/** `inspect` gives what there is to say of a faulty line, or just `true`. */
function hitsAmong(directives: Directive[], file: LintedFile, inspect: Inspect): Hit[] {
  const hits: Hit[] = [];
  for (const directive of directives) {
    const found = inspect(directive, file);
    if (found) hits.push({ line: directive.line, ...(found !== true && found) });
  }
  return hits;
}

export const eachDirective = (inspect: Inspect) => (file: LintedFile) =>
  hitsAmong(file.robots.directives, file, inspect);

export const eachRule = (inspect: Inspect) => (file: LintedFile) =>
  hitsAmong(file.rules, file, inspect);

/** The directive's line with another value, keeping its layout and its comment. */
export function withValue(file: LintedFile, directive: Directive, value: string): string {
  const text = file.textOf(directive.line);
  const old = readValue(directive);
  const at = text.split('#')[0]?.lastIndexOf(old) ?? 0;
  return text.slice(0, at) + value + text.slice(at + old.length);
}

export const citing = (rule: Directive) => `line ${rule.line}, ${ruleText(rule)}`;
