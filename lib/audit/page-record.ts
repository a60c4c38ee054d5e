import type { AuditEntry } from './entry';

export const URL_SOURCES = ['sitemaps', 'list', 'visited'] as const;

/** Where an audit takes its URLs from. Without a sitemap, the home page's links stand in for it. */
export type UrlSource = (typeof URL_SOURCES)[number];

/** All that is known of one URL. Only `entryOf` says what follows from it. */
export interface PageRecord {
  version: 1;
  url: string;
  /** What made us fetch it. */
  source?: UrlSource;
  fetched?: AuditEntry;
  /** In the user's tab: with scripts, and with their cookies. */
  visit?: AuditEntry;
  /** Under the crawler's own name. */
  check?: AuditEntry;
}

export type Evidence = Omit<PageRecord, 'version'>;

/** Newer evidence replaces older of the same kind, in whichever order the two arrive. */
export function withEvidence(stored: PageRecord | undefined, fresh: Evidence): PageRecord {
  const record: PageRecord = { ...stored, version: 1, url: fresh.url };
  for (const kind of ['fetched', 'visit', 'check'] as const) {
    const [old, entry] = [record[kind], fresh[kind]];
    if (!entry || (old && knowsMore(old, entry))) continue;
    record[kind] = entry;
    if (kind === 'fetched') record.source = fresh.source;
  }
  return record;
}

/** A visit is reported several times as its page loads. */
const knowsMore = (old: AuditEntry, entry: AuditEntry) =>
  old.visitedAt === entry.visitedAt
    ? old.pageRead && !entry.pageRead
    : old.visitedAt > entry.visitedAt;

export const isFetchedSince = (record: PageRecord | undefined, time: number) =>
  !!record?.fetched && record.fetched.visitedAt >= time;

/** What is left when the user's visits, or our own requests, are forgotten. */
export function without(what: 'visits' | 'fetches', record: PageRecord): PageRecord | undefined {
  const { visit, fetched, source, check, ...rest } = record;
  // Only our own fetch has `redirects`. A check without them was made in a tab.
  const isOurs = !!check?.redirects;
  if (what === 'fetches') return visit && { ...rest, visit, check: isOurs ? undefined : check };
  if (!fetched || source === 'visited') return undefined;
  return { ...rest, fetched, source, check: isOurs ? check : undefined };
}
