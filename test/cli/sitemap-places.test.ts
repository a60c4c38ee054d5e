import { expect, test } from 'vitest';
import { redirect } from '../../demo/loopback-site';
import { run } from '../support/cli';
import { tempFile } from '../support/files';
import { RULES, serve } from '../support/fixtures';
import { NS, urlset, urlsetWith } from '../support/sitemaps';

async function outcomeOf(...args) {
  const { code, stdout } = await run(['sitemap', ...args, '--json']);
  const json = JSON.parse(stdout);
  return { ...json, code, ids: json.sitemaps.flatMap((row) => row.findings.map(({ id }) => id)) };
}

/** `files` gives the sitemaps, which robots.txt names. */
async function siteWith(files, rules = RULES) {
  const site = await serve();
  const routes = files(site.url);
  const named = Object.keys(routes).map((path) => `Sitemap: ${site.url(path)}`);
  Object.assign(site.routes, routes, { '/robots.txt': `${rules}\n${named.join('\n')}` });
  return site;
}

test('a site is where its address leads', async () => {
  const www = await siteWith((url) => ({ '/s.xml': urlset(url('/a')) }));
  const forward = (request, response) => redirect(www.url(request.url))(request, response);
  const bare = await serve(forward, { '*': forward });
  for (const address of [bare.origin, bare.url('/s.xml')])
    expect(await outcomeOf(address)).toMatchObject({ code: 0, ids: [], urlCount: 1 });
  const checked = await run(
    ['check', bare.origin, 'Googlebot', '--urls', '-'],
    www.url('/private'),
  );
  expect([checked.code, checked.stderr]).toEqual([1, '']);

  // A file that only redirects to ours does not make its origin a second site.
  www.routes['/s.xml'] = urlset(www.url('/a'), bare.url('/b'));
  expect((await outcomeOf(www.origin)).ids).toEqual(['other-host']);
});

test("a second host's URLs go by its own file, where its sitemap may list them", async () => {
  const blog = await serve('User-agent: *\nDisallow: /drafts');
  blog.routes['/s.xml'] = urlset(blog.url('/private'));
  const site = await siteWith((url) => ({ '/s.xml': urlset(url('/a')) }));
  site.routes['/robots.txt'] += `\nSitemap: ${blog.url('/s.xml')}`;
  expect(await outcomeOf(site.origin)).toMatchObject({ code: 0, ids: [], urlCount: 2 });

  site.routes['/s.xml'] = urlset(site.url('/a'), blog.url('/drafts'));
  expect((await outcomeOf(site.origin)).ids).toEqual(['other-host']);
  blog.routes['/robots.txt'] += `\nSitemap: ${site.url('/s.xml')}`;
  expect(await outcomeOf(site.origin)).toMatchObject({
    ids: ['blocked-url'],
    blocked: [{ url: blog.url('/drafts'), reason: 'line 2, Disallow: /drafts' }],
  });
});

test('a news sitemap may be empty, and may repeat an article', async () => {
  const NEWS = 'xmlns:news="http://www.google.com/schemas/sitemap-news/0.9"';
  const site = await siteWith((url) => ({
    '/all.xml': urlset(url('/a')),
    '/today.xml': urlsetWith(NEWS, [[url('/a'), '<news:news></news:news>']]),
    '/quiet.xml': urlsetWith(NEWS, []),
  }));
  for (const address of [site.origin, site.url('/quiet.xml')])
    expect(await outcomeOf(address)).toMatchObject({ code: 0, ids: [] });
  site.routes['/quiet.xml'] = urlset(site.url('/a'));
  expect((await outcomeOf(site.origin)).ids).toEqual(['repeated-url']);
});

const XHTML = 'xmlns:xhtml="http://www.w3.org/1999/xhtml"';

test.each([
  [[], XHTML, { '/en': 'en:/en de:/de', '/de': 'en:/en de:/de' }],
  [['undeclared-prefix'], '', { '/en': 'en:/en' }],
  [['hreflang-lacks-self'], XHTML, { '/en': 'de:/de', '/de': 'en:/en de:/de' }],
  [['no-return-link'], XHTML, { '/en': 'en:/en de:/de', '/de': 'de:/de' }],
  [['blocked-alternate', 'no-return-link'], XHTML, { '/en': 'en:/en de:/private' }],
  [['invalid-hreflang'], XHTML, { '/en': 'en-UK:/en' }],
])('hreflang entries in a sitemap give %j', async (ids, declaration, pages) => {
  const site = await siteWith((url) => {
    const link = (_all, code, path) =>
      `<xhtml:link rel="alternate" hreflang="${code}" href="${url(path)}"/>`;
    const entries = Object.entries(pages).map(([path, set]) => [
      url(path),
      set.replace(/(\S+):(\S+)/g, link),
    ]);
    return { '/s.xml': urlsetWith(declaration, entries) };
  });
  expect((await outcomeOf(site.origin)).ids).toEqual(ids);
});

test('an image is judged for the image crawler', async () => {
  const site = await siteWith(
    (url) => ({
      '/s.xml': urlsetWith('xmlns:image="http://www.google.com/schemas/sitemap-image/1.1"', [
        [url('/a'), `<image:image><image:loc>${url('/m/a.webp?ts=1')}</image:loc></image:image>`],
      ]),
    }),
    'User-agent: *\nDisallow: /*?',
  );
  expect(await outcomeOf(site.origin)).toMatchObject({
    ids: ['blocked-media'],
    blocked: [],
    blockedMedia: [
      { url: site.url('/m/a.webp?ts=1'), reason: 'line 2, Disallow: /*?, for Googlebot-Image' },
    ],
  });
});

test('a sitemap in a folder may list what is outside only if robots.txt names it', async () => {
  const site = await siteWith((url) => ({ '/dir/s.xml': urlset(url('/dir/a'), url('/other/x')) }));
  expect((await outcomeOf(site.url('/dir/s.xml'))).ids).toEqual([]);
  site.routes['/robots.txt'] = RULES;
  expect(await outcomeOf(site.url('/dir/s.xml'))).toMatchObject({
    code: 0,
    ids: ['outside-folder'],
  });
});

test('GitHub is given the worst first, and no more than it marks', async () => {
  const site = await serve();
  const paths = Array.from({ length: 30 }, (_, n) => `/s${n}.xml`);
  for (const path of paths)
    site.routes[path] = urlset([site.url(`/private${path}`), '<lastmod>x</lastmod>']);
  const index = `<sitemapindex ${NS}>${paths.map((path) => `<sitemap><loc>${site.url(path)}</loc></sitemap>`).join('')}</sitemapindex>`;
  const { stdout } = await run(['sitemap', tempFile('index.xml', index), '--format', 'github']);
  const marks = stdout.match(/^::\w+/gm);
  expect(marks).toEqual([...Array(10).fill('::error'), ...Array(10).fill('::warning')]);
  expect(stdout).toContain('21 more errors could not be marked');
  expect(stdout.match(/^error \[blocked-url]/gm)).toHaveLength(21);
});
