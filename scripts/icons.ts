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
// Chromium's badge covers the icon's foot, and Firefox's its upper right. So an unread alert fills
// all of it, in a colour that no badge has.
await page.addStyleTag({
  content: `svg { background: #f012be; border-radius: 18% } svg > * { visibility: hidden }
    svg > [fill="#1e2150"], svg > [stroke="#1e2150"] { visibility: visible; filter: brightness(0) invert(1); translate: 8px 0 }`,
});
for (const size of [16, 32]) {
  await page.setViewport({ width: size, height: size });
  await page.screenshot({ path: `public/icons/alert-${size}.png`, omitBackground: true });
}
await browser.close();
