import { spawn } from 'node:child_process';
import { once } from 'node:events';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { hangUp, html, redirect, reply } from '../../demo/loopback-site';
import { run } from '../support/cli';
import { tempFile } from '../support/files';
import { BLOCK_ALL, held, RULES, serve } from '../support/fixtures';
import { NOINDEX, siteListing } from '../support/reported-site';
import { numbered } from '../support/simulated-report';
import { urlset } from '../support/sitemaps';

const report = (site, ...args) => run(['report', site.origin, '--rate', '0', ...args]);

async function reportOn(site, ...args) {
  const { code, stdout } = await report(site, '--json', ...args);
  const json = JSON.parse(stdout);
  const brief = (parts) =>
    parts?.map(({ id, urls }) => `${id} ${urls.join(' ').replaceAll(site.origin, '')}`);
  return { ...json, code, stdout, found: brief(json.problems), brief };
}

const servedTo = (agent, handler) => (request, response) =>
  (agent.test(request.headers['user-agent']) ? handler : html('<title>Page</title>'))(
    request,
    response,
  );

test('a sound site gets a short, clean report', async () => {
  const site = await siteListing(['/', '/a', '/b']);
  expect(await reportOn(site)).toMatchObject({
    code: 0,
    complete: true,
    problems: [],
    summary: [
      'No problem was found.',
      'Googlebot may crawl everything except /shop/cart and /private.',
      'The sitemaps list 3 URLs. We checked 3 URLs, and all of them can be indexed.',
    ],
  });
});

