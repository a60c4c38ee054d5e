import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { reply } from '../../demo/loopback-site';
import { expectText } from '../support/expect-page';
import { Extension } from '../support/extension';
import { tempFolder } from '../support/files';
import { BLOCK_ALL, expectBadge, RULES, serve } from '../support/fixtures';
import { age, alertsOf, statesOf } from '../support/watching';
import { expectDraft, openWorkbench, typeAtEnd } from '../support/workbench';

// One test, since each start of a browser costs as much as five tests.
test('the cache, an audit, a watch and a draft outlive a killed browser, but not removing the extension', async () => {
  const site = await serve((request, response) =>
    reply(request.headers['if-none-match'] ? 304 : 200, RULES, { etag: '"v1"' })(request, response),
  );
  const watched = await serve();
  const userDataDir = tempFolder();
  let extension = await Extension.start('chromium', { userDataDir });
  onTestFinished(() => extension.close());
  const audited = () => extension.readStore('audits', 'pages', 'getAllKeys');

  await extension.ask('setAuditing', { origin: site.origin, isOn: true });
  await extension.ask('setWatch', { origin: watched.origin, every: 'daily' });
  await extension.openTab(site.url('/'));
  await expect.poll(audited).toHaveLength(1);
  await expect.poll(() => statesOf(extension)).toHaveLength(1);
  const page = await openWorkbench(extension, site);
  await typeAtEnd(page, '# kept');
  await expectText(page, '.card-title', 'Saved');
  await age(extension);
  const browserProcess = extension.browser.process();
  process.kill(-browserProcess.pid, 'SIGKILL');
  await once(browserProcess, 'exit');

  watched.routes['/robots.txt'] = BLOCK_ALL;
  extension = await Extension.start('chromium', { userDataDir });
  await expect.poll(() => alertsOf(extension)).toHaveLength(1);
  await expectDraft(await openWorkbench(extension, site), `${RULES}# kept`);
  const tab = await extension.openTab(site.url('/private'));
  await expectBadge(tab, 'NO');
  await expect.poll(audited).toEqual([site.url('/'), site.url('/private')]);
  expect(site.fetches()).toBe(1);

  await (await extension.worker()).evaluate(() => {
    const { now } = Date;
    Date.now = () => now() + 25 * 3_600_000;
  });
  await tab.page.goto(site.url('/shop/cart'));
  await expect.poll(tab.title).toContain('line 3');
  expect(site.requestsFor('/robots.txt').map(({ headers }) => headers['if-none-match'])).toEqual([
    undefined,
    '"v1"',
  ]);

  await extension.browser.uninstallExtension(extension.id);
  extension = await Extension.install('chromium', extension.browser);
  expect([
    await audited(),
    await alertsOf(extension),
    await extension.readStore('drafts', 'drafts'),
  ]).toEqual([[], [], []]);
});
