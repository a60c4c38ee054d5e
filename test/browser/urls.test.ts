import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { upload } from '../support/files';
import { expectBadge, held, RULES, serve, useExtension } from '../support/fixtures';
import { fill, press } from '../support/page';
import {
  chooseDownload,
  expectDraft,
  expectRows,
  openWorkbench,
  pasteUrls,
  SHOWN,
  show,
  typeAtEnd,
  URL_TABLE,
} from '../support/workbench';

const urlset = (site, ...paths) =>
  `<urlset>${paths.map((path) => `<url><loc>${site.url(path)}</loc></url>`).join('')}</urlset>`;
const index = (...urls) =>
  `<sitemapindex>${urls.map((url) => `<sitemap><loc>${url}</loc></sitemap>`).join('')}</sitemapindex>`;

describe.each(['chromium', 'firefox'])('many URLs in %s', (name) => {
  const extension = useExtension(name);

  test('live against draft follows the edits', async () => {
    const page = await openWorkbench(extension, await serve());
    await pasteUrls(page, '/shop/hats\n/private/a\n/about');
    await expectRows(page, '/shop/hats /private/a /about');
    await show(page, 'File');
    await typeAtEnd(page, 'Allow: /private/a\nUser-agent: GPTBot\nDisallow: /shop');
    await expectText(
      page,
      `${SHOWN} .changes`,
      'GPTBot is newly blocked from URLs that match /shop',
    );
    await expectText(page, `${SHOWN} .flips`, '1 newly blocked 1 newly allowed for GPTBot');
    await show(page, 'Audit');
    await press(page, 'Newly blocked');
    await expectRows(page, '/shop/hats');
    await press(page, 'Newly allowed');
    await expectRows(page, '/private/a');
  });

  test.runIf(name === 'chromium')(
    'a zip is read after asking which of its files is meant',
    async () => {
      const page = await openWorkbench(extension, await serve(), '#urls');
      await upload(
        page,
        'export.zip',
        zipSync({ 'Old.csv': strToU8('/a'), 'New.csv': strToU8('Page\n/private') }),
        SHOWN,
      );
      await press(page, 'New.csv');
      await expectRows(page, '/private');
    },
  );

  test('sitemaps are read on a click, and one broken file spares the rest', async () => {
    const [site, cdn] = [await serve(), await serve()];
    site.routes['/robots.txt'] = `${RULES}Sitemap: ${site.url('/index.xml')}`;
    site.routes['/index.xml'] = index(
      cdn.url('/a.gz'),
      site.url('/bomb.gz'),
      site.url('/index.xml'),
    );
    site.routes['/bomb.gz'] = gzipSync(`<urlset>${' '.repeat(60_000_000)}`);
    cdn.routes['/a.gz'] = gzipSync(urlset(site, '/shop', '/private/x'));
    const page = await openWorkbench(extension, site, '#sitemaps');
    await expectText(page, SHOWN, 'The file lists http');
    expect(site.requestsFor('/index.xml')).toEqual([]);

    await press(page, 'Read sitemaps');
    for (const text of [
      '200 index 3 sitemaps',
      '200 XML 2 URLs blocked url wrong namespace',
      'over 50 MB',
      'a loop',
    ])
      await expectText(page, SHOWN, text);
    await expectRows(page, '/shop /private/x');
    await fill(page, '[type=search]', '/shop');
    await expectText(page, URL_TABLE, `/shop in ${cdn.url('/a.gz')}`);
    await fill(page, '[type=search]', '');
    await press(page, 'Blocked for any');
    await expectRows(page, '/private/x');
    if (name === 'chromium') await expectAccessible(page);
    expect(site.requestsFor('/shop')).toEqual([]);
  });
});

describe('many URLs', () => {
  const extension = useExtension();

  test("an export is read after asking for its column; the table sorts, counts rules' hits and exports", async () => {
    const site = await serve();
    const page = await openWorkbench(extension, site, '#urls');
    const rows = [
      'Quelle;Ziel',
      `/x;${site.url('/shop/ü')}`,
      '/x;https://other.test/',
      '/x;?',
      '/x;/private',
    ];
    await upload(page, 'links.csv', Buffer.from(rows.join('\r\n'), 'latin1'), SHOWN);
    await press(page, 'Ziel');
    await expectRows(page, '/shop/%C3%BC /private');
    await expectText(page, SHOWN, 'depend on its code page');
    await press(page, 'Not checked: 1 not a URL or path, 1 of another origin');
    await expectText(page, '.skipped', '3 https://other.test/ of another origin');
    await press(page, 'robots.txt', 'thead');
    await expectRows(page, '/private /shop/%C3%BC');
    await press(page, 'Hits per rule');
    await expectText(
      page,
      '[aria-label="Rules and their hits"]',
      '3 Disallow: /shop/cart unused 4 Disallow: /private 1',
    );
    await expectAccessible(page);

    await fill(page, '[type=search]', 'priv');
    await expectRows(page, '/private');
    expect((await chooseDownload(page, 'CSV')).text).toContain(
      `"${site.url('/private')}","blocked",4,"Disallow: /private"`,
    );
    expect(JSON.parse((await chooseDownload(page, 'JSON')).text).urls).toHaveLength(1);
  });

  test('visited pages are judged by the draft too', async () => {
    const site = await serve();
    await extension.ask('setAuditing', { origin: site.origin, isOn: true });
    await extension.openTab(site.url('/a,b'));
    await expect.poll(() => extension.recorded()).toHaveLength(1);
    const page = await openWorkbench(extension, site);
    await typeAtEnd(page, 'Disallow: /a');
    await press(page, 'See all');
    await press(page, 'Newly blocked');
    await expectRows(page, '/a,b');
  });

  test('without a Sitemap line, /sitemap.xml is tried, and can be cancelled', async () => {
    const site = await serve(RULES, { '/sitemap.xml': held(reply(200)) });
    const page = await openWorkbench(extension, site, '#sitemaps');
    await press(page, 'Read sitemaps');
    await expect.poll(() => site.requestsFor('/sitemap.xml')).toHaveLength(1);
    await press(page, 'Cancel');
    await expectText(page, SHOWN, 'Cancelled. What was read');
  });

  test('the popup says that the file changed; the history shows how, and what it flips', async () => {
    const site = await serve();
    const tab = await extension.openTab(site.url('/'));
    await expectBadge(tab, 'OK');
    site.routes['/robots.txt'] = RULES.replace('/private', '/about');
    const popup = await tab.popup();
    await press(popup, 'Refresh');
    await expectText(
      popup,
      '.verdict',
      'are newly blocked from URLs that match /about, and 1 more change: robots.txt changed',
    );

    const page = await openWorkbench(extension, site, '#history');
    await expectText(page, '.difference', '4 − Disallow: /private 4 + Disallow: /about');
    await expectText(page, '.changes', '/about becomes blocked: was no rule; now line 4');
    await fill(page, '[name=other]', `${(await serve('')).origin}\n`);
    await expectText(
      page,
      '[aria-label^=Compare]',
      'are newly blocked from URLs that match 2 patterns',
    );
    await pasteUrls(page, '/private\n/shop\n/about');
    await show(page, 'Changes');
    await expectRows(page, '/private /about');
    await expectAccessible(page);
    await press(page, 'Edit “From”');
    await expectDraft(page, RULES);
  });
});
