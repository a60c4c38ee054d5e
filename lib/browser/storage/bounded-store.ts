import type { DBSchema } from 'idb';
import { type DatabaseName, lazyDatabase } from './database';

interface Usage {
  key: string;
  bytes: number;
  usedAt: number;
  /** Entries of a lower tier are evicted first, however recently they were used. */
  tier: number;
}

interface Schema extends DBSchema {
  values: { key: string; value: unknown };
  usage: { key: string; value: Usage };
}

/** Charged per entry. It covers the store's own overhead and keeps the usage list short. */
const ENTRY_OVERHEAD_BYTES = 4096;

/** A key-value store on disk, bounded in bytes by evicting what was least recently used. */
export class BoundedStore {
  private readonly open;

  constructor(
    name: DatabaseName,
    private readonly maxBytes: number,
  ) {
    this.open = lazyDatabase<Schema>(name, [
      (database) => {
        database.createObjectStore('values');
        database.createObjectStore('usage', { keyPath: 'key' });
      },
    ]);
  }

  async get(key: string): Promise<unknown> {
    return (await this.open()).get('values', key);
  }

  async touch(key: string): Promise<void> {
    const { store, done } = (await this.open()).transaction('usage', 'readwrite');
    const touched = store.get(key).then((old) => old && store.put({ ...old, usedAt: Date.now() }));
    await Promise.all([touched, done]);
  }

  put(key: string, value: unknown, size: number): Promise<void> {
    return this.update(key, () => ({ value, size }));
  }

  /**
   * One transaction holds the read, the write and its evictions, so a stopped worker leaves all or
   * none. `change` returns nothing to keep the stored value. `pinned` keys are never evicted, and take no room.
   */
  async update(
    key: string,
    change: (stored: unknown) => { value: unknown; size: number; tier?: number } | undefined,
    pinned: ReadonlySet<string> = new Set(),
  ): Promise<void> {
    const transaction = (await this.open()).transaction(['values', 'usage'], 'readwrite');
    const values = transaction.objectStore('values');
    const usage = transaction.objectStore('usage');
    const write = async () => {
      const entry = change(await values.get(key));
      if (!entry) return;
      const bytes = entry.size + ENTRY_OVERHEAD_BYTES;
      const others = (await usage.getAll()).filter(
        (other) => other.key !== key && !pinned.has(other.key),
      );
      const evicted = pickEvictions(others, this.maxBytes - (pinned.has(key) ? 0 : bytes));
      await Promise.all([
        ...evicted.flatMap((old) => [values.delete(old), usage.delete(old)]),
        values.put(entry.value, key),
        usage.put({ key, bytes, usedAt: Date.now(), tier: entry.tier ?? 0 }),
      ]);
    };
    await Promise.all([write(), transaction.done]);
  }
}

function pickEvictions(entries: Usage[], room: number): string[] {
  let left = room;
  return entries
    .sort((a, b) => b.tier - a.tier || b.usedAt - a.usedAt)
    .filter((entry) => {
      // An entry whose size is damaged goes alone, without spoiling the sum.
      if (!(entry.bytes >= 0)) return true;
      left -= entry.bytes;
      return left < 0;
    })
    .map((entry) => entry.key);
}
