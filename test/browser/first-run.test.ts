import { describe, expect, test } from 'vitest';
import { expectAccessible, expectText } from '../support/expect-page';
import { expectBadge, serve, useExtension } from '../support/fixtures';
import { fill, press, textOf } from '../support/page';
import { until } from '../support/until';

// `useExtension` waits for the page that installing opens; the upgrade test sees that an update opens none.
describe.each(['chromium', 'firefox'])('in %s', (name) => {
  const extension = useExtension(name);

  test('the first page explains the badges and sets the starting crawlers', async () => {
    const site = await serve('User-agent: GPTBot\nDisallow: /\nUser-agent: MyBot\nDisallow: /a');
    const tab = await extension.openTab(site.url('/'));
    const page = await extension.openPage('welcome.html');
    await expect.poll(() => textOf(page, '.badges dt')).toBe('OK NO ! ALT ERR ?');
    await press(page, 'AI policy');
    await expectBadge(tab, 'NO');
    await press(page, 'My own crawler');
    await fill(page, 'form input', 'Mozilla/5.0 (compatible; MyBot/1.0)');
    await press(page, 'Use it');
    await expect.poll(tab.title).toContain('Allowed for MyBot');
    if (name === 'chromium') await expectAccessible(page);
    await press(page, 'SEO');
    await expect.poll(tab.title).toContain('Allowed for Googlebot');
  });

  test('it opens with what is read and stored, and offers to check only on demand', async () => {
    const page = await extension.openPage('welcome.html');
    await expect.poll(() => textOf(page, 'main')).toMatch(/^What it reads and stores.* Audit/s);
    await press(page, 'Only when I open the popup');
    const mode = () => extension.call(async () => (await chrome.storage.local.get()).settings);
    await expect.poll(mode).toMatchObject({ checkMode: 'on-open' });
    await press(page, 'Automatically, on every page');
    await expect.poll(mode).toMatchObject({ checkMode: 'automatic' });
  });

  test('it notices being pinned', async () => {
    const page = await extension.openPage('welcome.html');
    if (name === 'chromium') {
      await expectText(page, 'main', 'puzzle piece');
      await extension.configure({ pinnedToToolbar: true });
    }
    await expectText(page, 'main', 'It is on your toolbar');
  });

  test('a link is checked from its menu, without being requested', async () => {
    const site = await serve();
    const linkUrl = site.url('/private?a=1&b#c');
    // A native menu cannot be driven, so the entry is looked up and its event raised.
    await extension.call(() => chrome.contextMenus.update('check-link', { enabled: true }));
    const known = await extension.browser.pages();
    if (name === 'chromium') {
      await (await extension.worker()).evaluate(
        (url) => chrome.contextMenus.onClicked.dispatch({ menuItemId: 'check-link', linkUrl: url }),
        linkUrl,
      );
    } else {
      await extension.openPage(`link.html?url=${encodeURIComponent(linkUrl)}`);
    }
    const page = await until(async () =>
      (await extension.browser.pages()).find((each) => !known.includes(each)),
    );
    await expect
      .poll(() => textOf(page, '.verdict').catch(String))
      .toMatch(/Blocked for Googlebot.*\/private\?a=1&b .*Disallow: \/private/);
    if (name === 'chromium') await expectAccessible(page);
    expect(site.requests.map(({ url }) => url)).toEqual(['/robots.txt']);
  });
});
