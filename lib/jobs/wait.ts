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
