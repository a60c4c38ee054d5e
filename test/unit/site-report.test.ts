import { expect, test } from 'vitest';
import { sharedPattern } from '../../lib/audit/site-report/build-site-report';
import { formsOf } from '../../lib/audit/site-report/find-home';
import { parseRobots, selectGroup } from '../../lib/robots';
import { reachIn } from '../../lib/robots/reach';
import { Requester } from '../../lib/web/requester';
import { audit, isMadeUp } from '../support/simulated-report';
import { urlset } from '../support/sitemaps';
import { incoming } from '../support/transport';

const WWW = 'https://www.shop.test';

const serves =
  (rules = '') =>
  (path) =>
    ({
      '/robots.txt': {
        body: `User-agent: *\nDisallow: ${rules}`,
        headers: { 'content-type': 'text/plain' },
      },
      '/sitemap.xml': { body: urlset(`${WWW}/`) },
    })[path] ?? {
      status: isMadeUp(path) ? 404 : 200,
      body: '<title>Shop</title>',
      headers: { 'content-type': 'text/html' },
    };
const leadsTo =
  (origin, status = 301) =>
  (path) => ({ status, headers: { location: origin + path } });
const silent = () => {
  throw new Error('No such host.');
};

async function reportOn(asked, origins) {
  async function transport({ url }) {
    const { origin, pathname } = new URL(url);
    return incoming({ [WWW]: serves(), ...origins }[origin]?.(pathname) ?? leadsTo(WWW)(pathname));
  }
  return (await audit(asked, new Requester({ transport }), { tokens: ['Googlebot'] })).report;
}

test.each([
  ['all forms lead to the site', {}, []],
  [
    'http serves a copy',
    { 'http://www.shop.test': serves() },
    ['form-not-redirected http://www.shop.test/'],
  ],
  ['the bare name is dead', { 'https://shop.test': silent }, ['form-astray https://shop.test/']],
  ['the port for http is closed', { 'http://www.shop.test': silent }, []],
  [
    'one form blocks everything',
    { 'http://www.shop.test': serves('/') },
    ['form-robots-txt http://www.shop.test/robots.txt'],
  ],
])('%s', async (_name, origins, expected) => {
  const { site, forms, problems } = await reportOn('https://shop.test', origins);
  expect([site, forms.length]).toEqual([WWW, 4]);
  expect(problems.map(({ id, urls }) => `${id} ${urls}`)).toEqual(expected);
});

test.each([
  ['Disallow: /cart\nAllow: /cart/help', 'everything except /cart'],
  ['Disallow: /\nAllow: /$\nAllow: /blog/', 'only /$ and /blog/'],
  ['Disallow: /\nAllow: /robots.txt', 'none of the site'],
  ['Disallow: /a\nAllow: /a', 'all of the site'],
])('%j leaves open %s', (rules, words) => {
  const group = selectGroup(parseRobots(Buffer.from(`User-agent: *\n${rules}`)), ['*']);
  expect(reachIn(group).words).toBe(words);
});

test('a passing redirect to a login service is no move', async () => {
  const origins = {
    [WWW]: (path) => (path === '/' ? leadsTo('https://login.test', 302) : serves())(path),
    'https://login.test': serves(),
  };
  expect((await reportOn(WWW, origins)).site).toBe(WWW);
});

test.each(['http://127.0.0.1', 'http://localhost', 'https://shop.test:8443', 'http://[::1]'])(
  '%s has no other forms',
  (origin) => expect(formsOf(origin)).toEqual([origin]),
);

test.each([
  [['/blog/1/a', '/blog/1/b', '/blog/1/c'], ['/blog/2/a', '/x'], 'All are under /blog/1/'],
  [['/a?sort=1', '/b?x&sort=2', '/c?sort'], ['/a', '/b?x'], 'All have the parameter sort'],
  [['/a/', '/b/', '/c/', '/d/', '/e'], ['/f', '/g'], '4 of them end in a slash'],
  [['/shop/a', '/shop/b', '/shop/c'], ['/shop/d', '/shop/e'], undefined],
  [['/a', '/b', '/c'], [], 'Every URL that was checked has it'],
])('the pattern of %j beside %j', (paths, others, expected) => {
  const urls = (some) => some.map((path) => WWW + path);
  expect(sharedPattern(urls(paths), urls([...paths, ...others]), WWW)).toBe(expected);
});

test.each([
  ['does not answer', silent, 'note'],
  ['leads to http', leadsTo('http://www.shop.test'), 'note'],
  ['serves a copy', serves(), 'warning'],
])('an http site whose https %s is told to take up https', async (_name, secure, severity) => {
  const own = 'http://www.shop.test';
  const { site, problems } = await reportOn(own, {
    [own]: (path) => (path === '/sitemap.xml' ? { body: urlset(`${own}/`) } : serves()(path)),
    'http://shop.test': leadsTo(own),
    'https://shop.test': silent,
    [WWW]: secure,
  });
  expect([site, problems]).toMatchObject([
    own,
    [
      {
        id: 'no-https',
        severity,
        urls: [`${WWW}/`],
        fix: expect.stringMatching(/^Serve it over https/),
      },
    ],
  ]);
});

test('of two forms that serve the site, it lives at the one that it names', async () => {
  const naming = (path) => {
    const answer = serves()(path);
    return path === '/' ? { ...answer, body: `<link rel=canonical href=${WWW}/>` } : answer;
  };
  const report = await reportOn('https://shop.test', {
    'https://shop.test': naming,
    [WWW]: naming,
  });
  expect([report.site, report.problems]).toEqual([WWW, []]);
});
