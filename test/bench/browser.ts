import { setTimeout as pause } from 'node:timers/promises';
import { html, reply, startSite } from '../../demo/loopback-site';
import { setup as buildExtension } from '../support/build-extension';
import { Extension, launchOnLoopback } from '../support/extension';
import { until } from '../support/until';
import { buildBaseline } from './baselines';
import { generatedFile } from './inputs';
import { report, sideBySide } from './measure';

/** Between samples, so that one side's afterwork is not charged to the other. */
const REST_MS = 150;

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

/** From the browser's own commit time until it has accepted the badge's text. */
async function badgeTimer(extension, url) {
  const worker = await extension.worker();
  await worker.evaluate(`{
    let committedAt;
    chrome.webNavigation.onCommitted.addListener(({ timeStamp }) => { committedAt = timeStamp; });
    const set = chrome.action.setBadgeText.bind(chrome.action);
    (globalThis.browser ?? chrome).action.setBadgeText = async (details) => {
      await set(details);
      if (details.text) globalThis.latency ??= performance.timeOrigin + performance.now() - committedAt;
    };
  }`);
  const { page } = await extension.openTab(url);
  let visit = 0;
  return async () => {
    await worker.evaluate('globalThis.latency = undefined');
    await page.goto(`${url}?${visit++}`);
    await pause(REST_MS);
    return until(() => worker.evaluate('globalThis.latency'));
  };
}

/** From the request to open until the first paint with content, which for us is the verdict. */
async function popupTimer(extension, url, expected) {
  await extension.openTab(url);
  return async () => {
    await pause(REST_MS);
    const { text, elapsed } = await extension.call(`(async () => {
      const start = performance.timeOrigin + performance.now();
      await chrome.action.openPopup();
      const [popup] = chrome.extension.getViews({ type: 'popup' });
      const paint = () => popup.performance.getEntriesByName('first-contentful-paint')[0];
      while (!paint()) await new Promise((resolve) => popup.setTimeout(resolve, 20));
      const result = { text: popup.document.querySelector('h1').textContent, elapsed: popup.performance.timeOrigin + paint().startTime - start };
      popup.close();
      return result;
    })()`);
    if (!text.startsWith(expected)) throw new Error(`The popup showed "${text}".`);
    return elapsed;
  };
}

async function loadTimer(browser, url) {
  const page = await browser.newPage();
  // The debugger's network events would cost more than the extension, and so hide it.
  await page._client().send('Network.disable');
  let visit = 0;
  return async () => {
    await pause(REST_MS);
    await page.goto(`${url}?${visit++}`);
    return until(() => page.evaluate("performance.getEntriesByType('navigation')[0].loadEventEnd"));
  };
}

export async function benchBrowser() {
  buildExtension();
  const site = await startSite({
    '/robots.txt': generatedFile(100),
    ...articleRoutes(),
    '*': html('<p>Page'),
  });
  const url = `${site.origin}/page`;
  const lens = await Extension.start();
  const baseline = await Extension.install(
    'chromium',
    await launchOnLoopback('chromium'),
    await buildBaseline(),
  );
  const bare = await launchOnLoopback('chromium');
  try {
    const loads = [
      await loadTimer(lens.browser, `${site.origin}/article`),
      await loadTimer(bare, `${site.origin}/article`),
    ];
    report('Page load, beside no extension', await sideBySide(loads, { rounds: 100, warmUp: 10 }), {
      atMost: 1.03,
    });
    const popups = [
      await popupTimer(lens, url, 'Allowed'),
      await popupTimer(baseline, url, 'Empty'),
    ];
    report(
      'Popup open to verdict, beside an empty popup',
      await sideBySide(popups, { rounds: 40, warmUp: 3 }),
      { atMost: 1.5 },
    );
    const badges = [await badgeTimer(lens, url), await badgeTimer(baseline, url)];
    report(
      'Commit to badge, beside a constant badge',
      await sideBySide(badges, { rounds: 60, warmUp: 5 }),
      { atMost: 2 },
    );
  } finally {
    await Promise.all([lens.close(), baseline.close(), bare.close(), site.close()]);
  }
}
