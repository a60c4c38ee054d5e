import { setTimeout as pause } from 'node:timers/promises';
import { html, reply, startSite } from '../../demo/loopback-site';
import { buildFolder } from '../../scripts/launch';
import { setup as buildExtension } from '../support/build-extension';
import { launchOnLoopback } from '../support/extension';
import { until } from '../support/until';
import { buildHeaderListener } from './baselines';
import { generatedFile } from './inputs';
import { median, report } from './measure';

const ROUNDS = 36;
const LOADS_PER_BLOCK = 5;
const REST_MS = 200;

const repeat = (amount, make) => Array.from({ length: amount }, (_, n) => make(n)).join('');

/** An article with 3 stylesheets, 7 scripts, 20 images and 200 links, none of them cached. */
function articleRoutes() {
  const head =
    repeat(3, (n) => `<link rel="stylesheet" href="/s.css?${n}">`) +
    repeat(7, (n) => `<script src="/s.js?${n}"></script>`);
  const body = repeat(
    200,
    (n) =>
      `<p>${'Some words to lay out. '.repeat(12)}<a href="/${n}">link</a>${n % 10 ? '' : `<img src="/i.svg?${n}">`}`,
  );
  const asset = (type, content) =>
    reply(200, content, { 'content-type': type, 'cache-control': 'no-store' });
  return {
    '/article': html(`<link rel="icon" href="data:,">${head}${body}`),
    '/s.css': asset(
      'text/css',
      repeat(500, (n) => `.c${n} > a:hover { margin: ${n}px }`),
    ),
    '/s.js': asset(
      'text/javascript',
      repeat(500, (n) => `function f${n}(a) { return a * ${n}; } f${n}(1);`),
    ),
    '/i.svg': asset(
      'image/svg+xml',
      '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="200"><circle r="90"/></svg>',
    ),
  };
}

/**
 * Two browsers differ from each other by more than the extension costs, so one browser serves for
 * every side, with each extension installed and removed in turn.
 */
export async function benchPageLoad() {
  buildExtension();
  const site = await startSite({ '/robots.txt': generatedFile(100), ...articleRoutes() });
  const browser = await launchOnLoopback('chromium', { networkEnabled: false });
  const page = await browser.newPage();
  let visit = 0;
  async function load() {
    await pause(REST_MS);
    await page.goto(`${site.origin}/article?${visit++}`);
    return until(() => page.evaluate("performance.getEntriesByType('navigation')[0].loadEventEnd"));
  }
  async function block() {
    // The first loads pay for installing or removing, and fill the cache.
    await load();
    await load();
    const times = [];
    while (times.length < LOADS_PER_BLOCK) times.push(await load());
    return times;
  }

  const sides = [buildFolder('chromium'), buildHeaderListener(), undefined].map((folder) => ({
    folder,
    blocks: [],
  }));
  try {
    await block();
    for (let round = 0; round < ROUNDS; round++) {
      for (const { folder, blocks } of round % 2 ? sides.toReversed() : sides) {
        const id = folder && (await browser.installExtension(folder));
        blocks.push(await block());
        if (id) await browser.uninstallExtension(id);
      }
    }
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
  const [ours, listener, bare] = sides.map(({ blocks }) => blocks);
  compare('Page load, beside no extension', ours, bare, { atMost: 1.03 });
  compare('Page load, beside a bare header listener', ours, listener, {});
}

function compare(work, ours, beside, target) {
  report(work, [median(ours.flat()), median(beside.flat())], target);
  // The median lies within the square root of the count of the middle, 19 times in 20.
  const ratios = ours.map((times, at) => median(times) / median(beside[at])).sort((a, b) => a - b);
  const spread = Math.round(Math.sqrt(ROUNDS));
  const [low, high] = [ratios[ROUNDS / 2 - spread - 1], ratios[ROUNDS / 2 + spread]];
  console.log(
    `  95% interval, from the ratios of single rounds: ${low.toFixed(2)} to ${high.toFixed(2)}`,
  );
}
