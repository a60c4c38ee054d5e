import type { DBSchema } from 'idb';
import type { WatchState } from '../../audit/watch/observe';
import { lazyDatabase } from './database';

/** Tells open workbenches that a state has changed. */
export const WATCH_CHANNEL = 'watch-states';

interface Schema extends DBSchema {
  states: { key: string; value: Omit<WatchState, 'baseline'> };
  /** Apart, so that listing the states does not load a thousand files. */
  baselines: { key: string; value: WatchState['baseline'] };
}

const open = lazyDatabase<Schema>('watch-states', [
  (database) => {
    database.createObjectStore('states', { keyPath: 'origin' });
    database.createObjectStore('baselines');
  },
]);

/** By origin, and without their baselines. */
export async function readStates(): Promise<Map<string, WatchState>> {
  return new Map((await (await open()).getAll('states')).map((state) => [state.origin, state]));
}

export async function readState(origin: string): Promise<WatchState | undefined> {
  const database = await open();
  const [state, baseline] = await Promise.all([
    database.get('states', origin),
    database.get('baselines', origin),
  ]);
  return state && { ...state, baseline };
}

/** Without a state, the site is forgotten. */
export async function writeState(origin: string, whole?: WatchState): Promise<void> {
  const transaction = (await open()).transaction(['states', 'baselines'], 'readwrite');
  const states = transaction.objectStore('states');
  const baselines = transaction.objectStore('baselines');
  const put = ({ baseline, ...state }: WatchState) => [
    states.put(state),
    baselines.put(baseline, origin),
  ];
  const writes = whole ? put(whole) : [states.delete(origin), baselines.delete(origin)];
  await Promise.all([...writes, transaction.done]);
}
