// Photographs every screen and state, light and dark, into .output/screenshots.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { demoLog } from '../../demo/access-log';
import { html, reply, startSite } from '../../demo/loopback-site';
import { buildAll } from '../support/build';
import { openCrowdedPopup } from '../support/crowded-popup';
import { fill, press, pressMore, showMore, textOf } from '../support/page';
import { until } from '../support/until';
import { auditEnded, pasteUrls, show, startAudit } from '../support/workbench';
import { startStudio } from './studio';

const FOLDER = '.output/screenshots';
const IN_THE_DOCS = ['popup-light', 'popup-dark', 'workbench-light', 'report-light'];

buildAll();
mkdirSync(FOLDER, { recursive: true });
const { demo, extension } = await startStudio();

async function shoot(page, name, text, fullPage = false) {
  await until(async () => (await textOf(page)).includes(text));
  for (const value of ['light', 'dark']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    await page.screenshot({
      path: `${FOLDER}/${name}-${value}.png`,
      fullPage,
      captureBeyondViewport: fullPage,
    });
  }
}

const tab = await extension.openTab();
let popup;
async function openPopupOn(url) {
  await popup?.close();
  await tab.page.goto(url);
  popup = await tab.popup();
}

async function photographDoubts() {
  const site = await startSite({
    '/robots.txt': 'User-agent: *\nDisallow: /cart',
    '/sw.js': reply(200, 'onfetch = (event) => event.respondWith(fetch(event.request.url))', {
      'content-type': 'text/javascript',
    }),
    '/gone': html('<script>history.replaceState(null, "", "/en/gone")</script>', {}, 404),
    '/lost': html('<script>location.replace("/#/lost")</script>', {}, 404),
    '/hidden': html('<p>Hats', { 'x-robots-tag': 'noindex' }),
    '/about': html('<script>location.replace("/?p=/about")</script>', {}, 404),
    '/': html('<script>location.search && history.replaceState(null, "", "/about")</script>'),
    '*': html('<title>Page not found | Hats</title><p>Try the search.'),
  });
  for (const [path, name, text] of [
    ['/gone', 'rewritten', 'changed the URL'],
    ['/about', 'detour', 'put the URL back'],
    ['/lost', 'sent-on', 'sent you here'],
    ['/shop/hat', 'missing', 'May be a missing page'],
  ]) {
    // A navigation by the test's own page would count as the user's.
    await popup.close();
    await extension.call((id, url) => chrome.tabs.update(id, { url }), tab.id, site.origin + path);
    await until(async () => (await tab.title()).includes(text));
    popup = await tab.popup();
    await shoot(popup, `doubt-${name}`, 'just now');
  }
  await press(popup, 'Check as Googlebot');
  await shoot(popup, 'doubt-soft-404', 'Checked just now');
  await openPopupOn(`${site.origin}/hidden`);
  await tab.page.evaluate(async () => {
    await navigator.serviceWorker.register('/sw.js');
    await navigator.serviceWorker.ready;
  });
  await openPopupOn(`${site.origin}/hidden`);
  await shoot(popup, 'doubt-unseen', 'Before, this tab');
  await openPopupOn(site.origin);
  await shoot(popup, 'doubt-service-worker', 'behind a service worker');
  await popup.close();
  const crowded = await startSite({});
  popup = await openCrowdedPopup(extension, crowded);
  await shoot(popup, 'popup-crowded', 'Checked just now');
  await shoot(await showMore(popup), 'popup-missed', 'not recorded');
  await extension.call(() => chrome.storage.local.remove(['alerts', 'audits']));
  await extension.ask('setAuditing', { origin: demo.shop.origin, isOn: true });
  await Promise.all([site.close(), crowded.close()]);
}

