import { describe, expect, test } from 'vitest';
import { reply } from '../../demo/loopback-site';
import { expectAccessible, expectText } from '../support/expect-page';
import { downloadFrom, upload } from '../support/files';
import { BLOCK_ALL, RULES, serve, useExtension } from '../support/fixtures';
import { press, pressMore } from '../support/page';
import { age, alertsOf, statesOf } from '../support/watching';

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
    await pressMore(popup, 'Watch');
    await expect.poll(() => statesOf(extension)).toHaveLength(1);
    await expectText(popup, 'footer', 'checked every hour');
    await expectText(popup, 'footer', 'Turn notifications on');
    await popup.close();
    await checkAgain(extension);
    expect(site.requestsFor('/robots.txt').at(-1).headers['if-none-match']).toBe('"1"');

    site.routes['/robots.txt'] = BLOCK_ALL;
    await checkAgain(extension);
    await checkAgain(extension);
    expect(await alertsOf(extension)).toEqual([
      expect.stringMatching(/^Googlebot, .* are newly blocked from the whole site/),
    ]);
    await expectText(await tab.popup(), '.unread-alerts', 'See 1 alert');

    const list = await extension.openPage('workbench.html#watched');
    await expectText(
      list,
      'tbody',
      `${site.origin} blocks crawlers The whole site is blocked for Googlebot`,
    );
    const elsewhere = await extension.openTab((await serve()).url('/'));
    await expect.poll(elsewhere.title).toMatch(/^Allowed for Googlebot.*1 unread alert/s);
    await list.bringToFront();
    site.routes['/robots.txt'] = RULES;
    await press(list, 'Check now');
    await expectText(list, 'tbody', 'serves its file just now just now');
    if (name === 'chromium') await expectAccessible(list);
    await press(list, 'Mark all as read');
    await expect.poll(elsewhere.title).not.toContain('unread');
    await press(list, 'Stop watching');
    await expect.poll(() => extension.call(() => chrome.alarms.getAll())).toEqual([]);
    await expect.poll(() => statesOf(extension)).toEqual([]);
  });

  test("seeing a site's change reads its alerts, and no other's", async () => {
    const sites = [await serve(), await serve()];
    for (const { origin } of sites) await extension.ask('setWatch', { origin, every: 'daily' });
    await expect.poll(() => statesOf(extension)).toHaveLength(2);
    for (const { origin, routes } of sites) {
      routes['/robots.txt'] = BLOCK_ALL;
      await extension.ask('refresh', { origin, incognito: false });
    }
    const unread = async () =>
      (await extension.call(() => chrome.storage.local.get('alerts'))).alerts?.alerts.flatMap(
        ({ origin, isRead }) => (isRead ? [] : origin),
      );
    await expect.poll(unread).toHaveLength(2);
    await extension.openPage(`workbench.html?site=${sites[0].origin}#history`);
    await expect.poll(unread).toEqual([sites[1].origin]);
  });

  test.runIf(name === 'firefox')('goes on after the add-on was disabled and enabled', async () => {
    await extension.ask('setWatch', { origin: (await serve()).origin, every: 'daily' });
    await expect.poll(() => statesOf(extension)).toHaveLength(1);
    await extension.disableAndEnable();
    await expect.poll(() => extension.call(() => chrome.alarms.getAll())).toHaveLength(1);
  });
});

describe('watches', () => {
  const extension = useExtension();

  test('travel in the export, and go with Erase', async () => {
    const site = await serve();
    await extension.ask('setWatch', { origin: site.origin, every: 'daily' });
    await expect.poll(() => statesOf(extension)).toHaveLength(1);
    const options = await extension.openPage('options.html');
    const { text } = await downloadFrom(options, 'Download settings');
    await extension.ask('eraseAll', null);
    expect(await statesOf(extension)).toEqual([]);
    await upload(options, 'settings.json', text);
    await expect.poll(() => statesOf(extension)).toMatchObject([{ origin: site.origin }]);
  });
});
