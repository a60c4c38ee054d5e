import type { Crawler } from '../../crawlers';
import { diffRobots } from '../../robots/diff';
import { summariseDifference } from '../../robots/diff/fold';
import { parsedFile } from '../../robots/parsed-file';
import { INTERVALS_MS, type Watch } from '../../settings/watch-schema';
import { type Copy, checkTimeOf, recordOfFile, type SiteRecord } from '../../site/record';
import { describeSite } from '../../site/site-notice';
import { isFileRead, mayBeOffline, type Standing, standingOf } from '../../site/standing';
import { sameBytes } from '../../text/bytes';

const FAILURES_TO_ALERT = 2;
/** Failures closer together than this are one hiccup. */
const FAILURE_GAP_MS = 60_000;
const RECHECK_MS = 15 * 60_000;

/** What is known of a watched site. */
export interface WatchState {
  /** Version 1 lacks only `standing`. */
  version: 1 | 2;
  origin: string;
  checkedAt: number;
  /** Of the latest change that means anything. */
  changedAt?: number;
  /** As of its last answer. A failure leaves it alone. */
  standing?: Standing;
  /** The file that the next one is compared with. It is apart from the cache, which may drop it. */
  baseline?: { body: Copy['body']; seenAt: number };
  /** `count` leaves out those that being offline would explain. */
  failing?: { sentence: string; since: number; count: number; retryAt: number };
}

export interface Observation {
  state: WatchState;
  /** The same event always has the same id. */
  alert?: { id: string; sentence: string };
}

/** How a change to each standing is told. A failure has no words here: it must happen twice. */
const NEWS: Record<Standing, string | undefined> = {
  'has-rules': 'robots.txt is now served to crawlers.',
  'no-file': 'robots.txt is now missing.',
  refused: 'robots.txt is now refused (HTTP 403), so crawlers may get no rules.',
  login: 'robots.txt is now behind a login, or redirects to a web page, so crawlers get no rules.',
  page: 'A web page now stands in the place of robots.txt.',
  challenged: undefined,
  failing: undefined,
  unreachable: undefined,
};

/** A failure that has been told needs no more proof. */
export const hasToldFailure = (state: WatchState | undefined) =>
  (state?.failing?.count ?? 0) >= FAILURES_TO_ALERT;

/** Takes in the outcome of a request. `isOnline` matters only when it `mayBeOffline`. */
export function observe(
  before: WatchState | undefined,
  record: SiteRecord,
  crawlers: readonly Crawler[],
  isOnline: boolean,
): Observation {
  const { origin, copy } = record;
  const checkedAt = checkTimeOf(record);
  const standing = standingOf(record);
  const state: WatchState = { ...before, version: 2, origin, checkedAt, failing: undefined };
  const news = NEWS[standing];
  if (!news || !copy) return observeFailure(before, state, record, isOnline);

  const was = before?.standing ?? standingBeforeVersion2(before, copy, standing);
  const isMoved = was !== undefined && was !== standing;
  const isSeenTwice = !!before?.failing && !isSoonAfter(before, checkedAt);
  if (isMoved && mayBePortal(origin, copy, standing) && !isSeenTwice)
    return observeFailure(before, state, record, true);

  const { baseline } = state;
  const sentences = isMoved ? [news] : [];
  state.standing = standing;
  if (isMoved) state.changedAt = checkedAt;
  // A wall in the file's place is no new file, so the old one is still there to compare when it falls.
  if (isFileRead(record) && !(baseline && sameBytes(baseline.body, copy.body))) {
    state.baseline = { body: copy.body, seenAt: checkedAt };
    if (baseline) {
      const [old, now] = [parsedFile(baseline.body).robots, parsedFile(copy.body).robots];
      if (summariseDifference(diffRobots(old, now))) state.changedAt = checkedAt;
      const flips = diffRobots(old, now, { crawlers, isExclusive: true });
      const sentence = summariseDifference({ ...flips, otherChanges: [] });
      if (sentence) sentences.unshift(`${sentence}.`);
    }
  }
  const id = `${origin} ${standing} ${before?.changedAt ?? baseline?.seenAt}`;
  return { state, alert: sentences.length > 0 ? { id, sentence: sentences.join(' ') } : undefined };
}

function observeFailure(
  before: WatchState | undefined,
  state: WatchState,
  record: SiteRecord,
  isOnline: boolean,
): Observation {
  const { origin, checkedAt } = state;
  if (before?.failing?.count && isSoonAfter(before, checkedAt)) return { state: before };
  const counts = isOnline || !mayBeOffline(record);
  const sentence = counts
    ? describeSite(record)
    : 'No answer, perhaps because this computer is offline.';
  const { since = checkedAt, count = 0 } = before?.failing ?? {};
  const retryAt = record.failure?.retryAt ?? 0;
  state.failing = { sentence, since, count: count + Number(counts), retryAt };
  const isNews = counts && state.failing.count === FAILURES_TO_ALERT;
  const id = `${origin} failing ${since}`;
  return {
    state,
    alert: isNews ? { id, sentence: `It has failed twice running. ${sentence}` } : undefined,
  };
}

const isSoonAfter = ({ checkedAt }: WatchState, time: number) =>
  Math.abs(time - checkedAt) < FAILURE_GAP_MS;

/** A hotel's portal sends every plain http request to a page of its own. */
const mayBePortal = (origin: string, { finalUrl }: Copy, standing: Standing) =>
  standing === 'login' && origin.startsWith('http:') && !finalUrl.startsWith(`${origin}/`);

/** Only its file was kept. An empty one may have been any answer without a file. */
function standingBeforeVersion2(before: WatchState | undefined, copy: Copy, now: Standing) {
  if (!before?.baseline) return undefined;
  const { body } = before.baseline;
  if (isFileRead({ copy }) && sameBytes(body, copy.body)) return now;
  return body.length === 0 ? 'no-file' : standingOf(recordOfFile('', { body, truncated: false }));
}

/** A first failure is looked at again soon, so that a real one is told early. */
export function dueAt({ every }: Watch, state: WatchState | undefined, now: number): number {
  if (!state || state.checkedAt > now) return 0;
  const { checkedAt, failing } = state;
  const wait = failing && !hasToldFailure(state) ? RECHECK_MS : INTERVALS_MS[every];
  return Math.max(checkedAt + wait, failing?.retryAt ?? 0);
}
