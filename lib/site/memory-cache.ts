import type { SiteRecord } from './record';

const MAX_BYTES = 8 * 1024 * 1024;
const ENTRY_OVERHEAD_BYTES = 4096;

const sizeOf = (record: SiteRecord) => (record.copy?.body.length ?? 0) + ENTRY_OVERHEAD_BYTES;

/** Least-recently-used, by bytes. A Map iterates in the order of insertion, so the oldest is first. */
export class MemoryCache {
  private readonly records = new Map<string, SiteRecord>();
  private bytes = 0;

  constructor(
    private readonly maxBytes = MAX_BYTES,
    private readonly maxOrigins = Infinity,
  ) {}

  get(origin: string): SiteRecord | undefined {
    const record = this.records.get(origin);
    if (record) this.put(record);
    return record;
  }

  put(record: SiteRecord): void {
    this.remove(record.origin);
    this.records.set(record.origin, record);
    this.bytes += sizeOf(record);
    while (this.bytes > this.maxBytes || this.records.size > this.maxOrigins) {
      const oldest = this.records.values().next().value!;
      this.remove(oldest.origin);
      this.evicted?.(oldest);
    }
  }

  protected evicted?(record: SiteRecord): void;

  private remove(origin: string): void {
    const record = this.records.get(origin);
    if (record) this.bytes -= sizeOf(record);
    this.records.delete(origin);
  }
}
