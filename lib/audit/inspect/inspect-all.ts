import type { Inspected, Inspector } from './inspector';

export const MAX_INSPECTED_PAGES = 100_000;
const PARALLEL_REQUESTS = 4;

/** Inspects a few at a time, until the URLs run out or `onPage` gives false. */
export async function inspectAll(
  inspector: Inspector,
  urls: Iterable<string>,
  onPage: (inspected: Inspected, position: number) => Promise<boolean> | boolean,
): Promise<void> {
  const queue = urls[Symbol.iterator]();
  let [taken, goesOn] = [0, true];
  async function work() {
    for (let next = queue.next(); !next.done && goesOn; next = queue.next()) {
      const position = taken++;
      if (!(await onPage(await inspector.inspect(next.value), position))) goesOn = false;
    }
  }
  await Promise.all(Array.from({ length: PARALLEL_REQUESTS }, work));
}
