import type { Crawler } from '../../crawlers';
import { wait } from '../../jobs/job';
import type { Watch } from '../../settings/watch-schema';
import { checkTimeOf, type SiteRecord } from '../../site/record';
import { mayBeOffline } from '../../site/standing';
import { dueAt, hasToldFailure, type Observation, observe, type WatchState } from './observe';

/** One round a minute, a second between requests: 1,800 an hour at most. */
const ROUND_GAP_MS = 60_000;
const ROUND_SIZE = 30;
const REQUEST_GAP_MS = 1000;
/** Sites that were checked in one round fall due moments apart, and stay together. */
const SAME_ROUND_MS = 5000;
/** When a site that may not be asked is thought of again. */
const BARRED_MS = 15 * 60_000;
/** How long a loaded page, or an answered probe, shows that we are online. */
const PROOF_MS = 5 * 60_000;
const PROBES = 2;

/** All that the keeper needs of the world. */
interface WatchHost {
  watches(): Promise<Watch[]>;
  crawlers(): readonly Crawler[];
  /** Without their baselines. */
  readStates(): Promise<Map<string, WatchState>>;
  readState(origin: string): Promise<WatchState | undefined>;
  /** Stores the alert before the state that would hide it. */
  save(observation: Observation): Promise<void>;
  mayAsk(origin: string): Promise<boolean>;
  check(origin: string): Promise<SiteRecord>;
  /** Sets the time of the next round, or with none, clears it. */
  schedule(time?: number): Promise<unknown>;
  isConnected(): boolean;
  hasLoadedPageSince(time: number): boolean;
}

/**
 * Checks watched sites when they are due, and raises their alerts.
 *
 * Invariants:
 * - Every answer for a watched site passes through `take`, whether a check or a visit asked for it.
 * - Answers are taken one at a time.
 * - A round that is asked for again reads the list again, so a site that was just added is not missed.
 * - In a round, what being offline would explain waits for its end, when the other checks can tell.
 */
export class WatchKeeper {
  private taking: Promise<unknown> = Promise.resolve();
  private round: Promise<void> | undefined;
  private isAskedAgain = false;
  private doubtful: Map<string, SiteRecord> | undefined;
  private probedAt = Number.NEGATIVE_INFINITY;
  private halt = new AbortController();

  constructor(private readonly host: WatchHost) {}

  take(record: SiteRecord, isOnline?: boolean): Promise<unknown> {
    const { signal } = this.halt;
    if (this.doubtful && mayBeOffline(record)) this.doubtful.set(record.origin, record);
    else
      this.taking = this.taking.then(() => this.compare(record, signal, isOnline)).catch(() => {});
    if (!mayBeOffline(record)) this.doubtful?.delete(record.origin);
    return this.taking;
  }

  /** Checks what is due, and schedules the next round. */
  runRound(): Promise<void> {
    this.isAskedAgain = true;
    this.round ??= this.checkDue(this.halt.signal).finally(() => {
      this.round = this.doubtful = undefined;
    });
    return this.round;
  }

  /** Ends what is under way, and starts nothing until `work` is done. */
  async suspendFor(work: () => Promise<unknown>): Promise<void> {
    this.halt.abort();
    try {
      await Promise.allSettled([this.round, this.taking]);
      await work();
    } finally {
      this.halt = new AbortController();
    }
    await this.runRound();
  }

  private async checkDue(halt: AbortSignal): Promise<void> {
    const done = new Set<string>();
    const doubtful = new Map<string, SiteRecord>();
    let isAnyAnswered = false;
    this.doubtful = doubtful;
    // The list is read again for each site, since the user may change it meanwhile.
    while (!halt.aborted) {
      const next = await this.scheduleNext(done);
      const dueIn = (next?.at ?? 0) - Date.now();
      if (!next || dueIn > SAME_ROUND_MS || done.size >= ROUND_SIZE) break;
      await wait(Math.max(dueIn, done.size > 0 ? REQUEST_GAP_MS : 0), halt);
      done.add(next.origin);
      if (halt.aborted || !(await this.isToBeAsked(next.origin))) continue;
      const record = await this.host.check(next.origin);
      isAnyAnswered ||= isAnswer(record);
      await this.take(record);
    }
    if (doubtful.size > 0 && !halt.aborted) {
      const failures = [...doubtful.values()];
      const isOnline = isAnyAnswered || (await this.probe(done, failures, halt));
      this.doubtful = undefined;
      for (const record of failures) await this.take(record, isOnline);
      if (!halt.aborted) await this.scheduleNext(done);
    }
  }

  /** A site that was just checked waits for the next round, even if its state could not be saved. */
  private async scheduleNext(
    done: ReadonlySet<string>,
  ): Promise<{ origin: string; at: number } | undefined> {
    this.isAskedAgain = false;
    const watches = await this.host.watches();
    const states = watches.length > 0 ? await this.host.readStates() : undefined;
    const now = Date.now();
    const timeOf = async (watch: Watch) => ({
      origin: watch.origin,
      at: (await this.host.mayAsk(watch.origin))
        ? Math.max(
            dueAt(watch, states?.get(watch.origin), now),
            done.has(watch.origin) ? now + ROUND_GAP_MS : 0,
          )
        : now + BARRED_MS,
    });
    const [next] = (await Promise.all(watches.map(timeOf))).sort((a, b) => a.at - b.at);
    await this.host.schedule(next && Math.max(next.at, Date.now() + ROUND_GAP_MS));
    return this.isAskedAgain ? this.scheduleNext(done) : next;
  }

  /** Asks a watched site that was not due whether we are online, unless that is known or not needed. */
  private async probe(
    done: ReadonlySet<string>,
    failures: SiteRecord[],
    halt: AbortSignal,
  ): Promise<boolean> {
    const states = await this.host.readStates();
    const untold = failures.filter(({ origin }) => !hasToldFailure(states.get(origin)));
    if (untold.every(({ origin }) => this.seemsOnline(states.get(origin)))) return false;
    let left = this.host.isConnected() ? PROBES : 0;
    for (const { origin } of await this.host.watches()) {
      if (done.has(origin) || states.get(origin)?.failing || !(await this.host.mayAsk(origin)))
        continue;
      if (left-- <= 0 || halt.aborted) break;
      if (isAnswer(await this.host.check(origin))) {
        this.probedAt = Date.now();
        return true;
      }
    }
    return false;
  }

  private seemsOnline(before: WatchState | undefined): boolean {
    const since = Math.max(before?.checkedAt ?? 0, Date.now() - PROOF_MS);
    return (
      this.host.isConnected() && (this.probedAt > since || this.host.hasLoadedPageSince(since))
    );
  }

  private async compare(record: SiteRecord, halt: AbortSignal, isOnline?: boolean): Promise<void> {
    const { origin } = record;
    if (halt.aborted || !(await this.isToBeAsked(origin))) return;
    const before = await this.host.readState(origin);
    if (before?.checkedAt === checkTimeOf(record)) return;
    const online = isOnline || hasToldFailure(before) || this.seemsOnline(before);
    const observation = observe(before, record, this.host.crawlers(), online);
    // It may have been removed meanwhile.
    if ((await this.isToBeAsked(origin)) && !halt.aborted) await this.host.save(observation);
  }

  private async isToBeAsked(origin: string): Promise<boolean> {
    const watches = await this.host.watches();
    return watches.some((watch) => watch.origin === origin) && this.host.mayAsk(origin);
  }
}

const isAnswer = ({ failure }: SiteRecord) => !failure || failure.status !== undefined;
