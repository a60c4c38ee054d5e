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
await browser.close();
