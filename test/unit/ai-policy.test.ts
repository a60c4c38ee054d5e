import { expect, test } from 'vitest';
import { pageWith, reportOn } from '../support/report';

const policyOf = (file, path = '/', facts = {}) =>
  reportOn(file, path, pageWith(facts)).file.aiPolicy;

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
])('the page signal %j names who honours it', (facts, expected) => {
  const stated = policyOf('', '/', facts).preferences.map(
    ({ source, answer, honouredBy }) => `${source} ${answer} ${honouredBy}`,
  );
  expect(stated).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('the view opens with a sentence for each purpose, and lists AI crawlers only', () => {
  const { summary, verdicts } = policyOf(
    'User-agent: GPTBot\nUser-agent: ChatGPT-User\nDisallow: /\nUser-agent: *\nContent-Signal: ai-train=no',
  );
  expect(summary).toEqual([
    expect.stringMatching(
      /^AI training is blocked for 1 of \d+ major crawlers; the site asks not to use this page for it\.$/,
    ),
    expect.stringMatching(/^AI search is open to all \d+ major crawlers\.$/),
    expect.stringMatching(
      /^User-triggered fetches are blocked for 1 of .*1 of those may ignore that/,
    ),
  ]);
  expect(verdicts.map(({ token }) => token).join()).not.toMatch(/Verification|FeedFetcher/);
});

test('without an answer for robots.txt, nothing is called open', () => {
  const failure = { kind: 'timeout', redirects: [] };
  const { summary } = reportOn(undefined, '/', {}, { failure }).file.aiPolicy;
  expect(summary.filter((sentence) => sentence.includes('gave no answer'))).toHaveLength(3);
});
