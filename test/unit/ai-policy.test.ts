import { expect, test } from 'vitest';
import { buildAiPolicy } from '../../lib/report/ai-policy/ai-policy';
import { ORIGIN, pageWith, recordOf, reportOn } from '../support/report';

const policyOf = (file, path = '/', facts = {}, day = '2026-12-19') =>
  buildAiPolicy({
    url: ORIGIN + path,
    record: recordOf(file),
    page: pageWith(facts),
    now: Date.parse(day),
  });

test.each([
  ['User-agent: *\nDisallow: /', '/', []],
  ['User-agent: __usage_ai-training\nDisallow: /', '/', ['AI training: no (draft)']],
  [
    'User-agent: *\nContent-Signal: Search=yes, ai-train=no, other=no',
    '/',
    ['Search: yes', 'AI training: no'],
  ],
  [
    'User-agent: *\nContent-Signal: ai-train=no\nContent-Signal: /free ai-train=yes',
    '/free/a',
    ['AI training: yes'],
  ],
  [
    'User-agent: *\nContent-Usage: train-ai=n\nContent-Usage: /free train-ai=y',
    '/',
    ['AI training: no (draft)'],
  ],
  [
    'User-agent: *\nContent-Usage: train-ai=y\nContent-Usage: train-ai=n',
    '/',
    ['AI training: no (draft)'],
  ],
  ['User-agent: *\nContent-Usage: train-ai=n, train-ai=y', '/', ['AI training: yes (draft)']],
  ['User-agent: *\nContent-Usage: train-ai=n, Search=y', '/', []],
  ['User-agent: *\nContent-Usage: train-ai=y, train-ai, search=n, search="n"', '/', []],
  ['User-agent: *\nContent-Usage: train-ai=y\nDisallow: /', '/', []],
])('%j at %s', (file, path, expected) => {
  const stated = policyOf(file, path).preferences.map(
    ({ use, answer, draft }) => `${use}: ${answer}${draft ? ' (draft)' : ''}`,
  );
  expect(stated).toEqual(expected);
});

test.each([
  ['Content-Signal: ai-train=no\nUser-agent: *\nAllow: /', 'line 1, above every group'],
  [
    'User-agent: Other\nUser-agent: Googlebot\nContent-Signal: ai-train=no',
    'group Other, Googlebot',
  ],
])('%j is shown with its scope', (file, place) => {
  expect(policyOf(file).preferences).toMatchObject([{ place: expect.stringContaining(place) }]);
});

test.each([
  [{ headers: { contentSignal: ['ai-train=no'] } }, [/^Content-Signal no Cloudflare/]],
  [{ headers: { tdmReservation: ['1'] } }, [/^tdm-reservation no/]],
  [{ metas: [{ name: 'TDM-Reservation', content: '1' }] }, [/^tdm-reservation no/]],
  [{ meta: 'noai, noimageai' }, [/^noai no A convention/, /^noimageai no/]],
  [{ meta: 'noarchive' }, [/no Microsoft/, /no Microsoft/, /no Amazon/]],
  [
    { meta: 'noarchive, nocache' },
    [/no Amazon/, /snippet only Microsoft/, /snippet only Microsoft/],
  ],
  [{ headers: { robots: ['googlebot: nosnippet, noarchive'] } }, [/^nosnippet no Google/]],
  [{ meta: 'index, max-snippet:-1' }, []],
  [{ headers: { robots: ['bingbot: ai-training:allow'] } }, [/yes Microsoft, .*above robots.txt/]],
  [{ headers: { robots: ['applebot: nosnippet'] } }, [/^nosnippet no Apple/]],
  [
    { headers: { tdmReservation: ['1'] }, metas: [{ name: 'tdm-reservation', content: '0' }] },
    [/^tdm-reservation yes/],
  ],
])('the page signal %j names who honours it', (facts, expected) => {
  const stated = policyOf('', '/', facts).preferences.map(
    ({ source, answer, honouredBy }) => `${source} ${answer} ${honouredBy}`,
  );
  expect(stated).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('the view opens with a line for each purpose, and counts AI crawlers only', () => {
  const { summary } = policyOf(
    'User-agent: GPTBot\nUser-agent: ChatGPT-User\nUser-agent: FeedFetcher-Google\nUser-agent: Google-Site-Verification\nDisallow: /\nUser-agent: *\nContent-Signal: ai-train=no',
  );
  expect(summary).toEqual([
    'AI training: 1 of the 9 major crawlers is blocked from the whole site. The site asks not to use this page for it.',
    'AI search: all 7 major crawlers may fetch this URL.',
    'User-triggered fetches: 1 of the 8 major fetchers is blocked from the whole site. ChatGPT-User may ignore robots.txt.',
  ]);
});

test('without an answer for robots.txt, nothing is called open', () => {
  const failure = { kind: 'timeout', redirects: [] };
  const { summary } = reportOn(undefined, '/', {}, { failure }).file.aiPolicy;
  expect(summary.filter((sentence) => sentence.includes('gave no answer'))).toHaveLength(3);
});

test.each([
  ['2026-12-19', ['ai-training:disallow: from 1 February 2027', 'nocache: until 1 March 2027']],
  ['2027-02-01', ['ai-training:disallow: Copilot', 'nocache: until 1 March 2027']],
  ['2027-03-02', ['ai-training:disallow: Copilot']],
])("on %s, Bing's tags are worded by the clock", (day, expected) => {
  const metas = [{ name: 'Bingbot', content: 'ai-training:disallow, nocache' }];
  const training = policyOf('', '/', { metas }, day).preferences.filter(
    ({ use }) => use === 'AI training',
  );
  expect(
    training.map(({ source, honouredBy }) => `${source}: ${honouredBy.split(/, | and /).at(-1)}`),
  ).toEqual(expected);
});

test("it tells this URL's state from the site's", () => {
  const file = 'User-agent: *\nDisallow: /cart\nUser-agent: GPTBot\nDisallow: /';
  expect([
    policyOf(file).gist,
    policyOf(file, '/cart').gist,
    policyOf(file, '/cart').summary[0],
  ]).toEqual([
    'AI training partly blocked',
    'AI training blocked here',
    expect.stringContaining(
      'all 9 major crawlers are blocked from this URL. Of those, 1 is blocked from the whole site.',
    ),
  ]);
});

test('a linked RSL licence is listed, and no other kind', () => {
  const link = ['</l.xml>; rel=license; type="application/rsl+xml", </cc>; rel=license'];
  expect(policyOf('', '/', { headers: { link } }).licenses).toEqual([
    { value: `${ORIGIN}/l.xml`, place: 'Link header' },
  ]);
});

test('crawlers that do not simply follow * are not said to', () => {
  const file = 'User-agent: *\nDisallow: /\nUser-agent: Googlebot\nAllow: /';
  const reportFor = (crawler) => reportOn(file, '/', {}, { crawler }).report;
  expect(reportFor('YandexAdditional').status).toBe('allowed');
  expect(reportFor('Amzn-SearchBot').caveats).toEqual([
    expect.stringContaining('may do as Googlebot'),
  ]);
});

test('a misspelt training token is a finding', () => {
  expect(reportOn('User-agent: __usage_ai_training\nDisallow: /', '/').fileFindings).toMatchObject([
    { id: 'misnamed-crawler' },
  ]);
});
