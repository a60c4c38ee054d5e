import { WatchKeeper } from '../../audit/watch/keeper';
import { once } from '../../jobs/once';
import { chosenCrawlers } from '../../settings/schema';
import { browser, onBrowserStart } from '../api';
import { addAlert, watchesItem } from '../storage/watch-list';
import { readState, readStates, WATCH_CHANNEL, writeState } from '../storage/watch-states';
import { siteAccess, storeFor } from './site-gate';
import { knownTabs, tabOf } from './tab-states';

const ALARM = 'watch';
/** Should a round be cut off before it has set the next. */
const FALLBACK_MINUTES = 15;
/** The event that woke the worker comes first. */
const START_DELAY_MS = 1000;

const channel = once(() => new BroadcastChannel(WATCH_CHANNEL));

export const watchKeeper = new WatchKeeper({
  watches: async () => (await watchesItem.load()).sites,
  crawlers: () => chosenCrawlers(siteAccess.settings),
  readStates,
  readState,
  async save({ state, alert }) {
    const { origin, checkedAt: at } = state;
    if (alert && (await addAlert({ ...alert, origin, at, isRead: false })))
      notify(origin, alert.sentence);
    await writeState(origin, state);
    channel().postMessage(origin);
  },
  mayAsk: async (origin) => !(await siteAccess.barrier(origin)),
  check: (origin) => storeFor(false).revalidate(origin),
  schedule: async (when) =>
    when
      ? browser.alarms.create(ALARM, { when, periodInMinutes: FALLBACK_MINUTES })
      : browser.alarms.clear(ALARM),
  isConnected: () => navigator.onLine,
  hasLoadedPageSince: (time) =>
    knownTabs()
      .map(tabOf)
      .some((tab) => tab && tab.loadedAt > time && tab.facts.response?.headers),
});

export function scheduleWatching(): void {
  const round = () => void watchKeeper.runRound();
  // The API exists only while the optional permission is granted.
  const listenToNotifications = () => browser.notifications?.onClicked.addListener(openList);
  browser.permissions.onAdded.addListener(listenToNotifications);
  listenToNotifications();
  browser.alarms.onAlarm.addListener(({ name }) => name === ALARM && round());
  onBrowserStart(round);
  watchesItem.onChange(round);
  // Browsers drop alarms without any of those events, as when the add-on is disabled and enabled.
  setTimeout(async () => (await browser.alarms.get(ALARM)) ?? round(), START_DELAY_MS);
}

function openList(): void {
  void browser.tabs.create({ url: browser.runtime.getURL('/workbench.html#watched') });
}

function notify(origin: string, message: string): void {
  const title = `robots.txt of ${new URL(origin).host}`;
  const iconUrl = browser.runtime.getURL('/icons/128.png');
  browser.notifications?.create({ type: 'basic', title, message, iconUrl }).catch(() => {});
}
