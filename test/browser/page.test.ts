import { describe, expect, test } from 'vitest';
import { html, redirect, reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { BLOCK_ALL, expectBadge, held, RULES, serve, useExtension } from '../support/fixtures';
import { findingIds, press, textOf, unfold } from '../support/page';

const NOINDEX_META = '<meta name="Robots" content="NoIndex">';
const NOINDEX_HEADER = { 'x-robots-tag': 'noindex' };

describe.each(['chromium', 'firefox'])('indexing in %s', (name) => {
  const extension = useExtension(name);

  test.each([
    ['a meta tag', html(NOINDEX_META)],
    ['a header', html('', NOINDEX_HEADER)],
    [
      'a tag added by a script',
      html(
        `<script>onload = () => setTimeout(() => { document.head.innerHTML = '${NOINDEX_META}' }, 100)</script>`,
      ),
    ],
    [
      'a header line below one for another crawler',
      html('', { 'x-robots-tag': ['otherbot: nofollow', 'noindex'] }),
    ],
    ['the header of a text file', reply(200, 'text', NOINDEX_HEADER)],
  ])('noindex in %s shows !, with no second request', async (_name, page) => {
    const site = await serve(RULES, { '/page': page });
    await expectBadge(await extension.openTab(site.url('/page')), '!');
    expect(site.requestsFor('/page')).toHaveLength(1);
  });

  test('is resolved per crawler', async () => {
    const site = await serve(RULES, {
      '/': html('', { 'x-robots-tag': ['nosnippet', 'bingbot: noindex'] }),
    });
    const tab = await extension.openTab(site.url('/'));
    const popup = await unfold(tab, 'This page');
    await expectText(popup, '.crawler-lines', 'noindex Bingbot');
    await expectText(popup, '.facts', 'Indexable yes');
    await expectText(popup, '.facts', 'In effect nosnippet');
    await extension.setSettings({ primaryCrawler: 'Bingbot' });
    await expectBadge(tab, '!');
  });

  test('stays right after Back, Forward and a 304', async () => {
    const revalidated = (request, response) =>
      request.headers['if-none-match']
        ? response.writeHead(304).end()
        : html('', { ...NOINDEX_HEADER, etag: '"1"', 'cache-control': 'no-cache' })(
            request,
            response,
          );
    const site = await serve(RULES, { '/header': revalidated, '/meta': html(NOINDEX_META) });
    const tab = await extension.openTab();
    const steps = [
      [() => tab.page.goto(site.url('/header')), '!'],
      [() => tab.page.goto(site.url('/plain')), 'OK'],
      [() => tab.page.goto(site.url('/meta')), '!'],
      [tab.back, 'OK'],
      [tab.back, '!'],
      [tab.forward, 'OK'],
      [tab.forward, '!'],
    ];
    for (const [step, badge] of steps) {
      await step();
      await expectBadge(tab, badge);
    }
    const again = await extension.openTab(site.url('/header'));
    await expectBadge(again, '!');
    expect(site.requestsFor('/header').at(-1).headers['if-none-match']).toBe('"1"');
  });

  test('after pushState, tags are read again and headers are unknown', async () => {
    const site = await serve(RULES, { '/': html('', NOINDEX_HEADER) });
    const tab = await extension.openTab(site.url('/'));
    await expectBadge(tab, '!');
    await tab.page.evaluate(() => history.pushState(null, '', '/next'));
    await expectBadge(tab, 'OK');
    await tab.page.evaluate((meta) => {
      history.pushState(null, '', '/last');
      document.head.innerHTML = meta;
    }, NOINDEX_META);
    await expectBadge(tab, '!');
    const popup = await unfold(tab, 'This page');
    await expectText(popup, '.facts', 'X-Robots-Tag unknown');
    await expectText(popup, '.verdict', `loaded as ${site.url('/')}, and its noindex may be left`);
  });

  test('a reload that fails forgets what the page said', async () => {
    const site = await serve(RULES, { '/': html(NOINDEX_META, { 'cache-control': 'no-store' }) });
    const tab = await extension.openTab(site.url('/'));
    await expectBadge(tab, '!');
    await site.close();
    await extension.call((tabId) => chrome.tabs.reload(tabId), tab.id);
    await expect.poll(tab.title).toContain('The page did not load');
    await expectBadge(tab, '?');
    await expectText(await unfold(tab, 'This page'), '.facts', 'HTTP status unknown');
  });

  test('a reload that fails forgets the status behind an error page', async () => {
    const site = await serve(RULES, { '/': reply(500, '') });
    const tab = await extension.openTab();
    await tab.go(site.url('/'));
    await expect.poll(tab.title).toContain('HTTP 500');
    await site.close();
    await extension.call((tabId) => chrome.tabs.reload(tabId), tab.id);
    await expect.poll(tab.title).toContain('The page did not load');
  });

  test.runIf(name === 'chromium')(
    "canonicals and redirect hops are checked against their own origins' files",
    async () => {
      const page = html('<link rel="canonical" href="/private/a">', {
        link: '</b>; rel="canonical"',
      });
      const site = await serve(RULES, { '/page': page });
      const first = await serve(BLOCK_ALL, { '/go': redirect(site.url('/page'), 302) });
      const popup = await unfold(await extension.openTab(first.url('/go')), 'This page');
      await expectText(
        popup,
        '.facts',
        'blocked /private/a in <head> line 4, Disallow: /private allowed /b in a header',
      );
      await expectText(popup, '.verdict', `Redirected here (302) from ${first.url('/go')}`);
      await expectText(popup, '.facts', `blocked ${first.url('/go')} 302 line 2, Disallow: /`);
      await press(popup, 'Problems');
      await expect
        .poll(() => findingIds(popup))
        .toEqual([
          'blocked-canonical',
          'conflicting-canonicals',
          'relative-canonical',
          'blocked-redirect',
        ]);
    },
  );

  test('links are outlined with their rule, and every trace is removed', async () => {
    const body =
      '<a href="/private/a" title="Own">a</a> <a href="/b" rel="nofollow">b</a> <a href="/c">c</a>';
    const site = await serve(RULES, {
      '/': html(body, { 'content-security-policy': "default-src 'none'" }),
    });
    const tab = await extension.openTab(site.url('/'));
    const markup = () => tab.page.evaluate(() => document.documentElement.outerHTML);
    const looks = () =>
      tab.page.$$eval('a', (links) =>
        links.map((link) => `${getComputedStyle(link).outlineStyle} ${link.title}`),
      );
    const before = await markup();

    const popup = await unfold(tab, 'This page');
    await press(popup, 'Outline');
    await expect
      .poll(looks)
      .toEqual([
        'solid Blocked for Googlebot: line 4, Disallow: /private',
        'dashed Not followed: rel="nofollow"',
        'none ',
      ]);
    await popup.close();
    await press(await unfold(tab, 'This page'), 'Outline');
    await expect.poll(looks).toEqual(['none Own', 'none ', 'none ']);
    expect(await markup()).toBe(before);
  });
});

describe('auditing a page in chromium', () => {
  const extension = useExtension();

  test("a PDF's header counts, and survives a stopped worker", async () => {
    const site = await serve(RULES, {
      '/a.pdf': reply(200, '%PDF-1.4', { ...NOINDEX_HEADER, 'content-type': 'application/pdf' }),
    });
    const tab = await extension.openTab(site.url('/a.pdf'));
    await expectBadge(tab, '!');
    await extension.stopWorker();
    await expectText(await tab.popup(), '.verdict', 'X-Robots-Tag: noindex');
  });

  test('headers and a redirect that wake a stopped worker are not missed', async () => {
    const site = await serve(RULES, {
      '/old': redirect('/page'),
      '/page': html('', NOINDEX_HEADER),
    });
    const tab = await extension.openTab();
    await extension.stopWorker();
    await tab.page.goto(site.url('/old'));
    await expectBadge(tab, '!');
    await expectText(await unfold(tab, 'This page'), '.facts', '/old 301');
  });

  test("a prerendered page's headers count only once it is shown", async () => {
    const rules = '<script type="speculationrules">{"prerender":[{"urls":["/next"]}]}</script>';
    const site = await serve(RULES, {
      '/': html(`${rules}<a href="/next">Next</a>`),
      '/next': html('<img src="/drawn">', NOINDEX_HEADER),
    });
    const tab = await extension.openTab(site.url('/'));
    await expect.poll(() => site.requestsFor('/drawn')).toHaveLength(1);
    await expectBadge(tab, 'OK');
    await tab.page.click('a');
    await expectBadge(tab, '!');
    expect(site.requestsFor('/next')).toHaveLength(1);
  });

  test("a page from a site's service worker has unknown headers", async () => {
    const worker =
      "onfetch = (event) => event.respondWith(new Response('<p>', { headers: { 'content-type': 'text/html' } }))";
    const site = await serve(RULES, {
      '/sw.js': reply(200, worker, { 'content-type': 'text/javascript' }),
    });
    const tab = await extension.openTab(site.url('/'));
    await tab.page.evaluate(() =>
      navigator.serviceWorker.register('/sw.js').then(() => navigator.serviceWorker.ready),
    );
    await tab.page.reload();
    await expectText(
      await unfold(tab, 'This page'),
      '.facts',
      'Indexable unknown: its headers were not seen',
    );
  });

  test('resources are checked; other origins on a click, a few at a time', async () => {
    const slow = held(reply(200, BLOCK_ALL));
    const others = await Promise.all(Array.from({ length: 6 }, () => serve(slow)));
    const body = `<link rel="stylesheet" href="/private/a.css"><script src="/private/a.js"></script><img src="/ok.png">
      <script>fetch('/private/api').then((r) => r.text())</script>${others.map((other) => `<a href="${other.url('/')}">x</a>`).join('')}`;
    const site = await serve(RULES, { '/': html(body) });
    const popup = await unfold(await extension.openTab(site.url('/')), 'This page');
    await expectText(popup, '.fold-body', 'blocked /private/a.css style');
    await expectText(popup, '.fold-body', 'blocked /private/api data');
    await expectText(popup, '.fold-body', 'Links 6 on other sites');
    const fetches = () => others.filter((other) => other.fetches() > 0).length;
    expect(fetches()).toBe(0);

    await press(popup, 'Check 6 other sites');
    await expect.poll(fetches).toBe(4);
    slow.release();
    await expectText(popup, '.fold-body', 'Links 6 blocked');
    await press(popup, 'Problems');
    await expectText(
      popup,
      '[data-finding=blocked-resource]',
      '/private/a.js (line 4, Disallow: /private)',
    );
    await expectAccessible(popup);
  });

  test('findings have evidence and a fix, and Copy gives them as Markdown', async () => {
    const site = await serve(`${RULES}Noindex: /a`, { '/private': html(NOINDEX_META) });
    const popup = await unfold(await extension.openTab(site.url('/private')), 'Problems');
    await expectText(
      popup,
      '[data-finding=hidden-noindex]',
      'behind line 4, Disallow: /private Fix: To keep it out of search',
    );
    await expectText(popup, '[data-finding=noindex-field]', 'Line 5: Noindex: /a');
    await press(popup, 'Copy');
    await expectText(popup, 'footer', 'Copied');

    const { page } = await extension.openTab(site.url('/'));
    await page.evaluate(() => document.body.append(document.createElement('textarea')));
    await page.focus('textarea');
    await page.keyboard.press('v', { commands: ['Paste'] });
    const pasted = () => page.$eval('textarea', (area) => area.value);
    await expect.poll(pasted).toMatch(/^# Blocked for Googlebot\n[\s\S]*`Line 5: Noindex: \/a`/);
  });

  test('the AI policy keeps stated preferences apart from crawl rules', async () => {
    const site = await serve(
      'User-agent: *\nContent-Signal: ai-train=no\nAllow: /\nUser-agent: GPTBot\nUser-agent: __usage_ai-training\nDisallow: /\nLicense: https://a.test/l.xml',
      { '/': html('', { 'content-usage': 'search=y' }) },
    );
    const popup = await unfold(await extension.openTab(site.url('/')), 'Crawlers');
    await expectText(popup, '.fold-body', 'Stated preferences');
    const [rules, stated] = (await textOf(popup, '.fold-body')).split('Stated preferences');
    expect(stated).toContain('AI training: no __usage_ai-training proposed line 6');
    expect(stated).toContain('AI training: no Content-Signal line 2, group *');
    expect(stated).toContain('Search: yes Content-Usage proposed response header');
    expect(stated).toContain('https://a.test/l.xml');
    expect(rules).toContain('GPTBot blocked ClaudeBot allowed');
    await expectAccessible(popup);
  });
});
