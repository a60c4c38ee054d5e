import type { Crawler } from '../../crawlers';
import { siteNotice } from '../../report/notices';
import { diffRobots, summariseDifference } from '../../robots/diff';
import { parsedFile } from '../../robots/parsed-file';
import { INTERVALS_MS, type Watch } from '../../settings/watch-schema';
import { asksForLogin } from '../../site/login';
import type { SiteRecord } from '../../site/record';
import { summariseSite } from '../../site/site-summary';
import { sameBytes } from '../../text/bytes';

const FAILURES_TO_ALERT = 2;
const RECHECK_MS = 15 * 60_000;

/** What is known of a watched site. */
export interface WatchState {
  version: 1;
  origin: string;
  checkedAt: number;
  /** Of the latest change that means anything. */
  changedAt?: number;
  /** The file that the next one is compared with. It is apart from the cache, which may drop it. */
  baseline?: { body: Uint8Array; seenAt: number };
  /** `count` leaves out those that being offline would explain. */
  failing?: { sentence: string; since: number; count: number; retryAt: number };
}

export interface Observation {
  state: WatchState;
  /** The same event always has the same id. */
  alert?: { id: string; sentence: string };
}

export const checkTimeOf = ({ failure, copy }: SiteRecord) =>
  failure?.failedAt ?? copy?.fetchedAt ?? 0;

/** A failure without an HTTP status may be our own connection's. */
export const mayBeOffline = ({ failure }: SiteRecord) => !!failure && failure.status === undefined;

/** Takes in the outcome of a request. `isOnline` matters only when it `mayBeOffline`. */
export function observe(
  before: WatchState | undefined,
  record: SiteRecord,
  crawlers: readonly Crawler[],
  isOnline: boolean,
): Observation {
  const { origin, copy, failure } = record;
  const checkedAt = checkTimeOf(record);
  const state: WatchState = { ...before, version: 1, origin, checkedAt, failing: undefined };
  const { baseline } = state;

  // A login, or a hotel's portal, in the file's place is no new file.
  const hadRules = baseline && parsedFile(baseline.body).robots.groups.length > 0;
  if (failure || !copy || (hadRules && asksForLogin(copy))) {
    const counts = isOnline || !mayBeOffline(record);
    const sentence = counts
      ? (siteNotice(summariseSite(record))?.sentence ?? '')
      : 'No answer, perhaps because this computer is offline.';
    const { since = checkedAt, count = 0 } = before?.failing ?? {};
    state.failing = {
      sentence,
      since,
      count: count + Number(counts),
      retryAt: failure?.retryAt ?? 0,
    };
    const isNews = counts && state.failing.count === FAILURES_TO_ALERT;
    return {
      state,
      alert: isNews
        ? { id: `${origin} failing ${since}`, sentence: `It has failed twice running. ${sentence}` }
        : undefined,
    };
  }

  if (baseline && sameBytes(baseline.body, copy.body)) return { state };
  state.baseline = { body: copy.body, seenAt: checkedAt };
  if (!baseline) return { state };
  const [was, is] = [parsedFile(baseline.body).robots, parsedFile(copy.body).robots];
  if (summariseDifference(diffRobots(was, is))) state.changedAt = checkedAt;
  const sentence = summariseDifference({
    ...diffRobots(was, is, { crawlers, isExclusive: true }),
    otherChanges: [],
  });
  return {
    state,
    alert: sentence
      ? { id: `${origin} change ${baseline.seenAt}`, sentence: `${sentence}.` }
      : undefined,
  };
}

/** A first failure is looked at again soon, so that a real one is told early. */
export function dueAt({ every }: Watch, state: WatchState | undefined, now: number): number {
  if (!state || state.checkedAt > now) return 0;
  const { checkedAt, failing } = state;
  const wait = failing && failing.count < FAILURES_TO_ALERT ? RECHECK_MS : INTERVALS_MS[every];
  return Math.max(checkedAt + wait, failing?.retryAt ?? 0);
}
