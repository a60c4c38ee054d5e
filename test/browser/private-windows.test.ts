import { expect, onTestFinished, test } from 'vitest';
import { buildFolder } from '../../scripts/launch';
import { Extension, launchOnLoopback } from '../support/extension';
import { expectBadge, serve } from '../support/fixtures';
import { until } from '../support/until';

/** Puppeteer's own `installExtension` cannot allow private windows. */
async function installForPrivateWindows(name) {
  const browser = await launchOnLoopback(name);
  onTestFinished(() => browser.close());
  const path = buildFolder(name);
  if (name === 'firefox') {
    const extensionData = { type: 'path', path };
    await browser.connection.send('webExtension.install', {
      extensionData,
      'moz:allowPrivateBrowsing': true,
    });
    return new Extension(name, browser).connect();
  }
  const session = await browser.target().createCDPSession();
  const { id } = await session.send('Extensions.loadUnpacked', { path, enableInIncognito: true });
  return new Extension(name, browser, id).connect();
}

async function privateBadge() {
  const tab = (await chrome.tabs.query({})).find(({ incognito }) => incognito);
  return tab && chrome.action.getBadgeText({ tabId: tab.id });
}

test.each(['chromium', 'firefox'])(
  'a private window in %s gets a verdict and leaves nothing',
  async (name) => {
    const extension = await installForPrivateWindows(name);
    const [secret, open] = [await serve(), await serve()];
    await extension.call(
      (url) => chrome.windows.create({ incognito: true, url }),
      secret.url('/private'),
    );

    // In Chromium only the private window's own worker can see its tabs.
    const badge = await until(async () => {
      if (name === 'firefox') return extension.call(privateBadge);
      const targets = extension.browser
        .targets()
        .filter((target) => target.type() === 'service_worker');
      const badges = await Promise.all(
        targets.map(async (target) => (await target.worker()).evaluate(privateBadge)),
      );
      return badges.find(Boolean);
    });
    expect(badge).toBe('NO');

    const { id } = await extension.call(
      async (url) => (await chrome.windows.create({ url })).tabs[0],
      open.url('/'),
    );
    await expectBadge(extension.tab(id), 'OK');
    await expect.poll(() => extension.cachedOrigins()).toEqual([open.origin]);
    const local = await extension.call(() => chrome.storage.local.get(null));
    expect(JSON.stringify(local)).not.toContain(secret.origin);
  },
);
