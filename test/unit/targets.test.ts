import { expect, test } from 'vitest';
import { searchConsoleName } from '../../lib/report/indexability';
import {
  isMadeUp,
  listing,
  NOINDEX,
  noAnswer,
  numbered,
  reportOnRoutes,
  SITE,
  textFile,
  visitTo,
} from '../support/simulated-report';
import { movedTo, page } from '../support/simulated-site';

const naming = (url) => page(`<link rel=canonical href="${new URL(url, SITE)}">`);
const versions = (paths) =>
  page(
    Object.entries(paths)
      .map(([code, path]) => `<link rel=alternate hreflang=${code} href="${new URL(path, SITE)}">`)
      .join(''),
  );
const PAIR = versions({ en: '/a', de: '/de/a' });
const LISTED = { '/sitemap.xml': listing('/', '/a') };

test.each([
  ['links back', PAIR, []],
  ['is a 404', { status: 404 }, ['target-broken /a']],
  ['gives no answer', noAnswer, ['target-broken /a']],
  ['does not link back', page(), ['no-return-link /a']],
  ['says noindex', NOINDEX, ['no-return-link /a', 'target-noindex /a']],
  ['redirects to a 404', movedTo('/gone', 301), ['target-broken /a']],
  ['chooses a language for its visitor', movedTo('/a'), []],
])('an unlisted alternate that %s', async (_name, answer, expected) => {
  const { found, report } = await reportOnRoutes({
    ...LISTED,
    '/a': PAIR,
    '/de/a': answer,
    '/gone': { status: 404 },
  });
  expect([found, report.pages.length]).toEqual([expected, 2]);
});

test.each([
  ['is a 404', { status: 404 }, 'target-broken'],
  ['says noindex', NOINDEX, 'target-noindex'],
  ['redirects', movedTo('/c', 301), 'target-redirected'],
  ['names yet another', naming('/c'), 'target-canonicalised'],
])('nobody is told to list a canonical that %s', async (_name, answer, id) => {
  const { report } = await reportOnRoutes({ ...LISTED, '/a': naming('/b'), '/b': answer });
  expect(report.problems).toMatchObject([
    { id },
    { id: 'listed-canonicalised', causedBy: id, fix: expect.stringMatching(/^Leave this/) },
  ]);
});

test('an alternate on a host that does not answer is broken', async () => {
  const { found } = await reportOnRoutes({
    ...LISTED,
    '/a': versions({ en: '/a', de: 'https://old.test/a' }),
    'https://old.test/robots.txt': noAnswer,
  });
  expect(found).toEqual(['target-broken /a']);
});

test("targets get no login, obey their host's robots.txt, and stay off a private network", async () => {
  const { report, requests, found } = await reportOnRoutes(
    {
      ...LISTED,
      '/a': versions({
        en: '/a',
        de: '/de/a',
        fr: 'https://fr.test/a',
        it: 'http://192.168.1.1/a',
      }),
      '/de/a': { status: 401 },
      'https://fr.test/robots.txt': textFile('User-agent: *\nDisallow: /'),
    },
    { hasLogin: true },
  );
  expect(requests.filter(({ url, withLogin }) => withLogin || /fr.test\/a|192/.test(url))).toEqual(
    [],
  );
  expect([found, report.complete]).toEqual([['blocked-alternate /a'], false]);
  expect(report.notChecked.slice(0, 2)).toEqual([
    expect.stringMatching(
      /^1 canonical or hreflang alternate, such as http:\/\/192.*did not follow/,
    ),
    expect.stringMatching(/^2 canonicals and hreflang alternates, .* kept us\.$/),
  ]);
});

test('what a visited page names is not kept with the audit', async () => {
  const visits = [visitTo('/mine', { httpStatus: 200 })];
  const { survey, report } = await reportOnRoutes(
    { ...LISTED, '/mine': naming('/named') },
    { visits },
  );
  expect([report.pages.length, [...survey.targets.keys()]]).toEqual([3, []]);
});

test('in a sample they take at most a fifth, and the rest is told', async () => {
  const { report, requests } = await reportOnRoutes(
    {
      '/sitemap.xml': listing('/', ...numbered(200)),
      '*'({ url }) {
        const path = url.replace(SITE, '');
        return path.startsWith('/de/') ? { status: 404 } : versions({ en: path, de: `/de${path}` });
      },
    },
    { maxPages: 51 },
  );
  const fetched = new Set(
    requests.flatMap(({ url }) => (/\.(?:txt|xml)$/.test(url) || isMadeUp(url) ? [] : url)),
  );
  expect([fetched.size, report.pages.length]).toEqual([51, 41]);
  expect(report.problems).toMatchObject([{ id: 'target-broken', count: 10 }]);
  expect(report.notChecked.join()).toMatch(
    /160 listed URLs outside the sample.*31 canonicals and hreflang alternates/,
  );
});

test('a temporary redirect is named as one', async () => {
  const { report } = await reportOnRoutes({ ...LISTED, '/a': movedTo('/b') });
  expect(report.problems).toMatchObject([
    {
      id: 'redirected',
      details: [`to ${SITE}/b by a temporary 302`],
      why: expect.stringContaining('it keeps this URL'),
      searchConsole: ['Page with redirect'],
    },
  ]);
});

test.each([
  ['indexable', 200, undefined],
  ['unknown', undefined, undefined],
  ['blocked', undefined, 'Blocked by robots.txt'],
  ['noindex', 200, 'Excluded by noindex tag'],
  ['canonicalised', 200, 'Alternate page with proper canonical tag'],
  ['broken', undefined, 'Redirect error'],
  ['broken', 204, 'Soft 404'],
  ['broken', 401, 'Blocked due to unauthorized request (401)'],
  ['broken', 403, 'Blocked due to access forbidden (403)'],
  ['broken', 410, 'Not found (404)'],
  ['broken', 418, 'Blocked due to other 4xx issue'],
  ['broken', 502, 'Server error (5xx)'],
])("Search Console's name for %s with %s", (outcome, httpStatus, name) => {
  expect(searchConsoleName({ crawler: 'Googlebot', outcome, httpStatus })).toBe(name);
  expect(searchConsoleName({ crawler: 'Bingbot', outcome, httpStatus })).toBeUndefined();
});
