import type { AppliedGroup } from './check';
import { type Directive, readValue } from './lines';
import { matches, normalise } from './pattern';

export type UsageField = 'content-signal' | 'content-usage';

export interface Preference {
  key: string;
  value: string;
  /** Absent when it comes from a response header. */
  line?: number;
}

/** `search=yes, ai-train=no` as pairs. */
export function parsePreferences(list: string): Preference[] {
  return list.split(',').flatMap((item) => {
    const [, key, value] = /^\s*([\w-]+)\s*=\s*([\w-]+)/.exec(item) ?? [];
    return key && value ? { key, value } : [];
  });
}

/** What a group states for a path. The longest path wins, and between equal ones a refusal does. */
export function statedPreferences(
  group: AppliedGroup | undefined,
  field: UsageField,
  path: string,
): Preference[] {
  const statements = (group?.section.groups ?? [])
    .flatMap(({ runs }) => runs.flatMap(({ records }) => records))
    .filter((record) => record.field === field)
    .map(splitStatement)
    .filter(({ pattern }) => matches(pattern, path));
  const longest = statements.reduce((length, { pattern }) => Math.max(length, pattern.length), 0);
  const chosen = new Map<string, Preference>();
  for (const { pattern, list, line } of statements) {
    if (pattern.length < longest) continue;
    // Content-Usage is a structured field, whose keys must be lower case.
    for (const preference of parsePreferences(
      field === 'content-signal' ? list.toLowerCase() : list,
    )) {
      if (!chosen.has(preference.key) || /^no?$/.test(preference.value))
        chosen.set(preference.key, { ...preference, line });
    }
  }
  return [...chosen.values()];
}

function splitStatement(directive: Directive) {
  const pattern = /^\/[^ \t]*/.exec(directive.octets)?.[0] ?? '';
  const list = readValue({ ...directive, octets: directive.octets.slice(pattern.length) });
  return { pattern: normalise(pattern), list, line: directive.line };
}
