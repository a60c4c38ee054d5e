import { MAX_FILE_BYTES } from '../lines';
import { isAscii, octetsToText } from '../octets';
import type { LintRule } from './lint-rule';

export const htmlPage: LintRule = {
  id: 'html-page',
  severity: 'error',
  message: 'The file is a web page, not a list of rules.',
  fix: 'Serve a plain text file at /robots.txt, or a 404.',
  find: ({ kind }) => (kind === 'html' ? [{ detail: 'It starts with HTML markup' }] : []),
};

export const utf16: LintRule = {
  id: 'utf-16',
  severity: 'error',
  message: 'The file is in UTF-16, which crawlers cannot read, so no rule applies.',
  fix: 'Save it as UTF-8.',
  find: ({ kind }) => (kind === 'utf-16' ? [{ detail: 'Each character takes two bytes' }] : []),
};

export const tooLarge: LintRule = {
  id: 'too-large',
  severity: 'error',
  message: 'The file is over 500 KiB, and crawlers ignore everything past that.',
  fix: 'Shorten it, for instance by joining rules with wildcards.',
  find({ truncated, body, robots }) {
    if (!truncated && body.length <= MAX_FILE_BYTES) return [];
    return [{ line: robots.directives.at(-1)?.line, detail: 'the last directive that is read' }];
  },
};

export const notUtf8: LintRule = {
  id: 'not-utf-8',
  severity: 'warning',
  message: 'A pattern is not in UTF-8, so it misses URLs that are.',
  fix: 'Save the file as UTF-8, or percent-encode the pattern.',
  find: ({ rules }) =>
    rules
      .filter(({ octets }) => !isAscii(octets) && octetsToText(octets).includes('\ufffd'))
      .map(({ line }) => ({ line })),
};

export const wrongContentType: LintRule = {
  id: 'content-type',
  severity: 'warning',
  message: 'The file is not served as text/plain, which strict crawlers require.',
  fix: 'Send "Content-Type: text/plain; charset=utf-8".',
  find: ({ contentType, kind }) =>
    contentType === undefined || kind === 'empty' || /^\s*text\/plain\b/i.test(contentType ?? '')
      ? []
      : [{ detail: `Content-Type: ${contentType ?? '(none)'}` }],
};
