import { setTimeout as pause } from 'node:timers/promises';
import { html, startSite } from '../../demo/loopback-site';
import { buildFolder } from '../../scripts/launch';
import { buildAll } from '../support/build';
import { launchOnLoopback } from '../support/extension';
import { generatedFile } from './inputs';
import { median, report } from './measure';

const ROUNDS = 24;
const LOADS_PER_BLOCK = 4;
/** Long enough for what a load sets off, such as its first frames, to be counted. */
const REST_MS = 250;

/** 10,000 elements: 2,000 list items of five each. */
function largePage() {
  const item = (n) =>
    `<li><h3>Item ${n}</h3><p>Some words about it, <b>some bold</b>, and <a href="/${n}">a link</a>.</p></li>\n`;
  const items = Array.from({ length: 2000 }, (_, n) => item(n)).join('');
  return html(
    `<title>List</title><link rel="icon" href="data:,"><meta name="robots" content="index"><ul>${items}</ul>`,
  );
}

/**
 * Two browsers differ from each other by more than the extension costs, so one browser serves for
 * both sides, with the extension installed and removed in turn.
 */
export async function benchPageCpu() {
  buildAll();
  const site = await startSite({
    '/robots.txt': generatedFile(100),
    '/list': largePage(),
    '/': html(''),
  });
  const browser = await launchOnLoopback('chromium', { networkEnabled: false });
  const page = await browser.newPage();
  const session = await page.createCDPSession();
  async function threadMs() {
    await pause(REST_MS);
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000;
  }
  await session.send('Performance.enable');
  let visit = 0;
  async function load() {
    // A small page of the same site in between keeps the process, and takes the cost of leaving.
    await page.goto(`${site.origin}/?${visit++}`);
    const before = await threadMs();
    await page.goto(`${site.origin}/list?${visit++}`);
    return (await threadMs()) - before;
  }
  async function block() {
    // The first load pays for installing or removing, and fills the cache.
    await load();
    const times = [];
    while (times.length < LOADS_PER_BLOCK) times.push(await load());
    return times;
  }

  const sides = [buildFolder('chromium'), undefined].map((folder) => ({ folder, blocks: [] }));
  try {
    await block();
    for (let round = 0; round < ROUNDS; round++) {
      for (const { folder, blocks } of round % 2 ? sides.toReversed() : sides) {
        const id = folder && (await browser.installExtension(folder));
        if (id) {
          const welcome = await browser.waitForTarget((target) =>
            target.url().endsWith('/welcome.html'),
          );
          await (await welcome.page()).close();
        }
        blocks.push(await block());
        if (id) await browser.uninstallExtension(id);
      }
    }
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
  const [ours, bare] = sides.map(({ blocks }) => blocks);
  report("The page's CPU time, beside no extension", [median(ours.flat()), median(bare.flat())], {
    atMost: 1.03,
  });
  // The median lies within the square root of the count of the middle, 19 times in 20.
  const ratios = ours.map((times, at) => median(times) / median(bare[at])).sort((a, b) => a - b);
  const spread = Math.round(Math.sqrt(ROUNDS));
  const [low, high] = [ratios[ROUNDS / 2 - spread - 1], ratios[ROUNDS / 2 + spread]];
  console.log(
    `  95% interval, from the ratios of single rounds: ${low.toFixed(2)} to ${high.toFixed(2)}`,
  );
}
