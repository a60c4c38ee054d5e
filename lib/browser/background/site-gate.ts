import type { UncheckedReport } from '../../report/report';
import type { SiteRecord } from '../../site/record';
import { SiteStore } from '../../site/site-store';
import { Requester } from '../../web/requester';
import { createDiskCache } from '../storage/disk-cache';
import { watchedOrigins } from '../storage/watch-list';
import { createBrowserTransport } from '../web/browser-transport';
import { SiteAccess } from '../web/site-access';
import { tracer } from '../web/tracer';

// The one gate to sites' files: it applies exclusions, host permission and private windows.

type Lookup = SiteRecord | UncheckedReport['status'];

/** `fresh` and `any` read the cache only, and give `pending` when it has nothing of the kind. */
type Need = 'fetch' | 'fresh' | 'any';

const PARALLEL_FETCHES = 4;

/** Those who listen use the gate too, so the entry point fills this in before the first event. */
export const gateListeners: {
  fetched?(record: SiteRecord, incognito: boolean): void;
  /** The settings or the permissions have changed, so any verdict may have. */
  rulesChanged?(): void;
} = {};

export const siteAccess = new SiteAccess(() => {
  for (const sites of stores) void sites.options.requester.reconsider();
  gateListeners.rulesChanged?.();
});

const stores = [false, true].map(
  (incognito) =>
    new SiteStore({
      requester: new Requester({
        transport: createBrowserTransport(tracer, incognito),
        ...siteAccess.rulesFor(incognito),
      }),
      disk: incognito ? undefined : createDiskCache(watchedOrigins),
      onFetched: (record) => gateListeners.fetched?.(record, incognito),
    }),
);

export const storeFor = (incognito: boolean) => stores[incognito ? 1 : 0]!;

let erasing = new AbortController();

/** Work that began under this signal must store nothing once it aborts. */
export const untilErased = () => erasing.signal;

/** Ends every request, and waits for what was being written. */
export async function forgetSites(): Promise<void> {
  erasing.abort(new Error('Stopped, since all data was erased.'));
  erasing = new AbortController();
  await Promise.all(stores.map((sites) => sites.forget()));
}

export async function lookUpSite(url: string, incognito: boolean, need: Need): Promise<Lookup> {
  const barrier = await siteAccess.barrier(url);
  if (barrier) return barrier;
  const { origin } = new URL(url);
  const { cacheMinutes } = siteAccess.settings;
  const sites = storeFor(incognito);
  if (need === 'fetch') return sites.load(origin, cacheMinutes);
  const cached = need === 'any' ? sites.peek(origin) : sites.fresh(origin, cacheMinutes);
  return (await cached) ?? 'pending';
}

/** The end of each queue of fetches. A library for this would be a fortieth of the background. */
const queues: Promise<unknown>[] = [];

/** Fetches run a few at a time. */
export async function lookUpSites(origins: string[], incognito: boolean, need: Need) {
  const { signal } = erasing;
  const lookUp = async (origin: string): Promise<[string, Lookup]> => [
    origin,
    signal.aborted ? 'pending' : await lookUpSite(origin, incognito, need),
  ];
  const inTurn = (origin: string, at: number) => {
    const done = Promise.allSettled([queues[at % PARALLEL_FETCHES]]).then(() => lookUp(origin));
    queues[at % PARALLEL_FETCHES] = done;
    return done;
  };
  return new Map(await Promise.all(origins.map(need === 'fetch' ? inTurn : lookUp)));
}
