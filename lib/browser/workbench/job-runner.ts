import { type Job, type Step, stepTeller } from '../../jobs/job';
import { errorMessage, formatDuration } from '../../text/format';

export type JobName =
  'audit' | 'list' | 'sitemaps' | 'draft' | 'history' | 'download' | 'log' | 'log-draft';

export interface JobState {
  /** From 0 to 1 while the job runs, once it has taken long enough to report. */
  fraction?: number;
  status?: string;
  error?: string;
}

export interface RunningJob extends Required<Job> {
  onStep(step: Step): void;
  /** A site has asked for a pause until this time. */
  onHold(origin: string, until: number): void;
}

/**
 * Runs all of the workbench's long work, and tells the page how each job stands.
 *
 * Invariant: a name has one job at a time. A new one ends the old, of which nothing more is heard.
 */
export class JobRunner {
  private readonly running = new Map<JobName, AbortController>();

  constructor(private readonly tell: (name: JobName, state: JobState) => void) {}

  cancel(name: JobName): void {
    this.running.get(name)?.abort(new Error('Cancelled.'));
  }

  /** Gives nothing if the job fails, is cancelled or is replaced. Its state tells the first two. */
  async run<T>(name: JobName, work: (job: RunningJob) => Promise<T>): Promise<T | undefined> {
    this.cancel(name);
    const stop = new AbortController();
    this.running.set(name, stop);
    const isLatest = () => this.running.get(name) === stop;
    const tell = (state: JobState) => isLatest() && this.tell(name, state);
    const describe = stepTeller();
    let [step, heldUntil]: [Step, number] = [{ name: 'Starting' }, 0];
    function onStep(now: Step) {
      step = now;
      const { done = 0, total } = step;
      const heldMs = heldUntil - Date.now();
      const held = heldMs > 0 ? `, waiting ${formatDuration(heldMs)}, as the site asks` : '';
      tell({ fraction: total ? done / total : 0, status: describe(step) + held });
    }
    function onHold(_origin: string, until: number) {
      heldUntil = until;
      onStep(step);
    }
    const onProgress = (fraction: number) => void tell({ fraction });
    try {
      tell({});
      const result = await work({ signal: stop.signal, onProgress, onStep, onHold });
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
