import { retryAfterMs } from '../../site/freshness';
import { count } from '../../text/format';
import { isChallenge } from '../../web/challenge';
import { type Answer, headerOf } from '../../web/exchange';

export const DEFAULT_RATE = 5;
/** A little over the rate's own gap, so that jitter cannot put one request too many into a second. */
const GAP_MARGIN = 1.03;
const ATTEMPTS = 3;
const FIRST_BACKOFF_MS = 1000;
const LONGEST_WAIT_MS = 5 * 60_000;
const MAX_SLOWDOWNS_IN_A_ROW = 10;
const MAX_REFUSALS_IN_A_ROW = 20;

const asksToSlowDown = ({ status }: Answer) => status === 429 || status === 503;

export const isRefusal = (answer: Answer) =>
  asksToSlowDown(answer) ||
  [401, 403, 406, 451].includes(answer.status) ||
  isChallenge((name) => headerOf(answer, name));

/** The site is not to be asked any more. */
export class StoppedError extends Error {}

/**
 * Spaces the requests to one origin.
 *
 * Invariant: requests start one at a time, in order, and each looks at the clock again after its wait,
 * so a Retry-After also holds back those that were already waiting.
 */
export class Pacer {
  private gapMs: number;
  private nextAt = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private slowdowns = 0;
  private refusals = 0;
  private stopped: StoppedError | undefined;

  /** A rate of 0 is no limit. */
  constructor(
    private readonly origin: string,
    rate: number,
    private readonly signal?: AbortSignal,
  ) {
    this.gapMs = rate > 0 ? (1000 / rate) * GAP_MARGIN : 0;
    // Its robots.txt has just been asked for.
    this.nextAt = performance.now() + this.gapMs;
  }

  keepCrawlDelay(seconds = 0): void {
    this.gapMs = Math.max(this.gapMs, seconds * 1000 * GAP_MARGIN);
  }

  /** Tries again when the site asks for a pause. Throws a StoppedError once it keeps refusing. */
  async send(request: () => Promise<Answer>): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      await this.takeTurn();
      const answer = await request().catch((error) => {
        this.noteRefusal('failed');
        throw error;
      });
      if (isRefusal(answer)) this.noteRefusal(`were refused, the last with HTTP ${answer.status}`);
      else [this.refusals, this.slowdowns] = [0, 0];
      if (!asksToSlowDown(answer)) return answer;

      const waitMs =
        retryAfterMs(headerOf(answer, 'retry-after'), Date.now()) ??
        FIRST_BACKOFF_MS * 2 ** (attempt - 1);
      if (waitMs > LONGEST_WAIT_MS)
        this.stop(`it asks us to wait ${count(Math.ceil(waitMs / 60_000), 'minute')}`);
      if (++this.slowdowns >= MAX_SLOWDOWNS_IN_A_ROW)
        this.stop(`it keeps answering HTTP ${answer.status}`);
      this.nextAt = Math.max(this.nextAt, performance.now() + waitMs);
      if (attempt === ATTEMPTS && !this.stopped) return answer;
    }
  }

  private takeTurn(): Promise<unknown> {
    const turn = this.queue.then(async () => {
      for (;;) {
        if (this.stopped) throw this.stopped;
        if (this.signal?.aborted) throw new StoppedError('Paused.');
        const waitMs = this.nextAt - performance.now();
        if (waitMs <= 0) break;
        // Short naps, so that Pause is heard during a long Crawl-delay.
        await new Promise((resolve) => setTimeout(resolve, Math.min(waitMs, 250)));
      }
      this.nextAt = performance.now() + this.gapMs;
    });
    this.queue = turn.catch(() => {});
    return turn;
  }

  private noteRefusal(what: string): void {
    if (++this.refusals >= MAX_REFUSALS_IN_A_ROW)
      this.stop(`${this.refusals} requests in a row ${what}`);
  }

  private stop(reason: string): void {
    this.stopped ??= new StoppedError(`Stopped asking ${this.origin}: ${reason}.`);
  }
}
