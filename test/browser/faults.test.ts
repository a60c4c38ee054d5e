import { createGzip } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { html, reply } from '../../demo/loopback-site';
import { expectText } from '../support/expect-page';
import { BLOCK_ALL, expectBadge, held, RULES, serve, useExtension } from '../support/fixtures';
import { fill, press } from '../support/page';
import { openWorkbench, show } from '../support/workbench';

describe.each(['chromium', 'firefox'])('in %s', (name) => {
  const extension = useExtension(name);

  test('a worker stopped mid-fetch asks again when it next wakes', async () => {
    const slow = held(reply(200, BLOCK_ALL));
    const site = await serve(slow);
    const tab = await extension.openTab(site.url('/'));
    await expect.poll(site.fetches).toBe(1);
    // The file is asked for before the page commits, so the request alone does not show a waiting tab.
    await expect
      .poll(() => extension.call(() => chrome.storage.session.get(null)))
      .toMatchObject({ [`tab-v3:${tab.id}`]: { isWaiting: true } });
    await extension.stopWorker();
    slow.release();
    // An event that has nothing to do with that tab.
    await extension.call(() => chrome.tabs.create({ url: 'about:blank', active: false }));
    await expectBadge(tab, 'NO');
  });

  test('a worker stopped mid-write leaves the old record whole', async () => {
    const site = await serve();
    const tab = await extension.openTab(site.url('/private'));
    await expect.poll(() => extension.cachedOrigins()).toEqual([site.origin]);
    // Chromium's background is a worker; Firefox's is a page, which another page can reach.
    const worker = name === 'chromium' ? await extension.worker() : undefined;
    const background = worker ?? extension.control;
    // Keeps the cache's next write open, half done, until the background dies.
    await background.evaluate(async () => {
      const { IDBObjectStore } = globalThis.document
        ? await chrome.runtime.getBackgroundPage()
        : globalThis;
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...args) {
        if (this.transaction.db.name === 'site-cache' && this.name === 'values') {
          const spin = () => this.count().addEventListener('success', spin);
          spin();
          globalThis.isMidWrite = true;
        }
        return put.apply(this, args);
      };
    });
    site.routes['/robots.txt'] = '';
    await extension.ask('refresh', { origin: site.origin, incognito: false });
    await expect.poll(() => background.evaluate(() => globalThis.isMidWrite)).toBe(true);
    await (worker?.close() ?? extension.stopWorker());

    await tab.page.reload();
    await expectBadge(tab, 'NO');
    expect(await extension.readStore('site-cache', 'usage')).toMatchObject([
      { bytes: RULES.length + 4096 },
    ]);
    expect(site.fetches()).toBe(2);
  });

  test('a damaged cache is replaced, and damaged settings fall back', async () => {
    await extension.call(async () => {
      await chrome.storage.local.set({
        settings: { primaryCrawler: 7, excludedSites: 'all' },
        audits: [null],
      });
      await chrome.storage.session.set({ 'tab-v3:1': 'junk' });
      const request = indexedDB.open('site-cache', 1);
      await new Promise((resolve) => request.addEventListener('success', resolve));
      request.result.close();
    });
    await extension.stopWorker();
    const site = await serve();
    await expectBadge(await extension.openTab(site.url('/private')), 'NO');
    await expect.poll(() => extension.cachedOrigins()).toEqual([site.origin]);
  });

  test("the background does not answer a script inside a site's page", async () => {
    const site = await serve();
    const tab = await extension.openTab(site.url('/'));
    const message = { name: 'readFile', request: { origin: site.origin, incognito: false } };
    await expectBadge(tab, 'OK');
    const [{ result }] = await extension.call(
      (tabId, sent) =>
        chrome.scripting.executeScript({
          target: { tabId },
          args: [sent],
          func: async (each) =>
            (await chrome.runtime.sendMessage(each).catch(() => {})) ?? 'no answer',
        }),
      tab.id,
      message,
    );
    expect(result).toBe('no answer');
    expect(await extension.ask(message.name, message.request)).toEqual({ value: RULES });
  });
});

describe('in chromium', () => {
  const extension = useExtension();

  test.each([
    ['stalls', () => {}, '?', 'within 10 seconds'],
    [
      'sends gzip that unpacks to 4 GB',
      (_request, response) => {
        const gzip = createGzip();
        const megabyte = Buffer.alloc(1_000_000, '#');
        let left = 4000;
        const pour = () => (left-- > 0 ? gzip.write(megabyte) : gzip.end());
        gzip.on('drain', pour).pipe(response.writeHead(200, { 'content-encoding': 'gzip' }));
        response.on('close', () => gzip.destroy());
        gzip.write(BLOCK_ALL);
        pour();
      },
      'NO',
      'over 500 KiB',
    ],
  ])('a server that %s', async (_name, robots, badge, message) => {
    const tab = await extension.openTab((await serve(robots)).url('/'));
    await expectBadge(tab, badge);
    await expectText(await tab.popup(), '.verdict', message);
  });

  test('500 KiB of wildcard rules meet an 8 KB URL', async () => {
    await extension.setSettings({ customCrawlers: ['MyBot'], shownCrawlers: ['MyBot'] });
    const rules = Array.from(
      { length: 13_000 },
      (_, n) => `Allow: /*a*aa*aaa*a*aaaa*a*${n}*b$\n`,
    ).join('');
    const site = await serve(`User-agent: *\n${rules}Disallow: /*a*a*a$`);
    const tab = await extension.openTab(site.url(`/${'a'.repeat(8000)}`));
    await expectBadge(tab, 'NO');
    const popup = await tab.popup();
    await expectText(popup, '.fold', 'Problems');
    await fill(popup, '#path', '/b');
    await expectText(popup, 'h1', 'Allowed');
  });

  test("markup and javascript: links in a site's text stay text", async () => {
    const markup = '<img src=/pwned onerror=alert(1)>';
    const site = await serve(
      `User-agent: *\nDisallow: ${markup}\nSitemap: javascript:alert(1)\nLicense: data:text/html,x\nHost: ${markup}`,
      {
        '/': html(
          '<link rel="canonical" href="javascript:alert(1)"><a href="javascript:alert(1)">x</a>',
        ),
      },
    );
    const popup = await (await extension.openTab(site.url('/'))).popup();
    await expectText(popup, '.answers', 'javascript');
    await popup.$$eval('.fold > summary', (titles) => titles.map((title) => title.click()));
    await expectText(popup, '.file-lines', markup);
    const risky = (page) =>
      page.$$eval('main img, a[href^="javascript:"], a[href^="data:"]', (found) => found.length);
    expect(await risky(popup)).toBe(0);

    const page = await openWorkbench(extension, site);
    await expectText(page, '.finding', markup);
    await show(page, 'Audit');
    await press(page, 'Read sitemaps');
    await expectText(page, 'tbody', 'not an http or https URL');
    expect(await risky(page)).toBe(0);
  });
});
