import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { crawlerFor } from '../../lib/crawlers';
import { otherReadings } from '../../lib/robots/readers';
import { bytes, forAll, parse } from '../support/robots';

function readings(file, path, status = 200) {
  const body = typeof file === 'string' ? bytes(file) : file;
  const [node, python] = otherReadings(
    { body, status, robots: parse(body) },
    `https://a.test${path}`,
    crawlerFor('MyBot'),
  );
  return { node, python };
}

test.each([
  [
    'python',
    forAll('Disallow: /\nAllow: /brian/'),
    '/brian/',
    false,
    'first rule that matches, line 2',
  ],
  ['python', forAll('Disallow: /*.pdf'), '/a.pdf', true, 'no wildcards'],
  ['python', forAll('\nDisallow: /a'), '/a', true, 'first empty line'],
  ['python', 'User-agent: bot\nDisallow: /', '/', false, 'only part of MyBot'],
  ['python', `\ufeff${forAll('Disallow: /')}`, '/', true, 'byte order mark'],
  ['python', forAll('Disallow: /a?'), '/ab', false, 'drops a closing ?'],
  ['python', forAll('Crawl-delay: ³'), '/', undefined, 'ValueError'],
  ['python', Buffer.from('# é', 'latin1'), '/', undefined, 'UnicodeDecodeError'],
  ['node', forAll('Disalow: /a'), '/a', true, 'line 2, which is misspelt'],
  ['node', forAll('Disallow: /*?'), '/a?', true, 'bare ?'],
  ['node', forAll('Crawl-delay: 1\nUser-agent: b\nDisallow: /'), '/', true, 'line 2 end a group'],
  [
    'node',
    forAll('Disallow: /*a*b\n'.repeat(20_000)),
    `/${'a'.repeat(8000)}`,
    undefined,
    'not run',
  ],
])('%s disagrees, and why is said (%#)', (reader, file, path, allowed, why) => {
  const reading = readings(file, path)[reader];
  expect([reading.allowed, reading.why]).toEqual([allowed, expect.stringContaining(why)]);
});

test('Python blocks everything after a 403', () => {
  expect(readings('', '/', 403)).toMatchObject({
    node: { allowed: true },
    python: { allowed: false },
  });
});

test('agreement needs no reason, and each gives its own pacing', () => {
  expect(readings(forAll('Crawl-delay: 2.5\nRequest-rate: 3/20'), '/')).toMatchObject({
    node: { allowed: true, crawlDelay: 2.5, why: undefined },
    python: {
      allowed: true,
      crawlDelay: undefined,
      requestRate: { requests: 3, seconds: 20 },
      why: undefined,
    },
  });
});

test('the version that we name is the one installed', () => {
  const { version } = JSON.parse(readFileSync('node_modules/robots-parser/package.json', 'utf8'));
  expect(readings('', '/').node.reader).toContain(version);
});
