import { expect } from 'vitest';
import { downloadFrom } from './files';
import { fill, press, textOf } from './page';
import { until } from './until';

export const SHOWN = '[data-view]:not([hidden])';

export async function openWorkbench(extension, site, view = '') {
  const page = await extension.openPage(
    `workbench.html${site ? `?site=${site.origin}` : ''}${view}`,
  );
  if (!view) await until(() => page.$('.cm-content'));
  return page;
}

export async function show(page, view) {
  await page.bringToFront();
  await press(page, view, 'nav.views');
}

/** Gives the file behind an item of the Download menu. */
export async function chooseDownload(page, label) {
  await press(page, 'Download', `${SHOWN} .menu >`);
  return downloadFrom(page, label, `${SHOWN} .menu .card`);
}

export const draftText = (page) =>
  page.$$eval('.cm-line', (lines) => lines.map((line) => line.textContent).join('\n'));

export const expectDraft = (page, text) => expect.poll(() => draftText(page)).toBe(text);

export async function typeAtEnd(page, text) {
  await page.bringToFront();
  await page.focus('.cm-content');
  const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
  await page.keyboard.down(modifier);
  await page.keyboard.press('End');
  await page.keyboard.up(modifier);
  await page.keyboard.type(text);
}

/** Makes them the only source. */
export async function pasteUrls(page, text) {
  await page.bringToFront();
  await page.evaluate(() => void Object.assign(location, { hash: 'urls' }));
  await until(async () => (await page.$('textarea'))?.isVisible());
  await fill(page, 'textarea', '');
  await page.evaluate((pasted) => document.execCommand('insertText', false, pasted), text);
  await press(page, 'Use these');
}

export const URL_TABLE = `${SHOWN} [aria-label^="URLs ("]`;

export const expectRows = (page, paths) =>
  expect.poll(() => textOf(page, `${URL_TABLE} td.url > :first-child`)).toBe(paths);

/** At the highest rate, since the usual one is mostly waiting. */
export async function startAudit(page, label = 'Start the audit') {
  const rate = await until(() => page.$('[aria-label="Requests a second"]'));
  await rate.select('50');
  await press(page, label);
  // Until then, `auditEnded` would speak of the audit before.
  await until(() => rate.evaluate(({ isConnected }) => !isConnected));
}

export const auditEnded = (page) =>
  until(async () => (await textOf(page, '.run')).includes('Audit again'));

export async function auditList(extension, site, paths) {
  const page = await openWorkbench(extension, site, '#urls');
  await pasteUrls(page, paths.join('\n'));
  await startAudit(page);
  return page;
}
