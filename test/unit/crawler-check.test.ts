import { expect, test } from 'vitest';
import { badgeFor } from '../../lib/report/badge';
import { summariseCheck } from '../../lib/report/check/check-summary';
import { Pace } from '../../lib/web/pace';
import { copied, ORIGIN } from '../support/report';
import { ARTICLE, movedTo, openAndCheck, page, simulate } from '../support/simulated-site';

const NOINDEX = page('<meta name=robots content=noindex>');
const LOGIN = page('', { title: 'Log in', body: '<input type=password>' });
const canonical = (path) => page(`<link rel=canonical href="${ORIGIN}${path}">`);

let tokens = 0;
const token = () => `t${1_000_000 + tokens++}x`;

/** Those that `who` matches get `special` at /a. */
const only =
  (who, special, elsewhere = page()) =>
  (url, asker) => {
    if (url.pathname !== '/a') return url.pathname === '/login' ? LOGIN : elsewhere;
    return who.test(asker) ? (special.call?.(null, url) ?? special) : page();
  };
const GOOGLE = /Googlebot/;
const NO_COOKIE = /^(?!tab)/;

test.each([
  ['the same for all', () => page(), 'OK', ''],
  ['a noindex', only(GOOGLE, NOINDEX), '!', 'crawler-noindex'],
  ['a noindex for phones', only(/Mobile/, NOINDEX), '!', 'crawler-noindex'],
  [
    'a noindex header',
    only(GOOGLE, page('', { headers: { 'x-robots-tag': 'none' } })),
    '!',
    'crawler-noindex',
  ],
  [
    'a noindex without a cookie',
    only(NO_COOKIE, page('<meta name=googlebot content=noindex>')),
    '!',
    'crawler-noindex',
  ],
  [
    'a 404 for you alone',
    only(/tab/, { status: 404 }),
    '!',
    'crawler-fares-better',
    'Googlebot got HTTP 200',
  ],
  ['a canonical for you alone', only(/tab/, canonical('/b')), 'ALT', 'crawler-fares-better'],
  ['a 500', only(GOOGLE, { status: 500 }), '!', 'other-status'],
  ['a 404 without a cookie', only(NO_COOKIE, { status: 404 }), '!', 'other-status'],
  ['a redirect loop', only(GOOGLE, movedTo('/a')), '!', 'other-status'],
  ['another canonical', only(GOOGLE, canonical('/b')), 'ALT', 'other-canonical'],
  ['a canonical to the login', only(NO_COOKIE, canonical('/login')), 'ALT', 'other-canonical'],
  ['a redirect', only(GOOGLE, movedTo('/b')), 'ALT', 'other-redirect'],
  ['a redirect to a language', only(NO_COOKIE, movedTo('/en/a')), 'ALT', 'language-redirect'],
  ['a 401 for all', only(NO_COOKIE, { status: 401 }), '?', 'only-in-tab'],
  ['a login page for all', only(NO_COOKIE, movedTo('/login')), '?', 'only-in-tab'],
  [
    'a consent page for all',
    only(NO_COOKIE, () => movedTo(`/consent?token=${token()}`)),
    '?',
    'only-in-tab',
  ],
  ['a login form in its place', only(NO_COOKIE, LOGIN), '?', 'only-in-tab'],
  [
    'a 402',
    only(GOOGLE, { status: 402 }),
    'OK',
    'user-agent-refused',
    'The real one may be let in',
  ],
  [
    'a 403',
    only(GOOGLE, { status: 403 }),
    'OK',
    'user-agent-refused',
    'The real one may be let in',
  ],
  [
    'a challenge for all',
    only(NO_COOKIE, { status: 403, headers: { 'cf-mitigated': 'challenge' } }),
    'OK',
    'no-answer',
    'could not be checked',
  ],
  [
    'a missing page',
    only(GOOGLE, page('', { title: 'Page not found', body: 'Sorry' })),
    '?',
    'other-content',
  ],
  [
    'spam',
    only(GOOGLE, page('', { title: 'Pills', body: 'Buy cheap pills' })),
    'OK',
    'other-content',
    'other content',
  ],
  [
    'a nofollow',
    only(GOOGLE, page('<meta name=robots content=nofollow>')),
    'OK',
    'other-tags',
    'other robots tags',
  ],
  [
    'a consent page that lets crawlers through',
    only(/control/, () => movedTo(`/consent?token=${token()}`)),
    'OK',
    'visitors-differ',
  ],
  [
    "a redirect by the browser's language",
    only(/control/, movedTo('/de/a')),
    'OK',
    'visitors-differ',
  ],
  [
    'a token in the URL',
    (url, asker) => (asker === 'tab' || url.search ? page() : movedTo(`/a?sid=${token()}`)),
    'OK',
    '',
  ],
  ['a token in the canonical', () => canonical(`/a?sid=${token()}`), 'ALT', ''],
  [
    'rotating headlines',
    () => page('', { title: token(), body: ARTICLE + 'x'.repeat((tokens % 5) * 90) }),
    'OK',
    '',
  ],
  ['a mobile site', only(/Mobile/, movedTo('/m/a'), canonical('/a')), 'OK', ''],
  [
    'a tag that is not for crawlers',
    only(GOOGLE, page('<meta name=msapplication-config content=none>')),
    'OK',
    '',
  ],
  [
    'an app',
    only(NO_COOKIE, page('', { title: 'App', body: '<script src=/app.js></script>' })),
    'OK',
    'empty-html',
  ],
])('%s', async (_name, site, text, ids, doubt = '') => {
  const { report, details } = await openAndCheck(simulate(site));
  expect(details.checkFindings.map(({ id }) => id).join(' ')).toBe(ids);
  expect(badgeFor(report)).toMatchObject({ text, title: expect.stringContaining(doubt) });
});

