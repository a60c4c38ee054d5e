import { wait } from '../jobs/job';
import { oncePerKey } from '../jobs/once';
import { count, formatDuration } from '../text/format';
import { RequestFailure } from './failure';
import type { Exchange } from './read-answer';
import { headerOf } from './transport';
import { asksToSlowDown, isRefusal, retryAfterMs } from './walls';

export const DEFAULT_RATE = 5;
/** A little over the rate's own gap, so that jitter cannot put one request too many into a second. */
const GAP_MARGIN = 1.03;
const FIRST_BACKOFF_MS = 1000;
const LONGEST_WAIT_MS = 5 * 60_000;
const MAX_SLOWDOWNS_IN_A_ROW = 10;
const MAX_REFUSALS_IN_A_ROW = 20;

export interface PaceOptions {
  /** Requests a second for each origin; 0 is no limit. */
  rate?: number;
  /** For a few requests that a user waits for: stop, where a longer job would wait and try again. */
  isImpatient?: boolean;
  /** The site has asked for a pause until this time. */
  onHold?(origin: string, until: number): void;
}

/** One origin's turn. Times are those of `performance.now()`. */
interface Lane {
  gapMs: number;
  lastAt: number;
  heldUntil: number;
  queue: Promise<unknown>;
  slowdowns: number;
  refusals: number;
  stopped?: RequestFailure;
}

/**
 * Spaces the requests to each origin, and gives up on one that keeps refusing.
 *
 * Invariant: an origin's requests start one at a time, in order, and each looks at the clock again
 * after its wait, so a Retry-After also holds back those that were already waiting.
 */
export class Pace {
  private readonly laneOf = oncePerKey((): Lane => {
    const { rate = DEFAULT_RATE } = this.options;
    const gapMs = rate > 0 ? (1000 / rate) * GAP_MARGIN : 0;
    const queue = Promise.resolve();
    return { gapMs, lastAt: -Infinity, heldUntil: 0, queue, slowdowns: 0, refusals: 0 };
  });

  private suspension: AbortController | undefined;

  constructor(private readonly options: PaceOptions = {}) {}

  get isPaused(): boolean {
    return !!this.suspension;
  }

  /** The requests that are under way finish, and the others wait. */
  setPaused(isPaused: boolean): void {
    this.suspension?.abort();
    this.suspension = isPaused ? new AbortController() : undefined;
  }

  /** `lastAskedAt` is the time of a request that someone else made for us, such as for robots.txt. */
  keepCrawlDelay(origin: string, seconds: number, lastAskedAt: number): void {
    const lane = this.laneOf(origin);
    lane.gapMs = Math.max(lane.gapMs, seconds * 1000 * GAP_MARGIN);
    lane.lastAt = Math.max(lane.lastAt, performance.now() - Math.max(0, Date.now() - lastAskedAt));
  }

  hold(origin: string, ms: number): void {
    const lane = this.laneOf(origin);
    if (ms <= 0 || performance.now() + ms <= lane.heldUntil) return;
    lane.heldUntil = performance.now() + ms;
    this.options.onHold?.(origin, Date.now() + ms);
    if (ms > LONGEST_WAIT_MS || this.options.isImpatient)
      this.stop(origin, `it asks us to wait ${formatDuration(ms)}`);
  }

  /** Tries again, up to `attempts` times, while the site asks for a pause. */
  async send(
    origin: string,
    attempts: number,
    signal: AbortSignal,
    request: () => Promise<Exchange>,
  ): Promise<Exchange> {
    const lane = this.laneOf(origin);
    for (let attempt = 1; ; attempt++) {
      const failure = await this.takeTurn(lane, signal);
      if (failure) return { failure };
      const exchange = await request();
      this.countRefusals(origin, exchange);
      const { answer } = exchange;
      if (!answer || !asksToSlowDown(answer)) return exchange;

      const asked = retryAfterMs(headerOf(answer, 'retry-after'), Date.now());
      if (this.options.isImpatient) {
        if (asked) this.hold(origin, asked);
        else if (answer.status === 429) this.stop(origin, 'it asks us to slow down (HTTP 429)');
        return exchange;
      }
      this.hold(origin, asked ?? FIRST_BACKOFF_MS * 2 ** (attempt - 1));
      if (++lane.slowdowns >= MAX_SLOWDOWNS_IN_A_ROW)
        this.stop(origin, `it keeps answering HTTP ${answer.status}`);
      if (attempts === 1 || (attempt === attempts && !lane.stopped)) return exchange;
    }
  }

  private takeTurn(lane: Lane, signal: AbortSignal): Promise<RequestFailure | undefined> {
    const turn = lane.queue.then(async () => {
      for (;;) {
        if (signal.aborted) return signal.reason;
        if (lane.stopped) return lane.stopped;
        const ms = this.suspension
          ? LONGEST_WAIT_MS
          : Math.max(lane.lastAt + lane.gapMs, lane.heldUntil) - performance.now();
        if (ms <= 0) break;
        // A timer set for over 24 days fires at once.
        await wait(Math.min(ms, LONGEST_WAIT_MS), signal, this.suspension?.signal);
      }
      lane.lastAt = performance.now();
    });
    lane.queue = turn;
    return turn;
  }

  private countRefusals(origin: string, { answer, failure }: Exchange): void {
    const lane = this.laneOf(origin);
    if (failure?.isOurDoing) return;
    if (!failure && answer && !isRefusal(answer)) [lane.refusals, lane.slowdowns] = [0, 0];
    else if (++lane.refusals >= MAX_REFUSALS_IN_A_ROW) {
      const what = failure ? 'failed' : `were refused, the last with HTTP ${answer?.status}`;
      this.stop(origin, `${count(lane.refusals, 'request')} in a row ${what}`);
    }
  }

  private stop(origin: string, reason: string): void {
    const lane = this.laneOf(origin);
    lane.stopped ??= new RequestFailure('stopped', `Stopped asking ${origin}: ${reason}.`);
  }
}
