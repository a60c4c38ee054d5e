import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crawlerFor, wholeCatalogue } from '../../lib/crawlers';
import { readRecords } from '../../lib/robots';
import { limitsOfBlocking } from '../../lib/robots/ai-policy/limits-of-policy';
import { writePolicy } from '../../lib/robots/ai-policy/write-policy';
import { withoutManagedBlocks } from '../../lib/robots/managed-block';
import { namedCrawlers } from '../../lib/robots/names';
import { expectSoundPolicy, expectUndone } from '../support/policy';
import { check, parse, SEED } from '../support/robots';

const allowed = (text, token, path) => check(text, path, crawlerFor(token).chain).allowed;
const GOOGLE_TOO = { 'Google-Extended': true };
const NOT_GOOGLE = { 'Google-Extended': false };
const write = (text, choices, picks) =>
  writePolicy(text, choices, { ...GOOGLE_TOO, ...picks }).text;
const BLOCK = { 'ai-training': 'block' };
const ALLOW = { 'ai-training': 'allow' };
const OPEN = 'User-agent: *\nDisallow: /admin\n';

test('on generated files, a policy does what was shown and no more, and is the same when run twice', () => {
  const names = [
    '*',
    'Googlebot',
    'Applebot',
    'GPTBot',
    'Google-Extended',
    'OAI-SearchBot',
    'YandexAdditional',
    '__usage_ai-training',
  ];
  const line = fc.constantFrom(
    ...names.map((name) => `User-agent: ${name}`),
    ...[
      'Disallow: /',
      'Disallow: /a',
      'Disallow: /*b',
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
  const picks = fc.dictionary(fc.constantFrom(...names.slice(1)), fc.boolean(), { maxKeys: 2 });
  fc.assert(
    fc.property(
      fc.array(line, { maxLength: 14, size: 'max' }),
      choices,
      choices,
      picks,
      fc.boolean(),
      (lines, one, two, others, google) => {
        const picked = { ...others, 'Google-Extended': google };
        const first = lines.join('\n');
        const second = expectSoundPolicy(first, one, picked, ['/', '/a', '/a/b', '/c', '/cb']);
        const third = expectSoundPolicy(second, two, picked, ['/', '/a', '/a/b', '/c', '/cb']);
        expect(readRecords(parse(third)).sitemaps.length).toBe(
          readRecords(parse(first)).sitemaps.length,
        );
        expect(third.split('# note').length).toBe(first.split('# note').length);
        expectUndone(first);
      },
    ),
    { ...SEED, numRuns: 250 },
  );
});

test('blocking training writes the shared token, and allowing undoes all of it', () => {
  const text = write(OPEN, BLOCK, { 'Google-Extended': true });
  for (const { token } of [
    crawlerFor('__usage_ai-training'),
    ...wholeCatalogue().filter(({ purpose, successor }) => purpose === 'ai-training' && !successor),
  ])
    expect(allowed(text, token, '/'), token).toBe(false);
  expect(write(text, ALLOW)).toBe(OPEN);
});

test('nothing is written until the question on Google is answered, unless AI search goes too', () => {
  expect(writePolicy(OPEN, BLOCK)).toMatchObject({ asksAboutGemini: true, text: OPEN });
  const { asksAboutGemini, text } = writePolicy(OPEN, { ...BLOCK, 'ai-search': 'block' });
  expect([asksAboutGemini, allowed(text, 'Google-Extended', '/')]).toEqual([false, false]);
});

test('sparing Google takes a line in each group for *, and no copy of their rules', () => {
  const mark = "User-agent: Google-Extended # keeps Gemini's answers";
  const text = write(`${OPEN}\nUser-agent: *\nDisallow: /cart\n`, BLOCK, NOT_GOOGLE);
  expect(text.split('\n\n# AI training')[0]).toBe(
    `User-agent: *\n${mark}\nDisallow: /admin\n\nUser-agent: *\n${mark}\nDisallow: /cart`,
  );
  for (const each of [text, write('', BLOCK, NOT_GOOGLE)])
    expect(check(each, '/', ['Google-Extended'])).toMatchObject({
      allowed: true,
      group: { via: 'own' },
    });
});

test.each([
  [
    'a group of its own',
    `${OPEN}\n# Our partner\nUser-agent: GPTBot # since May\nCrawl-delay: 10\nAllow: /news\nDisallow: /members\n\n\n`,
  ],
  ['a shared group', 'User-agent: GPTBot\r\nCrawl-delay: 10\r\nUser-agent: *\r\nDisallow: /a'],
  ['a last group without a rule', `${OPEN}\n# Slowly\nUser-agent: Bingbot\nCrawl-delay: 10\n`],
  ['a * that blocks everything', 'User-agent: *\nDisallow: /'],
  ['a comment like ours', `${OPEN}# set aside: Disallow: /old\n`],
  ['a preference for one folder', `${OPEN}Content-Usage: /blog/ train-ai=y\n`],
  ['nothing', ''],
])('a file with %s is the same after Block and Allow', (_name, file) => {
  expect(expectUndone(file)).toBe(file);
});

test("ending the owner's own block keeps the delay, the limits and the comments, within the rules of *", () => {
  const file = `${OPEN}\nUser-agent: GPTBot\nCrawl-delay: 9\nDisallow: /members\nDisallow: / # for now\n`;
  expect(write(file, ALLOW)).toBe(
    'User-agent: *\nUser-agent: GPTBot\nDisallow: /admin\n\nUser-agent: GPTBot\nCrawl-delay: 9\nDisallow: /members\n# for now\n',
  );
});

test('allowing tells whom the owner keeps to a part of the site', () => {
  const file = 'User-agent: GPTBot\nDisallow: /\nAllow: /blog\nUser-agent: CCBot\nDisallow: /a';
  expect(writePolicy(file, ALLOW).steps[0].confined).toEqual(['GPTBot']);
});

test('sparing Google tells that a changed signal speaks to it too', () => {
  const notes = (picks) =>
    writePolicy(`${OPEN}Content-Signal: ai-train=yes`, BLOCK, picks).notes.join();
  expect(notes(NOT_GOOGLE)).toContain('also speaks to Google');
  expect(notes(GOOGLE_TOO)).not.toContain('Google');
});

test('what version 1.2 wrote is replaced', () => {
  const own = `${OPEN}User-agent: GPTBot\nAllow: /news\n`;
  const earlier = `${OPEN}# set aside: User-agent: GPTBot\n# set aside: Allow: /news

# AI training\nUser-agent: GPTBot\nUser-agent: __usage_ai-training\nDisallow: /

# Named, so that Google does not apply __usage_ai-training to it\nUser-agent: Google-Extended\nDisallow: /admin\n`;
  expect([write(earlier, BLOCK), write(earlier, ALLOW)]).toEqual([write(own, BLOCK), own]);
});

test("a crawler's own limits come back after Block and Allow", () => {
  const file = `${OPEN}User-agent: GPTBot\nDisallow: /members\nAllow: /members/join`;
  expect(allowed(write(file, BLOCK), 'GPTBot', '/members/join')).toBe(false);
  expect(write(write(file, BLOCK), ALLOW)).toBe(file);
});

test('signals that exist come to agree', () => {
  const signals = (train, input) =>
    `User-agent: *\nContent-Signal: search=yes, ai-train=${train}, ai-input=${input}\nContent-Usage: train-ai=${train[0]}\nAllow: /`;
  expect(write(signals('yes', 'no'), { ...BLOCK, 'ai-search': 'allow' })).toContain(
    signals('no', 'yes'),
  );
  expect(write(`${signals('no', 'no')}\nUser-agent: __usage_ai-training\nDisallow: /`, ALLOW)).toBe(
    signals('yes', 'no'),
  );
});

test('under a * that blocks everything, only those are named who may not follow it', () => {
  const text = write('User-agent: *\nDisallow: /', { ...BLOCK, 'ai-search': 'block' });
  expect(text.match(/(?<=User-agent: ).*/g)).toEqual([
    '*',
    '__usage_ai-training',
    'Amzn-SearchBot',
    'YandexAdditional',
    'YandexAdditionalBot',
  ]);
});

test('the other names of a blocked group are offered, and let in when ticked', () => {
  const file = 'User-agent: GPTBot\nUser-agent: Applebot\nUser-agent: NewBot\nDisallow: /';
  expect(writePolicy(file, ALLOW).steps.at(-1)).toMatchObject({
    purpose: 'others',
    touched: [
      { token: 'Applebot', isIncluded: false },
      { token: 'NewBot', isIncluded: false },
    ],
  });
  expect(write(file, ALLOW, { Applebot: true })).toBe('User-agent: NewBot\nDisallow: /');
});

test.each(['Managed content', 'Bot Preference Sync'])(
  "Cloudflare's %s block is known, and is not the site's own",
  (name) => {
    const file = `# BEGIN Cloudflare ${name}\nUser-agent: GPTBot\nDisallow: /\n# END Cloudflare ${name}\n\n${OPEN}`;
    expect([withoutManagedBlocks(file), writePolicy(file, ALLOW).notes]).toEqual([
      OPEN,
      [expect.stringContaining('dashboard')],
    ]);
  },
);

test.each([
  ['2026-12-19', /from 1 February 2027.*until 1 March 2027/],
  ['2027-02-01', /opts out\. A noarchive tag does it until 1 March 2027/],
  ['2027-03-02', /opts out\.$/],
])('on %s, the advice on Copilot follows the clock', (day, words) => {
  expect(
    limitsOfBlocking('ai-search', Date.parse(day)).find(({ what }) => what === 'Copilot').how,
  ).toMatch(words);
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
