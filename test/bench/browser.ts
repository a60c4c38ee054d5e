import { setTimeout as pause } from 'node:timers/promises';
import { html, startSite } from '../../demo/loopback-site';
import { buildAll } from '../support/build';
import { until } from '../support/until';
import { startBoth } from './baselines';
import { generatedFile } from './inputs';
import { report, sideBySide } from './measure';

/** Between samples, so that one side's afterwork is not charged to the other. */
const REST_MS = 150;
/** Chromium starts a popup 150 ms sooner if one has just closed, which no user meets. */
const POPUP_REST_MS = 700;

/** Until the browser has accepted the badge's text: from its own commit time, or from the end of `<head>`. */
async function badgeTimer(extension, url, isFromHead) {
  const { page } = await extension.openTab(url);
  const worker = await extension.worker();
  await worker.evaluate(`if (!globalThis.isTimed) {
    globalThis.isTimed = true;
    chrome.webNavigation.onCommitted.addListener(({ timeStamp }) => { globalThis.committedAt = timeStamp; });
    const set = chrome.action.setBadgeText.bind(chrome.action);
    (globalThis.browser ?? chrome).action.setBadgeText = async (details) => {
      await set(details);
      if (details.text) globalThis.paintedAt ??= performance.timeOrigin + performance.now();
    };
  }`);
  let visit = 0;
  return async () => {
    await worker.evaluate('globalThis.paintedAt = undefined');
    await page.goto(`${url}?${visit++}`);
    await pause(REST_MS);
    const paintedAt = await until(() => worker.evaluate('globalThis.paintedAt'));
    return (
      paintedAt -
      (await (isFromHead ? page.evaluate('headEndedAt') : worker.evaluate('committedAt')))
    );
  };
}

/** From the request to open until the first paint with content, which for us is the verdict. */
async function popupTimer(extension, url, expected) {
  await extension.openTab(url);
  return async () => {
    await pause(POPUP_REST_MS);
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

export async function benchBrowser() {
  buildAll();
  const site = await startSite({
    '/robots.txt': `${new TextDecoder().decode(generatedFile(100))}Disallow: /blocked\n`,
    '*': html(
      '<body><script>headEndedAt = performance.timeOrigin + performance.now()</script><p>Page',
    ),
  });
  const url = `${site.origin}/page`;
  const { lens, baseline } = await startBoth();
  try {
    const popups = [
      await popupTimer(lens, url, 'Allowed'),
      await popupTimer(baseline, url, 'Empty'),
    ];
    report(
      'Popup open to verdict, beside an empty popup',
      await sideBySide(popups, { rounds: 40, warmUp: 3 }),
      { atMost: 1.25 },
    );
    // Only green waits for the end of <head>.
    for (const [badge, each] of [
      ['NO', `${site.origin}/blocked`],
      ['OK', url],
    ]) {
      const badges = [
        await badgeTimer(lens, each, badge === 'OK'),
        await badgeTimer(baseline, each),
      ];
      report(
        `${badge === 'OK' ? 'End of <head>' : 'Commit'} to ${badge}, beside a constant badge`,
        await sideBySide(badges, { rounds: 60, warmUp: 5 }),
        { atMost: 2 },
      );
    }
  } finally {
    await Promise.all([lens.close(), baseline.close(), site.close()]);
  }
}
