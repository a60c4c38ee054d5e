import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { auditEntry } from '../../lib/audit/entry';
import { badgeFor } from '../../lib/report/badge';
import { describeDelays } from '../../lib/report/crawler-lines';
import { toCsv } from '../../lib/text/csv';
import { copied, ORIGIN, pageWith, reportOn } from '../support/report';
import { does, shownOnArrival, timed } from '../support/tab';

const MADE = { browser: 'Firefox 153', now: Date.UTC(2026, 11, 19, 9, 5) };
const FILE = 'User-agent: *\nDisallow: /no';

test('where header lines were joined, a doubtful noindex counts and the doubt is stated', () => {
  const facts = pageWith({ headers: { robots: ['otherbot: nofollow, noindex'] } });
  facts.response.headers.joined = true;
  const { report } = reportOn(FILE, '/', facts);
  expect([report.status, report.caveats]).toEqual([
    'noindex',
    [expect.stringContaining('for otherbot alone')],
  ]);
});

test('a rule in a legacy code page is noted where UTF-8 would change the verdict', () => {
  const file = Buffer.from('User-agent: *\nDisallow: /café', 'latin1');
  expect(reportOn(file, '/caf%C3%A9').report.caveats).toEqual([
    'Saved as UTF-8, this URL would be blocked by line 2.',
  ]);
  expect(reportOn(file, '/tea').report.caveats).toEqual([]);
});

const serverError = { kind: 'server-error', status: 503, redirects: [] };
const elsewhere = { canonicals: [{ url: `${ORIGIN}/main`, inHead: true }] };

test.each([
  ['Googlebot', { status: 404 }, '!', 'Error page: HTTP 404. Googlebot may crawl', 'allowed', 'no'],
  ['Googlebot', { status: 204 }, '!', 'HTTP 204', 'allowed', 'no'],
  ['GPTBot', { status: 500 }, '!', 'HTTP 500', 'allowed', 'no'],
  ['Googlebot', { status: 410, meta: 'noindex' }, '!', 'HTTP 410', 'noindex', 'no'],
  ['Googlebot', { status: 401 }, '?', 'crawlers cannot get in', 'unknown', 'no'],
  ['Googlebot', elsewhere, 'ALT', `instead: ${ORIGIN}/main`, 'allowed', 'yes'],
  ['Googlebot', { served: elsewhere }, 'ALT', `${ORIGIN}/main`, 'allowed', 'yes'],
  ['GPTBot', elsewhere, 'OK', 'Allowed', 'allowed', 'yes'],
  ['Googlebot', { served: { meta: 'noindex' } }, '!', 'A script takes this away', 'noindex', 'no'],
  [
    'Googlebot',
    { metas: [{ name: 'robot', content: 'noindex' }] },
    'OK',
    'may obey',
    'allowed',
    'yes',
  ],
])(
  '%s on %j shows %s, and exports keep their values',
  (crawler, facts, text, why, status, indexable) => {
    const { report, details } = reportOn(FILE, '/', pageWith(facts), { crawler });
    expect(badgeFor(report)).toMatchObject({ text, title: expect.stringContaining(why) });
    expect(auditEntry(report, details, 1)).toMatchObject({ status, indexable });
  },
);

test("a challenge's own noindex is not the page's", () => {
  const facts = pageWith({ status: 403, meta: 'noindex' });
  facts.response.isChallenge = true;
  const { report, details } = reportOn(FILE, '/', facts);
  expect([badgeFor(report).text, report.indexing.noindex]).toEqual(['?', []]);
  expect(details.pageFindings.map(({ id }) => id)).toEqual(['bot-challenge']);
});

test.each([
  ['Googlebot', FILE, 'ERR', 'so Googlebot stops'],
  ['Bingbot', undefined, 'ERR', 'whether Bingbot does is not known'],
  ['YandexBot', FILE, 'OK', 'Yandex takes that to allow everything'],
  ['YandexBot', undefined, 'OK', 'Yandex takes that'],
  ['Amazonbot', FILE, 'NO', 'its last copy'],
  ['Amazonbot', undefined, 'OK', 'or by none'],
  ['Google-Agent', undefined, 'OK', 'ignores robots.txt'],
])('while robots.txt fails, %s (last copy %j) shows %s', (crawler, file, text, why) => {
  const { report, fileFindings } = reportOn(file, '/no', {}, { crawler, failure: serverError });
  expect(badgeFor(report)).toMatchObject({ text, title: expect.stringContaining(why) });
  expect(fileFindings).toMatchObject([{ id: 'robots-txt-failing', severity: 'error' }]);
});

test('a crawler that ignores robots.txt is disallowed, and the headline says that it ignores it', () => {
  expect(badgeFor(reportOn(FILE, '/no', {}, { crawler: 'Google-Agent' }).report)).toMatchObject({
    text: 'NO',
    title: expect.stringMatching(/^Disallowed, but Google-Agent ignores robots.txt: line 2/),
  });
});

