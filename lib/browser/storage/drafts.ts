import type { DBSchema } from 'idb';
import { lazyDatabase } from './database';

export interface SetAsideText {
  text: string;
  savedAt: number;
}

export interface Draft {
  version: 1;
  /** Empty for the draft that belongs to no site. */
  origin: string;
  /** `null` when there is no draft, and the editor follows the live file. */
  text: string | null;
  /** Changes with every save, so that a tab can tell whether it has seen the text that it replaces. */
  revision: string;
  savedAt: number;
  /** Texts that were replaced unseen or wholesale, kept until the user decides. */
  setAside: SetAsideText[];
}

interface Schema extends DBSchema {
  drafts: { key: string; value: Draft };
}

const open = lazyDatabase<Schema>('drafts', [
  (database) => database.createObjectStore('drafts', { keyPath: 'origin' }),
]);

export function emptyDraft(origin: string): Draft {
  return { version: 1, origin, text: null, revision: '', savedAt: 0, setAside: [] };
}

export async function readDraft(origin: string): Promise<Draft> {
  return { ...emptyDraft(origin), ...(await (await open()).get('drafts', origin)) };
}

export async function draftedOrigins(): Promise<string[]> {
  return (await (await open()).getAll('drafts'))
    .filter(({ origin, text }) => origin && text)
    .map(({ origin }) => origin);
}

/** Reads and writes in one transaction, so that two tabs cannot overwrite each other unnoticed. */
export async function changeDraft(
  origin: string,
  change: (stored: Draft) => Draft,
): Promise<Draft> {
  const { store, done } = (await open()).transaction('drafts', 'readwrite', {
    durability: 'strict',
  });
  const write = async () => {
    const draft = change({ ...emptyDraft(origin), ...(await store.get(origin)) });
    await store.put(draft);
    return draft;
  };
  return (await Promise.all([write(), done]))[0];
}
