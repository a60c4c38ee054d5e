import leven from 'leven';
import { codePoint } from '../../text/format';
import { FIELDS, type Field, fieldLabel } from '../fields';
import type { Directive } from '../lines';
import { isAscii, octetsToText } from '../octets';
import { eachDirective, type LintedFile, type LintFinders } from './lint-rule';

const CORE_FIELDS: readonly Field[] = ['user-agent', 'disallow', 'allow', 'sitemap', 'crawl-delay'];
const STARTS_WITH_FIELD = new RegExp(`^\\s*(${FIELDS.join('|')})(?![\\w-])`, 'i');
/** Spaces other than the ordinary one, and characters without any shape, such as joiners. */
const INVISIBLE = /(?! )[\p{Zs}\p{Cf}\u2028\u2029]/gu;
const INVISIBLE_NAMES: Record<string, string> = {
  '\u00a0': 'a no-break space',
  '\u00ad': 'a soft hyphen',
  '\u200b': 'a zero-width space',
  '\u200c': 'a zero-width non-joiner',
  '\u200d': 'a zero-width joiner',
  '\u200e': 'a left-to-right mark',
  '\u2060': 'a word joiner',
  '\ufeff': 'a byte order mark',
};

const codeOf = (file: LintedFile, line: number) => file.textOf(line).split('#')[0] ?? '';

const hasInvisible = (file: LintedFile, line: number) =>
  codeOf(file, line).search(INVISIBLE) !== -1;

/** In `Sitemap https://…` the URL's own colon is taken for the separator. */
const splitAtScheme = ({ name, octets }: Directive) =>
  /\shttps?$/i.test(name) && octets.startsWith('//');

const isCore = (field: Directive['field']): field is Field => CORE_FIELDS.includes(field as Field);

/** The field that an unknown name is a slip for. Short names need to come closer. */
function intendedField({ field, name, missingColon }: Directive): Field | undefined {
  if (field !== 'unknown' || missingColon || name.length > 14) return undefined;
  const lower = octetsToText(name).toLowerCase();
  return CORE_FIELDS.find(
    (known) => leven(lower, known) <= (known.length > 7 && lower.length > 6 ? 2 : 1),
  );
}

function renamed(file: LintedFile, { line, name }: Directive, field: Field): string {
  return file.textOf(line).replace(octetsToText(name), fieldLabel(field));
}

/** Two words, a bare URL or markup can parse as a directive without being meant as one. */
function isStray({ field, name, octets, missingColon }: Directive): boolean {
  return field === 'unknown' && (missingColon || octets.startsWith('//') || /^\W/.test(name));
}

function strayLines(file: LintedFile): number[] {
  const strays = file.robots.directives.filter((each) => isStray(each) && !intendedField(each));
  return [...file.robots.unreadable, ...strays.map(({ line }) => line)].filter(
    (line) => !hasInvisible(file, line),
  );
}

const NEXT_LINE = /(?:sitemap\s*:\s*https?:|(?:(?:dis)?allow|user-agent|crawl-delay)\s*:\s)/i;

/** A User-agent line that runs on has a finding of its own. */
export const holdsNextLine = (directive: Directive) =>
  ['allow', 'disallow', 'sitemap', 'crawl-delay'].includes(directive.field) &&
  NEXT_LINE.test(directive.octets);

/** Its value is not what was meant, for a cause that is found here. */
export const isGarbled = (file: LintedFile, directive: Directive) =>
  splitAtScheme(directive) || hasInvisible(file, directive.line) || holdsNextLine(directive);

export const SYNTAX_RULES = {
  'missing-colon': (file) => [
    ...file.robots.directives
      .filter((each) => each.field !== 'unknown' && (each.missingColon || splitAtScheme(each)))
      .map(({ line }) => ({
        line,
        replacement: file.textOf(line).replace(/([^\s;]+);?\s+/, '$1: '),
      })),
    ...strayLines(file)
      .filter((line) => STARTS_WITH_FIELD.test(file.textOf(line)))
      .map((line) => ({ line, detail: 'Google skips it too' })),
  ],

  'stray-text': (file) =>
    strayLines(file)
      .filter((line) => !STARTS_WITH_FIELD.test(file.textOf(line)))
      .map((line) => ({ line })),

  'misspelt-field': eachDirective((directive, file) => {
    const { field, misspelt, line, name } = directive;
    if (!misspelt || !isCore(field) || splitAtScheme(directive) || hasInvisible(file, line))
      return false;
    // A name that runs on, as in `Disallow /a:b`, holds more than a typo.
    const replacement =
      name.length <= field.length + 2 ? renamed(file, directive, field) : undefined;
    return { detail: `read as ${fieldLabel(field)}`, replacement };
  }),

  'unreadable-field': eachDirective((directive, file) => {
    const field = intendedField(directive);
    if (!field || hasInvisible(file, directive.line)) return false;
    return {
      detail: `meant as ${fieldLabel(field)}`,
      replacement: renamed(file, directive, field),
    };
  }),

  'unknown-field': eachDirective(
    (each, file) =>
      each.field === 'unknown' &&
      !isStray(each) &&
      !intendedField(each) &&
      !hasInvisible(file, each.line),
  ),

  'no-break-space'(file) {
    // Most lines are ASCII, and after an agent's name the character is cut off harmlessly.
    const suspects = file.robots.directives.filter(
      ({ field, name, octets, misspelt }) =>
        !isAscii(name + octets) && (field !== 'user-agent' || misspelt || !/^[a-z]/i.test(octets)),
    );
    return [...suspects.map(({ line }) => line), ...file.robots.unreadable].flatMap((line) => {
      const code = codeOf(file, line);
      const [character] = code.match(INVISIBLE) ?? [];
      const visible = (found: string) => (/\p{Cf}/u.test(found) ? '' : ' ');
      const replacement = file.textOf(line).replace(INVISIBLE, visible);
      if (!character || !STARTS_WITH_FIELD.test(replacement)) return [];
      // Persian and emoji have joiners of their own, and mangled UTF-8 has soft hyphens.
      const isInsideValue = /[^\p{Z}\p{Cf}\s](?! )[\p{Z}\p{Cf}]+[^\p{Z}\p{Cf}\s]/u.test(
        code.slice(code.indexOf(':') + 1),
      );
      if (/^[^:]*:.*\P{ASCII}[\u00ad\u200c\u200d]/u.test(code)) return [];
      return {
        line,
        detail: `${codePoint(character)}, ${INVISIBLE_NAMES[character] ?? 'an invisible character'}`,
        replacement: isInsideValue ? undefined : replacement.trimEnd(),
      };
    });
  },

  'missing-line-break': ({ robots, textOf }) =>
    robots.directives.filter(holdsNextLine).map(({ line }) => {
      const text = textOf(line);
      const valueAt = text.indexOf(':') + 1;
      const at = valueAt + text.slice(valueAt).search(NEXT_LINE);
      return { line, replacement: `${text.slice(0, at).trimEnd()}\n${text.slice(at)}` };
    }),
} satisfies LintFinders;
