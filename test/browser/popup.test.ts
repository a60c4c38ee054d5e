import { expect, test } from 'vitest';
import { FILE_STATES } from '../../demo/file-states';
import { html, reply } from '../../demo/loopback-site';
import { shopRoutes } from '../../demo/shop';
import { openCrowdedPopup } from '../support/crowded-popup';
import { expectAccessible, expectText } from '../support/expect-page';
import { BLOCK_ALL, expectBadge, held, serve, useExtension } from '../support/fixtures';
import { fill, press, textOf } from '../support/page';

const extension = useExtension();

async function popupOn(site, path = '/') {
  return (await extension.openTab(site.url(path))).popup();
}

test('gives the verdict, its reason, each crawler, the sitemaps and the file', async () => {
  const site = await serve('', shopRoutes());
  const popup = await popupOn(site, '/shop/cart?id=3');
  await expectText(popup, 'h1', 'Blocked for Googlebot');
  await expectText(
    popup,
    '.verdict .reason',
    'line 4 Disallow: /shop/cart Googlebot follows the rules for all crawlers, from line 2. Beats Allow: /shop (line 3)',
  );
  await expectText(popup, '.crawler-lines', 'blocked all 7 of your crawlers');
  await expectText(popup, '.answers', 'None for Googlebot · 5 s for Bingbot');
  await expectText(popup, '.fold', 'robots.txt HTTP 200 ·');

  await press(popup, 'Crawlers');
  await press(popup, 'Bingbot');
  await expectText(
    popup,
    '.chip-reason',
    'Bingbot has its own rules, from line 10. Crawl-delay 5 s for Bingbot.',
  );
  await press(popup, 'All major crawlers');
  await expectText(popup, '.chips', 'AdsBot-Google allowed');
  await expect.poll(() => popup.$(`a[href="${site.url('/sitemap.xml')}"]`)).toBeTruthy();
  await press(popup, 'robots.txt');
  await expectText(popup, 'mark', 'Disallow: /shop/cart');
  await expectAccessible(popup);
});

test.each([
  ['Googlebot', '', 'Crawl delay None for Googlebot Sitemaps None listed'],
  ['Googlebot', 'Crawl-delay: 5', '5 s, which Googlebot ignores'],
  ['Bingbot', 'Crawl-delay: 5', '5 s for Bingbot'],
])('gives the delay of %s under "%s" without a click', async (primaryCrawler, line, answer) => {
  await extension.setSettings({ primaryCrawler });
  await expectText(await popupOn(await serve(`User-agent: *\n${line}`)), '.answers', answer);
});

test('a failing file leaves the delay and the sitemaps unknown, not absent', async () => {
  await expectText(
    await popupOn(await serve(reply(503))),
    '.answers',
    'Crawl delay Unknown Sitemaps Unknown',
  );
});

test('fits in a wide font with long addresses, and keeps the verdict in sight when unfolded', async () => {
  const long = 'a-long-part-of-an-address/'.repeat(8);
  const sitemaps = Array.from({ length: 40 }, (_, n) => `https://cdn.example.com/${long}${n}.xml`);
  const site = await serve(
    `User-agent: *\nCrawl-delay: 10\nDisallow: /a\nAllow: /a-long\nUser-agent: GPTBot\nDisallow: /\n${sitemaps.map((url) => `Sitemap: ${url}\n`).join('')}`,
  );
  const popup = await popupOn(site, `/${long}`);
  await popup.addStyleTag({ content: ':root { --sans: "DejaVu Sans", Verdana !important }' });
  await expectText(popup, '.answers', '38 more');
  await expectText(popup, '.verdict .url-line', `${new URL(site.origin).host}/a-long`);
  expect(await popup.$$eval('.answers a', (links) => links.map(({ href }) => href))).toEqual(
    sitemaps.slice(0, 2),
  );
  const [width, height] = await popup.$eval('body', (body) => [
    body.scrollWidth,
    body.scrollHeight,
  ]);
  expect(width).toBe(400);
  expect(height).toBeLessThanOrEqual(600);

  for (const label of ['38 more', 'Crawlers', 'robots.txt']) await press(popup, label);
  await popup.waitForSelector('.file-lines');
  expect(
    await popup.$eval('h1', (headline) => {
      const { x, y } = headline.getBoundingClientRect();
      return scrollY > 0 && document.elementFromPoint(x + 4, y + 4) === headline;
    }),
  ).toBe(true);
});

test('works by keyboard, has a shortcut, and switches the primary crawler', async () => {
  const site = await serve('User-agent: Googlebot-Image\nDisallow: /');
  const tab = await extension.openTab(site.url('/'));
  await expectBadge(tab, 'OK');
  const popup = await tab.popup();
  await (await popup.waitForSelector('select')).focus();
  await popup.keyboard.type('Googlebot-I');
  await expectText(popup, 'h1', 'Blocked for Googlebot-Image');
  await expectBadge(tab, 'NO');
  await popup.keyboard.press('Tab');
  expect(await textOf(popup, 'button:focus')).toBe('Check as Googlebot-Image');
  await popup.keyboard.press('Tab');
  await popup.keyboard.type('robots.txt');
  await expectText(popup, '.verdict', 'itself is always allowed');
  expect(await extension.call(() => chrome.commands.getAll())).toMatchObject([
    { name: '_execute_action', shortcut: expect.stringContaining('L') },
    { name: 'open-side-panel', shortcut: expect.stringContaining('K') },
  ]);
});

