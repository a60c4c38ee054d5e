export interface Job {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(fraction: number): void;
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
