import { deleteDB } from 'idb';
import { readRecord } from '../../site/record';
import type { DiskCache } from '../../site/site-store';
import { BoundedStore } from './bounded-store';
import { addVersion } from './history';

export const MAX_CACHE_BYTES = 16 * 1024 * 1024;

/** A store that hangs must not hold up a verdict either. */
const READ_TIMEOUT_MS = 2000;

export function createDiskCache(watchedOrigins = async () => new Set<string>()): DiskCache {
  const store = new BoundedStore('site-cache', MAX_CACHE_BYTES);
  let lastUsed: string | undefined;

  // The cache can always be refetched, so a database that is beyond use is simply replaced.
  const recover = (error: unknown): undefined => {
    const isDamage = /^(?:Version|NotFound|Unknown|Data)Error$/.test(
      (error as Error | null)?.name ?? '',
    );
    if (isDamage) deleteDB('site-cache').catch(() => {});
  };

  // Opening takes as long as the rest of a worker's start, so the two overlap.
  store.get('').catch(() => {});

  return {
    read: (origin) =>
      new Promise((resolve) => {
        setTimeout(resolve, READ_TIMEOUT_MS, undefined);
        store.get(origin).then(readRecord, recover).then(resolve);
      }),
    write(record) {
      lastUsed = record.origin;
      return store.put(record.origin, record, record.copy?.body.length ?? 0).catch(recover);
    },
    archive: async (origin, copy) =>
      addVersion(origin, copy, await watchedOrigins()).catch(() => undefined),
    touch(origin) {
      // Browsing one site would otherwise write on every page, without changing the order.
      if (origin !== lastUsed) store.touch(origin).catch(recover);
      lastUsed = origin;
    },
  };
}
