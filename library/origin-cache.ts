import { MemoryCache } from '../lib/site/memory-cache';
import type { SiteRecord } from '../lib/site/record';

/** Several times an ordinary file, so that only a run of huge ones lowers the count. */
const BYTES_PER_ORIGIN = 12 * 1024;
const LEAST_BYTES = 8 * 1024 * 1024;

/** A crawler's cache, which has no disk behind it. */
export class OriginCache extends MemoryCache {
  /** Failures that were evicted before their time to try again, with the last copy that some crawlers go by. */
  private readonly backOffs = new Map<string, SiteRecord>();
  private sweepAt = 1000;
  /** A parsed file is many times its bytes, and lives as long as its body. So only these bodies are parsed. */
  private readonly recent = new MemoryCache(4 * LEAST_BYTES);
  private readonly originals = new WeakMap<SiteRecord, SiteRecord>();

  constructor(origins: number) {
    super(Math.max(LEAST_BYTES, origins * BYTES_PER_ORIGIN), origins);
  }

  override get(origin: string): SiteRecord | undefined {
    return super.get(origin) ?? this.backOffs.get(origin);
  }

  override put(record: SiteRecord): void {
    this.backOffs.delete(record.origin);
    super.put(record);
  }

  /** The record to judge by. */
  inUse(record: SiteRecord): SiteRecord {
    const known = this.recent.get(record.origin);
    if (known && this.originals.get(known) === record) return known;
    const view = {
      ...record,
      copy: record.copy && { ...record.copy, body: record.copy.body.subarray() },
    };
    this.originals.set(view, record);
    this.recent.put(view);
    return view;
  }

  protected override evicted(record: SiteRecord): void {
    const isHeld = ({ failure }: SiteRecord) => (failure?.retryAt ?? 0) > Date.now();
    if (isHeld(record)) this.backOffs.set(record.origin, record);
    if (this.backOffs.size < this.sweepAt) return;
    for (const [origin, each] of this.backOffs) if (!isHeld(each)) this.backOffs.delete(origin);
    this.sweepAt = Math.max(1000, this.backOffs.size * 2);
  }
}
