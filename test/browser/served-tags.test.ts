import { describe, expect, test } from 'vitest';
import { html, redirect, reply } from '../../demo/loopback-site';
import { expectText } from '../support/expect-page';
import { expectBadge, held, RULES, serve, useExtension } from '../support/fixtures';
import { findingIds, press, unfold } from '../support/page';

const NOINDEX = '<meta name=robots content=noindex>';
const withTag = (change) => `<script>document.querySelector('meta, link').${change}</script>`;

describe.each(['chromium', 'firefox'])('a page in %s', (name) => {
  const extension = useExtension(name);

  /** `page` is given the site's origin. */
  async function open(page, routes = {}) {
    const site = await serve(RULES, routes);
    const content = typeof page === 'string' ? page : page(site.origin);
    site.routes['/page'] = typeof content === 'string' ? html(content) : content;
    const tab = await extension.openTab();
    await tab.go(site.url('/page'));
    return { site, tab };
  }

  // Firefox repeats what depends on a browser's parser and events. The rest is judged by shared code.
  const judgedAlike = [
    [
      'a canonical that is no URL',
      '<link rel=canonical href="https://">',
      'OK',
      ['invalid-canonical'],
    ],
    [
      'one with media',
      (origin) => `<link rel=canonical media=all href=${origin}/main>`,
      'OK',
      ['ignored-canonical'],
    ],
    ['a 404', () => html('<p>Gone', {}, 404), '!', ['error-status']],
    [
      'a challenge',
      () => html(NOINDEX, { 'cf-mitigated': 'challenge' }, 403),
      '?',
      ['bot-challenge'],
    ],
  ];

  test.each([
    ...(name === 'chromium' ? judgedAlike : []),
    ['a noindex that a script removes', NOINDEX + withTag('remove()'), '!', ['noindex-removed']],
    [
      'from inside the body',
      `<main>${NOINDEX}${withTag('remove()')}</main>`,
      '!',
      ['noindex-removed'],
    ],
    ['or rewrites', NOINDEX + withTag('content = "all"'), '!', ['noindex-removed']],
    [
      'even at the end of a long body',
      `<div>${'<b>x</b>'.repeat(5000)}${NOINDEX}</div>${withTag('remove()')}`,
      '!',
      ['noindex-removed'],
    ],
    [
      'one that an early script adds',
      `<script>document.write('${NOINDEX}')</script>`,
      '!',
      ['noindex-added'],
    ],
    ['one that is a property', '<meta property=robots content=noindex>', 'OK', ['robots-property']],
    ['one in <noscript>', `<noscript>${NOINDEX}</noscript>`, 'OK', ['doubtful-noindex']],
    [
      'a canonical that a script changes',
      (origin) => `<link rel=canonical href=${origin}/main>${withTag('href = location.href')}`,
      'ALT',
      ['canonical-changed'],
    ],
    [
      'one below an iframe',
      (origin) =>
        `<link rel=canonical href=${origin}/page>${withTag('before(document.createElement("iframe"))')}`,
      'OK',
      ['canonical-after-head-end'],
    ],
    [
      'hreflang in a header and an element',
      (origin) =>
        html(`<link rel=alternate hreflang=en-UK href=${origin}/page>`, {
          link: `<${origin}/private>; rel=alternate; hreflang=de`,
        }),
      'OK',
      ['invalid-hreflang', 'blocked-alternate'],
    ],
    ['3 MB of HTML', `<!--${'x'.repeat(3_000_000)}-->`, 'OK', ['html-too-large']],
    ['a 500 without a body', () => reply(500), '!', ['error-status']],
  ])('%s', async (_name, page, badge, findings) => {
    const { site, tab } = await open(page);
    await expectBadge(tab, badge);
    await expect
      .poll(async () => (await extension.reportOn(tab)).details.pageFindings.map(({ id }) => id))
      .toEqual(findings);
    expect([await tab.badge(), site.requestsFor('/page').length]).toEqual([badge, 1]);
  });

  test('in a legacy encoding names itself with the bytes of its own query', async () => {
    const site = await serve();
    const markup = `<meta charset=gb2312><link rel=canonical href="${site.url('/a?q=\xd6\xd0')}">`;
    site.routes['/a'] = reply(200, Buffer.from(markup, 'latin1'), { 'content-type': 'text/html' });
    await expectBadge(await extension.openTab(site.url('/a?q=%D6%D0')), 'OK');
  });

  test('that is well made raises nothing, and sees nothing of us', async () => {
    const { tab } = await open(
      (origin) => `<script>seen = []; onmessage = () => seen.push('message')</script>
        <meta name=robots content="index, follow"><link rel=canonical href=${origin}/page>
        <link rel=alternate hreflang=en href=${origin}/page><link rel=alternate hreflang=de-CH href=${origin}/de>
        <link rel=alternate type=application/rss+xml hreflang=en href=/feed><noscript><img src=/pixel></noscript>
        <script>seen.push(...Object.keys(window).filter((key) => /lens|observer|wxt/i.test(key)))</script>`,
    );
    await expectBadge(tab, 'OK');
    await expectText(await unfold(tab, 'Problems'), '.fold-body', 'Nothing is wrong');
    expect(await tab.page.evaluate('seen')).toEqual([]);
  });

  test.runIf(name === 'chromium')('shows both states of its tags', async () => {
    const { tab } = await open(NOINDEX + withTag('content = "index"'));
    await expectBadge(tab, '!');
    await expectText(
      await unfold(tab, 'This page'),
      '.facts',
      'as served <meta name="robots" content="noindex"> Meta tag after scripts <meta name="robots" content="index">',
    );
  });

  test('turns ! while it still loads, without ever being green', async () => {
    const rest = held((_request, response) => response.end());
    const { site, tab } = await open('');
    await expectBadge(tab, 'OK');
    site.routes['/slow'] = (request, response) => {
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .write(`<!doctype html>${' '.repeat(2000)}${NOINDEX}<img src=/x>`);
      rest(request, response);
    };
    const badges = await extension.call(
      async (tabId, url) => {
        await chrome.action.setBadgeText({ tabId, text: '' });
        chrome.tabs.update(tabId, { url });
        const seen = new Set();
        const isThere = async () => (await chrome.tabs.get(tabId)).url === url;
        while (!seen.has('!'))
          if (await isThere()) seen.add(await chrome.action.getBadgeText({ tabId }));
        return [...seen].filter(Boolean);
      },
      tab.id,
      site.url('/slow'),
    );
    expect(badges).toEqual(['!']);
    rest.release();
  });

  test('gets a noindex long after its load', async () => {
    const { tab } = await open('<p>');
    await expectBadge(tab, 'OK');
    if (name === 'chromium') await extension.stopWorker();
    await tab.page.evaluate(
      (tag) => document.body.insertAdjacentHTML('beforeend', `<p>${tag}`),
      NOINDEX,
    );
    await expectBadge(tab, '!');
  });

  test('keeps what was served for another query, but not for another path', async () => {
    const { site, tab } = await open((origin) =>
      html(`${NOINDEX}${withTag('remove()')}<link rel=canonical href=${origin}/page>`, {
        'x-robots-tag': 'nosnippet',
      }),
    );
    await expectBadge(tab, '!');
    await tab.page.evaluate(() => history.pushState(null, '', '/next'));
    await expectBadge(tab, 'OK');
    await tab.page.evaluate(() => history.pushState(null, '', '/page?a=1#top'));
    await expectBadge(tab, '!');
    expect((await extension.reportOn(tab)).report.url).toBe(site.url('/page?a=1'));
    await expectText(await unfold(tab, 'This page'), '.facts', 'X-Robots-Tag: nosnippet');
    expect(site.requestsFor('/page')).toHaveLength(1);
  });

  test.each([
    ['meta refresh', html('<meta http-equiv=Refresh content="0;URL=/on">')],
    ['Refresh header', html('', { refresh: '0; url=/on' })],
    ['script', html('<script>location.replace("/on")</script>')],
    ['script', html('<script>onload = () => setTimeout(() => location.href = "/on", 50)</script>')],
  ])('reached by %s lists the hop', async (via, page) => {
    const { site, tab } = await open(() => redirect('/private'), {
      '/private': page,
      '/on': redirect('/end', 302),
    });
    await expect.poll(() => site.requestsFor('/end')).toHaveLength(1);
    await expectBadge(tab, 'OK');
    const popup = await unfold(tab, 'This page');
    await expectText(
      popup,
      '.facts',
      `/page 301 blocked /private ${via} line 4, Disallow: /private allowed /on 302`,
    );
    await press(popup, 'Problems');
    await expect.poll(() => findingIds(popup)).toEqual(['blocked-redirect', 'client-redirect']);
  });

  test('reached by a click has no hop', async () => {
    const { site, tab } = await open(
      '<button onclick="location.replace(\'/private\')">Go</button>',
    );
    await expectBadge(tab, 'OK');
    await tab.page.click('button');
    await expectBadge(tab, 'NO');
    await expectText(await unfold(tab, 'This page'), '.facts', 'Redirected from no redirect');
    expect(site.fetches()).toBe(1);
  });

  test("is not judged by a frame's tags", async () => {
    const { site, tab } = await open('<iframe src=/frame></iframe>', {
      '/frame': html(`${NOINDEX}<img src=/drawn>`),
    });
    await expect.poll(() => site.requestsFor('/drawn')).toHaveLength(1);
    await expectText(await unfold(tab, 'This page'), '.facts', 'Indexable yes');
  });

  test('has its file asked for before it answers', async () => {
    const { site } = await open(() => held(html('')));
    await expect.poll(site.fetches).toBe(1);
  });

  test('is not observed on an excluded site, nor when checks wait for the popup', async () => {
    const site = await serve();
    const registered = () => extension.call(() => chrome.scripting.getRegisteredContentScripts());
    async function isObserved() {
      const { id } = await extension.openTab(site.url('/'));
      const [{ result }] = await extension.call(
        (tabId) =>
          chrome.scripting.executeScript({
            target: { tabId },
            func: () => 'robotsLensReport' in globalThis,
          }),
        id,
      );
      return result;
    }
    expect(await isObserved()).toBe(true);
    await extension.setSettings({
      excludedSites: [new URL(site.origin).host, 'example.com', '[::1]'],
    });
    await expect.poll(async () => (await registered())[0]?.excludeMatches?.length).toBe(6);
    expect(await isObserved()).toBe(false);
    await extension.setSettings({ checkMode: 'on-open' });
    await expect.poll(registered).toEqual([]);
    expect(await isObserved()).toBe(false);
  });
});
