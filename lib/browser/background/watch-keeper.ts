import { checkTimeOf, dueAt, mayBeOffline, observe } from '../../audit/watch/observe';
import { chosenCrawlers } from '../../settings/schema';
import type { Watch } from '../../settings/watch-schema';
import type { SiteRecord } from '../../site/record';
import { browser } from '../api';
import { addAlert, watchedOrigins, watchesItem } from '../storage/watch-list';
import { readState, readStates, WATCH_CHANNEL, writeState } from '../storage/watch-states';
import { listenToNotifications, notify } from './notifications';
import type { SiteGate } from './site-gate';
import type { TabStates } from './tab-states';

const ALARM = 'watch';
/** One round a minute, a second between requests: 1,800 an hour at most. */
const ROUND_GAP_MS = 60_000;
const ROUND_SIZE = 30;
const REQUEST_GAP_MS = 1000;
/** Should a round be cut off before it has set the next. */
const FALLBACK_MINUTES = 15;
const RECENT_PAGE_MS = 5 * 60_000;
const PROBES = 2;

/**
 * Checks watched sites when they are due, and raises their alerts.
 *
 * Invariants:
 * - Every answer for a watched site passes through `take`, whether a check or a visit asked for it.
 * - Answers are taken one at a time, and an alert is stored before the state that would hide it.
 */
export class WatchKeeper {
  private taking: Promise<unknown> = Promise.resolve();
  private isInRound = false;
  private readonly channel = new BroadcastChannel(WATCH_CHANNEL);

  constructor(
    private readonly gate: SiteGate,
    private readonly tabs: TabStates,
  ) {}

  listen(): void {
    listenToNotifications();
    browser.alarms.onAlarm.addListener(({ name }) => void (name === ALARM && this.round()));
    // Browsers may drop alarms when they restart.
    browser.runtime.onStartup.addListener(() => void this.round());
    browser.runtime.onInstalled.addListener(() => void this.round());
    watchesItem.onChange(() => void this.round());
  }

  take(record: SiteRecord): Promise<unknown> {
    this.taking = this.taking.then(() => this.compare(record)).catch(() => {});
    return this.taking;
  }

  private async round(): Promise<void> {
    if (this.isInRound) return;
    this.isInRound = true;
    const done = new Set<string>();
    try {
      // The list is read again for each site, since the user may change it meanwhile.
      for (let next = await this.nextDue(done); ; next = await this.nextDue(done)) {
        if (!next) return void (await browser.alarms.clear(ALARM));
        await browser.alarms.create(ALARM, {
          when: Math.max(next.at, Date.now() + ROUND_GAP_MS),
          periodInMinutes: FALLBACK_MINUTES,
        });
        if (next.at > Date.now() || done.size >= ROUND_SIZE) return;
        if (done.size > 0) await new Promise((resolve) => setTimeout(resolve, REQUEST_GAP_MS));
        done.add(next.origin);
        await this.take(await this.gate.sites(false).revalidate(next.origin));
      }
    } finally {
      this.isInRound = false;
    }
  }

  /** A site that was just checked waits for the next round, even if its state could not be saved. */
  private async nextDue(
    done: ReadonlySet<string>,
  ): Promise<{ origin: string; at: number } | undefined> {
    const { sites } = await watchesItem.load();
    if (sites.length === 0) return undefined;
    const [states, now] = [await readStates(), Date.now()];
    const waitOf = async (watch: Watch) => ({
      origin: watch.origin,
      at: (await this.gate.refusal(watch.origin))
        ? now + FALLBACK_MINUTES * 60_000
        : Math.max(
            dueAt(watch, states.get(watch.origin), now),
            done.has(watch.origin) ? now + ROUND_GAP_MS : 0,
          ),
    });
    return (await Promise.all(sites.map(waitOf))).sort((a, b) => a.at - b.at)[0];
  }

  private async compare(record: SiteRecord): Promise<void> {
    const { origin } = record;
    const isWatched = async () => (await watchedOrigins()).has(origin);
    if (!(await isWatched())) return;
    const before = await readState(origin);
    if (before?.checkedAt === checkTimeOf(record)) return;
    const isOnline =
      !mayBeOffline(record) || (await this.doOtherRequestsWork(origin, before?.checkedAt ?? 0));
    const { state, alert } = observe(before, record, chosenCrawlers(this.gate.settings), isOnline);
    // It may have been removed, or everything erased, meanwhile.
    if (!(await isWatched())) return;
    if (alert && (await addAlert({ ...alert, origin, at: state.checkedAt, isRead: false })))
      notify(origin, alert.sentence);
    await writeState(origin, state);
    this.channel.postMessage(origin);
  }

  /** Asks other watched sites. Without any, a page that has just loaded must tell. */
  private async doOtherRequestsWork(origin: string, lastCheckAt: number): Promise<boolean> {
    if (!navigator.onLine) return false;
    const states = await readStates();
    const others = [...(await watchedOrigins())]
      .filter((other) => other !== origin && !states.get(other)?.failing)
      .slice(0, PROBES);
    for (const other of others) {
      if (await this.gate.refusal(other)) continue;
      if (!mayBeOffline(await this.gate.sites(false).revalidate(other))) return true;
    }
    const since = Math.max(lastCheckAt, Date.now() - RECENT_PAGE_MS);
    return (
      others.length === 0 &&
      this.tabs
        .entries()
        .some(([, { shownAt = 0, visits }]) => shownAt > since && visits?.current?.response)
    );
  }
}
