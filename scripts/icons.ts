import { readFileSync } from 'node:fs';
import { launchBrowser } from './launch';

const browser = await launchBrowser('chromium');
const page = await browser.newPage();
await page.setContent(
  `<style>body{margin:0}svg{display:block}</style>${readFileSync('public/icons/icon.svg', 'utf8')}`,
);
for (const size of [16, 32, 48, 128]) {
  await page.setViewport({ width: size, height: size });
  await page.screenshot({ path: `public/icons/${size}.png`, omitBackground: true });
}
// The badge covers the lower right of the icon, so an unread alert's dot is at the upper left.
const DOT =
  'position:fixed;left:0;top:0;width:50vw;height:50vw;box-sizing:border-box;border-radius:50%;background:#f97316;border:6vw solid #fff';
await page.evaluate(
  (style) => document.body.insertAdjacentHTML('beforeend', `<div style="${style}"></div>`),
  DOT,
);
for (const size of [16, 32]) {
  await page.setViewport({ width: size, height: size });
  await page.screenshot({ path: `public/icons/alert-${size}.png`, omitBackground: true });
}
await browser.close();
