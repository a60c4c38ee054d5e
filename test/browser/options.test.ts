import { expect, test } from 'vitest';
import { expectAccessible, expectText } from '../support/expect-page';
import { downloadFrom, upload } from '../support/files';
import { expectBadge, serve, useExtension } from '../support/fixtures';
import { fill, press, unfold } from '../support/page';

const extension = useExtension();
const stored = () =>
  extension.call(async () => (await chrome.storage.local.get('settings')).settings);

test('a pasted User-Agent becomes a crawler that can drive the badge', async () => {
  const tab = await extension.openTab((await serve('User-agent: MyBot\nDisallow: /')).url('/'));
  const options = await extension.openPage('options.html');
  await fill(
    options,
    '[aria-label^="Token"]',
    'Mozilla/5.0 (compatible; MyBot/1.0; +https://example.com/bot)\n',
  );
  await expectText(options, '[role=status]', 'Added MyBot');
  await expectText(options, '.removable', 'MyBot');
  await options.select('[aria-label="Primary crawler"]', 'MyBot');
  await expectBadge(tab, 'NO');

  await press(options, 'SEO');
  await press(options, 'AhrefsBot');
  await expect.poll(async () => (await stored()).shownCrawlers).toContain('AhrefsBot');
  await expectAccessible(options);
  await press(options, 'Remove MyBot');
  await expectBadge(tab, 'OK');
  await expectText(await unfold(tab, 'Crawlers'), '.chips', 'AhrefsBot');
});

test('an excluded site is left alone', async () => {
  const [site, witness] = [await serve(), await serve()];
  const options = await extension.openPage('options.html');
  await fill(options, '[aria-label="Site to exclude"]', `${site.url('/any')}\n`);
  await expectText(options, '[role=status]', 'Excluded 127.0.0.1:');
  const tab = await extension.openTab(site.url('/private'));
  await expectBadge(await extension.openTab(witness.url('/')), 'OK');
  await expectText(await tab.popup(), 'h1', 'Site excluded');
  expect([await tab.badge(), site.fetches()]).toEqual(['', 0]);
});

test('when asked to, it checks only once the popup opens', async () => {
  const options = await extension.openPage('options.html');
  await press(options, 'Only when');
  await options.select('[aria-label=Checking] select', '60');
  await expect.poll(stored).toMatchObject({ version: 1, checkMode: 'on-open', cacheMinutes: 60 });
  const site = await serve();
  const tab = await extension.openTab(site.url('/private'));
  await expect.poll(tab.title).toContain('has not checked');
  expect(site.fetches()).toBe(0);
  await tab.popup();
  await expectBadge(tab, 'NO');
});

test('settings export and import; a bad import changes nothing and says why', async () => {
  await extension.setSettings({ primaryCrawler: 'Bingbot', excludedSites: ['example.com'] });
  const options = await extension.openPage('options.html');
  const { text } = await downloadFrom(options, 'Download settings');
  await extension.setSettings({ primaryCrawler: 'GPTBot' });

  await upload(options, 'bad.json', text.replace('1440', '-1'));
  await expectText(
    options,
    '[role=status]',
    'Nothing was changed. "cacheMinutes" must be a whole number',
  );
  expect((await stored()).primaryCrawler).toBe('GPTBot');
  await upload(options, 'good.json', text);
  await expect
    .poll(stored)
    .toMatchObject({ primaryCrawler: 'Bingbot', excludedSites: ['example.com'] });
});

test('erasing leaves nothing, even with a site still open', async () => {
  await extension.setSettings({ primaryCrawler: 'Bingbot' });
  const tab = await extension.openTab((await serve()).url('/'));
  await expect.poll(() => extension.cachedOrigins()).toHaveLength(1);
  const options = await extension.openPage('options.html');
  await press(options, 'Erase all data');
  await expectAccessible(options);
  await press(options, 'Erase all data', 'dialog');
  await expectText(options, '[role=status]', 'erased');
  const left = await extension.call(async () => [
    await indexedDB.databases(),
    await chrome.storage.local.get(null),
  ]);
  expect(left).toEqual([[], {}]);
  await tab.page.bringToFront();
  await expectBadge(tab, 'OK');
});

test('crawlers can be searched for, and a near miss is not taken for a new one', async () => {
  const options = await extension.openPage('options.html');
  await fill(options, '[type=search]', 'yahoo');
  await press(options, 'Make primary: Slurp');
  await expect.poll(async () => (await stored()).primaryCrawler).toBe('Slurp');
  await fill(options, '[aria-label^="Token"]', 'Googlebot.\n');
  await expectText(options, '[role=status]', 'Did you mean Googlebot?');
  expect((await stored()).customCrawlers).toEqual([]);
});
