import { wrap } from 'comlink';
import type { Services } from './worker';

/** Parsing, linting and bulk checks all run in the worker, so that typing never waits for them. */
export const worker = wrap<Services>(
  new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);