test("--ask-as crawler requests every page under the crawler's name, and so must the next run", async () => {
  const paths = Array.from({ length: 8 }, (_, n) => `/p/${n}`);
  const site = await siteListing(['/', ...paths], {
    '*': servedTo(/Googlebot/, NOINDEX),
    '/': html(''),
  });
  const { code, askedAs, outcomes, stdout } = await reportOn(site, '--ask-as', 'crawler');
  expect([code, askedAs, outcomes.noindex]).toEqual([1, 'crawler', 8]);

  const refusals = {
    'Pass --ask-as crawler': ['--since', tempFile('earlier.json', stdout)],
    'takes us or crawler': ['--ask-as', 'Googlebot'],
    'never fetches pages': ['--ask-as', 'crawler', '--as', 'Google-Extended'],
  };
  for (const [message, args] of Object.entries(refusals))
    expect(await report(site, ...args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
});

test('each problem stands once, the worst first, and a blocked page is not requested', async () => {
  const site = await siteListing([
    '/a',
    '/moved',
    '/noindex',
    '/gone',
    '/astray',
    '/private/1',
    '/private/2',
    '/private/3',
  ]);
  const { code, found, problems, outcomes } = await reportOn(site);
  expect([code, found]).toEqual([
    1,
    [
      'blocked-url /private/1 /private/2 /private/3',
      'listed-broken /gone',
      'listed-dead-end /astray',
      'listed-noindex /noindex',
      'redirected /moved',
    ],
  ]);
  expect(problems[0]).toMatchObject({
    severity: 'error',
    count: 3,
    pattern: 'All are under /private/',
  });
  for (const { why, fix, source } of problems) expect(why && fix && source.url).toBeTruthy();
  expect(outcomes).toMatchObject({
    indexable: 2,
    redirected: 2,
    noindex: 1,
    blocked: 3,
    broken: 1,
  });
  expect(site.requests.filter(({ url }) => url.startsWith('/private'))).toEqual([]);

  const { data } = Papa.parse((await report(site, '--csv')).stdout.trim(), { header: true });
  expect(data.map(({ problem, url }) => `${problem} ${url}`)).toEqual(
    problems.flatMap(({ id, urls }) => urls.map((url) => `${id} ${url}`)),
  );
});

test.each([
  [/Googlebot/, 1, 'error', 1],
  [/bingbot/, 0, 'warning', 0],
])('a noindex that only %s gets', async (agent, code, severity, noindex) => {
  const site = await siteListing(['/', '/a'], { '/': servedTo(agent, NOINDEX) });
  expect(await reportOn(site)).toMatchObject({
    code,
    problems: [{ id: 'crawler-noindex', severity }],
    outcomes: { noindex },
  });
});

test('a sample is spread over sitemaps and folders, and never reads as the whole', async () => {
  const many = Array.from({ length: 300 }, (_, n) => `/products/${n}`);
  const site = await siteListing([...many, '/help/a', '/private/x']);
  site.routes['/small.xml'] = urlset(site.url('/products/rare'));
  site.routes['/robots.txt'] += `Sitemap: ${site.url('/small.xml')}`;
  const { complete, pages, found, summary, notChecked } = await reportOn(site, '--pages', '8');
  expect([complete, pages.length, found]).toEqual([false, 8, ['blocked-url /private/x']]);
  expect(pages.map(({ url }) => url)).toEqual(
    expect.arrayContaining(['/', '/help/a', '/products/rare'].map(site.url)),
  );
  expect(summary.join(' ')).toContain('list 303 URLs. We checked a sample of 8 URLs');
  expect(notChecked[0]).toContain('296 listed URLs outside the sample');
});

test("without a sitemap, the home page's links are taken, and a noindex among them is no error", async () => {
  const links = ['/noindex', '/gone', '/private', '/a#top', '/logout', 'https://b.test/'];
  const site = await siteListing([], {
    '/': html(links.map((href) => `<a href="${href}">Link</a>`).join('')),
  });
  Object.assign(site.routes, { '/robots.txt': RULES, '/sitemap.xml': reply(404) });
  const { code, complete, found, pages } = await reportOn(site);
  expect([code, complete, found]).toEqual([
    0,
    false,
    ['error-status /gone', 'no-sitemap /robots.txt'],
  ]);
  expect(pages.map(({ url }) => url)).toEqual(
    ['/', '/a', '/gone', '/noindex', '/private'].map(site.url),
  );
});

test('the site is where its address leads', async () => {
  const www = await siteListing(['/a']);
  const forward = (request, response) => redirect(www.url(request.url))(request, response);
  const bare = await serve(forward, { '*': forward });
  expect(await reportOn(bare)).toMatchObject({
    code: 0,
    site: www.origin,
    asked: bare.origin,
    problems: [],
  });
});

test.each([
  ['no answer', hangUp, 2, 'robots-txt-unreachable'],
  ['a failing file', reply(500), 1, 'robots-txt-failing'],
])('%s is no all-clear, and no page is requested', async (_name, robots, code, id) => {
  const site = await serve(robots);
  expect(await reportOn(site)).toMatchObject({
    code,
    complete: false,
    answered: false,
    problems: [{ id }],
  });
  expect(site.requests.filter(({ url }) => url !== '/robots.txt')).toEqual([]);
});

test('--since tells new from fixed, and a URL that was taken off the list is fixed', async () => {
  const site = await siteListing(['/a', '/noindex', '/gone', '/private']);
  const earlier = tempFile(
    'earlier.json',
    Buffer.from(`\ufeff${(await reportOn(site)).stdout}`, 'utf16le'),
  );
  expect(await reportOn(site, '--since', earlier)).toMatchObject({
    code: 0,
    since: { new: [], fixed: [] },
  });
  expect((await reportOn(site, '--since', earlier, '--pages', '1')).since.fixed).toEqual([]);

  Object.assign(site.routes, { '/noindex': html('<title>Page</title>'), '/a': NOINDEX });
  site.list(['/a', '/noindex', '/private']);
  const { code, since, brief } = await reportOn(site, '--since', earlier);
  expect([code, brief(since.new), brief(since.fixed), brief(since.notCheckedAgain)]).toEqual([
    1,
    ['listed-noindex /a'],
    ['listed-broken /gone', 'listed-noindex /noindex'],
    [],
  ]);
  const other = await report(await siteListing(['/a']), '--since', earlier);
  expect([other.code, other.stderr]).toEqual([
    2,
    expect.stringContaining(`is a report on ${site.origin}`),
  ]);
});

test('pages that give no answer exit with 2, and say so first', async () => {
  const site = await siteListing(['/', '/a', '/b'], { '/a': hangUp, '/b': hangUp });
  const { code, stdout, stderr } = await report(site);
  expect([code, stdout.split('\n')[3]]).toEqual([
    2,
    expect.stringMatching(/^2 of the 3 pages could not be checked/),
  ]);
  expect(stderr).toContain('2 of the 3 pages');
});

test('the other commands give no all-clear for a wall, a refused file or a file for one crawler', async () => {
  const site = await serve(servedTo(/Googlebot/, reply(200, BLOCK_ALL)), {
    '/walled': redirect('/login', 302),
  });
  const inspected = (path, ...args) => run(['inspect', site.url(path), '--rate', '0', ...args]);
  expect([
    (await inspected('/walled')).code,
    (await inspected('/', '--as', 'Googlebot')).code,
  ]).toEqual([2, 1]);
  site.routes['/robots.txt'] = reply(403);
  expect((await run(['lint', site.origin])).stdout).toContain('warning [robots-txt-forbidden]');
});

test('a redirect to no answer is neither checked nor fixed', async () => {
  const site = await siteListing(['/astray']);
  const earlier = tempFile('earlier.json', (await reportOn(site)).stdout);
  site.routes['/gone'] = hangUp;
  const { complete, since, notChecked } = await reportOn(site, '--since', earlier);
  expect([complete, since.fixed, notChecked[0]]).toEqual([
    false,
    [],
    expect.stringContaining('1 URL, such as /astray'),
  ]);
});

test('an unblocked URL is fixed, whatever became of another sitemap', async () => {
  const site = await siteListing(['/private'], { '/missing.xml': reply(404) });
  site.routes['/robots.txt'] += `Sitemap: ${site.url('/missing.xml')}`;
  const earlier = tempFile('earlier.json', (await reportOn(site)).stdout);
  site.routes['/robots.txt'] = site.routes['/robots.txt'].replace('Disallow: /private', '');
  expect((await report(site, '--since', earlier)).stdout).toContain(
    'Fixed\n  A URL in the sitemap is blocked by robots.txt. /private',
  );
});

test('more of the same fault in a sitemap is new', async () => {
  const site = await siteListing(['/a b']);
  const earlier = tempFile('earlier.json', (await reportOn(site)).stdout);
  site.list(['/a b', '/c d']);
  expect((await reportOn(site, '--since', earlier)).code).toBe(1);
});

test('a refused /sitemap.xml is not a missing one', async () => {
  const site = await serve(RULES, { '/sitemap.xml': reply(403) });
  expect(await reportOn(site)).toMatchObject({
    problems: [],
    notChecked: expect.arrayContaining([expect.stringContaining('HTTP 403')]),
  });
});

test.each([
  [['--log', 'https://me:secret@a.test/log'], 'Cannot read https://a.test/log'],
  [['--pages', '0'], '--pages takes a number'],
  [['--format', 'pdf'], '--format takes html, markdown, github'],
  [['--since', 'package.json'], 'not the JSON of a site report'],
  [['--csv', '--json'], 'Choose'],
])('%j is refused before any request', async (args, message) => {
  const site = await serve();
  const { code, stderr } = await report(site, ...args);
  expect([code, stderr, site.requests]).toEqual([2, expect.stringContaining(message), []]);
});

test("a site's text stays text in every form", async () => {
  const site = await siteListing(['/a']);
  site.routes['/robots.txt'] += '=1+1 <img src=x onerror=alert(1)> [a](b) `\u001b[2J';
  const [page, markdown, csv, text, github] = await Promise.all(
    [['--format', 'html'], ['--format', 'markdown'], ['--csv'], [], ['--format', 'github']].map(
      async (args) => (await report(site, ...args)).stdout,
    ),
  );
  expect(page).toContain('&lt;img src=x');
  expect(page).not.toMatch(/<(?:img|script|link|iframe)|url\(|@import/);
  expect(markdown).toMatch(/`` Line 6: =1\+1 <img .* ``/);
  expect(github).toMatch(/^::notice title=stray-text::/);
  for (const output of [page, markdown, csv, text, github]) expect(output).not.toContain('\u001b');
});

test('a cause is printed while the rest of the site is still to come', async () => {
  const paths = ['/', ...numbered(40)];
  const site = await siteListing(paths);
  const late = held(NOINDEX);
  for (const path of paths)
    site.routes[path] = (request, response) =>
      (site.requests.length > 25 ? late : NOINDEX)(request, response);
  const child = spawn(process.execPath, ['dist/cli.js', 'report', site.origin, '--rate', '0']);
  expect(`${await once(child.stderr, 'data')}`).toContain(
    'So far: Every page that we checked says noindex',
  );
  late.release();
  child.stdout.resume();
  expect(await once(child, 'exit')).toEqual([1, null]);
});

test('a folder is a site, and is not compared with the whole', async () => {
  const site = await serve('', { '/': reply(404), '/docs': redirect('/docs/') });
  site.routes['/docs/sitemap.xml'] = urlset(site.url('/docs/'), site.url('/docs/a'));
  const folder = await reportOn({ origin: site.url('/docs') });
  expect(folder).toMatchObject({ code: 0, folder: '/docs/', listedCount: 2, problems: [] });
  const earlier = tempFile('earlier.json', folder.stdout);
  expect((await reportOn({ origin: site.url('/docs/') }, '--since', earlier)).code).toBe(0);
  expect(await report(site, '--since', earlier)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`is a report on ${site.url('/docs/')}`),
  });
});

test('check and lint warn of a robots.txt in a folder', async () => {
  const address = (await serve('', { '/hats/robots.txt': BLOCK_ALL })).url('/hats/robots.txt');
  expect((await run(['check', address, 'Googlebot', '/a'])).stderr).toContain(
    "crawlers read only the /robots.txt at a host's root",
  );
  expect((await run(['lint', address])).stdout).toContain('warning [not-at-root]');
});
