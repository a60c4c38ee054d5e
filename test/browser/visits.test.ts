import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { html } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { expectBadge, RULES, serve, useExtension } from '../support/fixtures';
import { press, pressMore, textOf } from '../support/page';
import { chooseDownload } from '../support/workbench';

const extension = useExtension();
const recorded = () => extension.readStore('audits', 'pages', 'getAllKeys');

test('records a site only while switched on; lists, filters, sorts and exports it', async () => {
  const site = await serve(RULES, { '/private': html('<meta name="robots" content="noindex">') });
  const other = await serve();
  await expectBadge(await extension.openTab(site.url('/before')), 'OK');
  const tab = await extension.openTab(site.url('/'));
  const popup = await tab.popup();
  await pressMore(popup, 'Record visits');
  await popup.close();
  await expect.poll(recorded).toEqual([site.url('/')]);
  const log = await extension.openPage(`workbench.html?site=${site.origin}#audit`);
  await tab.page.bringToFront();
  await tab.page.goto(other.url('/'));
  await tab.page.goto(site.url('/private'));
  await expectText(log, 'tbody', 'hidden noindex');
  await tab.page.evaluate(() => history.pushState(null, '', '/shop?a=1'));
  await log.bringToFront();
  await expectText(log, '.filters', 'All 3');

  await press(log, 'URL', 'thead');
  await expect.poll(() => textOf(log, 'td.url')).toBe('/ /private /shop?a=1');
  await expectAccessible(log);
  await press(log, 'Blocked');
  await expect.poll(() => textOf(log, 'td.url')).toBe('/private');
  const csv = Papa.parse((await chooseDownload(log, 'Page details as CSV')).text, {
    header: true,
    skipEmptyLines: true,
  });
  expect(csv.data).toMatchObject([
    {
      url: site.url('/private'),
      verdict: 'blocked',
      line: '4',
      findings: 'hidden-noindex',
      GPTBot: 'blocked',
    },
  ]);
  const json = JSON.parse((await chooseDownload(log, 'Page details as JSON')).text);
  expect(json.pages).toMatchObject([
    { url: site.url('/private'), httpStatus: 200, indexable: 'no' },
  ]);

  await press(log, 'Record visits');
  await expect
    .poll(() => extension.call(() => chrome.storage.local.get('audits')))
    .toEqual({ audits: { version: 1, running: {} } });
  await tab.page.goto(site.url('/shop/cart'));
  await expectBadge(tab, 'NO');
  expect(await recorded()).toHaveLength(3);
  await press(log, 'Clear visits');
  await press(log, 'Clear visits', 'dialog');
  await expectText(log, 'main', 'None yet');
  expect(await recorded()).toEqual([]);
});
