import { describe, expect, test } from 'vitest';
import { html, redirect, reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { BLOCK_ALL, expectBadge, RULES, serve, useExtension } from '../support/fixtures';
import { fill, findingIds, press, pressMore } from '../support/page';

const NOINDEX = '<meta name=robots content=noindex>';

describe.each(['chromium', 'firefox'])('the side panel in %s', (name) => {
  const extension = useExtension(name);
  const go = (tab, url) =>
    extension.call((id, to) => chrome.tabs.update(id, { url: to, active: true }), tab.id, url);

  async function panelOn(url) {
    const tab = await extension.openTab(url);
    const panel = await extension.openSidePanel(tab);
    return { tab, panel };
  }

  test('follows the active tab, keeps what was typed and unfolded, and counts an audit', async () => {
    const [site, other] = [
      await serve(RULES, { '/private': html(NOINDEX) }),
      await serve(BLOCK_ALL),
    ];
    const second = await extension.openTab(other.url('/'));
    const { tab, panel } = await panelOn(site.url('/'));
    await fill(panel, '#path', '/shop/cart');
    await press(panel, 'This page', '.fold >');
    await pressMore(panel, 'Record visits');
    await expectText(panel, '.counts', '1 page 1 indexable');
    await press(panel, 'More', 'footer');
    await panel.setViewport({ width: 240, height: 800 });
    const overflowing = (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length;
    await expect.poll(() => panel.$$eval('html, .footer-bar > .grow', overflowing)).toBe(0);

    if (name === 'chromium') await extension.stopWorker();
    await go(tab, site.url('/private'));
    await expectText(panel, '.verdict-head', 'Tested path');
    await expectText(panel, '.fold', 'This page blocked');
    await expect.poll(() => findingIds(panel)).toEqual(['hidden-noindex']);
    await expectText(
      panel,
      '.audit-tally',
      '2 pages 1 indexable 1 blocked 1 with problems blocked /private',
    );
    if (name === 'chromium') await expectAccessible(panel);

    await extension.call((id) => chrome.tabs.update(id, { active: true }), second.id);
    await expectText(panel, '.reason', 'line 2 Disallow: /');
    await go(second, 'about:blank');
    await expectText(panel, 'h1', 'Not a web page');
    await go(second, site.url('/shop'));
    await expectText(panel, '.reason', 'line 3 Disallow: /shop/cart');
    await expectText(panel, '.facts', 'Indexable yes');
  });

  test("fetches as each crawler, without touching the tab's requests or the cache", async () => {
    const byAgent = (answers, otherwise) => (request, response) =>
      (
        Object.entries(answers).find(([token]) =>
          request.headers['user-agent'].includes(token),
        )?.[1] ?? otherwise
      )(request, response);
    const site = await serve(byAgent({ ClaudeBot: reply(200, BLOCK_ALL) }, reply(200, RULES)), {
      '/': byAgent(
        {
          Googlebot: redirect('/elsewhere'),
          bingbot: html('<title>Home</title><link rel=canonical href=/b>', {
            'x-robots-tag': 'noindex',
          }),
          GPTBot: reply(403),
        },
        html('<title>Home</title>', { 'set-cookie': 'id=1' }),
      ),
    });
    const { tab, panel } = await panelOn(site.url('/'));
    await press(panel, 'Check as Googlebot');
    await expect
      .poll(() => findingIds(panel))
      .toEqual([
        'crawler-noindex',
        'other-redirect',
        'other-canonical',
        'user-agent-refused',
        'other-robots-txt',
      ]);
    await expectText(panel, '.crawler-lines', 'redirected Googlebot noindex Bingbot');
    await expectText(panel, '.crawler-lines', 'refused GPTBot');
    await expectBadge(tab, 'ALT');
    await expectText(panel, '.check', 'Checked just now: 5 problems');
    expect(site.requestsFor('/elsewhere')[0].headers['accept-language']).toBeUndefined();
    expect(site.requestsFor('/elsewhere')[0].headers['user-agent']).toContain('Googlebot');
    expect(
      site.requests.filter(({ url, headers }) => url !== '/favicon.ico' && headers.cookie),
    ).toEqual([]);
    if (name === 'chromium') await expectAccessible(panel);

    expect(await extension.call(() => chrome.declarativeNetRequest.getSessionRules())).toEqual([]);
    await extension.setSettings({ primaryCrawler: 'ClaudeBot' });
    await expect.poll(tab.title).toContain('In doubt for ClaudeBot');
    expect(await extension.readStore('site-history', 'values')).toMatchObject([{ versions: [{}] }]);
  });

  test('keeps a noindex that only Googlebot gets, everywhere, until the tab leaves the page', async () => {
    const site = await serve(RULES, {
      '/': (request, response) =>
        html(/Googlebot/.test(request.headers['user-agent']) ? NOINDEX : '')(request, response),
    });
    await extension.ask('setAuditing', { origin: site.origin, isOn: true });
    const tab = await extension.openTab(site.url('/'));
    const first = await tab.popup();
    await press(first, 'Check as Googlebot');
    await expectBadge(tab, '!');
    await first.close();
    await expect
      .poll(() => extension.call(() => chrome.declarativeNetRequest.getSessionRules()))
      .toEqual([]);
    await expect
      .poll(() => extension.recorded('check'))
      .toMatchObject([{ outcome: 'noindex', findings: [{ id: 'crawler-noindex' }] }]);

    await extension.stopWorker();
    const second = await tab.popup();
    await expectText(second, 'h1', 'Noindex for Googlebot');
    await press(second, 'This page');
    await expectText(
      second,
      '.facts',
      `Meta tag <meta name="robots" content="noindex"> X-Robots-Tag none`,
    );
    await press(second, 'Crawlers');
    await press(second, 'All major crawlers');
    await expectText(second, '.chips', 'AdsBot-Google');
    await expectText(second, '.chips', 'Googlebot allowed noindex');
    await second.close();
    await tab.page.goto(site.url('/?again'));
    await expectBadge(tab, 'OK');
  });

  test.runIf(name === 'chromium')(
    'finds an empty page, and what is wrong with the pages that it names',
    async () => {
      const site = await serve(RULES);
      const link = (code, path) => `<link rel=alternate hreflang=${code} href=${site.url(path)}>`;
      const back = link('en', '/');
      Object.assign(site.routes, {
        '/': html(
          `${back}${['de', 'fr', 'it', 'es', 'nl'].map((code) => link(code, `/${code}`)).join('')}<body><script>document.write('words '.repeat(99))</script>`,
        ),
        '/de': html(NOINDEX + back),
        '/fr': reply(404),
        '/it': redirect('/es'),
        '/es': html(`<link rel=canonical href=/nl>${back}`),
        '/nl': html(''),
      });
      const { tab, panel } = await panelOn(site.url('/'));
      await expectBadge(tab, 'OK');
      await press(panel, 'Check as Googlebot');
      await expect
        .poll(() => findingIds(panel))
        .toEqual([
          'empty-html',
          'target-broken',
          'target-noindex',
          'target-redirected',
          'target-canonicalised',
          'no-return-link',
        ]);
    },
  );
});
