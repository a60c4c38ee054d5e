import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { buildFolder, WXT_TARGETS } from '../../scripts/launch';
import { expectText } from '../support/expect-page';
import { Extension, launchOnLoopback } from '../support/extension';
import { tempFolder } from '../support/files';
import { expectBadge, RULES, serve } from '../support/fixtures';
import { fill } from '../support/page';
import { expectDraft, openWorkbench, SHOWN, show, typeAtEnd } from '../support/workbench';

const RELEASED = '2bca38c';
/** A commit never changes, so its build is kept between runs. */
const KEPT = `.output/released-${RELEASED}`;
const RELEASED_POWERS = {
  permissions: ['scripting', 'storage', 'webNavigation', 'webRequest'],
  host_permissions: ['http://*/*', 'https://*/*'],
};

const isInClone = spawnSync('git', ['cat-file', '-e', `${RELEASED}^{commit}`]).status === 0;

function buildReleased(name) {
  const built = `${KEPT}/${WXT_TARGETS[name]}-mv3`;
  if (existsSync(built)) return built;
  const cwd = tempFolder();
  execSync(`git archive ${RELEASED} | tar -x -C "${cwd}"`);
  execSync(
    'npm ci --ignore-scripts --include=dev --prefer-offline --no-audit && npx wxt build && npx wxt build -b firefox',
    { cwd, stdio: 'pipe', env: { ...process.env, NODE_ENV: 'production' } },
  );
  cpSync(`${cwd}/.output`, KEPT, { recursive: true });
  return built;
}

describe.each(['chromium', 'firefox'])('in %s', (name) => {
  test(`what ${RELEASED} stored is whole after an update`, async ({ skip }) => {
    if (!isInClone) console.warn(`Skipped the upgrade test: this clone lacks commit ${RELEASED}.`);
    skip(!isInClone);
    const folder = tempFolder();
    cpSync(buildReleased(name), folder, { recursive: true });
    const browser = await launchOnLoopback(name);
    onTestFinished(() => browser.close());
    const site = await serve();

    const old = await Extension.install(name, browser, folder);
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
    const stored = (extension) =>
      Promise.all([
        extension.call(() => chrome.storage.local.get(['settings', 'audits'])),
        extension.readStore('audit-log', 'pages'),
        extension.readStore('drafts', 'drafts'),
      ]);
    const before = await stored(old);

    rmSync(folder, { recursive: true });
    cpSync(buildFolder(name), folder, { recursive: true });
    const extension = await Extension.install(name, browser, folder);
    await extension.observerRegistered();
    expect(await stored(extension)).toEqual(before);
    const page = await openWorkbench(extension, site);
    await expectDraft(page, draft);
    await show(page, 'History');
    await expectText(page, SHOWN, '+ Disallow: /new');
    await show(page, 'Audit log');
    await expectText(page, SHOWN, '/private/old blocked MyBot');

    const fetches = site.fetches();
    await expectBadge(await extension.openTab(site.url('/new')), 'NO');
    await expect.poll(() => extension.readStore('audit-log', 'pages')).toHaveLength(2);
    expect([site.fetches(), await extension.welcomeTabs()]).toEqual([fetches, 0]);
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
