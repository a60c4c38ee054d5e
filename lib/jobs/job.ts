import { formatNumber, sentences } from '../text/format';

export interface Job {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(fraction: number): void;
}

/** A part of a job whose units can be counted. */
export interface Step {
  name: string;
  done?: number;
  total?: number;
}

/** Gives a function that words each step in turn, as in `Fetching pages, 40 of 150, about 20 s left`. */
export function stepTeller(format = formatNumber): (step: Step) => string {
  let start: { name?: string; done: number; time: number } = { done: 0, time: 0 };
  return ({ name, done = 0, total = 0 }) => {
    if (name !== start.name) start = { name, done, time: performance.now() };
    const msLeft = ((performance.now() - start.time) / (done - start.done)) * (total - done);
    const amount = total > 0 ? `${format(done)} of ${format(total)}` : done > 0 && format(done);
    const left = done - start.done > 1 && msLeft > 0 && timeLeft(msLeft);
    return sentences([name, amount, left]).join(', ');
  };
}

function timeLeft(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  const [amount, unit] =
    seconds < 90 ? [seconds, 's'] : seconds < 5400 ? [seconds / 60, 'min'] : [seconds / 3600, 'h'];
  return `about ${Math.round(amount)} ${unit} left`;
}

const SLICE_MS = 25;

/** Gives a function for long loops to await now and then, so that progress shows and Cancel is heard. */
export function breather({ signal, onProgress }: Job): (fraction: number) => Promise<void> {
  let restedAt = performance.now();
  return async (fraction) => {
    if (performance.now() - restedAt >= SLICE_MS) {
      onProgress?.(fraction);
      await new Promise((resolve) => setTimeout(resolve));
      restedAt = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** Ends early, without an error, when any of the signals aborts. */
export function wait(ms: number, ...signals: (AbortSignal | undefined)[]): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, signals.some((signal) => signal?.aborted) ? 0 : ms);
    for (const signal of signals) signal?.addEventListener('abort', end);
    function end() {
      clearTimeout(timer);
      for (const signal of signals) signal?.removeEventListener('abort', end);
      resolve();
    }
  });
}
