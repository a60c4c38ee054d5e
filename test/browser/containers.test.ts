import { expect, onTestFinished, test } from 'vitest';
import { html, reply } from '../../demo/loopback-site';
import { expectText } from '../support/expect-page';
import { BLOCK_ALL, expectBadge, serve, useExtension } from '../support/fixtures';
import { press, unfold } from '../support/page';

const extension = useExtension('firefox');

async function openInContainer(url) {
  const container = await extension.browser.createBrowserContext();
  onTestFinished(() => container.close());
  const tab = await extension.openTab(url, container);
  const { cookieStoreId } = await extension.call((id) => chrome.tabs.get(id), tab.id);
  expect(cookieStoreId).toMatch(/^firefox-container-/);
  return tab;
}

test('a container tab is judged and audited, with the background suspended between pages', async () => {
  const site = await serve(undefined, {
    '/hidden': html('<title>x</title>', { 'x-robots-tag': 'noindex' }),
    '/tagged': html('<meta name="robots" content="noindex">'),
  });
  await extension.ask('setAuditing', { origin: site.origin, isOn: true });
  const tab = await openInContainer(site.url('/'));
  await expectBadge(tab, 'OK');
  // Firefox suspends a background only once it is idle, and the response can be the last thing that it hears.
  const suspendAfter = async (path) => {
    await expect
      .poll(() => extension.recorded())
      .toContainEqual(
        expect.objectContaining({ url: site.url(path), pageRead: true, httpStatus: 200 }),
      );
    await extension.stopWorker();
  };
  await suspendAfter('/');
  for (const [path, badge] of [
    ['/hidden', '!'],
    ['/private', 'NO'],
    ['/tagged', '!'],
  ]) {
    await tab.page.goto(site.url(path));
    await expectBadge(tab, badge);
    await suspendAfter(path);
  }
  await expectText(await unfold(tab, 'This page'), '.facts', 'HTTP status 200');
  expect(site.fetches()).toBe(1);
});

test("a container's login reads the file", async () => {
  const site = await serve(
    (request, response) =>
      (request.headers.cookie ? reply(200, BLOCK_ALL) : reply(401))(request, response),
    { '/': html('<title>In</title>', { 'set-cookie': 'session=1' }) },
  );
  const popup = await (await openInContainer(site.url('/'))).popup();
  await press(popup, 'Read it with my login');
  await expectText(popup, '.verdict', 'Disallow: /');
});
