import { type Directive, readValue, ruleText } from '..';
import { eachRule, type LintFinders, withValue } from './lint-rule';
import { holdsNextLine, isGarbled } from './syntax-rules';

const startsWell = ({ octets }: Directive) => /^[/*]/.test(octets);

function withoutNeedlessEscapes(value: string): string {
  return value.replace(/\\(?=[.?/=&_-])/g, '').replace(/%[2-7][0-9a-f]/gi, (escaped) => {
    const character = decodeURIComponent(escaped);
    return /[\w.~-]/.test(character) ? character : escaped;
  });
}

export const PATTERN_RULES = {
  'pattern-start': eachRule((rule, file) => {
    if (startsWell(rule) || isGarbled(file, rule)) return false;
    const value = readValue(rule);
    // A full URL gets no fix: its path may be meant for another host.
    return !/^[\w-]+\/\S*$/.test(value) || { replacement: withValue(file, rule, `/${value}`) };
  }),

  // As in /$metadata or /${id}, a $ that leads a name is meant as itself.
  'dollar-inside': eachRule(({ octets }) => /\$(?![\w{(]|%7B|$)/i.test(octets)),

  'hash-in-pattern': eachRule(
    (rule, { textOf }) =>
      /^[^#]*[^\s#]#(?![\s#])/.test(textOf(rule.line)) && { detail: `read as ${ruleText(rule)}` },
  ),

  'pattern-space': eachRule((rule, file) => {
    if (!startsWell(rule) || !/[ \t]/.test(rule.octets) || holdsNextLine(rule)) return false;
    const value = readValue(rule);
    const isUnclear = /\s\W|\W\s|:|\t/.test(value);
    return isUnclear || { replacement: withValue(file, rule, value.replaceAll(' ', '%20')) };
  }),

  'needless-escape'(file) {
    const escaped = file.rules.filter(
      (rule) => startsWell(rule) && withoutNeedlessEscapes(rule.octets) !== rule.octets,
    );
    // A file that lists both spellings means both.
    const written = new Set(escaped.length > 0 ? file.rules.map(({ octets }) => octets) : []);
    return escaped
      .filter(({ octets }) => !written.has(withoutNeedlessEscapes(octets)))
      .map((rule) => ({
        line: rule.line,
        replacement: withValue(file, rule, withoutNeedlessEscapes(readValue(rule))),
      }));
  },
} satisfies LintFinders;
