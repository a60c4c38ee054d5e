import { WatchKeeper } from '../../audit/watch/keeper';
import { once } from '../../jobs/once';
import { chosenCrawlers } from '../../settings/schema';
import { browser } from '../api';
import { addAlert, watchesItem } from '../storage/watch-list';
import { readState, readStates, WATCH_CHANNEL, writeState } from '../storage/watch-states';
import type { SiteGate } from './site-gate';
import type { TabStates } from './tab-states';

const ALARM = 'watch';
/** Should a round be cut off before it has set the next. */
const FALLBACK_MINUTES = 15;
/** The event that woke the worker comes first. */
const START_DELAY_MS = 1000;

export function createWatchKeeper(gate: SiteGate, tabs: TabStates): WatchKeeper {
  const channel = once(() => new BroadcastChannel(WATCH_CHANNEL));
  return new WatchKeeper({
    watches: async () => (await watchesItem.load()).sites,
    crawlers: () => chosenCrawlers(gate.access.settings),
    readStates,
    readState,
    async save({ state, alert }) {
      const { origin, checkedAt: at } = state;
      if (alert && (await addAlert({ ...alert, origin, at, isRead: false })))
        notify(origin, alert.sentence);
      await writeState(origin, state);
      channel().postMessage(origin);
    },
    mayAsk: async (origin) => !(await gate.access.barrier(origin)),
    check: (origin) => gate.sites(false).revalidate(origin),
    schedule: async (when) =>
      when
        ? browser.alarms.create(ALARM, { when, periodInMinutes: FALLBACK_MINUTES })
        : browser.alarms.clear(ALARM),
    isConnected: () => navigator.onLine,
    hasLoadedPageSince: (time) =>
      tabs
        .ids()
        .map((id) => tabs.get(id)!)
        .some((tab) => tab.loadedAt > time && tab.facts.response?.headers),
  });
}

export function scheduleWatching(keeper: WatchKeeper): void {
  const round = () => void keeper.runRound();
  listenToNotifications();
  browser.alarms.onAlarm.addListener(({ name }) => name === ALARM && round());
  browser.runtime.onStartup.addListener(round);
  browser.runtime.onInstalled.addListener(round);
  watchesItem.onChange(round);
  // Browsers drop alarms without any of those events, as when the add-on is disabled and enabled.
  setTimeout(async () => (await browser.alarms.get(ALARM)) ?? round(), START_DELAY_MS);
}

function openList(): void {
  void browser.tabs.create({ url: browser.runtime.getURL('/workbench.html#watched') });
}

/** The API exists only while the optional permission is granted. */
function listenToNotifications(): void {
  const listen = () => browser.notifications?.onClicked.addListener(openList);
  browser.permissions.onAdded.addListener(listen);
  listen();
}

function notify(origin: string, message: string): void {
  const title = `robots.txt of ${new URL(origin).host}`;
  const iconUrl = browser.runtime.getURL('/icons/128.png');
  browser.notifications?.create({ type: 'basic', title, message, iconUrl }).catch(() => {});
}
