import { proxy } from 'comlink';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { AuditEntry } from '../../../lib/audit/entry';
import { timeLeft } from '../../../lib/audit/inspect/inspect-all';
import { type Run, readInspected, readRun } from '../../../lib/browser/storage/inspections';
import type { RunListener } from '../../../lib/browser/workbench/inspect-service';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { errorMessage, formatDuration } from '../../../lib/text/format';

/** Sorting a large table again for every page would keep the tab busy. */
const REDRAW_MS = 700;

interface State {
  isLoaded?: boolean;
  run?: Run;
  entries: AuditEntry[];
  activity?: 'running' | 'pausing';
  left?: string;
  message?: string;
}

/** A site's stored inspection, and the means to start, pause, go on with and end it. */
export function useInspection(origin: string) {
  const [state, setState] = useState<State>({ entries: [] });
  const change = (part: Partial<State>) => setState((before) => ({ ...before, ...part }));
  const isPausing = useRef(false);
  const running = useRef<Promise<unknown>>(Promise.resolve());

  async function load() {
    const [run, entries] = await Promise.all([readRun(origin), readInspected(origin)]);
    change({ isLoaded: true, run, entries });
    return { run, entries };
  }
  const reporting = (work: () => Promise<unknown>) =>
    work().catch((error) => change({ message: errorMessage(error) }));
  useEffect(() => void reporting(load), [origin]);

  async function goOn(rate: number) {
    change({ activity: 'running', message: undefined, left: '' });
    let heldUntil = 0;
    let timer: ReturnType<typeof setInterval> | undefined;
    try {
      isPausing.current = false;
      const { run, entries } = await load();
      if (isPausing.current) return;
      const [fresh, startedAt] = [[] as AuditEntry[], performance.now()];
      timer = setInterval(() => {
        const left = (run?.paths.length ?? 0) - entries.length - fresh.length;
        change({
          entries: [...entries, ...fresh],
          left:
            heldUntil > Date.now()
              ? `waiting ${formatDuration(heldUntil - Date.now())}, as the site asks`
              : timeLeft(fresh.length, left, performance.now() - startedAt),
        });
      }, REDRAW_MS);
      const message = await worker.inspection.run(
        origin,
        rate,
        proxy<RunListener>({
          onEntry: (entry) => void fresh.push(entry),
          onHold(until) {
            heldUntil = until;
          },
        }),
      );
      change({ message });
    } finally {
      clearInterval(timer);
      await load().finally(() => change({ activity: undefined }));
    }
  }

  function resume(rate: number) {
    running.current = reporting(() => goOn(rate));
  }
  async function pause() {
    isPausing.current = true;
    if (state.activity) change({ activity: 'pausing' });
    await worker.inspection.pause();
    await running.current;
  }
  return {
    ...state,
    resume,
    pause,
    start: (from: string, crawler: string, isImitating: boolean, rate: number) =>
      reporting(async () => {
        await worker.inspection.plan(from, crawler, isImitating);
        resume(rate);
      }),
    cancel: () =>
      reporting(async () => {
        await pause();
        await worker.inspection.cancel(origin);
        change({ message: undefined });
        await load();
      }),
    clear: () => reporting(() => worker.inspection.clear(origin).then(load)),
  };
}
