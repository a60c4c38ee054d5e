import { describe, expect, onTestFinished, test } from 'vitest';
import { html, redirect, reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { BLOCK_ALL, expectBadge, RULES, serve, useExtension } from '../support/fixtures';
import { fill, findingIds, press, textOf, unfold } from '../support/page';

const NOINDEX = '<meta name=robots content=noindex>';

/** Each stands in Findings too. */
const fetchFindingIds = (panel) => findingIds(panel, '.fold:has(.comparison)');

describe.each(['chromium', 'firefox'])('the side panel in %s', (name) => {
  const extension = useExtension(name);
  const go = (tab, url) =>
    extension.call((id, to) => chrome.tabs.update(id, { url: to, active: true }), tab.id, url);

  async function panelOn(url) {
    const tab = await extension.openTab(url);
    const panel = await extension.openSidePanel(tab);
    onTestFinished(() => panel.close().catch(() => {}));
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
    await press(panel, 'Page', '.fold >');
    await press(panel, 'Audit', 'footer');
    await expectText(panel, '.counts', '1 pages 1 indexable');

    if (name === 'chromium') await extension.stopWorker();
    await go(tab, site.url('/private'));
    await expectText(panel, 'h1', 'Blocked');
    await expect.poll(() => findingIds(panel)).toEqual(['hidden-noindex']);
    await expectText(
      panel,
      '.audit-tally',
      '2 pages 1 indexable 1 blocked 0 noindex 1 with findings blocked /private',
    );
    if (name === 'chromium') await expectAccessible(panel);

    await extension.call((id) => chrome.tabs.update(id, { active: true }), second.id);
    await expectText(panel, 'output', 'line 2, Disallow: /');
    await go(second, 'about:blank');
    await expectText(panel, 'h1', 'Not a web page');
    await go(second, site.url('/shop'));
    await expectText(panel, 'output', 'line 3, Disallow: /shop/cart');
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
    await press(panel, 'Fetch as a crawler');
    await press(panel, 'Fetch now');
    await expect
      .poll(() => fetchFindingIds(panel))
      .toEqual([
        'user-agent-refused',
        'other-robots-txt',
        'other-redirect',
        'other-tags',
        'other-canonical',
      ]);
    expect(await textOf(panel, '.comparison thead')).toContain(
      'This tab Robots Lens, OAI-SearchBot, PerplexityBot Googlebot',
    );
    expect(site.requestsFor('/elsewhere')[0].headers['user-agent']).toContain('Googlebot');
    expect(
      site.requests.filter(({ url, headers }) => url !== '/favicon.ico' && headers.cookie),
    ).toEqual([]);
    if (name === 'chromium') await expectAccessible(panel);

    expect(await extension.call(() => chrome.declarativeNetRequest.getSessionRules())).toEqual([]);
    await extension.setSettings({ primaryCrawler: 'ClaudeBot' });
    await expect.poll(tab.title).toContain('Allowed for ClaudeBot');
    expect(await extension.readStore('site-history', 'values')).toMatchObject([{ versions: [{}] }]);
  });

  test.each([
    ['a 401', reply(401), 'HTTP 401'],
    ['a login page', redirect('/login'), 'redirected to'],
  ])(
    'a page that is %s without my cookie gets no all-clear',
    async (_name, anonymous, evidence) => {
      const site = await serve(RULES, {
        '/enter': reply(302, '', { location: '/', 'set-cookie': 'id=1' }),
        '/': (request, response) =>
          (request.headers.cookie ? html('Mine') : anonymous)(request, response),
      });
      const popup = await unfold(await extension.openTab(site.url('/enter')), 'Page');
      await press(popup, 'Fetch as a crawler');
      await press(popup, 'Fetch now');
      await expectText(popup, '[data-finding=only-in-tab]', evidence);
      await expectText(popup, '.facts', 'Indexable unknown');
      await expectText(popup, '.gist', '1 error');
    },
  );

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
      await press(panel, 'Fetch as a crawler');
      await press(panel, 'Fetch now');
      await expect
        .poll(() => fetchFindingIds(panel))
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
