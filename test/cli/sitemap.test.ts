import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { run } from '../support/cli';
import { tempFile } from '../support/files';
import { RULES, serve } from '../support/fixtures';
import { NS, urlset } from '../support/sitemaps';

async function siteListing(...paths) {
  const site = await serve();
  site.routes['/robots.txt'] = `${RULES}Sitemap: /index.xml`;
  site.routes['/index.xml'] =
    `<sitemapindex ${NS}><sitemap><loc>${site.url('/a.gz')}</loc></sitemap></sitemapindex>`;
  site.routes['/a.gz'] = gzipSync(urlset(...paths.map(site.url)));
  return site;
}

test("a site's address stands for its sitemaps", async () => {
  const site = await siteListing('/shop', '/about');
  expect(await run(['sitemap', site.origin])).toEqual({
    code: 0,
    stderr: '',
    stdout: `${site.url('/index.xml')}  index, 1 sitemap\n  ${site.url('/a.gz')}  XML, 2 URLs\n2 URLs in 2 sitemaps, 0 blocked for Googlebot. No findings.\n`,
  });
});

test('findings and blocked URLs are errors', async () => {
  const site = await siteListing('/private', '/q?a&b');
  const { code, stdout } = await run(['sitemap', site.url('/index.xml'), '--json']);
  const { sitemaps, blocked } = JSON.parse(stdout);
  expect([code, blocked]).toMatchObject([
    1,
    [{ url: site.url('/private'), reason: 'line 4, Disallow: /private' }],
  ]);
  expect(sitemaps[1].findings).toMatchObject([
    { id: 'unescaped-character', lines: [3] },
    { id: 'blocked-url', lines: [2] },
  ]);
});

test('a file is judged by --robots without any request', async () => {
  const robots = tempFile('robots.txt', RULES);
  expect(
    (await run(['sitemap', '-', '--robots', robots], urlset('https://a.test/private'))).code,
  ).toBe(1);
});

test('--urls follows an index, and one that it cannot finish is no pass', async () => {
  const site = await siteListing('/private');
  const checkListed = () =>
    run(['check', site.origin, 'Googlebot', '--urls', site.url('/index.xml')]);
  expect((await checkListed()).code).toBe(1);
  site.routes['/a.gz'] = urlset(site.url('/shop')).slice(0, -5);
  expect(await checkListed()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cut off'),
  });
});

test.each([urlset(), '<rss><channel></channel></rss>', 'Page\n--\n', '<!doctype html><p>'])(
  'nothing judged is no pass: %j',
  async (content) => {
    const robots = tempFile('robots.txt', RULES);
    for (const args of [
      ['check', robots, 'Googlebot', '--urls', '-'],
      ['sitemap', '-', '--robots', robots],
    ])
      expect(await run(args, content)).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(/No URL|web page/),
      });
  },
);
