import { beforeEach, describe, expect, test } from 'vitest';
import { html, reply } from '../../demo/loopback-site';
import { expectText } from '../support/expect-page';
import { expectBadge, held, RULES, serve, useExtension } from '../support/fixtures';
import { press, textOf } from '../support/page';

const NOT_FOUND = '<title>Page not found | Hats</title><h1>Sorry</h1><p>Try the search.';
const words = (amount) => 'felt '.repeat(amount / 4);
const forGooglebot = (theirs, ours) => (request, response) =>
  (/Googlebot/.test(request.headers['user-agent']) ? theirs : ours)(request, response);

describe.each(['chromium', 'firefox'])('what only looks well in %s', (name) => {
  const extension = useExtension(name);
  // A check is paced, so it asks only as one crawler that runs scripts and one that does not.
  beforeEach(() => extension.setSettings({ shownCrawlers: ['Googlebot', 'GPTBot'] }));

  /** Gives the ids of what the check found. */
  async function check(tab) {
    const popup = await tab.popup();
    await press(popup, 'Check as Googlebot');
    await expectText(popup, '.check', 'just now');
    await popup.close();
    return (await extension.reportOn(tab)).details.checkFindings.map(({ id }) => id);
  }

  test("a 404 through the site's service worker", async () => {
    const site = await serve(RULES, {
      '/sw.js': reply(200, 'onfetch = (event) => event.respondWith(fetch(event.request.url))', {
        'content-type': 'text/javascript',
      }),
      '/gone': html('<p>Hats', {}, 404),
      '/hidden': html('<p>Hats', { 'x-robots-tag': 'noindex' }),
    });
    site.routes['/known'] = site.routes['/hidden'];
    const tab = await extension.openTab(site.url('/known'));
    await expectBadge(tab, '!');
    await tab.page.evaluate(async () => {
      await navigator.serviceWorker.register('/sw.js');
      await navigator.serviceWorker.ready;
    });
    await tab.page.reload();
    await expect.poll(tab.title).toMatch(/^In doubt.*Before, .* whose header says noindex/);
    site.routes['/known'] = html('<p>Hats');
    await check(tab);
    await expectBadge(tab, 'OK');
    await tab.page.goto(site.url('/gone'));
    await expect.poll(tab.title).toContain('Error page: HTTP 404');
    await expectBadge(tab, '!');
    await tab.page.goto(site.url('/hidden'));
    await expect.poll(tab.title).toContain('say noindex. Check it as a crawler');
    await check(tab);
    await expectBadge(tab, '!');
  });

  test('a 404 whose script loads the app, which puts the URL back', async () => {
    const site = await serve(RULES, {
      '/about': html('<script>location.replace("/?p=/about")</script>', {}, 404),
      '/?p=/about': html('<script>history.replaceState(null, "", "/about")</script><h1>About</h1>'),
    });
    site.routes['/'] = site.routes['/?p=/about'];
    const tab = await extension.openTab();
    await tab.go(site.url('/about'));
    await expect.poll(tab.title).toMatch(/^Error page: HTTP 404.*put the URL back/);
    await expectBadge(tab, '!');
  });

  test('a 404 that rewrites its URL as it loads, but not one that the user leaves', async () => {
    const site = await serve(RULES, {
      '/gone': html('<script>history.replaceState(null, "", "/en/gone")</script>', {}, 404),
      '/lost': html(
        `<button onclick="history.pushState(null, '', '/shop')">Shop</button>`,
        {},
        404,
      ),
    });
    const tab = await extension.openTab();
    await tab.go(site.url('/gone'));
    await expect.poll(tab.title).toMatch(/^In doubt.*which answered HTTP 404: http\S+\d\/gone/);
    await check(tab);
    await expectBadge(tab, 'OK');
    await tab.go(site.url('/lost'));
    await expectBadge(tab, '!');
    await tab.page.bringToFront();
    await tab.page.click('button');
    await expectBadge(tab, 'OK');
  });

  test('neither a reload nor a new tab looks like a fix, until a check says so', async () => {
    const site = await serve(RULES, {
      '/': forGooglebot(html('<p>', { 'x-robots-tag': 'noindex' }), html('<p>')),
    });
    const first = await extension.openTab(site.url('/'));
    await check(first);
    await expectBadge(first, '!');
    await first.page.reload();
    await expectBadge(first, '?');
    expect(await first.title()).toMatch(
      /On \d+ \w+ \d{4}, \d\d:\d\d, .* noindex: X-Robots-Tag: noindex/,
    );
    await first.page.close();
    await extension.stopWorker();
    const [tab, other] = [
      await extension.openTab(site.url('/')),
      await extension.openTab(site.url('/')),
    ];
    for (const each of [tab, other]) await expectBadge(each, '?');

    site.routes['/'] = forGooglebot(reply(403), html('<p>'));
    await check(tab);
    expect(await tab.badge()).toBe('?');
    site.routes['/'] = html('<p>');
    await check(tab);
    for (const each of [tab, other]) await expectBadge(each, 'OK');
  });

  test('a check is dropped when its page is reloaded', async () => {
    const late = held(html('<meta name=robots content=noindex>'));
    const site = await serve(RULES, { '/': forGooglebot(late, html('<p>')) });
    const tab = await extension.openTab(site.url('/'));
    const panel = await extension.openSidePanel(tab);
    await press(panel, 'Check as Googlebot');
    await expect.poll(() => site.requestsFor('/')).toHaveLength(3);
    await tab.page.reload();
    await expectBadge(tab, 'OK');
    late.release();
    await expect.poll(() => textOf(panel, '.check')).toBe('Check as Googlebot');
    expect([await tab.badge(), site.requestsFor('/').length]).toEqual(['OK', 4]);
  });

  const app = '<title>Hats</title><div id=app></div><script src=/app.js></script>';
  const settledAlike = [
    ['as every address does', html(NOT_FOUND), html(NOT_FOUND), '!'],
    ['as a real 404 does', html(NOT_FOUND), html(NOT_FOUND, {}, 404), '!'],
    [
      'unlike a real 404',
      html(`<h1>Hats</h1><h1>Product not found</h1><p><a href=/>${words(2000)}</a>`),
      html(NOT_FOUND, {}, 404),
      '?',
    ],
    ['and explains it', html(`<title>404 Not Found</title><p>${words(800)}`), reply(404), 'OK'],
  ];
  test.each([
    ...(name === 'chromium' ? settledAlike : []),
    ['by its scripts', html(app), html(app), '!'],
  ])('a page says "not found" %s', async (_name, page, otherwise, settled) => {
    const script = 'onload = () => setTimeout(() => { app.innerHTML = "<h1>Not found</h1>" })';
    const site = await serve(RULES, {
      '/shop/hat': page,
      '/app.js': reply(200, script, { 'content-type': 'text/javascript' }),
      '*': otherwise,
    });
    const tab = await extension.openTab(site.url('/shop/hat'));
    await expect.poll(tab.title).toContain('May be a missing page');
    expect(await tab.badge()).toBe('?');
    expect(await check(tab)).toEqual(settled === '!' ? expect.arrayContaining(['soft-404']) : []);
    await expectBadge(tab, settled);
  });

  test('an article on missing pages raises no doubt, and an app can take its own back', async () => {
    const site = await serve(RULES, {
      '/article': html(`<title>404 Not Found - HTTP</title><div>${words(2000)}</div>`),
      '/app': html('<h1>Not found</h1><h1 hidden>Not found</h1>'),
    });
    const tab = await extension.openTab(site.url('/app'));
    await expectBadge(tab, '?');
    await tab.page.$eval('h1', ({ firstChild }) => void firstChild.replaceData(0, 9, 'Hats'));
    await expectBadge(tab, 'OK');
    await tab.page.goto(site.url('/article'));
    await expectBadge(tab, 'OK');
  });

  const adding = (served, added, attribute = '') =>
    html(
      `<p>${words(served)}</p><p id=more ${attribute}></p><script>more.append('felt '.repeat(${added / 4}))</script>`,
    );
  test.runIf(name === 'chromium').each([
    ['most of the text', adding(400, 7600), ['empty-html']],
    ['a carousel', adding(3000, 2400), []],
    ['a little to a short page', adding(200, 600), []],
    ['a hidden consent form', adding(400, 7600, 'hidden'), []],
  ])('a check on a page whose scripts add %s', async (_name, page, found) => {
    const tab = await extension.openTab((await serve(RULES, { '/': page })).url('/'));
    await expect
      .poll(async () => (await extension.reportOn(tab)).details.page.contents)
      .toBeTruthy();
    expect(await check(tab)).toEqual(found);
  });
});
