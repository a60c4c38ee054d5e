import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { html, reply } from '../../demo/loopback-site';
import { MAX_CACHE_BYTES } from '../../lib/browser/storage/disk-cache';
import { buildFolder } from '../../scripts/launch';
import { expectText } from '../support/expect-page';
import { Extension, launchOnLoopback } from '../support/extension';
import { tempFolder, upload } from '../support/files';
import { BLOCK_ALL, expectBadge, held, RULES, serve, useExtension } from '../support/fixtures';
import { fill, press, showMore, textOf } from '../support/page';
import { expectDraft, openWorkbench, SHOWN, typeAtEnd } from '../support/workbench';

async function recordOnePage(extension) {
  const site = await serve();
  await extension.ask('setAuditing', { origin: site.origin, isOn: true });
  const tab = await extension.openTab(site.url('/'));
  await expect.poll(() => extension.recorded()).toMatchObject([{ pageRead: true }]);
  return { site, tab };
}

/** Copies the one recorded page, since visiting this many would take hours. */
function fillLog(extension, total) {
  return extension.call(async (amount) => {
    const done = (request, event = 'onsuccess') =>
      new Promise((resolve) => {
        request[event] = () => resolve(request.result);
      });
    const database = await done(indexedDB.open('audits'));
    const transaction = database.transaction('pages', 'readwrite');
    const [model] = await done(transaction.objectStore('pages').getAll());
    for (let n = 1; n < amount; n++) {
      const url = `${model.visit.origin}/p/${n}`;
      const visit = { ...model.visit, url, outcome: n % 10 ? 'indexable' : 'blocked' };
      transaction.objectStore('pages').put({ ...model, url, visit });
    }
    await done(transaction, 'oncomplete');
    database.close();
  }, total);
}

describe.each(['chromium', 'firefox'])('in %s', (name) => {
  const extension = useExtension(name);

  test('100 tabs of one origin make one request', async () => {
    const slow = held(reply(200, RULES));
    // The file is held back until several tabs are waiting for it.
    const site = await serve(slow, {
      '/private/5': (request, response) => {
        slow.release();
        html('')(request, response);
      },
    });
    const ids = await extension.call(async (url) => {
      const opened = [];
      for (let n = 0; n < 100; n++)
        opened.push((await chrome.tabs.create({ url: `${url}${n}`, active: false })).id);
      return opened;
    }, site.url('/private/'));
    const badges = () =>
      extension.call(
        (all) => Promise.all(all.map((tabId) => chrome.action.getBadgeText({ tabId }))),
        ids,
      );
    await expect.poll(badges, { timeout: 90_000 }).toEqual(Array(100).fill('NO'));
    expect(site.fetches()).toBe(1);
    await extension.call((all) => chrome.tabs.remove(all), ids);
  });

  test('1,000 origins keep the cache within its bound, and spare the recorded visits', async () => {
    const { tab } = await recordOnePage(extension);
    await tab.page.close();
    const file = `${BLOCK_ALL}${'# padding\n'.repeat(4000)}`;
    const origins = [];
    for (let batch = 0; batch < 10; batch++) {
      const sites = await Promise.all(Array.from({ length: 100 }, () => serve(file)));
      origins.push(...sites.map(({ origin }) => origin));
      await extension.ask('checkOrigins', {
        origins: origins.slice(-100),
        incognito: false,
        tabId: -1,
      });
    }
    await expect
      .poll(() => extension.cachedOrigins(), { timeout: 90_000 })
      .toContain(origins.at(-1));
    const cached = await extension.cachedOrigins();
    expect(cached.length * file.length).toBeLessThanOrEqual(MAX_CACHE_BYTES);
    expect(cached.length * file.length).toBeGreaterThan(MAX_CACHE_BYTES / 2);
    expect(cached).not.toContain(origins[0]);
    expect(await extension.recorded()).toHaveLength(1);
    await expectBadge(await extension.openTab(origins[0]), 'NO');
  });
});

