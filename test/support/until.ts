import { setTimeout as pause } from 'node:timers/promises';

/** Each look costs the browser work. The benchmark needs the finer clock. */
const GAP_MS = process.env.VITEST ? 50 : 20;

/** Polls until `read` gives something truthy. For code that also runs outside Vitest. */
export async function until(read, timeout = 30_000) {
  const deadline = Date.now() + timeout;
  let lastError;
  while (Date.now() < deadline) {
    try {
      const value = await read();
      if (value) return value;
    } catch (error) {
      lastError = error;
    }
    await pause(GAP_MS);
  }
  throw new Error(`Timed out waiting for ${read}`, { cause: lastError });
}
