import { isPrivateUrl, parseWebUrl } from '../../text/web-url';
import { type Directive, MAX_FILE_BYTES, readValue } from '../lines';
import { parseCrawlDelay, parseRequestRate, parseVisitTime } from '../pacing';
import { isUsageField, parsePreferences, splitStatement, VOCABULARY } from '../usage';
import { eachDirective, eachRule, type LintFinders } from './lint-rule';
import { isGarbled } from './syntax-rules';

const PACING_PARSERS: Partial<Record<Directive['field'], (value: string) => unknown>> = {
  'crawl-delay': parseCrawlDelay,
  'request-rate': parseRequestRate,
  'visit-time': parseVisitTime,
};

const unusableSitemaps = (relative: boolean) =>
  eachDirective((directive, file) => {
    if (directive.field !== 'sitemap' || isGarbled(file, directive)) return false;
    const value = readValue(directive);
    if (/^https?:\/\/[^/\s]\S*$/i.test(value) && parseWebUrl(value)) return false;
    return /^[^\s:]+$/.test(value) === relative;
  });

function signalFault(directive: Directive): string | undefined {
  const { field } = directive;
  if (!isUsageField(field)) return undefined;
  const { list } = splitStatement(directive);
  const preferences = parsePreferences(field, list);
  const members = field === 'content-usage' ? list.replace(/;[^,]*/g, '') : list;
  if (/=\s*[\w-]+[\s;]+[\w-]+\s*=/.test(members)) return 'a comma is missing';
  if (preferences.length === 0) return 'no key=value pair can be read';
  for (const { key, value } of preferences) {
    const answers = VOCABULARY[field].get(key);
    if (!answers) return `${key} is not one of ${[...VOCABULARY[field].keys()].join(', ')}`;
    if (!answers.includes(value)) return `${key} takes ${answers.join(' or ')}`;
  }
  const isPair = (item: string) => item.trim() === '' || item.includes('=');
  return list.split(',').every(isPair) ? undefined : 'a key has no value';
}

export const RECORD_RULES = {
  'html-page': ({ kind }) => (kind === 'html' ? [{ detail: 'It starts with HTML markup' }] : []),

  'utf-16': ({ kind }) => (kind === 'utf-16' ? [{ detail: 'Each character takes two bytes' }] : []),

  'too-large'({ truncated, body, robots }) {
    if (!truncated && body.length <= MAX_FILE_BYTES) return [];
    return [{ line: robots.directives.at(-1)?.line, detail: 'the last directive that is read' }];
  },

  'not-utf-8': eachRule((rule) => readValue(rule).includes('\ufffd')),

  'content-type': ({ contentType, kind }) =>
    contentType === undefined || kind === 'empty' || /^\s*text\/plain\b/i.test(contentType ?? '')
      ? []
      : [{ detail: `Content-Type: ${contentType ?? '(none)'}` }],

  'invalid-delay': eachDirective(
    ({ field, octets }) => field in PACING_PARSERS && PACING_PARSERS[field]?.(octets) === undefined,
  ),

  'noindex-field': eachDirective(({ field }) => field === 'noindex'),

  'relative-sitemap': unusableSitemaps(true),

  'invalid-sitemap': unusableSitemaps(false),

  'private-sitemap': eachDirective(
    (each, { origin = '' }) =>
      each.field === 'sitemap' && isPrivateUrl(readValue(each)) && !isPrivateUrl(origin),
  ),

  'unreadable-signal': eachDirective((directive) => {
    const detail = signalFault(directive);
    return detail !== undefined && { detail };
  }),

  'invalid-license': eachDirective(
    (each) => each.field === 'license' && !parseWebUrl(readValue(each)),
  ),
} satisfies LintFinders;
