import type { Requester } from '../web/requester';
import { fetchRecord } from './fetch-record';
import { MemoryCache } from './memory-cache';
import { type Copy, isDue, type SiteRecord } from './record';

/** None of these ever fails: without the disk, a verdict only costs a request. */
export interface DiskCache {
  read(origin: string): Promise<SiteRecord | undefined>;
  write(record: SiteRecord): Promise<void>;
  touch(origin: string): void;
  /** Adds to the history, and gives the time of the file's latest change. */
  archive(origin: string, copy: Copy): Promise<number | undefined>;
}

interface SiteStoreOptions {
  requester: Requester;
  /** Instead of the runtime's own. */
  userAgent?: string;
  /** Absent for private windows. */
  disk?: DiskCache;
  /** Until `forget`. */
  memory?: MemoryCache;
  onFetched?(record: SiteRecord): void;
}

type UnderWay = { done: Promise<SiteRecord>; stop: AbortController };

/**
 * Every origin's robots.txt, from memory, disk or the network.
 *
 * Invariants:
 * - An origin has at most one request under way; whoever asks meanwhile shares it.
 * - Memory is never older than disk, so a slow disk read never replaces what a fetch brought.
 * - `forget` ends the requests under way, and nothing that began before it writes after it.
 */
export class SiteStore {
  private memory: MemoryCache;
  private writing: Promise<unknown> = Promise.resolve();
  private readonly requests = new Map<string, UnderWay>();

  constructor(readonly options: SiteStoreOptions) {
    this.memory = options.memory ?? new MemoryCache();
  }

  /** What is known, however old, without a request. */
  async peek(origin: string): Promise<SiteRecord | undefined> {
    const { memory } = this;
    const remembered = memory.get(origin);
    if (remembered) return remembered;
    const stored = await this.options.disk?.read(origin);
    const newer = memory.get(origin);
    if (stored && !newer) memory.put(stored);
    return newer ?? stored;
  }

  /** The record, unless it is missing or due for another request. */
  async fresh(origin: string, cacheMinutes: number): Promise<SiteRecord | undefined> {
    const record = await this.peek(origin);
    return record && !isDue(record, cacheMinutes, Date.now()) ? record : undefined;
  }

  async load(origin: string, cacheMinutes: number): Promise<SiteRecord> {
    return (await this.fresh(origin, cacheMinutes)) ?? this.request(origin, true);
  }

  /** Asks now, with a conditional request if there is a copy. */
  revalidate(origin: string): Promise<SiteRecord> {
    return this.request(origin, true);
  }

  /** Skips the cache, the back-off and revalidation. */
  async refresh(origin: string): Promise<SiteRecord> {
    // A request under way may predate the edit that the user wants to see.
    await this.requests.get(origin)?.done;
    return this.request(origin, false);
  }

  markUsed(origin: string): void {
    this.options.disk?.touch(origin);
  }

  /** Ends the origin's request, if there is one. Nothing of it is kept. */
  abandon(origin: string): Promise<unknown> | undefined {
    const request = this.requests.get(origin);
    this.requests.delete(origin);
    request?.stop.abort(new Error('Cancelled.'));
    return request?.done;
  }

  async forget(): Promise<void> {
    this.memory = new MemoryCache();
    const ending = [...this.requests.keys()].map((origin) => this.abandon(origin));
    await Promise.all([...ending, this.writing]);
  }

  private request(origin: string, revalidate: boolean): Promise<SiteRecord> {
    const known = this.requests.get(origin);
    if (known) return known.done;
    const stop = new AbortController();
    const done = this.fetchAndKeep(origin, revalidate, stop.signal).finally(
      () => stop.signal.aborted || this.requests.delete(origin),
    );
    this.requests.set(origin, { done, stop });
    return done;
  }

  private async fetchAndKeep(
    origin: string,
    revalidate: boolean,
    signal: AbortSignal,
  ): Promise<SiteRecord> {
    const { requester, userAgent } = this.options;
    const known = await this.peek(origin);
    // What a login brought goes with that login, and its ETag is not for crawlers' eyes.
    const hadLogin = !!known?.copy?.login;
    const previous = hadLogin && !(await requester.options.loginFor?.(origin)) ? undefined : known;
    const options = { previous, revalidate: revalidate && !hadLogin, userAgent, signal };
    const record = await fetchRecord(requester, origin, options);
    record.changedAt = known?.changedAt;
    // A site that was excluded meanwhile is not to be remembered.
    if ((await requester.options.objection?.(origin)) || signal.aborted) return record;
    this.keep(record);
    if (this.options.disk)
      this.writing = Promise.all([this.writing, this.archive(record)]).then(() => {});
    return record;
  }

  /** After the verdict, which must not wait for the disk. */
  private async archive(record: SiteRecord): Promise<void> {
    if (!record.copy || record.failure || record.copy.login) return;
    const changedAt = await this.options.disk?.archive(record.origin, record.copy);
    const current = this.memory.get(record.origin);
    if (changedAt && changedAt !== record.changedAt && current?.copy === record.copy)
      this.keep({ ...current, changedAt });
  }

  private keep(record: SiteRecord): void {
    this.memory.put(record);
    void this.options.disk?.write(record);
    this.options.onFetched?.(record);
  }
}
