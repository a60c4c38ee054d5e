import { type Directive, readValue } from './lines';
import { matches, normalise } from './pattern';

export type UsageField = 'content-signal' | 'content-usage';

const YES_NO = ['yes', 'no'];

/** Each field's keys, and the values that they take. */
export const VOCABULARY: Record<UsageField, Map<string, string[]>> = {
  'content-signal': new Map([
    ['search', YES_NO],
    ['ai-input', YES_NO],
    ['ai-train', YES_NO],
    ['use', ['immediate', 'reference', 'full']],
  ]),
  'content-usage': new Map(
    ['search', 'ai-use', 'train-ai', 'train-genai', 'bots'].map((key) => [key, ['y', 'n']]),
  ),
};

export const isUsageField = (field: string): field is UsageField =>
  Object.hasOwn(VOCABULARY, field);

export interface Preference {
  key: string;
  value: string;
  /** Absent when it comes from a response header. */
  line?: number;
}

const DICTIONARY_MEMBER = /^[a-z*][a-z\d_.*-]*(?:=(?:"[^"]*"|[^\s;"]+))?(?:;.*)?$/;

/** `search=yes, ai-train=no` as pairs. Of a repeated key, the last counts. */
export function parsePreferences(field: UsageField, list: string): Preference[] {
  const items = (field === 'content-signal' ? list.toLowerCase() : list).split(',');
  // Content-Usage is a structured field: one malformed member, such as an upper-case key, voids it.
  if (field === 'content-usage' && !items.every((item) => DICTIONARY_MEMBER.test(item.trim())))
    return [];
  const pairs = items.flatMap((item): [string, Preference][] => {
    const [, key, value = ''] = /^\s*([\w-]+)(?:\s*=\s*([\w-]+))?/.exec(item) ?? [];
    return key && (value || field === 'content-usage') ? [[key, { key, value }]] : [];
  });
  // In Content-Usage a bare key or a quoted value states nothing, but still replaces an earlier one.
  return [...new Map(pairs).values()].filter(({ value }) => value !== '');
}

/** What these lines state for a path. The longest path wins, and between equal ones a refusal does. */
export function statedPreferences(
  records: readonly Directive[],
  field: UsageField,
  path: string,
): Preference[] {
  const statements = records
    .filter((record) => record.field === field)
    .map(splitStatement)
    .filter(({ pattern }) => matches(pattern, path));
  const longest = statements.reduce((length, { pattern }) => Math.max(length, pattern.length), 0);
  const chosen = new Map<string, Preference>();
  for (const { pattern, list, line } of statements) {
    if (pattern.length < longest) continue;
    for (const preference of parsePreferences(field, list)) {
      if (!chosen.has(preference.key) || /^no?$/.test(preference.value))
        chosen.set(preference.key, { ...preference, line });
    }
  }
  return [...chosen.values()];
}

export function splitStatement(directive: Directive) {
  const pattern = /^\/[^ \t]*/.exec(directive.octets)?.[0] ?? '';
  const list = readValue({ ...directive, octets: directive.octets.slice(pattern.length) });
  return { pattern: normalise(pattern), list, line: directive.line };
}