test('the tester answers as you type, for every chosen crawler', async () => {
  const site = await serve(
    'User-agent: *\nDisallow: /a\nDisallow: /page?q\nDisallow: /café\nUser-agent: GPTBot\nDisallow: /b',
  );
  const popup = await popupOn(site, '/page');
  for (const [input, headline, reason] of [
    ['/a', 'Blocked for Googlebot Tested path', 'line 2'],
    ['?q=1', 'Blocked for Googlebot Tested path', 'line 3'],
    ['a/b', 'Blocked for Googlebot Tested path', 'line 2'],
    ['/café', 'Blocked for Googlebot Tested path', 'line 4'],
    ['ftp://x', 'Allowed for Googlebot 127', 'Enter a path'],
    [site.url('/b'), 'Allowed for Googlebot Tested path', 'No rule matches'],
  ]) {
    await fill(popup, '#path', input);
    await expectText(popup, '.verdict-head', headline);
    await expectText(popup, '.reason, output', reason);
  }
  await expectText(popup, '.crawler-lines', 'ClaudeBot and Google-Extended blocked GPTBot');
  await expectAccessible(popup);
  await press(popup, 'Clear');
  await expectText(popup, '.verdict-head', `Googlebot ${new URL(site.origin).host}/page`);
});

test("another origin's URL is checked on Enter, against its own file", async () => {
  const [site, other] = [await serve(), await serve(BLOCK_ALL)];
  const popup = await popupOn(site);
  await fill(popup, '#path', other.url('/shop'));
  await expectText(popup, 'output', 'Press Enter');
  expect(other.fetches()).toBe(0);
  await popup.keyboard.press('Enter');
  await expectText(popup, 'h1', 'Blocked for Googlebot');
  await expectText(popup, '.reason', 'line 2 Disallow: /');
});

test.each([
  ['missing', 'has no robots.txt (HTTP 404)'],
  ['empty', 'robots.txt is empty'],
  ['refused', 'A crawler may get another answer'],
  ['html', 'is a web page'],
  ['utf16', 'Saved as UTF-8, this URL would be blocked by line 2'],
  ['truncated', 'over 500 KiB'],
  ['loop', 'redirects more than 5 times'],
  ['typos', 'A stricter crawler may differ'],
  ['error', 'answered HTTP 503'],
  ['challenge', 'Open robots.txt'],
  ['offline', 'could not be reached'],
])('the state "%s" is explained', async (state, sentence) => {
  const [badge, , routes] = FILE_STATES[state];
  const tab = await extension.openTab((await serve('', routes)).url('/'));
  const popup = await tab.popup();
  await expectText(popup, '.verdict', sentence);
  await expectBadge(tab, badge);
  // One state for each colour and layout.
  if (['missing', 'typos', 'error', 'challenge'].includes(state)) await expectAccessible(popup);
});

test('says that it is loading, then answers, even if the worker stops meanwhile', async () => {
  const slow = held(reply(200, BLOCK_ALL));
  const popup = await popupOn(await serve(slow));
  await expectText(popup, 'h1', 'Checking');
  await expectAccessible(popup);
  await extension.stopWorker();
  slow.release();
  await expectText(popup, 'h1', 'Blocked');
});

test('explains a page that is not on the web', async () => {
  const popup = await (await extension.openTab('chrome://version')).popup();
  await expectText(popup, '.verdict', 'Only http and https pages');
  await expectAccessible(popup);
});

test('a 500 KiB file opens at its deciding line and draws only what is in view', async () => {
  const popup = await popupOn(await serve('', FILE_STATES.truncated[2]), '/archive/15000/');
  await press(popup, 'robots.txt');
  await expect.poll(() => textOf(popup, 'mark')).toMatch(/^15002 ?Disallow: \/archive\/15000\/$/);
  expect(await popup.$$eval('.file-lines p', (rows) => rows.length)).toBeLessThan(100);
});

test('links that could not be judged are not summed up as "none blocked"', async () => {
  const popup = await popupOn(await serve(reply(503), { '/': html('<a href="/a">a</a>') }));
  await expectText(popup, '.fold', 'This page links could not be checked');
});

test('folded, it has at most 18 controls, gives a delay once and does not scroll, even with everything to tell', async () => {
  const popup = await openCrowdedPopup(extension, await serve());
  await popup.addStyleTag({ content: ':root { --sans: "DejaVu Sans", Verdana !important }' });
  await expect
    .poll(() => popup.$eval('body', (body) => body.scrollHeight))
    .toBeLessThanOrEqual(600);
  expect((await popup.$$('a, button, input, select, summary')).length).toBeLessThanOrEqual(18);
  expect((await textOf(popup)).match(/17 s/g)).toHaveLength(1);
});
