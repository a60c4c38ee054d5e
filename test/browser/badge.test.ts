import { describe, expect, test } from 'vitest';
import { redirect, reply } from '../../demo/loopback-site';
import { BLOCK_ALL, expectBadge, held, RULES, serve, useExtension } from '../support/fixtures';

describe.each(['chromium', 'firefox'])('the badge in %s', (name) => {
  const extension = useExtension(name);

  test('follows loads, reloads, redirects, pushState, Back and Forward, on plain http', async () => {
    const site = await serve(RULES, { '/old': redirect('/private/new') });
    const tab = await extension.openTab(site.url('/shop/cart'));
    await expectBadge(tab, 'NO');
    expect(await tab.title()).toBe('Blocked for Googlebot: line 3, Disallow: /shop/cart.');
    const red = await tab.color();

    await tab.page.reload();
    await expectBadge(tab, 'NO');
    await tab.page.goto(site.url('/shop'));
    await expectBadge(tab, 'OK');
    expect(await tab.color()).not.toEqual(red);
    await tab.page.goto(site.url('/old'));
    await expectBadge(tab, 'NO');
    await tab.page.evaluate(() => history.pushState(null, '', '/open'));
    await expectBadge(tab, 'OK');
    for (const [step, badge] of [
      [tab.back, 'NO'],
      [tab.back, 'OK'],
      [tab.forward, 'NO'],
    ]) {
      await step();
      await expectBadge(tab, badge);
    }
    expect(site.fetches()).toBe(1);
  });

  test('is blank on a page that is not on the web', async () => {
    const tab = await extension.openTab((await serve()).url('/private'));
    await expectBadge(tab, 'NO');
    await tab.page.goto('about:blank');
    await expect.poll(tab.title).toContain('Not a web page');
    expect(await tab.badge()).toBe('');
  });

  test('shows ? on the error page of a site that is down', async () => {
    const site = await serve();
    await site.close();
    const tab = await extension.openTab();
    await tab.page.goto(site.url('/')).catch(() => {});
    await expectBadge(tab, '?');
  });

  test('follows the settings, and a refresh from another tab', async () => {
    const site = await serve('User-agent: GPTBot\nDisallow: /');
    const tabs = [await extension.openTab(site.url('/a')), await extension.openTab(site.url('/b'))];
    await expectBadge(tabs[0], 'OK');
    await extension.setSettings({ primaryCrawler: 'GPTBot' });
    for (const tab of tabs) await expectBadge(tab, 'NO');

    site.routes['/robots.txt'] = 'User-agent: *\nDisallow: /b';
    await extension.ask('refresh', { origin: site.origin, incognito: false });
    await expectBadge(tabs[0], 'OK');
    await expectBadge(tabs[1], 'NO');
  });

  test('ignores a late answer for a page that the tab has left', async () => {
    const late = held(reply(200, BLOCK_ALL));
    const [slow, quick] = [await serve(late), await serve()];
    const witness = await extension.openTab(slow.url('/'));
    const tab = await extension.openTab(slow.url('/'));
    expect(await tab.badge()).toBe('');
    await tab.page.goto(quick.url('/'));
    await expectBadge(tab, 'OK');
    late.release();
    await expectBadge(witness, 'NO');
    expect(await tab.badge()).toBe('OK');
  });
});

describe('the badge in chromium, with the worker stopped', () => {
  const extension = useExtension();

  test('is right after a navigation and a tab switch, from the cache', async () => {
    const site = await serve();
    const [first, second] = [
      await extension.openTab(site.url('/private')),
      await extension.openTab(site.url('/')),
    ];
    await expect.poll(() => extension.cachedOrigins()).toEqual([site.origin]);

    await extension.stopWorker();
    await second.page.goto(site.url('/shop/cart'));
    await expectBadge(second, 'NO');

    await extension.call((tabId) => chrome.action.setBadgeText({ tabId, text: 'old' }), first.id);
    await extension.stopWorker();
    await first.page.bringToFront();
    await expectBadge(first, 'NO');

    await extension.stopWorker();
    await extension.setSettings({ primaryCrawler: 'AdsBot-Google' });
    for (const tab of [first, second]) await expectBadge(tab, 'OK');
    expect(site.fetches()).toBe(1);
  });
});
