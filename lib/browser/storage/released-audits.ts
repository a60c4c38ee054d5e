import { deleteDB, type IDBPDatabase, openDB } from 'idb';
import { type AuditEntry, isCrawlersOwn, readEntry } from '../../audit/entry';
import { type Evidence, withEvidence } from '../../audit/page-record';
import type { SiteReport } from '../../audit/site-report/site-report';
import type { KeptAudit } from '../../audit/site-report/survey';
import { withoutLogins } from '../../text/web-url';
import { type AuditSchema, RETIRED_DATABASES } from './database';

type AuditDatabase = IDBPDatabase<AuditSchema>;

/** The stores of those databases, in any released version. */
interface Released {
  pages?: AuditEntry[];
  runs?: {
    origin: string;
    from: string;
    crawler: string;
    startedAt: number;
    paths: string[];
    isImitating?: boolean;
    heldUntil?: number;
  }[];
  reports?: { report: SiteReport; entries: AuditEntry[] }[];
}

/**
 * Moves in what releases kept in three databases, before anything else uses this one.
 *
 * Invariant: a database is deleted only once its copy is on disk, and copying twice changes nothing.
 * So the browser may close at any point.
 */
export async function takeReleasedAudits(target: AuditDatabase): Promise<void> {
  const findLeft = async () => {
    const names = (await indexedDB.databases()).map(({ name }) => name);
    return RETIRED_DATABASES.filter((name) => names.includes(name));
  };
  if ((await findLeft()).length === 0) return;
  await navigator.locks.request('released audits', async () => {
    for (const name of await findLeft()) {
      await copy(await readWhole(name), target);
      await deleteDB(name);
    }
  });
}

async function readWhole(name: string): Promise<Released> {
  const database = await openDB(name);
  // A release could leave the login of an address in any text.
  const clean = (row: unknown) => JSON.parse(withoutLogins(JSON.stringify(row)));
  const stores = [...database.objectStoreNames].map(async (store) => [
    store,
    (await database.getAll(store)).map(clean),
  ]);
  return Object.fromEntries(await Promise.all(stores).finally(() => database.close()));
}

async function copy({ pages = [], runs = [], reports = [] }: Released, target: AuditDatabase) {
  const imitated = new Set(runs.flatMap(({ origin, isImitating }) => (isImitating ? origin : [])));
  const evidence = [
    ...pages.map((row) => evidenceIn(readEntry(row), 'list', imitated.has(row.origin))),
    ...reports.flatMap(({ entries }) => entries.map((row) => evidenceIn(row, 'sitemaps'))),
  ];
  const audits: (Partial<KeptAudit> & { site: string })[] = [
    ...runs.map(({ origin, from, crawler, paths, startedAt, isImitating, heldUntil }) => ({
      site: origin,
      heldUntil,
      plan: {
        tokens: [crawler],
        sources: ['list' as const],
        list: { from, urls: paths.map((path) => origin + path) },
        maxPages: paths.length,
        isImitating,
        startedAt,
      },
    })),
    ...reports.map(({ report: last }) => ({ site: last.site, asked: last.asked, last })),
  ];

  const writing = target.transaction(['pages', 'audits'], 'readwrite', { durability: 'strict' });
  const [records, kept] = [writing.objectStore('pages'), writing.objectStore('audits')];
  const stored = new Map((await records.getAll()).map((record) => [record.url, record]));
  await Promise.all([
    ...evidence.map((each) => records.put(withEvidence(stored.get(each.url), each))),
    ...audits.map(async (each) =>
      kept.put({ version: 1, asked: each.site, ...(await kept.get(each.site)), ...each }),
    ),
    writing.done,
  ]);
}

/** Only a row that we fetched has `redirects`. */
function evidenceIn(row: AuditEntry, source: 'list' | 'sitemaps', isImitated?: boolean): Evidence {
  const { url, crawler, redirects } = row;
  if (!redirects) return { url, visit: row, check: isCrawlersOwn(row) ? row : undefined };
  const fetched = isImitated ? { ...row, askedAs: crawler } : row;
  return { url, source, fetched, check: isImitated || isCrawlersOwn(row) ? fetched : undefined };
}
