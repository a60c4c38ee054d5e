import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CATALOGUE, crawlerFor } from '../../lib/crawlers';
import { readRecords } from '../../lib/robots';
import { writePolicy } from '../../lib/robots/ai-policy/write-policy';
import { namedCrawlers } from '../../lib/robots/named-crawlers';
import { check, parse, SEED } from '../support/robots';

const PATHS = ['/', '/a', '/a/b', '/c'];
const verdicts = (text, token) =>
  PATHS.map((path) => check(text, path, crawlerFor(token).chain).allowed);

test('a policy does what was chosen, leaves the rest alone, and is the same when run twice', () => {
  const names = ['*', 'Googlebot', 'GPTBot', 'ClaudeBot', 'OAI-SearchBot', 'ChatGPT-User'];
  const line = fc.constantFrom(
    ...names.map((name) => `User-agent: ${name}`),
    ...[
      'Disallow: /',
      'Disallow: /a',
      'Allow: /a/b',
      'Allow: /',
      'Crawl-delay: 2',
      '# note',
      '',
      'Sitemap: https://a.test/s',
    ],
  );
  const choice = fc.constantFrom('allow', 'block', undefined);
  const choices = fc.record({
    'ai-training': choice,
    'ai-search': choice,
    'user-triggered': choice,
  });
  fc.assert(
    fc.property(fc.array(line, { maxLength: 12, size: 'max' }), choices, (lines, chosen) => {
      const before = lines.join('\n');
      const { text } = writePolicy(before, chosen);
      expect(writePolicy(text, chosen).text).toBe(text);
      expect(readRecords(parse(text)).sitemaps.length).toBe(
        readRecords(parse(before)).sitemaps.length,
      );
      expect(text.split('# note').length).toBe(before.split('# note').length);
      for (const token of [...names, 'CCBot', 'PerplexityBot']) {
        const [was, is] = [verdicts(before, token), verdicts(text, token)];
        const wish = chosen[crawlerFor(token).purpose];
        if (wish === 'block') expect(is).not.toContain(true);
        else if (wish === 'allow' && !was.includes(true)) expect(is).toEqual(verdicts(before, '*'));
        else expect(is).toEqual(was);
        const delay = (file) =>
          check(file, '/', crawlerFor(token).chain).group?.section.crawlDelay?.value;
        if (!wish) expect(delay(text)).toBe(delay(before));
      }
    }),
    { ...SEED, numRuns: 600 },
  );
});

test('blocking names every current crawler of the purpose, and allowing undoes it', () => {
  const file = 'User-agent: *\nDisallow: /a\n';
  const { text } = writePolicy(file, { 'ai-training': 'block' });
  const training = CATALOGUE.filter(
    ({ purpose, successor }) => purpose === 'ai-training' && !successor,
  );
  expect(text.match(/User-agent/g)).toHaveLength(training.length + 1);
  expect(writePolicy(text, { 'ai-training': 'allow' }).text).toBe(file);
});

test('each name in a file is told who it is and how much it may fetch', () => {
  const { rows } = namedCrawlers(
    parse(
      'User-agent: gptbot/1.0\nUser-agent: ChatGPT User\nDisallow: /*\nAllow: /robots.txt\nUser-agent: Nobody\nDisallow: /\nAllow: /$\nUser-agent: MJ12bot\nDisallow: /a\nAllow: /a',
    ),
  );
  expect(
    rows.map(({ name, token, missed, access }) => [name, token, String(missed), access]),
  ).toEqual([
    ['gptbot/1.0', 'GPTBot', '', 'none'],
    ['ChatGPT User', undefined, 'ChatGPT-User', 'none'],
    ['Nobody', undefined, '', 'part'],
    ['MJ12bot', 'MJ12bot', '', 'all'],
    ['*', undefined, '', 'all'],
  ]);
});
