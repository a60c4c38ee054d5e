import { describe, expect, test } from 'vitest';
import { html, redirect } from '../../demo/loopback-site';
import { MADE_UP } from '../../lib/audit/inspect/missing-page';
import { expectText } from '../support/expect-page';
import { expectBadge, held, RULES, serve, useExtension } from '../support/fixtures';
import { press } from '../support/page';
import { until } from '../support/until';
import { auditList, openWorkbench, SHOWN, typeAtEnd } from '../support/workbench';

const PATHS = Array.from({ length: 60 }, (_, n) => `/${n}`);

const leftIn = (extension) =>
  extension.call(async () => [await indexedDB.databases(), await chrome.storage.local.get(null)]);

describe.each(['chromium', 'firefox'])('in %s', (name) => {
  const extension = useExtension(name);
  const exclude = (site) => extension.setSettings({ excludedSites: [new URL(site.origin).host] });

  /** Its first page is stored, and the next four are under way until they are given up. */
  async function auditUnderWay() {
    const site = await serve(RULES, {
      '/': html(''),
      '/0': html(''),
      [`/${MADE_UP[0]}`]: html('', {}, 404),
      '*': held(html('')),
    });
    const page = await auditList(extension, site, PATHS);
    await until(() => site.requestsFor('/4').length);
    const pages = site.requests.filter(({ url }) => /^\/[1-4]$/.test(url));
    const hungUp = () => pages.filter(({ socket }) => socket.destroyed).length;
    return { site, page, hungUp, requests: site.requests.length };
  }

  test('Erase stops an audit and an open editor, and nothing is left', async () => {
    const editor = await openWorkbench(extension);
    await typeAtEnd(editor, '# mine');
    const { site, page, hungUp, requests } = await auditUnderWay();
    await extension.ask('eraseAll', null);
    await expect.poll(hungUp).toBe(4);
    for (const each of [page, editor]) await expectText(each, 'main', 'All data was erased');
    expect([await leftIn(extension), site.requests.length]).toEqual([[[], {}], requests]);
  });

  test('excluding a site stops its audit, and keeps what was found', async () => {
    const { site, page, hungUp, requests } = await auditUnderWay();
    await exclude(site);
    await expectText(page, '.document', 'is on your excluded list');
    await expect.poll(hungUp).toBe(4);
    await expectText(page, '.unfinished', '1 of 60 pages');
    expect(site.requests).toHaveLength(requests);
  });
});

describe('in chromium', () => {
  const extension = useExtension();

  test('a visit costs one request, and only the file is stored', async () => {
    const site = await serve(RULES, { '/secret': html('<link rel=canonical href=/other>') });
    const tab = await extension.openTab(site.url('/secret'));
    await expectText(await tab.popup(), '.fold', 'Problems');
    await expect.poll(() => extension.cachedOrigins()).toEqual([site.origin]);
    const [databases, local] = await leftIn(extension);
    expect(databases.filter(({ name }) => !/^site-(cache|history)$/.test(name))).toEqual([]);
    expect(
      JSON.stringify([local, await extension.readStore('site-cache', 'values')]),
    ).not.toContain('secret');
    expect(
      site.requests
        .map(({ url }) => url)
        .filter((url) => url !== '/favicon.ico')
        .sort(),
    ).toEqual(['/robots.txt', '/secret']);
  });

  test('a redirect to an excluded site is not followed, for robots.txt or a sitemap', async () => {
    const other = await serve();
    const away = redirect(other.url('/robots.txt'));
    const site = await serve(away, { '/sitemap.xml': away });
    await extension.setSettings({ excludedSites: [new URL(other.origin).host] });
    const tab = await extension.openTab(site.url('/'));
    await expectBadge(tab, '?');
    expect(await tab.title()).toContain('is on your excluded list');
    const page = await openWorkbench(extension, site, '#sitemaps');
    await press(page, 'Read sitemaps');
    await expectText(page, `${SHOWN} tbody`, 'is on your excluded list');
    expect(other.requests).toEqual([]);
  });
});
