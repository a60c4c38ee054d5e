import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { html, reply } from '../../demo/loopback-site';
import { buildFolder, WXT_TARGETS } from '../../scripts/launch';
import { expectText } from '../support/expect-page';
import { Extension, launchOnLoopback } from '../support/extension';
import { tempFolder } from '../support/files';
import { BLOCK_ALL, expectBadge, RULES, serve } from '../support/fixtures';
import { fill, press, textOf } from '../support/page';
import { siteListing } from '../support/reported-site';
import {
  auditEnded,
  expectDraft,
  openWorkbench,
  SHOWN,
  show,
  typeAtEnd,
  URL_TABLE,
} from '../support/workbench';

const RELEASES = ['2bca38c', '870262b', 'e14ea38'];
const RELEASED_POWERS = {
  permissions: ['scripting', 'storage', 'webNavigation', 'webRequest'],
  host_permissions: ['http://*/*', 'https://*/*'],
};

const isInClone = (commit) =>
  spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status === 0;

function buildReleased(name, commit) {
  // A commit never changes, so its build is kept between runs.
  const kept = `.output/released-${commit}`;
  const built = `${kept}/${WXT_TARGETS[name]}-mv3`;
  if (existsSync(built)) return built;
  const cwd = tempFolder();
  execSync(`git archive ${commit} | tar -x -C "${cwd}"`);
  execSync(
    'npm ci --ignore-scripts --include=dev --prefer-offline --no-audit && npx wxt build && npx wxt build -b firefox',
    { cwd, stdio: 'pipe', env: { ...process.env, NODE_ENV: 'production' } },
  );
  cpSync(`${cwd}/.output`, kept, { recursive: true });
  return built;
}

/** What 870262b added: a watch with an alert, a login, and an inspection. */
async function useNewerFeatures(old, site) {
  const watched = await serve();
  await old.ask('setWatch', { origin: watched.origin, every: 'daily' });
  await expect.poll(() => old.readStore('watch-states', 'states')).toHaveLength(1);
  watched.routes['/robots.txt'] = BLOCK_ALL;
  await old.ask('setLogin', { origin: watched.origin, incognito: false, isOn: true });
  await expect
    .poll(() => old.readStore('watch-states', 'states'))
    .toMatchObject([{ changedAt: expect.any(Number) }]);
  const workbench = await openWorkbench(old, site, '#urls');
  await fill(workbench, 'textarea', '/inspected');
  for (const label of ['Check these', 'Inspect', 'Inspect 1 URL']) await press(workbench, label);
  await expect.poll(() => old.readStore('inspections', 'pages')).toHaveLength(1);

  return async function expectThemWhole(extension, page) {
    await expectText(page, URL_TABLE, '/inspected indexable');
    await show(page, 'Changes');
    await expectText(page, SHOWN, 'lose the whole site');
    await expectText(await extension.openPage('options.html'), '.removable', watched.origin);
    watched.routes['/robots.txt'] = reply(401);
    await extension.ask('refresh', { origin: watched.origin, incognito: false });
    await expectText(page, SHOWN, 'now behind a login');
  };
}

/** What e14ea38 added: a report. That release also stored the password of a visited address. */
async function useReports(old) {
  const site = await siteListing(['/', '/noindex', '/gone', '/a'], {
    '/a': html('<script src="/private/a.js"></script>'),
  });
  const withLogin = site.url('/a').replace('//', '//me:hunter2@');
  await old.ask('setAuditing', { origin: site.origin, isOn: true });
  const tab = await old.openTab(withLogin);
  await expect
    .poll(() => old.readStore('audit-log', 'pages'))
    .toContainEqual(expect.objectContaining({ url: site.url('/a'), pageRead: true }));
  await tab.page.close();
  site.routes['/a'] = html(`<script src="${withLogin.replace(/a$/, 'private/a.js')}"></script>`);
  const workbench = await openWorkbench(old, site, '#report');
  await press(workbench, 'Make the report');
  await expectText(workbench, SHOWN, 'Found 2 errors');
  await workbench.close();
  for (const [database, store] of [
    ['audit-log', 'pages'],
    ['reports', 'reports'],
  ])
    expect(JSON.stringify(await old.readStore(database, store))).toContain('hunter2');

  return async function expectItWhole(extension) {
    const page = await openWorkbench(extension, site, '#report');
    await expectText(page, '[data-problem=listed-noindex]', '/noindex');
    await expectText(page, '[data-problem=blocked-resource]', '/private/a.js');
    site.routes['/noindex'] = html('<title>Page</title>');
    await press(page, 'Audit again');
    await expectText(page, '.document', '1 problem fixed on 1 URL');
    await auditEnded(page);
    expect(await textOf(page, '.document')).not.toMatch(/\bnew\b/i);
  };
}

