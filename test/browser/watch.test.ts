import { describe, expect, onTestFinished, test } from 'vitest';
import { reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { Extension } from '../support/extension';
import { downloadFrom, tempFolder, upload } from '../support/files';
import { BLOCK_ALL, RULES, serve, useExtension } from '../support/fixtures';
import { press } from '../support/page';

const statesOf = (extension) => extension.readStore('watch-states', 'states');
const alertsOf = (extension) =>
  extension.call(
    async () =>
      (await chrome.storage.local.get('alerts')).alerts?.alerts.map(({ sentence }) => sentence) ??
      [],
  );

/** Makes every last check look long past. */
function age(extension) {
  return extension.call(async () => {
    const request = indexedDB.open('watch-states');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const transaction = request.result.transaction('states', 'readwrite');
    const store = transaction.objectStore('states');
    store.getAll().onsuccess = ({ target }) => {
      for (const state of target.result)
        store.put({
          ...state,
          checkedAt: 1,
          failing: state.failing && { ...state.failing, retryAt: 0 },
        });
    };
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
    request.result.close();
  });
}

async function checkAgain(extension) {
  await age(extension);
  await expect
    .poll(
      async () => {
        const isDone = (await statesOf(extension)).every(({ checkedAt }) => checkedAt > 1);
        if (!isDone)
          await extension.call(() => chrome.alarms.create('watch', { when: Date.now() }));
        return isDone;
      },
      { interval: 500 },
    )
    .toBe(true);
}

describe.each(['chromium', 'firefox'])('watching in %s', (name) => {
  const extension = useExtension(name);

  test('asks conditionally, and tells of a change once', async () => {
    const site = await serve((request, response) =>
      reply(request.headers['if-none-match'] ? 304 : 200, RULES, { etag: '"1"' })(
        request,
        response,
      ),
    );
    const tab = await extension.openTab(site.url('/'));
    const popup = await tab.popup();
    await press(popup, 'Watch', 'footer');
    await expect.poll(() => statesOf(extension)).toHaveLength(1);
    await popup.close();
    await checkAgain(extension);
    expect(site.requestsFor('/robots.txt').at(-1).headers['if-none-match']).toBe('"1"');

    site.routes['/robots.txt'] = BLOCK_ALL;
    await checkAgain(extension);
    await checkAgain(extension);
    expect(await alertsOf(extension)).toEqual([
      expect.stringMatching(/^Googlebot, .* lose the whole site/),
    ]);
    await expectText(await tab.popup(), '.unread-alerts', 'See 1 unread alert');

    const list = await extension.openPage('workbench.html#watched');
    await expectText(list, 'tbody', `${site.origin} answering just now just now`);
    if (name === 'chromium') await expectAccessible(list);
    await press(list, 'Mark all as read');
    await press(list, 'Stop watching');
    await expect.poll(() => extension.call(() => chrome.alarms.getAll())).toEqual([]);
    await expect.poll(() => statesOf(extension)).toEqual([]);
  });
});

test('in firefox, checks go on after the add-on was disabled and enabled', async () => {
  const extension = await Extension.start('firefox');
  onTestFinished(() => extension.close());
  const site = await serve();
  await extension.ask('setWatch', { origin: site.origin, every: 'daily' });
  await expect.poll(() => statesOf(extension)).toHaveLength(1);
  await extension.disableAndEnable();
  await expect.poll(() => extension.call(() => chrome.alarms.getAll())).toHaveLength(1);
});

test('watches go on after a restart, travel in the export, and go with Erase', async () => {
  const site = await serve();
  const userDataDir = tempFolder();
  let extension = await Extension.start('chromium', { userDataDir });
  try {
    await extension.ask('setWatch', { origin: site.origin, every: 'daily' });
    await expect.poll(() => statesOf(extension)).toHaveLength(1);
    await age(extension);
    await extension.close();
    site.routes['/robots.txt'] = BLOCK_ALL;
    extension = await Extension.start('chromium', { userDataDir });
    await expect.poll(() => alertsOf(extension)).toHaveLength(1);

    const options = await extension.openPage('options.html');
    const { text } = await downloadFrom(options, 'Export settings');
    await extension.ask('eraseAll', null);
    expect([await alertsOf(extension), await statesOf(extension)]).toEqual([[], []]);
    await upload(options, 'settings.json', text);
    await expect.poll(() => statesOf(extension)).toMatchObject([{ origin: site.origin }]);
  } finally {
    await extension.close();
  }
});
