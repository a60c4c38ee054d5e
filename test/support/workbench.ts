import { expect } from 'vitest';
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

const PARTS = {
  Pages: ['Sitemaps', 'Your list', 'Inspection', 'Audit log'],
  Changes: ['History', 'Watched sites'],
};

/** Goes to a view, or to one of a view's parts. */
export async function show(page, name) {
  const view = Object.keys(PARTS).find((each) => PARTS[each].includes(name));
  await page.bringToFront();
  await press(page, view ?? name, 'nav.views');
  if (view) await press(page, name, 'nav.parts');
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

export async function pasteUrls(page, text) {
  await show(page, 'Your list');
  await fill(page, 'textarea', text);
  await press(page, 'Check these');
}

export const expectRows = (page, paths) =>
  expect.poll(() => textOf(page, `${SHOWN} [aria-label^="URLs by crawler"] td.url`)).toBe(paths);

export async function startInspection(extension, site, paths) {
  const page = await openWorkbench(extension, site, '#urls');
  await pasteUrls(page, paths.join('\n'));
  await show(page, 'Inspection');
  await press(page, `Inspect ${paths.length} URL`);
  return page;
}