try {
  await openPopupOn(`${demo.shop.origin}/shop/cart?id=3`);
  await shoot(popup, 'popup', '1 note');
  await fill(popup, '#path', '/shop/hats');
  await shoot(popup, 'popup-tester', 'Allowed for');
  await press(popup, 'robots.txt');
  await shoot(popup, 'popup-file', 'Hats & Co');
  await pressMore(popup, 'Record visits');
  for (const path of ['/shop/hats', '/terms.txt', '/account/orders', '/thanks']) {
    await openPopupOn(demo.shop.origin + path);
    await until(async () => (await textOf(popup)).includes('Problems'));
  }
  await shoot(popup, 'popup-noindex', 'Noindex');
  await openPopupOn(`${demo.shop.origin}/account/old-sale`);
  for (const title of ['Crawlers', 'Problems', 'This page']) {
    await press(popup, title);
    await (await popup.waitForSelector('.fold-body')).evaluate((body) =>
      body.parentElement.scrollIntoView(),
    );
    await shoot(popup, `popup-${title.split(' ').at(-1).toLowerCase()}`, title);
    await press(popup, title);
  }
  for (const [path, title, text] of [
    ['/outlet', 'This page', 'after scripts'],
    ['/gone', 'Problems', 'answered with an error'],
    ['/shop/hats/print', undefined, 'Problems'],
    ['/uk', 'Problems', 'United Kingdom'],
    ['/lookbook', 'Crawlers', 'Honoured by'],
    ['/checkpoint', undefined, 'Bot challenge'],
  ]) {
    await openPopupOn(demo.shop.origin + path);
    if (title) await press(popup, title, '.fold >');
    await shoot(popup, `page-${path.split('/').at(-1)}`, text);
  }
  await openPopupOn(`${demo.shop.origin}/members`);
  await press(popup, 'Check as Googlebot');
  await shoot(popup, 'popup-check', 'Checked just now');
  await press(popup, 'This page');
  await shoot(popup, 'popup-checked', 'What others get');
  await openPopupOn(`${demo.shop.origin}/members`);
  await shoot(popup, 'popup-reloaded', 'In doubt');
  await pressMore(popup, 'Watch');
  await shoot(popup, 'popup-more', 'every hour');
  await photographDoubts();
  for (const [name, { origin }] of Object.entries(demo.states)) {
    await openPopupOn(name === 'login' ? origin.replace('//', '//demo:demo@') : origin);
    await shoot(popup, `state-${name}`, name === 'stalled' ? 'Checking' : 'just now');
    if (name !== 'login') continue;
    await press(popup, 'Read it with my login');
    await shoot(popup, 'state-login-used', 'Stop using');
  }
  await popup.close();
  await tab.page.goto(`${demo.shop.origin}/members`);
  const panel = await extension.openSidePanel(tab);
  await shoot(panel, 'panel', 'with problems');
  await press(panel, 'Check as Googlebot');
  await shoot(panel, 'panel-check', 'Checked just now');
  await panel.close();
  popup = undefined;
  await openPopupOn('chrome://version');
  await shoot(popup, 'state-not-web', 'Not a web page');
  await popup.close();

  const workbench = await extension.openPage(`workbench.html?site=${demo.shop.origin}#report`);
  const resize = (width) => workbench.setViewport({ width, height: 900, deviceScaleFactor: 1.5 });
  await resize(1360);
  await shoot(workbench, 'audit-visits', 'Hits per rule', true);
  await press(workbench, 'Start the audit');
  await shoot(workbench, 'audit-running', 'What we found');
  await press(workbench, 'Cancel');
  await shoot(workbench, 'audit-unfinished', 'Unfinished');
  await startAudit(workbench, 'Go on');
  await auditEnded(workbench);
  await press(workbench, 'Download');
  await shoot(workbench, 'audit', 'Problems as CSV');
  await press(workbench, 'Go to the table');
  await press(workbench, 'listed noindex');
  await shoot(workbench, 'audit-table', 'Hits per rule');
  await resize(500);
  await (await workbench.$('#table')).scrollIntoView();
  await shoot(workbench, 'audit-narrow', 'Hits per rule');
  await resize(1360);
  await press(workbench, 'Download');
  // The file is taken from the link that would download it.
  await workbench.evaluate(() => {
    HTMLAnchorElement.prototype.click = function () {
      globalThis.downloaded = fetch(this.href).then((file) => file.text());
    };
  });
  await press(workbench, 'HTML', '.menu');
  const exported = await until(() => workbench.evaluate('globalThis.downloaded'));
  const sheet = await extension.openTab();
  await sheet.page.setViewport({ width: 900, height: 1000, deviceScaleFactor: 1.5 });
  await sheet.page.setContent(exported);
  await shoot(sheet.page, 'report', 'Not checked');
  await sheet.page.close();
  await workbench.bringToFront();
  await press(workbench, 'Read sitemaps');
  await shoot(workbench, 'sitemaps', 'Format');
  await show(workbench, 'File');
  await (await workbench.waitForSelector('.cm-line:nth-child(7)')).click();
  await workbench.keyboard.type('\nDisalow: /shop/caps\nAllow: /shop/caps/felt');
  await fill(workbench, '[aria-label^="Path or URL"]', '/shop/caps/wool');
  await shoot(workbench, 'workbench', 'read it otherwise');
  await press(workbench, 'Block', '[aria-label="AI training"]');
  await press(workbench, 'Allow', '[aria-label="AI search"]');
  await press(workbench, 'Names, exceptions');
  await shoot(workbench, 'ai-policy', 'Microsoft', true);
  await press(workbench, 'Write into the draft');
  await shoot(workbench, 'ai-policy-written', 'are marked');
  await press(workbench, 'Undo');
  await show(workbench, 'Crawlers');
  await shoot(workbench, 'crawlers', 'Who that is');
  writeFileSync(`${FOLDER}/access.log`, demoLog());
  await (await workbench.$('[data-view=Crawlers] [type=file]')).uploadFile(`${FOLDER}/access.log`);
  await press(workbench, 'Bingbot', '.visit');
  await shoot(workbench, 'replay', 'The draft would');
  await show(workbench, 'Audit');
  await pasteUrls(workbench, '/shop/caps/wool\n/shop/caps/felt\n/shop/cart\n/new\nhats');
  await shoot(workbench, 'urls', 'All 4', true);
  demo.shop.routes['/robots.txt'] =
    'User-agent: *\nAllow: /shop\nDisallow: /shop/cart\nDisallow: /shop/gloves\n';
  await press(workbench, 'Refresh');
  await show(workbench, 'Changes');
  await fill(workbench, '[name=other]', `${demo.states.typos.origin}\n`);
  await shoot(workbench, 'history', 'were replaced', true);
  await extension.ask('setWatch', { origin: demo.shop.origin, every: 'hourly' });
  await extension.ask('setWatch', { origin: demo.states.error.origin, every: 'daily' });
  await until(async () => (await textOf(workbench, '#watched tbody')).includes('HTTP 503'));
  demo.shop.routes['/robots.txt'] = 'User-agent: *\nDisallow: /\n';
  await press(workbench, 'Refresh');
  await shoot(workbench, 'watched', 'newly blocked', true);
  const empty = await extension.openPage('workbench.html');
  await shoot(empty, 'workbench-empty', 'as you type');
  await press(empty, 'Block', '[aria-label="AI training"]');
  await shoot(empty, 'ai-policy-question', 'Answer the question', true);

  await shoot(await extension.openPage('welcome.html'), 'welcome', 'puzzle', true);
  const link = await extension.openPage(`link.html?url=${demo.shop.origin}/shop/cart`);
  await link.setViewport({ width: 440, height: 450, deviceScaleFactor: 2 });
  await shoot(link, 'link', 'alone');

  const options = await extension.openPage('options.html');
  await fill(options, '[type=search]', 'anthropic');
  await fill(options, '[aria-label^="Token"]', 'Mozilla/5.0 (compatible; MyBot/1.0)\n');
  await shoot(options, 'options', 'Added MyBot', true);
} finally {
  await extension.close();
  await demo.close();
}
for (const name of IN_THE_DOCS) copyFileSync(`${FOLDER}/${name}.png`, `docs/images/${name}.png`);
