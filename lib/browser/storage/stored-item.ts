import { browser } from '../api';

let batch: { keys: string[]; values: Promise<Record<string, unknown>> } | undefined;

/** What is asked for in one go, as when the worker wakes, takes one read. */
async function readKey(key: string): Promise<unknown> {
  if (!batch) {
    const keys: string[] = [];
    const values = Promise.resolve().then(() => {
      batch = undefined;
      return browser.storage.local.get(keys);
    });
    batch = { keys, values };
  }
  batch.keys.push(key);
  return (await batch.values)[key];
}

/** One versioned value in `storage.local`. `read` makes a usable value of whatever is stored. */
export function storedItem<T extends object>(
  key: string,
  version: number,
  read: (stored: unknown) => T,
) {
  const get = async () => read(await readKey(key));
  return {
    /** An unreadable store gives the defaults, so that it never stops a verdict. */
    load: (): Promise<T> => get().catch(() => read(undefined)),

    /** The lock keeps quick changes, and changes from two pages, from overwriting each other. `false` writes nothing. */
    update: (change: (current: T) => Partial<T> | false): Promise<void> =>
      navigator.locks.request(key, async () => {
        const current = await get();
        const changed = change(current);
        if (changed)
          await browser.storage.local.set({ [key]: { version, ...current, ...changed } });
      }),

    /** Returns a function that stops listening. */
    onChange(listen: (value: T) => void): () => void {
      const listener = (changes: Record<string, { newValue?: unknown }>) => {
        if (key in changes) listen(read(changes[key]?.newValue));
      };
      browser.storage.local.onChanged.addListener(listener);
      return () => browser.storage.local.onChanged.removeListener(listener);
    },
  };
}
