import { proxy } from 'comlink';
import { useRef, useState } from 'preact/hooks';
import type { JobName } from '../../../lib/browser/workbench/bulk-service';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { errorMessage } from '../../../lib/text/format';

export interface JobState {
  /** From 0 to 1 while the job runs, once it has taken long enough to report. */
  progress?: number;
  error?: string;
  cancel(): void;
  retry?(): void;
}

/** Runs a job in the worker. Only the latest run reports, so an older one cannot overwrite it. */
export function useJob(name: JobName | 'log') {
  const [state, setState] = useState<Pick<JobState, 'progress' | 'error'>>({});
  const latest = useRef<symbol | undefined>(undefined);

  async function run<T>(
    start: (onProgress: (fraction: number) => void) => Promise<T>,
    onDone: (result: T) => void,
  ): Promise<void> {
    const turn = Symbol();
    latest.current = turn;
    setState({});
    try {
      const result = await start(
        proxy((progress: number) => void (latest.current === turn && setState({ progress }))),
      );
      if (latest.current !== turn) return;
      setState({});
      onDone(result);
    } catch (error) {
      if (latest.current === turn) setState({ error: errorMessage(error) });
    } finally {
      // Progress travels on a port of its own, and may arrive after the result.
      if (latest.current === turn) latest.current = undefined;
    }
  }

  return {
    ...state,
    run,
    cancel: () => void (name === 'log' ? worker.log.cancel() : worker.bulk.cancel(name)),
  };
}
