import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hangUp } from '../../demo/loopback-site';
import { DATABASE_NAMES, RETIRED_DATABASES } from '../../lib/browser/storage/database';
import { importSettings } from '../../lib/settings/transfer';
import { expectText } from '../support/expect-page';
import { downloadFrom } from '../support/files';
import { serve, useExtension } from '../support/fixtures';
import { press, showMore, textOf } from '../support/page';
import { expectDraft, openWorkbench, SHOWN, show, URL_TABLE } from '../support/workbench';

/** One for each released format. A fixture never changes; a new format adds one. */
const FIXTURES = readdirSync('test/fixtures').filter((name) => name.startsWith('stored-'));
const read = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');

/** Runs in the browser, and writes what that release left there without using our code. */
async function restore(json) {
  const { local, databases } = JSON.parse(json, (_key, value) =>
    value?.$bytes
      ? new TextEncoder().encode(value.$bytes)
      : value?.$map
        ? new Map(value.$map)
        : value?.$set
          ? new Set(value.$set)
          : value,
  );
  for (const [name, { version, stores }] of Object.entries(databases)) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const [storeName, { keyPath, indexes = {}, entries }] of Object.entries(stores)) {
        const store = request.result.createObjectStore(storeName, { keyPath });
        for (const index of Object.entries(indexes)) store.createIndex(...index);
        for (const entry of entries) store.put(...entry);
      }
    };
    await new Promise((resolve) => request.addEventListener('success', resolve));
    request.result.close();
  }
  await chrome.storage.local.set(local);
}

test('every database has a fixture', () => {
  const covered = FIXTURES.flatMap((name) => Object.keys(JSON.parse(read(name)).databases));
  expect(covered).toEqual(expect.arrayContaining([...DATABASE_NAMES, ...RETIRED_DATABASES]));
});

describe.each(['chromium', 'firefox'])('in %s', (browser) => {
  const extension = useExtension(browser);

  test.each(FIXTURES)('%s opens whole', async (name) => {
    const site = await serve(hangUp);
    const json = read(name).replaceAll('ORIGIN', site.origin);
    const { local, databases, settingsExport } = JSON.parse(json);
    await extension.call(restore, json);
    await extension.stopWorker();

    const popup = await (await extension.openTab(site.url('/new'))).popup();
    await expectText(popup, '.verdict', 'Blocked for MyBot');
    await expectText(popup, '[role=alert]', '2 visits missed');
    await expectText(await showMore(popup), '[role=alert]', '2 visits were not recorded');
    // Here, since the workbench's history marks it as read.
    if (local.watches)
      await expectText(popup, '.unread-alerts', 'MyBot loses URLs that match /new');

    if (local.logins) await expectText(popup, '.verdict', 'Stop using my login');

    const page = await openWorkbench(extension, site);
    await expectDraft(page, '# the draft');
    await press(page, 'Switch to it');
    await expectDraft(page, '# set aside');
    await show(page, 'Changes');
    await expectText(page, '.difference', '− Disallow: /old 2 + Disallow: /new');
    await show(page, 'Audit');
    await expect
      .poll(() => textOf(page, URL_TABLE))
      .toMatch(
        /\/audited (in \/sitemap\.xml )?blocked for Googlebot blocked by robots\.txt: line 2, Disallow: \/a Search Console: likely “Blocked by robots\.txt” 404 (blocked url )?error status/,
      );
    const [visit] = await extension.recorded();
    expect(visit.verdicts).toEqual({ Googlebot: false, Bingbot: true });

    const { inspections, reports, audits } = databases;
    if (inspections || audits) {
      await expectText(page, '.unfinished', '1 of 2 pages');
      await expectText(page, URL_TABLE, '/inspected redirected for Googlebot to /audited');
      await expectText(page, URL_TABLE, ' 301 ');
    }
    if (reports || audits)
      await expectText(page, '[data-problem=blocked-url]', '/audited line 2, Disallow: /a');

    if (local.watches) {
      await show(page, 'Changes');
      await expectText(page, SHOWN, 'MyBot loses URLs that match /new');
      await expect.poll(() => textOf(page, `${SHOWN} tbody`)).toMatch(/ \d+ d ago /);
      expect(await page.$eval(`${SHOWN} tbody select`, ({ value }) => value)).toBe(
        local.watches.sites[0].every,
      );
    }

    const { format: _format, version: _version, ...settings } = settingsExport;
    const exported = await downloadFrom(
      await extension.openPage('options.html'),
      'Download settings',
    );
    expect(JSON.parse(exported.text)).toMatchObject(settings);
    expect(await importSettings(new Blob([JSON.stringify(settingsExport)]))).toEqual(settings);
  });
});
