import { expect, onTestFinished, test } from 'vitest';
import { buildFolder } from '../../scripts/launch';
import { Extension, launchOnLoopback } from '../support/extension';
import { expectBadge, serve } from '../support/fixtures';
import { until } from '../support/until';

/** Puppeteer's own `installExtension` cannot allow private windows. */
async function installForPrivateWindows(name, openUrls = []) {
  const browser = await launchOnLoopback(name);
  onTestFinished(() => browser.close());
  for (const url of openUrls) await (await browser.newPage()).goto(url);
  const path = buildFolder(name);
  if (name === 'firefox') {
    const extensionData = { type: 'path', path };
    await browser.connection.send('webExtension.install', {
      extensionData,
      'moz:allowPrivateBrowsing': true,
    });
    // Allowing private windows reloads the extension, which closes its pages.
    return new Extension(name, browser).connect({ opensWelcome: false });
  }
  const session = await browser.target().createCDPSession();
  const { id } = await session.send('Extensions.loadUnpacked', { path, enableInIncognito: true });
  return new Extension(name, browser, id).connect();
}

async function privateBadge() {
  const tab = (await chrome.tabs.query({})).find(({ incognito }) => incognito);
  return tab && chrome.action.getBadgeText({ tabId: tab.id });
}

const workerTargets = ({ browser }) =>
  browser.targets().filter((target) => target.type() === 'service_worker');

/** In Chromium only the private window's own worker can see its tabs. */
const privateWorkersBadge = (extension) => async () => {
  const badges = await Promise.all(
    workerTargets(extension).map(async (target) => (await target.worker()).evaluate(privateBadge)),
  );
  return badges.find(Boolean);
};

test.each(['chromium', 'firefox'])(
  'in %s, installing marks the open tabs, and a private window gets a verdict and leaves nothing',
  async (name) => {
    const [secret, open] = [await serve(), await serve()];
    const extension = await installForPrivateWindows(name, ['/private', '/shop'].map(open.url));
    const tabs = await extension.call(() => chrome.tabs.query({ url: 'http://*/*' }));
    await expectBadge(extension.tab(tabs[0].id), 'NO');
    await expectBadge(extension.tab(tabs[1].id), 'OK');
    await extension.call(
      (url) => chrome.windows.create({ incognito: true, url }),
      secret.url('/private'),
    );

    const badge = await until(
      name === 'firefox' ? () => extension.call(privateBadge) : privateWorkersBadge(extension),
    );
    expect(badge).toBe('NO');

    // An audit asks as crawlers last of all, once it has its pages.
    const audit = `${extension.base}/workbench.html?site=${secret.origin}&start#report`;
    await extension.call(
      (url) => chrome.windows.create({ incognito: true, url }).then(() => {}),
      audit,
    );
    await until(() =>
      secret.requestsFor('/').some(({ headers }) => /bingbot/.test(headers['user-agent'])),
    );
    expect(await extension.readStore('audits', 'audits')).toEqual([]);
    expect(await extension.recorded('fetched')).toEqual([]);

    // Its write comes after any that the private window would have caused.
    await extension.ask('refresh', { origin: open.origin, incognito: false });
    await expect.poll(() => extension.cachedOrigins()).toEqual([open.origin]);
    const local = await extension.call(() => chrome.storage.local.get(null));
    expect(JSON.stringify(local)).not.toContain(secret.origin);
  },
);

test("in chromium, restarted workers never ask for each other's sites", async () => {
  const extension = await installForPrivateWindows('chromium');
  const [secret, open, witness] = [await serve(), await serve(), await serve()];
  const normal = await extension.openTab(open.url('/private'));
  await extension.call(
    (url) => chrome.windows.create({ incognito: true, url }),
    secret.url('/private'),
  );
  await expect.poll(privateWorkersBadge(extension)).toBe('NO');
  await expect.poll(() => extension.cachedOrigins()).toEqual([open.origin]);
  const session = await extension.call(() => chrome.storage.session.get(null));
  expect(JSON.stringify(session)).not.toContain(secret.origin);

  for (const target of workerTargets(extension)) await (await target.worker()).close();
  await extension.setSettings({ primaryCrawler: 'AdsBot-Google' });
  await expectBadge(normal, 'OK');
  await expect.poll(privateWorkersBadge(extension)).toBe('OK');
  await normal.page.goto(witness.url('/'));
  await expect.poll(() => extension.cachedOrigins()).toContain(witness.origin);

  expect(await extension.cachedOrigins()).not.toContain(secret.origin);
  // The private worker keeps no file through a restart, so it asks for its own site again.
  expect([open.fetches(), secret.fetches()]).toEqual([1, 2]);
});

test("in firefox, what a private window's check found stays out of normal ones, and ends with it", async () => {
  const extension = await installForPrivateWindows('firefox');
  const url = (await serve()).url('/');
  const normal = await extension.openTab(url);
  const { id, tabs } = await extension.call(
    (address) => chrome.windows.create({ incognito: true, url: address }),
    url,
  );
  await expect.poll(() => extension.call(privateBadge)).toBe('OK');
  const got = { url, status: 200, canonicals: [] };
  const answers = { Googlebot: { ...got, differences: [{ kind: 'noindex', evidence: 'hidden' }] } };
  const check = { url, checkedAt: Date.now(), tab: got, answers };
  await extension.ask('keepCheck', { tabId: tabs[0].id, check });
  await expect.poll(() => extension.call(privateBadge)).toBe('!');
  const inMemory = () =>
    extension.call(async () => JSON.stringify(await chrome.storage.session.get(null)));
  await expect.poll(inMemory).toMatch(/"private":.*hidden/);
  expect((await extension.reportOn(normal)).report.status).toBe('allowed');

  await extension.call((windowId) => chrome.windows.remove(windowId), id);
  await expect.poll(inMemory).not.toContain('hidden');
});