describe.each(['chromium', 'firefox'])('in %s', (name) => {
  test.for(RELEASES)('what %s stored is whole after an update', async (commit, { skip }) => {
    if (!isInClone(commit))
      console.warn(`Skipped an upgrade test: this clone lacks commit ${commit}.`);
    skip(!isInClone(commit));
    const folder = tempFolder();
    cpSync(buildReleased(name, commit), folder, { recursive: true });
    const browser = await launchOnLoopback(name);
    onTestFinished(() => browser.close());
    const site = await serve();

    const isFirstRelease = commit === RELEASES[0];
    const old = await Extension.install(name, browser, folder, { opensWelcome: !isFirstRelease });
    await fill(old.control, '[aria-label^="Token"]', 'MyBot');
    await old.control.keyboard.press('Enter');
    await expectText(old.control, 'main', 'Added MyBot');
    await old.ask('setPrimaryCrawler', 'MyBot');
    await old.ask('setAuditing', { origin: site.origin, isOn: true });
    const tab = await old.openTab(site.url('/private/old'));
    await expect
      .poll(() => old.readStore('audit-log', 'pages'))
      .toMatchObject([{ pageRead: true }]);
    await tab.page.close();
    site.routes['/robots.txt'] = `${RULES}Disallow: /new\n`;
    await old.ask('refresh', { origin: site.origin, incognito: false });
    await typeAtEnd(await openWorkbench(old, site), '# my draft');
    const draft = `${site.routes['/robots.txt']}# my draft`;
    await expect.poll(() => old.readStore('drafts', 'drafts')).toMatchObject([{ text: draft }]);
    const expectNewerWhole = !isFirstRelease && (await useNewerFeatures(old, site));
    const expectReportWhole = RELEASES.indexOf(commit) > 1 && (await useReports(old));
    const stored = (extension) =>
      Promise.all([
        extension.call(() => chrome.storage.local.get(null)),
        extension.readStore('watch-states', 'states'),
        extension.readStore('drafts', 'drafts'),
        extension.readStore('site-history', 'values'),
      ]);
    const clean = (value) => JSON.parse(JSON.stringify(value).replaceAll('me:hunter2@', ''));
    const before = clean(await stored(old));
    const [visits, inspected, runs, reports] = clean([
      await old.readStore('audit-log', 'pages'),
      await old.readStore('inspections', 'pages'),
      await old.readStore('inspections', 'runs'),
      await old.readStore('reports', 'reports'),
    ]);

    rmSync(folder, { recursive: true });
    cpSync(buildFolder(name), folder, { recursive: true });
    const extension = await Extension.install(name, browser, folder, { opensWelcome: false });
    await extension.observerRegistered();
    // No page has opened a database yet: the update itself removes the password.
    await expect
      .poll(() => extension.call(async () => (await indexedDB.databases()).map(({ name }) => name)))
      .not.toContain('audit-log');
    expect(await extension.everythingStored()).not.toContain('hunter2');
    expect(await stored(extension)).toEqual(before);
    const unversioned = (rows) => rows.map(({ version: _version, ...row }) => row);
    expect(await extension.recorded()).toMatchObject(unversioned(visits));
    const fetched = await extension.recorded('fetched');
    for (const row of unversioned([...inspected, ...reports.flatMap(({ entries }) => entries)]))
      expect(fetched.find(({ url }) => url === row.url)).toMatchObject(row);
    const audits = await extension.readStore('audits', 'audits');
    expect(audits.flatMap(({ last }) => last ?? [])).toEqual(reports.map(({ report }) => report));
    expect(audits.flatMap(({ plan }) => plan ?? [])).toMatchObject(
      runs.map(({ origin, from, crawler, paths, startedAt }) => ({
        tokens: [crawler],
        list: { from, urls: paths.map((path) => origin + path) },
        startedAt,
      })),
    );
    const page = await openWorkbench(extension, site);
    await expectDraft(page, draft);
    await show(page, 'Changes');
    await expectText(page, SHOWN, '+ Disallow: /new');
    await show(page, 'Audit');
    await expectText(page, URL_TABLE, '/private/old blocked');
    expect(await extension.recorded()).toContainEqual(
      expect.objectContaining({ url: site.url('/private/old'), crawler: 'MyBot' }),
    );

    const fetches = site.fetches();
    await expectBadge(await extension.openTab(site.url('/new')), 'NO');
    await expect.poll(() => extension.recorded()).toHaveLength(expectReportWhole ? 3 : 2);
    expect([site.fetches(), await extension.welcomeTabs()]).toEqual([fetches, 0]);
    if (expectNewerWhole) await expectNewerWhole(extension, page);
    if (expectReportWhole) await expectReportWhole(extension);
  });

  test('the browser has no new permission to warn of', async () => {
    const extension = await Extension.start(name);
    onTestFinished(() => extension.close());
    const manifest = JSON.parse(readFileSync(`${buildFolder(name)}/manifest.json`, 'utf8'));
    const warningsOf = (each) =>
      name === 'chromium'
        ? extension.call(
            async (text) => (await chrome.management.getPermissionWarningsByManifest(text)).join(),
            JSON.stringify(each),
          )
        : extension.inFirefoxChrome(({ permissions, host_permissions: origins }) => {
            const { ExtensionData } = ChromeUtils.importESModule(
              'resource://gre/modules/Extension.sys.mjs',
            );
            return ExtensionData.formatPermissionStrings({
              addon: {},
              permissions: { permissions, origins },
            }).msgs.join();
          }, each);
    const released = await warningsOf({ ...manifest, ...RELEASED_POWERS });
    expect(await warningsOf(manifest)).toBe(released);
    expect(
      await warningsOf({ ...manifest, permissions: [...manifest.permissions, 'bookmarks'] }),
    ).not.toBe(released);
  });
});
