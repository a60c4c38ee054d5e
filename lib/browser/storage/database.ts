import { type DBSchema, deleteDB, type IDBPDatabase, openDB } from 'idb';
import type { PageRecord } from '../../audit/page-record';
import type { KeptAudit } from '../../audit/site-report/survey';

/** Every IndexedDB database. They are separate so that damage to one, or eviction, spares the rest. */
export const DATABASE_NAMES = [
  'site-cache',
  'site-history',
  'audits',
  'drafts',
  'watch-states',
] as const;

/** Releases kept in these what `audits` holds. The first has only copies of rows, so it is moved in first. */
export const RETIRED_DATABASES = ['reports', 'inspections', 'audit-log'];

export interface AuditSchema extends DBSchema {
  pages: { key: string; value: PageRecord; indexes: { visited: number } };
  audits: { key: string; value: KeptAudit; indexes: { asked: string } };
}

export type DatabaseName = (typeof DATABASE_NAMES)[number];

let isClosed = false;

/** For a page whose data is being erased: whatever it still had in hand opens nothing again. */
export function closeDatabases(): void {
  isClosed = true;
}

/** Gives a function that opens the database on first use, and again after it has been closed. */
export function lazyDatabase<Schema extends DBSchema>(
  name: DatabaseName,
  /** Step `n` takes it from version `n` to `n + 1`. A released step never changes. */
  migrations: readonly ((database: IDBPDatabase<Schema>) => void)[],
  prepare?: (database: IDBPDatabase<Schema>) => Promise<void>,
): () => Promise<IDBPDatabase<Schema>> {
  let connection: Promise<IDBPDatabase<Schema>> | undefined;
  const forget = () => {
    connection = undefined;
  };
  async function connect() {
    const database = await openDB<Schema>(name, migrations.length, {
      upgrade(upgraded, oldVersion) {
        for (const migrate of migrations.slice(oldVersion)) migrate(upgraded);
      },
      // Another page is erasing or upgrading the database, and waits for this connection.
      blocking(_current, _blocked, event) {
        (event.target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    });
    await prepare?.(database);
    return database;
  }
  return () => {
    if (isClosed) return Promise.reject(new Error('All data was erased.'));
    connection ??= connect().catch((error) => {
      forget();
      throw error;
    });
    return connection;
  };
}

export async function deleteAllDatabases(): Promise<void> {
  await Promise.all([...RETIRED_DATABASES, ...DATABASE_NAMES].map((name) => deleteDB(name)));
}
