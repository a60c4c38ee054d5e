import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crawlerFor } from '../../lib/crawlers';
import { checkUrl } from '../../lib/robots';
import { diffRobots } from '../../lib/robots/diff';
import { describeItem, foldChanges, summariseDifference } from '../../lib/robots/diff/fold';
import { forAll, parse, SEED } from '../support/robots';

const diff = (before, after, options) => diffRobots(parse(before), parse(after), options);
const sentences = (before, after) => {
  const { changes, otherChanges } = diff(before, after);
  return [...changes, ...otherChanges].map(({ sentence }) => sentence);
};
const ALL = 'Googlebot, Bingbot and all crawlers without a group of their own';

test.each([
  ['', 'User-agent: Bingbot\nDisallow: /', ['Bingbot is newly blocked from the whole site']],
  [forAll('Disallow: /'), '', [`${ALL} are newly allowed to fetch the whole site`]],
  [
    forAll('Allow: /a'),
    forAll('Disallow: /a'),
    [`${ALL} are newly blocked from URLs that match /a`],
  ],
  [
    forAll('Disallow: /a\nDisallow: /b'),
    `# note\n${forAll('Disallow: /b\nDisallow:   /a*\nDisallow: /a/c')}`,
    [],
  ],
  [
    forAll('Disallow: /a'),
    `User-agent: Foo Bar/2\nUser-agent: MJ12bot\nDisallow: /\n${forAll('Disallow: /b')}`,
    [
      `${ALL} are newly blocked from URLs that match /b`,
      `${ALL} are newly allowed to fetch URLs that match /a`,
      'Foo Bar and MJ12bot are newly blocked from the whole site',
    ],
  ],
  [
    forAll('Crawl-delay: 1\nContent-Signal: search=yes, ai-train=no\nSitemap: https://a.test/1'),
    forAll('Crawl-delay: 5\nContent-Signal: ai-train=no,search=yes\nContent-Usage: train-ai=n'),
    [
      `${ALL}: Crawl-delay goes from 1 s to 5 s`,
      'Removed Sitemap: https://a.test/1',
      'Added Content-Usage: train-ai=n, for *',
    ],
  ],
])('%j to %j', (before, after, expected) => expect(sentences(before, after)).toEqual(expected));

test('a flip that only two patterns together show is found, with its lines and a natural example', () => {
  const before = forAll('Disallow: /*.pdf\nAllow: /public/');
  expect(diff(before, before.replace('.pdf', '.pdf***')).changes).toMatchObject([
    {
      example: '/public/page.pdf',
      after: 'blocked',
      ruleBefore: { line: 3 },
      ruleAfter: { line: 2 },
    },
  ]);
});

test('when the work runs out, the files are not called the same', () => {
  const file = (tail) => forAll(`Disallow: /*a*b*c*d*e*f${tail}\nAllow: /*f*e*d*c*b*a*****`);
  const difference = diff(file(''), file('*'), { maxSteps: 50 });
  expect([difference.complete, summariseDifference(difference)]).toEqual([
    false,
    expect.stringContaining('too intricate'),
  ]);
});

test("a leading wildcard may match nothing, leaving the pattern's own slash to start the path", () => {
  const rules = 'User-agent: *\nAllow: */*/\nDisallow: /';
  expect(diff(rules, `${rules}\nAllow: */`).changes).toMatchObject([
    { example: '/', after: 'allowed' },
  ]);
});

test('against brute force: nothing is missed, and no example is false', () => {
  const pattern = fc
    .tuple(
      fc.constantFrom('/', '/', '*'),
      fc.string({ unit: fc.constantFrom('a', 'b', '/', '*'), maxLength: 3 }),
      fc.constantFrom('', '', '$'),
    )
    .map((parts) => parts.join(''));
  const rule = fc
    .tuple(fc.constantFrom('Allow: ', 'Disallow: '), pattern)
    .map((parts) => parts.join(''));
  const agent = fc
    .constantFrom('*', 'Googlebot', 'googlebot-image/1', 'MJ12bot', 'Own Bot')
    .map((name) => `User-agent: ${name}`);
  const line = fc.oneof({ arbitrary: rule, weight: 4 }, { arbitrary: agent, weight: 1 });
  const edit = fc.tuple(fc.nat(6), fc.nat(1), fc.array(line, { maxLength: 2 }));
  const paths = ['/'];
  for (const path of paths)
    if (path.length < 6) paths.push(...[...'ab/z'].map((letter) => path + letter));
  const tokens = ['*', 'Googlebot', 'Googlebot-Image', 'MJ12bot', 'AdsBot-Google'];

  fc.assert(
    fc.property(fc.array(line, { maxLength: 6 }), edit, (lines, [at, removed, added]) => {
      const files = [lines, lines.toSpliced(at, removed, ...added)].map((each) =>
        parse(forAll(each.join('\n'))),
      );
      const verdicts = (token, path) =>
        files
          .map((file) =>
            checkUrl(file, `https://a.test${path}`, crawlerFor(token).chain).allowed
              ? 'allowed'
              : 'blocked',
          )
          .join();
      const { complete, changes } = diffRobots(...files);
      expect(complete).toBe(true);
      for (const { crawlers, example, before, after } of changes)
        expect(new Set(crawlers.map((token) => verdicts(token, example)))).toEqual(
          new Set([`${before},${after}`]),
        );
      for (const token of tokens) {
        const told = changes
          .filter(({ crawlers }) => crawlers.includes(token))
          .map(({ before, after }) => `${before},${after}`);
        const real = new Set(paths.map((path) => verdicts(token, path)));
        expect([...told, 'allowed,allowed', 'blocked,blocked']).toEqual(
          expect.arrayContaining([...real]),
        );
      }
    }),
    SEED,
  );
});

const disallowing = (...patterns) => patterns.map((pattern) => `Disallow: ${pattern}\n`).join('');
const FOUR = ['GPTBot', 'CCBot', 'ClaudeBot', 'Bytespider'];

test.each([
  [
    'User-agent: GPTBot\n',
    `User-agent: GPTBot\n${disallowing('/a', '/b', '/c')}`,
    ['GPTBot is newly blocked from URLs that match 3 patterns: /a /b /c'],
  ],
  [
    'User-agent: GPTBot\n',
    `User-agent: GPTBot\n${disallowing('/a/b', '/a', '/a*c')}`,
    ['GPTBot is newly blocked from URLs that match /a: /a'],
  ],
  [
    `User-agent: GPTBot\n${disallowing('/a')}`,
    `User-agent: GPTBot\n${disallowing('/b')}`,
    [
      'GPTBot is newly blocked from URLs that match /b: /b',
      'GPTBot is newly allowed to fetch URLs that match /a: /a',
    ],
  ],
  [
    '',
    FOUR.map((token) => `User-agent: ${token}\nDisallow: /\n`).join(''),
    ['GPTBot, CCBot and 2 others are newly blocked from the whole site: /'],
  ],
])('%j to %j is told once for each audience and direction', (before, after, expected) => {
  const folded = foldChanges(diffRobots(parse(before), parse(after)));
  expect(
    folded.map(({ sentence, items }) => `${sentence}: ${items.map(describeItem).join(' ')}`),
  ).toEqual(expected);
});
