// Makes the stores' images from the built extension, into .output/listing.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { demoLog } from '../../demo/access-log';
import { fill, press, textOf } from '../support/page';
import { until } from '../support/until';
import { auditEnded, show } from '../support/workbench';
import { startStudio } from './studio';

const FOLDER = '.output/listing';
const SCREENSHOT = { width: 1280, height: 800 };
const TILE = { width: 440, height: 280 };
const STYLE = `<style>
  body { display: flex; gap: 32px; align-items: center; justify-content: center; height: 100vh; margin: 0;
    background: linear-gradient(135deg, #12113a, #2c2a94); color: #fff; font: 22px/1.4 system-ui, sans-serif }
  h1 { margin: 20px 0 12px; font-size: 38px; line-height: 1.15 } p { margin: 0; opacity: .85 }
  .words { width: 320px } .shot { max-height: 730px; border-radius: 12px; box-shadow: 0 16px 48px #0007 }
</style>`;

const image = (bytes, attributes) =>
  `<img alt="" ${attributes} src="data:image/png;base64,${Buffer.from(bytes).toString('base64')}">`;
const icon = image(readFileSync('public/icons/128.png'), 'width="80"');

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const { demo, extension } = await startStudio();
const SHOP = demo.shop.origin;

async function capture(page, text, theme = 'light') {
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: theme }]);
  await until(async () => (await textOf(page)).includes(text));
  return page.screenshot({ captureBeyondViewport: false });
}

async function popupShot(path, fold, text, theme) {
  const popup = await (await extension.openTab(SHOP + path)).popup();
  if (fold) await press(popup, fold, '.fold >');
  const shot = await capture(popup, text, theme);
  await popup.close();
  return image(shot, 'class="shot" width="400"');
}

async function compose(name, size, body) {
  const page = await extension.browser.newPage();
  await page.setViewport({ ...size, deviceScaleFactor: 1 });
  await page.setContent(STYLE + body);
  await page.screenshot({ path: `${FOLDER}/${name}.png` });
  await page.close();
}

const slide = (name, title, line, shots) =>
  compose(
    name,
    SCREENSHOT,
    `<div class="words">${icon}<h1>${title}</h1><p>${line}</p></div>${shots}`,
  );

try {
  await extension.observerRegistered();
  await slide(
    '1-verdict',
    'May it crawl this page?',
    "The verdict of Google's parser, with the line that decided it.",
    (await popupShot('/shop/hats', undefined, '1 note')) +
      (await popupShot('/shop/cart', undefined, '1 note', 'dark')),
  );
  await slide(
    '2-findings',
    'Why is it not in search?',
    'Noindex, canonicals, redirects and AI policy, each with its evidence.',
    (await popupShot('/outlet', 'Problems', 'This page')) +
      (await popupShot('/lookbook', 'Crawlers', 'Honoured by', 'dark')),
  );

  const workbench = await extension.openPage(`workbench.html?site=${SHOP}`);
  await workbench.setViewport({ width: 1080, height: 860, deviceScaleFactor: 2 });
  const wide = async (text) => {
    await workbench.bringToFront();
    return image(await capture(workbench, text), 'class="shot" width="840"');
  };
  await (await workbench.waitForSelector('.cm-line:nth-child(7)')).click();
  await workbench.keyboard.type('\nDisallow: /shop/caps');
  await fill(workbench, '[aria-label^="Path or URL"]', '/shop/caps/wool');
  await slide(
    '3-editor',
    'See what an edit would break',
    'Every verdict that changes, as you type, with no list of URLs.',
    await wide('becomes'),
  );
  await workbench.bringToFront();
  await show(workbench, 'Audit');
  await press(workbench, 'Start the audit');
  await auditEnded(workbench);
  await slide(
    '4-report',
    'Audit a whole site',
    'One press gives each problem with its fix, in a file to send on.',
    await wide('Not checked'),
  );
  await workbench.bringToFront();
  await show(workbench, 'Crawlers');
  writeFileSync('.output/access.log', demoLog());
  await (await workbench.waitForSelector('[data-view=Crawlers] [type=file]')).uploadFile(
    '.output/access.log',
  );
  await slide(
    '5-log',
    'Who came, and who obeyed?',
    'Replay an access log. It never leaves your browser.',
    await wide('The draft would'),
  );
  const logo = readFileSync('public/icons/icon.svg', 'utf8');
  await compose(
    'logo',
    { width: 300, height: 300 },
    `<style>svg { width: 220px; height: 220px }</style>${logo}`,
  );
  await compose(
    'tile',
    TILE,
    `<div style="text-align: center">${icon}<h1>Robots Lens</h1><p>robots.txt at a glance</p></div>`,
  );
} finally {
  await extension.close();
  await demo.close();
}
