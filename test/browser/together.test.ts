// Where one feature learns something that another must not go on denying.
import { expect, test } from 'vitest';
import { html } from '../../demo/loopback-site';
import { expectText } from '../support/expect-page';
import { upload } from '../support/files';
import { BLOCK_ALL, expectBadge, serve, useExtension } from '../support/fixtures';
import { logLine } from '../support/logs';
import { press, textOf } from '../support/page';
import { auditEnded, openWorkbench, SHOWN, show, startAudit } from '../support/workbench';

const extension = useExtension();

test("a check goes by today's robots.txt, not by the kept copy", async () => {
  const site = await serve();
  const tab = await extension.openTab(site.url('/'));
  await expectBadge(tab, 'OK');
  site.routes['/robots.txt'] = BLOCK_ALL;
  await press(await tab.popup(), 'Check as Googlebot');
  await expectBadge(tab, 'NO');
});

test('a page that was read only on opening the popup says so, until a check', async () => {
  await extension.setSettings({ checkMode: 'on-open' });
  await expect
    .poll(() => extension.call(() => chrome.scripting.getRegisteredContentScripts()))
    .toEqual([]);
  const site = await serve('', {
    '/': html(
      '<meta name=robots content=noindex><script>document.head.firstChild.remove()</script>',
    ),
  });
  const tab = await extension.openTab(site.url('/'));
  const popup = await tab.popup();
  await expectText(popup, '.verdict', 'read after its scripts ran');
  await press(popup, 'Check as Googlebot');
  await expectBadge(tab, '!');
});

test("a watch's change reaches the history and an open log", async () => {
  const site = await serve();
  const page = await openWorkbench(extension, site, '#crawlers');
  await upload(page, 'access.log', logLine('GPTBot', '/a'), SHOWN);
  await expectText(page, '.log-summary', 'No request was forbidden');
  await show(page, 'Changes');
  await press(page, 'Watch 127');
  await expectText(page, '#watched tbody', 'just now');
  site.routes['/robots.txt'] = BLOCK_ALL;
  await press(page, 'Check now');
  await expectText(page, SHOWN, '+ Disallow: /');
  await show(page, 'Crawlers');
  await expectText(page, '.log-summary', 'robots.txt has changed since this log was read');
});

test("an audit of a log's URLs neither repeats nor keeps a visitor's own link", async () => {
  const site = await serve();
  const page = await openWorkbench(extension, site, '#urls');
  const log = ['/shop', '/stop?token=hunter2'].map((path) => logLine('visitor', path)).join('');
  await upload(page, 'access.log', log, SHOWN);
  await expectText(page, SHOWN, "may be a visitor's own");
  await startAudit(page);
  await auditEnded(page);
  const asked = site.requests.map(({ url }) => url);
  expect(asked).toContain('/shop');
  const everywhere = [asked, await extension.everythingStored(), await textOf(page, '.document')];
  expect(everywhere.join()).not.toContain('hunter2');
});
