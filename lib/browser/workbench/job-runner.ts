import { type Job, type Step, stepTeller } from '../../jobs/job';
import { errorMessage, formatDuration } from '../../text/format';
import { Pace, type PaceOptions } from '../../web/pace';
import { Requester, type RequesterOptions } from '../../web/requester';
import { createBrowserTransport } from '../web/browser-transport';
import type { Tracer } from '../web/tracer';

export type JobName =
  'audit' | 'list' | 'sitemaps' | 'draft' | 'history' | 'download' | 'log' | 'effects' | 'confirm';

export interface JobState {
  /** From 0 to 1 while the job runs, once it has taken long enough to report. */
  fraction?: number;
  status?: string;
  isPaused?: boolean;
  error?: string;
}

export interface RunningJob extends Required<Job> {
  requester: Requester;
  onStep(step: Step): void;
}

/** What only the page can do for the worker. */
type PageServices = Tracer & Required<Pick<RequesterOptions, 'objection' | 'loginFor'>>;

/**
 * Runs all of the workbench's long work, and tells the page how each job stands. It lives in the worker,
 * whose timers a browser does not slow down when the tab is hidden.
 *
 * Invariant: a name has one job at a time. A new one ends the old, of which nothing more is heard.
 */
export class JobRunner {
  private readonly running = new Map<
    JobName,
    { stop: AbortController; requester: Requester; pace: Pace; retell(): void }
  >();
  private page?: PageServices;
  isPrivate = false;

  constructor(private readonly tell: (name: JobName, state: JobState) => void) {}

  connect(page: PageServices, isPrivate: boolean): void {
    this.page = page;
    this.isPrivate = isPrivate;
  }

  reconsider(): void {
    for (const { requester } of this.running.values()) void requester.reconsider();
  }

  cancel(name: JobName): void {
    this.running.get(name)?.stop.abort(new Error('Cancelled.'));
  }

  setPaused(name: JobName, isPaused: boolean): void {
    this.running.get(name)?.pace.setPaused(isPaused);
    this.running.get(name)?.retell();
  }

  /** Gives nothing if the job fails, is cancelled or is replaced. Its state tells the first two. */
  async run<T>(
    name: JobName,
    work: (job: RunningJob) => Promise<T>,
    { rate = 0, onHold }: PaceOptions = {},
  ): Promise<T | undefined> {
    this.cancel(name);
    const stop = new AbortController();
    const isLatest = () => this.running.get(name)?.stop === stop;
    const tell = (state: JobState) => void (isLatest() && this.tell(name, state));
    const describe = stepTeller();
    let [step, heldUntil]: [Step, number] = [{ name: 'Starting' }, 0];
    function onStep(now = step) {
      step = now;
      const { done = 0, total } = step;
      const heldMs = heldUntil - Date.now();
      const held = heldMs > 0 ? `, waiting ${formatDuration(heldMs)}, as the site asks` : '';
      tell({
        fraction: total ? done / total : 0,
        status: describe(step) + held,
        isPaused: pace.isPaused,
      });
    }
    const pace = new Pace({
      rate,
      onHold(origin, until) {
        heldUntil = until;
        onStep();
        onHold?.(origin, until);
      },
    });
    const requester = new Requester({
      transport: createBrowserTransport(this.page!, this.isPrivate),
      objection: (url) => this.page!.objection(url),
      loginFor: (origin) => this.page!.loginFor(origin),
      pace,
    });
    this.running.set(name, { stop, requester, pace, retell: onStep });
    try {
      tell({});
      const onProgress = (fraction: number) => tell({ fraction });
      const result = await work({ signal: stop.signal, requester, onProgress, onStep });
      tell({});
      return isLatest() ? result : undefined;
    } catch (error) {
      tell({ error: errorMessage(error) });
      return undefined;
    } finally {
      if (isLatest()) this.running.delete(name);
    }
  }
}
