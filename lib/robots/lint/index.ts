import { LINT_CHECKS } from '../../checks/file-checks';
import { bySeverity, type Finding, MAX_EVIDENCE, worded } from '../../checks/finding';
import { clip } from '../../text/format';
import { withoutLogins } from '../../text/web-url';
import { contentKind, decodeBody, MAX_FILE_BYTES, parseRobots, type Robots, splitLines } from '..';
import { isRule } from '../groups';
import { isManagedLine } from '../managed-block';
import { GROUP_RULES } from './group-rules';
import type { Hit, LintedFile, LintFinders, LintId } from './lint-rule';
import { PATTERN_RULES } from './pattern-rules';
import { RECORD_RULES } from './record-rules';
import { REDUNDANCY_RULES } from './redundancy-rules';
import { SYNTAX_RULES } from './syntax-rules';

const FINDERS: Required<LintFinders> = {
  ...GROUP_RULES,
  ...SYNTAX_RULES,
  ...PATTERN_RULES,
  ...REDUNDANCY_RULES,
  ...RECORD_RULES,
};

/** Their replacements change no verdict. Those of other rules make a line do what it says. */
const KEEP_VERDICTS: LintId[] = ['missing-colon', 'misspelt-field', 'duplicate-rule'];

export const LINT_RULES = (Object.keys(LINT_CHECKS) as LintId[]).map((id) => ({
  id,
  ...LINT_CHECKS[id],
  find: FINDERS[id],
  keepsVerdicts: KEEP_VERDICTS.includes(id) || undefined,
}));

export interface LintInput
  extends Pick<LintedFile, 'body' | 'truncated' | 'contentType' | 'origin'> {
  /** Saves parsing the body again. */
  robots?: Robots;
}

export interface LintResult {
  finding: Finding;
  /** Each occurrence, for an editor to mark. */
  hits: Hit[];
  /** Its replacements change no verdict. */
  keepsVerdicts?: true;
}

/** The most severe first. */
export function lintRobots(input: LintInput): LintResult[] {
  const { body, robots = parseRobots(body) } = input;
  const lines = splitLines(decodeBody(body.subarray(0, MAX_FILE_BYTES)));
  const linted: LintedFile = {
    ...input,
    robots,
    kind: contentKind(body),
    rules: robots.directives.filter((each) => isRule(each) && each.octets !== ''),
    textOf: (line) => lines[line - 1] ?? '',
  };
  // Of a web page, or of a file in UTF-16, all else would be noise.
  const only = linted.kind === 'html' ? 'html-page' : linted.kind === 'utf-16' && 'utf-16';
  return LINT_RULES.filter(({ id }) => !only || id === only)
    .flatMap((rule) => apply(rule, linted))
    .sort((a, b) => bySeverity(a.finding, b.finding));
}

function apply(rule: (typeof LINT_RULES)[number], linted: LintedFile): LintResult[] {
  const { id, find, keepsVerdicts } = rule;
  const hits = find(linted).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  if (hits.length === 0) return [];
  const crawlers = hits.flatMap((hit) => hit.crawlers ?? []);
  const finding = worded(
    { ...rule, fix: hits.find((hit) => hit.fix)?.fix ?? rule.fix },
    {
      id,
      evidence: hits.slice(0, MAX_EVIDENCE).map((hit) => quote(hit, linted)),
      count: hits.length,
      lines: hits.flatMap(({ line }) => line ?? []),
      ...(crawlers.length > 0 && { crawlers }),
    },
  );
  return [{ finding, hits, keepsVerdicts }];
}

function quote({ line, detail = '' }: Hit, { textOf, robots }: LintedFile): string {
  if (line === undefined) return clip(detail, 160);
  const remarks = [clip(detail, 160), isManagedLine(robots, line) && 'added by Cloudflare']
    .filter(Boolean)
    .join('; ');
  return `Line ${line}: ${clip(withoutLogins(textOf(line).trim()), 160)}${remarks && ` (${remarks})`}`;
}
