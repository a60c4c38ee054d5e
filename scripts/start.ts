import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'wxt';
import { startDemo } from '../demo/demo';
import { resolveSite } from '../lib/text/web-url';
import { type BrowserName, buildFolder, launchBrowser, WXT_TARGETS } from './launch';
import { findProgram } from './programs';
import { run } from './run';

const hasDisplay =
  process.platform !== 'linux' || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

const HOW_TO_LOAD = `There is no display, so no browser was opened. To load the build yourself:

  Chromium  Open chrome://extensions, turn on Developer mode, press "Load unpacked" and choose
            ${buildFolder('chromium')}
  Firefox   Open about:debugging#/runtime/this-firefox, press "Load Temporary Add-on" and choose
            ${join(buildFolder('firefox'), 'manifest.json')}

"npm run demo" serves the demo sites.`;

/** Chromium hides new extensions in a menu, where the badge cannot be seen. */
function pinToToolbar(profile: string): void {
  const digest = createHash('sha256')
    .update(realpathSync(buildFolder('chromium')))
    .digest('hex');
  const id = digest
    .slice(0, 32)
    .replace(/./g, (digit) => String.fromCharCode(97 + Number.parseInt(digit, 16)));
  mkdirSync(join(profile, 'Default'));
  writeFileSync(
    join(profile, 'Default', 'Preferences'),
    JSON.stringify({ extensions: { pinned_extensions: [id] } }),
  );
}

async function open(name: BrowserName, url: string): Promise<void> {
  const profile = mkdtempSync(join(tmpdir(), 'robots-lens-'));
  if (name === 'chromium') pinToToolbar(profile);
  const browser = await launchBrowser(name, { headless: false, userDataDir: profile });
  process.on('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  browser.process()?.on('exit', () => process.exit(0));
  const page = (await browser.pages())[0] ?? (await browser.newPage());
  // Installing opens the first-run page, which would otherwise come to lie over the site.
  const known = new Set(browser.targets());
  await Promise.all([
    browser
      .waitForTarget((target) => target.type() === 'page' && !known.has(target), { timeout: 5000 })
      .catch(() => {}),
    browser.installExtension(buildFolder(name)),
  ]);
  await page.bringToFront();
  // The browser shows its own message for a page that does not load.
  await page.goto(url).catch(() => {});
  console.log(`Opened ${url} with Robots Lens loaded. Close the browser to stop.`);
}

run(async () => {
  const args = process.argv.slice(2);
  const address = args.find((arg) => arg !== '--firefox');
  const url = address && resolveSite(address)?.href;
  if (address && !url)
    throw new Error(`"${address}" is not a web address. Usage: npm start -- [url] [--firefox]`);

  if (!hasDisplay) {
    for (const browser of Object.values(WXT_TARGETS)) await build({ browser });
    console.log(HOW_TO_LOAD);
    return;
  }
  const useFirefox =
    args.includes('--firefox') || (!findProgram('chromium') && findProgram('firefox'));
  const name = useFirefox ? 'firefox' : 'chromium';
  await build({ browser: WXT_TARGETS[name] });
  await open(name, url || (await startDemo()).url);
});