test("a blocked page's URL may still be listed", () => {
  const { report, details, file } = reportOn(FILE, '/no');
  expect(copied(report, details, file, MADE)).toContain('its URL may still be listed');
});

test("in Markdown, a site's text stays inside code spans", () => {
  const { report, details, file } = reportOn(
    'User-agent: *\nDisallow: `` <img src=x>\u001b[2J [a](javascript:x)',
    '/',
  );
  const markdown = copied(report, details, file, MADE);
  expect(markdown).toContain(
    '``` Line 2: Disallow: `` <img src=x>\\u001b[2J [a](javascript:x) ```',
  );
  expect(markdown.replace(/(`+).*?\1/g, '')).not.toMatch(/<img|javascript/);
});

test('no CSV cell can become a formula, and every other cell survives', () => {
  const dangerous = ['=1+1', '+1', '-1', '@a', '\t=1', ' =1', '=a\nb', '＝1'];
  const plain = ['a,"b"\nc', 'ü'];
  const csv = toCsv(
    ['h'],
    [...dangerous, ...plain].map((cell) => [cell]),
  );
  expect(csv.startsWith('\ufeff')).toBe(true);
  const cells = Papa.parse(csv, { delimiter: ',', skipEmptyLines: true }).data.flat();
  expect(cells).toEqual(['h', ...dangerous.map((cell) => `'${cell}`), ...plain]);
});

test('a deciding line that Cloudflare added is pointed out', () => {
  const file = `# BEGIN Cloudflare Managed content\nUser-agent: GPTBot\nDisallow: /\n# END Cloudflare Managed Content\n${FILE}`;
  expect(reportOn(file, '/no', {}, { crawler: 'GPTBot' }).report.caveats).toEqual([
    expect.stringContaining('Line 3 was added by Cloudflare'),
  ]);
  expect(reportOn(file, '/no').report.caveats).toEqual([]);
});

test('the copied report is dated, and names the version and the browser', () => {
  const { report, details, file } = reportOn(FILE, '/');
  expect(copied(report, details, file, MADE)).toMatch(
    /2026-12-19 09:05 UTC, by Robots Lens \d+\.\d+\.\d+ in Firefox 153/,
  );
});

test.each([
  [404, '/a', '!', 'HTTP 404'],
  [404, '/a/index.html', '!', 'HTTP 404'],
  [404, '/b', 'OK', 'which answered HTTP 404'],
  [200, '/b', 'OK', 'Reload it to be sure'],
])('a %i at /a/ that a script moves to %s shows %s', (status, path, text, why) => {
  const events = [
    does.respond('/a/', {}, status),
    does.commit('/a/'),
    does.tell('/a/'),
    does.move(path),
  ];
  const { report } = reportOn(FILE, path, shownOnArrival(timed(events)).facts);
  expect(badgeFor(report)).toMatchObject({ text, title: expect.stringContaining(why) });
});

test('a head that has not ended is not called indexable', () => {
  const events = [
    does.respond('/'),
    does.commit('/', '1'),
    does.tell('/', '1', { isHeadParsed: false }),
  ];
  const { report } = reportOn(FILE, '/', shownOnArrival(timed(events)).facts);
  expect(report.seen.document).toBe(false);
});

test.each([
  ['User-agent: *\nCrawl-delay: 10', '10 s, which Googlebot ignores (set for all)'],
  [
    'User-agent: *\nCrawl-delay: 10\nDisallow:\nUser-agent: Bingbot\nCrawl-delay: 5',
    '10 s, which Googlebot ignores · the same for OAI-SearchBot and 4 others · 5 s for Bingbot',
  ],
])('each delay is given once: %j', (file, words) => {
  expect(describeDelays(reportOn(file, '/').report.verdicts)).toBe(words);
});

test.each([
  ['sends the tab on', true, [], 'OK', 'The page that sent you here answered HTTP 404.'],
  [
    'has its URL put back',
    true,
    [does.move('/a')],
    '!',
    `A script then loaded ${ORIGIN}/ in its place, and put the URL back.`,
  ],
  ['the user leaves', false, [], 'OK'],
  ['the user leaves, and comes back to in an app', false, [does.move('/a')], '!'],
])('a 404 that %s', (_name, byPage, moves, text, caveat) => {
  const { url, facts } = shownOnArrival(
    timed([
      does.respond('/a', {}, 404),
      does.commit('/a'),
      does.respond('/'),
      does.commit('/', '2', { byPage }),
      ...moves,
    ]),
  );
  const { report } = reportOn(FILE, new URL(url).pathname, facts);
  expect([badgeFor(report).text, report.caveats]).toEqual([text, caveat ? [caveat] : []]);
});
