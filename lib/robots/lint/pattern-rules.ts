import { type Directive, readValue } from '../lines';
import { ruleText } from '../rule';
import { type Hit, type LintedFile, type LintRule, withValue } from './lint-rule';
import { hasInvisible, holdsNextLine, splitAtScheme } from './syntax-rules';

const startsWell = ({ octets }: Directive) => /^[/*]/.test(octets);

/** `mend` gives the right value, or nothing when only the author can know it. */
function mended(
  file: LintedFile,
  rules: Directive[],
  mend: (value: string) => string | undefined,
): Hit[] {
  return rules.map((rule) => {
    const value = mend(readValue(rule));
    return { line: rule.line, replacement: value && withValue(file, rule, value) };
  });
}

export const badStart: LintRule = {
  id: 'pattern-start',
  severity: 'error',
  message: 'A pattern starts with neither / nor *, so it matches nothing.',
  fix: 'Write the path alone, from its first slash.',
  find: (file) =>
    mended(
      file,
      file.rules.filter(
        (rule) =>
          !startsWell(rule) &&
          !splitAtScheme(rule) &&
          !hasInvisible(file, rule.line) &&
          !holdsNextLine(rule),
      ),
      // A full URL gets no fix: its path may be meant for another host.
      (value) => (/^[\w-]+\/\S*$/.test(value) ? `/${value}` : undefined),
    ),
};

export const dollarInside: LintRule = {
  id: 'dollar-inside',
  severity: 'warning',
  message: 'A $ before the end of a pattern matches a dollar sign, not the end of the URL.',
  fix: 'Move the $ to the end or remove it, unless your URLs really contain one.',
  // As in /$metadata or /${id}, a $ that leads a name is meant as itself.
  find: ({ rules }) =>
    rules.filter(({ octets }) => /\$(?![\w{(]|%7B|$)/i.test(octets)).map(({ line }) => ({ line })),
};

export const hashInside: LintRule = {
  id: 'hash-in-pattern',
  severity: 'warning',
  message: 'A # starts a comment, so the pattern ends before it and matches more than it seems to.',
  fix: 'Crawlers never request what follows # in a URL, so no rule can name it. If it is a remark, put a space before it.',
  find: (file) =>
    file.rules
      .filter(({ line }) => /^[^#]*[^\s#]#(?![\s#])/.test(file.textOf(line)))
      .map((rule) => ({ line: rule.line, detail: `read as ${ruleText(rule)}` })),
};

export const spaceInside: LintRule = {
  id: 'pattern-space',
  severity: 'warning',
  message: 'A pattern contains a space, which no URL does, so it matches nothing.',
  fix: 'Write a space as %20, and give each path a line of its own.',
  find: (file) =>
    mended(
      file,
      file.rules.filter(
        (rule) => startsWell(rule) && /[ \t]/.test(rule.octets) && !holdsNextLine(rule),
      ),
      (value) => (/\s\W|\W\s|:|\t/.test(value) ? undefined : value.replaceAll(' ', '%20')),
    ),
};

function withoutNeedlessEscapes(value: string): string {
  return value.replace(/\\(?=[.?/=&_-])/g, '').replace(/%[2-7][0-9a-f]/gi, (escaped) => {
    const character = decodeURIComponent(escaped);
    return /[\w.~-]/.test(character) ? character : escaped;
  });
}

export const needlessEscape: LintRule = {
  id: 'needless-escape',
  severity: 'warning',
  message: 'A pattern escapes a character that URLs carry as it is, and crawlers do not undo that.',
  fix: 'Write the character itself, without a backslash or a percent code.',
  find(file) {
    const escaped = file.rules.filter(
      (rule) => startsWell(rule) && withoutNeedlessEscapes(rule.octets) !== rule.octets,
    );
    // A file that lists both spellings means both.
    const written = new Set(escaped.length > 0 ? file.rules.map(({ octets }) => octets) : []);
    const alone = escaped.filter(({ octets }) => !written.has(withoutNeedlessEscapes(octets)));
    return mended(file, alone, withoutNeedlessEscapes);
  },
};
