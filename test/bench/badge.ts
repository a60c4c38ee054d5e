import { setTimeout as pause } from 'node:timers/promises';
import { html, reply, startSite } from '../../demo/loopback-site';
import { buildAll } from '../support/build';
import { Extension } from '../support/extension';
import { generatedFile } from './inputs';
import { median, report, sideBySide } from './measure';

const DISTANCE_MS = 200;
const NEAR_MS = 100;
const SLOW_IMAGE_MS = 1500;
const REST_MS = 200;

const after = (delay, handler) => (request, response) =>
  setTimeout(handler, delay, request, response);

/**
 * Navigates, and gives the times from the start of the navigation to its commit and to the badge.
 * It watches from a page of the extension, so that the worker may be stopped.
 */
function timeVisit(extension, tab, url, wanted) {
  return extension.call(`(async () => {
    const [tabId, url, wanted] = ${JSON.stringify([tab.id, url, wanted])};
    const { action, tabs, webNavigation } = chrome;
    const next = (event) => new Promise((resolve) => event.addListener(function once({ timeStamp }) {
      event.removeListener(once);
      resolve(timeStamp);
    }));
    await action.setBadgeText({ tabId, text: '' });
    const events = Promise.all([next(webNavigation.onBeforeNavigate), next(webNavigation.onCommitted)]);
    tabs.update(tabId, { url });
    const [start, commit] = await events;
    while ((await action.getBadgeText({ tabId })) !== wanted) await new Promise((resolve) => setTimeout(resolve, 2));
    return { commit: commit - start, badge: Date.now() - start };
  })()`);
}

async function firstVisits(lens, tab, body, wanted) {
  const samples = [];
  while (samples.length < 33) {
    const site = await startSite({
      '/robots.txt': after(DISTANCE_MS, reply(200, generatedFile(100))),
      '/page': after(DISTANCE_MS, html(`<link rel="icon" href="data:,">${body}`)),
      '/slow.png': after(SLOW_IMAGE_MS, reply(404)),
    });
    samples.push(await timeVisit(lens, tab, `${site.origin}/page`, wanted));
    await pause(REST_MS);
    await site.close();
  }
  return ['badge', 'commit'].map((time) => median(samples.slice(3).map((sample) => sample[time])));
}

export async function benchBadge() {
  buildAll();
  const site = await startSite({
    '/robots.txt': generatedFile(100),
    '*': after(NEAR_MS, html('<link rel="icon" href="data:,"><p>Page')),
  });
  const lens = await Extension.start();
  try {
    await lens.reset();
    const tab = await lens.openTab(site.origin);
    let visit = 0;
    const next = async () => {
      await pause(REST_MS);
      return (await timeVisit(lens, tab, `${site.origin}/page?${visit++}`, 'OK')).badge;
    };
    async function fromStopped() {
      await pause(REST_MS);
      await lens.stopWorker();
      return next();
    }
    // The visit before it may have been the worker's first, which leaves its code cold.
    const fromRunning = () => next().then(next);
    report(
      'Worker stopped, beside a running one',
      await sideBySide([fromStopped, fromRunning], { rounds: 150, warmUp: 3 }),
      { atMost: 1.05 },
    );

    report(
      'First visit to badge, beside its commit',
      await firstVisits(lens, tab, '<p>Page', 'OK'),
      { atMost: 1.2 },
    );
    const noindex = '<meta name="robots" content="noindex"><img src="/slow.png">';
    report('The same, to ! with a slow image', await firstVisits(lens, tab, noindex, '!'), {
      atMost: 1.3,
    });
  } finally {
    await Promise.all([lens.close(), site.close()]);
  }
}
