import { DAY_MS } from '../../text/format';

/** RFC 9309 lets a crawler keep its last copy this long while robots.txt fails. Google then goes without one. */
const FAILING_MS = 30 * DAY_MS;

/** These concern the request or the connection, and say nothing of the file. */
const NOT_ABOUT_THE_FILE = [400, 405, 408, 460, 499];

type Answer = 'file' | 'none' | 'failure';
type Weight = 'forbidden' | 'withoutRules' | 'inGrace';

/** What a status tells a crawler of robots.txt. A redirect tells nothing yet. */
export function answerOf(status: number): Answer | undefined {
  if (status === 304 || (status >= 200 && status < 300)) return 'file';
  if (status >= 500 || status === 429 || status === 444) return 'failure';
  return status >= 400 && !NOT_ABOUT_THE_FILE.includes(status) ? 'none' : undefined;
}

/** Seconds, at four bytes each, since a log's lines may be in any order and must all be weighed at its end. */
export class Moments {
  private seconds = new Uint32Array(8);
  private size = 0;

  add(time: number): void {
    if (this.size === this.seconds.length) {
      const larger = new Uint32Array(this.size * 2);
      larger.set(this.seconds);
      this.seconds = larger;
    }
    this.seconds[this.size++] = time / 1000;
  }

  sorted(): Uint32Array {
    return this.seconds.subarray(0, this.size).sort();
  }

  /** Gives a function that finds the last moment up to a second, or the next after it. Ask it in rising order. */
  walk(side: 'last' | 'next' = 'last'): (second: number) => number {
    const seconds = this.sorted();
    let passed = 0;
    return (second) => {
      while (seconds[passed]! <= second) passed++;
      return seconds[side === 'last' ? passed - 1 : passed] ?? -Infinity;
    };
  }
}

/** What one crawler got when it asked for robots.txt, and when. */
export class RobotsAnswers {
  readonly byStatus: Record<string, number> = {};
  private readonly moments = { file: new Moments(), none: new Moments(), failure: new Moments() };

  add(time: number, status: number): void {
    this.byStatus[status] = (this.byStatus[status] ?? 0) + 1;
    const answer = answerOf(status);
    if (answer) this.moments[answer].add(time);
  }

  /**
   * Sorts requests for URLs that have been blocked since `blockedSince` by the file that the crawler then held.
   * `failureMeansNone` is for a crawler that takes a failure for "no file".
   */
  weigh(
    requests: Moments,
    blockedSince: number,
    failureMeansNone: boolean,
    count: (kind: Weight) => void,
  ) {
    const { file, none, failure } = this.moments;
    const [lastFile, lastNone, lastFailure] = [file.walk(), none.walk(), failure.walk()];
    const nextFailure = failure.walk('next');
    for (const second of requests.sorted()) {
      const [gotFile, failed] = [lastFile(second), lastFailure(second)];
      const isFailing = failed > gotFile && (second - failed) * 1000 < FAILING_MS;
      if (lastNone(second) > gotFile) count('withoutRules');
      else if (!isFailing) count('forbidden');
      else if (failureMeansNone || (second - nextFailure(gotFile)) * 1000 > FAILING_MS)
        count('withoutRules');
      else count(gotFile * 1000 < blockedSince ? 'inGrace' : 'forbidden');
    }
  }
}