test('a refusal concerns its crawler alone, and none that robots.txt blocks', async () => {
  const site = simulate(only(/GPTBot|Claude/, { status: 403 }), {
    robots: 'User-agent: ClaudeBot\nDisallow: /',
  });
  const { report, check, before } = await openAndCheck(site);
  expect(badgeFor(report)).toEqual(badgeFor(before.report));
  expect(check.findings).toMatchObject([{ id: 'user-agent-refused', crawlers: ['GPTBot'] }]);
  expect(summariseCheck(report, check).rows.filter(({ differs }) => differs)).toMatchObject([
    { who: 'GPTBot' },
  ]);
});

test('a check says what differs for whom', async () => {
  const site = (url, asker) =>
    /Perplexity|OAI/.test(asker) ? { status: 403 } : only(GOOGLE, NOINDEX)(url, asker);
  const { report, check } = await openAndCheck(simulate(site));
  expect(check.findings).toMatchObject([
    { id: 'crawler-noindex', crawlers: ['Googlebot'] },
    { id: 'user-agent-refused', crawlers: ['OAI-SearchBot', 'PerplexityBot'] },
  ]);
  expect(summariseCheck(report, check).rows).toMatchObject([
    { who: 'Googlebot' },
    { who: 'OAI-SearchBot, PerplexityBot' },
    {
      differs: false,
      who: expect.stringMatching(/^Bingbot, .*, this tab, a visitor without cookies$/),
    },
  ]);
});

test('a row starts with a capital, also once the primary crawler is left out of it', async () => {
  const { report, check } = await openAndCheck(
    simulate(only(/^(?!tab|control|.*Googlebot)/, { status: 500 })),
  );
  expect(summariseCheck(report, check, 'Googlebot').rows.at(-1).who).toBe(
    'This tab, a visitor without cookies',
  );
});

test.each([
  [NOINDEX, /serve[ds].* (?:noindex|Googlebot)/, 'noindex'],
  [{ status: 500 }, /gets an error|HTTP 500 for/, 'error page'],
  [{ status: 403 }, /refused/, 'in doubt'],
])('Copy tells what a check found once, among the problems: %#', async (special, words, label) => {
  const { report, details, file } = await openAndCheck(simulate(only(GOOGLE, special)));
  const copy = copied(report, details, file, { browser: '', now: 0 });
  const telling = copy.split('\n## ').filter((section) => words.test(section));
  expect(telling).toEqual([expect.stringMatching(/^Problems/)]);
  expect(copy).toContain(`Googlebot: allowed, ${label} (`);
});

test('Copy keeps the reason where the check has no finding for it', async () => {
  const { report, details, file } = await openAndCheck(simulate(only(GOOGLE, NOINDEX)));
  const copy = copied(report, details, { ...file, checkFindings: [] }, { browser: '', now: 0 });
  expect(copy).toContain('Unlike this tab, Googlebot is served a noindex');
});

test('another robots.txt casts doubt, but other comments do not', async () => {
  const robots = (asker) => ({
    body: `# ${token()}\nUser-agent: *\nDisallow: ${GOOGLE.test(asker) ? '/' : ''}`,
  });
  const { report, details } = await openAndCheck(simulate(() => page(), { robots }));
  expect(details.checkFindings).toMatchObject([
    { evidence: ['Googlebot: it blocks this page by line 3, Disallow: /'] },
  ]);
  expect(badgeFor(report)).toMatchObject({ text: '?' });
  expect(badgeFor(report).title.match(/another robots.txt/g)).toHaveLength(1);
});

test.each([
  [503, '?'],
  [403, 'OK'],
])('a robots.txt that answers Googlebot alone with %d gives %s', async (status, text) => {
  const robots = (asker) => (GOOGLE.test(asker) ? { status } : { body: '' });
  const { report } = await openAndCheck(simulate(() => page(), { robots }));
  expect(badgeFor(report)).toMatchObject({
    text,
    title: expect.stringContaining(`HTTP ${status}`),
  });
});

test('it stops at the first 429, and says who was not checked', async () => {
  const pace = new Pace({ rate: 0, isImpatient: true });
  const site = simulate(only(/bingbot/, { status: 429, headers: { 'retry-after': '120' } }), {
    pace,
  });
  const { report, check } = await openAndCheck(site);
  expect(site.requests.at(-1).userAgent).toContain('bingbot');
  expect(summariseCheck(report, check).remarks.join(' ')).toMatch(
    /^Not checked: OAI-SearchBot.*wait 2 minutes/,
  );
});
