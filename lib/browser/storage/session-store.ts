import { openDB } from 'idb';
import { browser, IS_PRIVATE } from '../api';

/** Values that outlast a stopped worker, but never reach the disk. */
interface SessionStore {
  entries(): Promise<[key: string, value: unknown][]>;
  set(key: string, value: unknown): Promise<unknown>;
  remove(key: string): Promise<unknown>;
}

export function sessionStore(): SessionStore {
  if (IS_PRIVATE) return privateProfileStore();
  const { session } = browser.storage;
  return {
    entries: async () => Object.entries(await session.get(null)),
    set: (key, value) => session.set({ [key]: value }),
    remove: (key) => session.remove(key),
  };
}

/**
 * Chromium's two workers share `storage.session`, which also outlives the private windows. A private
 * profile's IndexedDB is its own, is held in memory, and ends with its last window.
 */
function privateProfileStore(): SessionStore {
  const database = openDB('private-session', 1, {
    upgrade: (created) => void created.createObjectStore('values', { keyPath: 'key' }),
  });
  return {
    entries: async () =>
      (await (await database).getAll('values')).map(({ key, value }) => [key, value]),
    set: async (key, value) => (await database).put('values', { key, value }),
    remove: async (key) => (await database).delete('values', key),
  };
}