describe('in chromium', () => {
  const extension = useExtension();

  test('50,000 pages are shown a page at a time', async () => {
    const { site, tab } = await recordOnePage(extension);
    await tab.page.close();
    await fillLog(extension, 50_000);
    const log = await extension.openPage(`workbench.html?site=${site.origin}#audit`);
    await expectText(log, '.filters', 'All 50,000');
    await press(log, 'Blocked');
    await expectText(log, '.pager', 'Rows 1–100 of 4,999');
    await press(log, 'Last');
    await expectText(log, '.pager', 'Rows 4,901–4,999');
    await fill(log, '[type=search]', '/p/49990');
    await expect.poll(() => textOf(log, 'td.url')).toBe('/p/49990');
  });

  test('at its limit recording says what it missed, and drops nothing', async () => {
    const { site, tab } = await recordOnePage(extension);
    await fillLog(extension, 100_000);
    await tab.page.goto(site.url('/one-more'));
    await expectText(
      await showMore(await tab.popup()),
      '[role=alert]',
      '1 visit was not recorded: the limit of 100,000 visited pages is reached',
    );
    expect(await extension.readStore('audits', 'pages', 'count')).toBe(100_000);
  });

  test('500,000 URLs can be cancelled and checked, and too many are refused', async () => {
    const page = await openWorkbench(extension, await serve(), '#urls');
    const list = Array.from(
      { length: 500_000 },
      (_, n) => `/${n % 5 ? 'shop' : 'private'}/${n}`,
    ).join('\n');
    // Pressing from inside the page cannot come too late, however quick the machine.
    await page.evaluate(() => {
      new MutationObserver((_changes, observer) => {
        const cancel = document.querySelector('.job button');
        cancel?.click();
        if (cancel) observer.disconnect();
      }).observe(document.body, { childList: true, subtree: true });
    });
    await upload(page, 'big.txt', list, SHOWN);
    await expectText(page, '[role=alert]', 'Cancelled');
    await upload(page, 'big.txt', list, SHOWN);
    await expectText(page, '.filters', 'All 500,000 Blocked for any crawler 100,000');
    await upload(page, 'bigger.txt', `${list}\n`.repeat(3), SHOWN);
    await expectText(page, '[role=alert]', 'more than 1,000,000 URLs');
    await expectText(page, '.filters', 'All 500,000');
  });
});

// Firefox offers no way to shrink one origin's quota while it runs.
test('with storage full, verdicts go on, and the audit and the editor say what was not kept', async () => {
  // With unlimitedStorage only a full disk refuses a write, so a copy without it stands in for one.
  const folder = tempFolder();
  cpSync(buildFolder('chromium'), folder, { recursive: true });
  const manifest = readFileSync(`${folder}/manifest.json`, 'utf8');
  writeFileSync(`${folder}/manifest.json`, manifest.replace('"unlimitedStorage",', ''));
  const extension = await Extension.install('chromium', await launchOnLoopback('chromium'), folder);
  onTestFinished(() => extension.close());
  const { site, tab } = await recordOnePage(extension);
  const session = await extension.control.createCDPSession();
  const page = await openWorkbench(extension, site);
  await session.send('Storage.overrideQuotaForOrigin', { origin: extension.base, quotaSize: 1 });
  try {
    // The browser checks the quota again only once what it last granted is used up.
    await extension.stopWorker();
    await expectBadge(await extension.openTab((await serve(BLOCK_ALL)).url('/')), 'NO');
    let visit = 0;
    await expect
      .poll(
        async () => {
          await tab.page.goto(site.url(`/${visit++}`));
          return extension.call(
            async () => (await chrome.storage.local.get('audits')).audits.missed?.cause,
          );
        },
        { timeout: 60_000, interval: 500 },
      )
      .toBe('storage');
    await expectText(
      await showMore(await tab.popup()),
      '[role=alert]',
      "not recorded: the browser's storage is full",
    );
    await typeAtEnd(page, '# unsaved');
    await expectText(page, '[role=alert]', 'Download the draft');
    await expectDraft(page, `${RULES}# unsaved`);
  } finally {
    await session.send('Storage.overrideQuotaForOrigin', { origin: extension.base });
  }
  await typeAtEnd(page, '!');
  await expect
    .poll(() => extension.readStore('drafts', 'drafts'))
    .toMatchObject([{ text: `${RULES}# unsaved!` }]);
});
