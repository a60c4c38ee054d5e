import { type Evidence, type PageRecord, withEvidence } from '../../audit/page-record';
import type { KeptAudit } from '../../audit/site-report/survey';
import { type AuditSchema, lazyDatabase } from './database';
import { takeReleasedAudits } from './released-audits';
import { MAX_VISITED_PAGES } from './running-audits';

export const openAudits = lazyDatabase<AuditSchema>(
  'audits',
  [
    (database) => {
      const pages = database.createObjectStore('pages', { keyPath: 'url' });
      pages.createIndex('visited', 'visit.visitedAt');
      database.createObjectStore('audits', { keyPath: 'site' }).createIndex('asked', 'asked');
    },
  ],
  takeReleasedAudits,
);

let channel: BroadcastChannel | undefined;

/** Carries each changed record to the other pages and workers. `null` tells them to read all again. */
export function auditChannel(): BroadcastChannel {
  channel ??= new BroadcastChannel('audits');
  return channel;
}

/** Gives false instead of making room for a visit: nothing that the user collected is ever dropped. */
export async function keepEvidence(fresh: Evidence, limit = MAX_VISITED_PAGES): Promise<boolean> {
  const { store, done } = (await openAudits()).transaction('pages', 'readwrite');
  const write = async () => {
    const stored = await store.get(fresh.url);
    if (fresh.visit && !stored?.visit && (await store.index('visited').count()) >= limit) return;
    const record = withEvidence(stored, fresh);
    await store.put(record);
    return record;
  };
  const [record] = await Promise.all([write(), done]);
  if (record) auditChannel().postMessage(record);
  return !!record;
}

/** Without an origin, those of all sites. */
export async function readPageRecords(origin?: string): Promise<PageRecord[]> {
  // The URLs of an origin are those between `origin/` and `origin0`, as `0` follows `/`.
  const range = origin ? IDBKeyRange.bound(`${origin}/`, `${origin}0`, false, true) : undefined;
  return (await openAudits()).getAll('pages', range);
}

/** `leftOf` is given each as it is stored by now, and gives what is to be left of it, if anything. */
export async function changePageRecords(
  records: readonly PageRecord[],
  leftOf: (record: PageRecord) => PageRecord | undefined,
): Promise<void> {
  const { store, done } = (await openAudits()).transaction('pages', 'readwrite');
  const writes = records.map(async (record) => {
    const left = leftOf((await store.get(record.url)) ?? record);
    await (left ? store.put(left) : store.delete(record.url));
  });
  await Promise.all([...writes, done]);
  auditChannel().postMessage(null);
}

/** By where the site lives, or by the address that led there. One that got an answer comes first. */
export async function readAudit(origin: string): Promise<KeptAudit | undefined> {
  const database = await openAudits();
  const found = await Promise.all([
    database.get('audits', origin),
    database.getFromIndex('audits', 'asked', origin),
  ]);
  const rank = ({ last, plan }: KeptAudit) =>
    `${Number(!!last?.answered)} ${plan ? new Date(plan.startedAt).toISOString() : last?.createdAt}`;
  return found.filter((each) => !!each).sort((a, b) => rank(b).localeCompare(rank(a)))[0];
}

/** Without an audit, the site's is deleted. */
export async function keepAudit(site: string, audit?: KeptAudit): Promise<void> {
  const database = await openAudits();
  await (audit ? database.put('audits', audit) : database.delete('audits', site));
  auditChannel().postMessage(null);
}
