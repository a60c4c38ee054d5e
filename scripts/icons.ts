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
// Chromium's badge covers the icon's foot, and Firefox's its upper right, so an unread alert colours all of it.
await page.addStyleTag({
  content: `body { background: none } svg { background: #e11d48; border-radius: 22% }
    svg [stroke="#5b5bf0"] { stroke: #fff } svg [fill="#f5a524"] { fill: #fff }`,
});
for (const size of [16, 32]) {
  await page.setViewport({ width: size, height: size });
  await page.screenshot({ path: `public/icons/alert-${size}.png`, omitBackground: true });
}
await browser.close();
