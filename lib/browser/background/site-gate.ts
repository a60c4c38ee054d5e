import type { UncheckedReport } from '../../report/report';
import type { SiteRecord } from '../../site/record';
import { SiteStore } from '../../site/site-store';
import { Requester } from '../../web/requester';
import { createDiskCache } from '../storage/disk-cache';
import { forgetPrivateLogins } from '../storage/login-choices';
import { watchedOrigins } from '../storage/watch-list';
import { createBrowserTransport } from '../web/browser-transport';
import { SiteAccess } from '../web/site-access';
import { tracer } from '../web/tracer';

export type Lookup = SiteRecord | UncheckedReport['status'];

/** `fresh` and `any` read the cache only, and give `pending` when it has nothing of the kind. */
type Need = 'fetch' | 'fresh' | 'any';

interface Listeners {
  onFetched(record: SiteRecord, incognito: boolean): void;
  /** The settings or the permissions have changed, so any verdict may have. */
  onRulesChanged(): void;
}

const PARALLEL_FETCHES = 4;

/** The one gate to sites' files: it applies exclusions, host permission and private windows. */
export class SiteGate {
  readonly access: SiteAccess;
  private readonly normalSites: SiteStore;
  private readonly privateSites: SiteStore;
  /** The end of each queue of fetches. A library for this would be a fortieth of the background. */
  private readonly queues: Promise<unknown>[] = [];
  private forgetting = new AbortController();

  constructor({ onFetched, onRulesChanged }: Listeners) {
    this.access = new SiteAccess(() => {
      for (const { requester } of [normal, secret]) void requester.reconsider();
      onRulesChanged();
    });
    const optionsFor = (incognito: boolean) => ({
      requester: new Requester({
        transport: createBrowserTransport(tracer, incognito),
        ...this.access.rulesFor(incognito),
      }),
      onFetched: (record: SiteRecord) => onFetched(record, incognito),
    });
    const [normal, secret] = [optionsFor(false), optionsFor(true)];
    this.normalSites = new SiteStore({ ...normal, disk: createDiskCache(watchedOrigins) });
    this.privateSites = new SiteStore(secret);
  }

  /** Work that began under this signal must store nothing once it aborts. */
  get untilErased(): AbortSignal {
    return this.forgetting.signal;
  }

  /** Ends every request, and waits for what was being written. */
  async forget(): Promise<void> {
    this.forgetting.abort(new Error('Stopped, since all data was erased.'));
    this.forgetting = new AbortController();
    await Promise.all([this.normalSites.forget(), this.privateSites.forget()]);
  }

  sites(incognito: boolean): SiteStore {
    return incognito ? this.privateSites : this.normalSites;
  }

  async forgetPrivate(): Promise<void> {
    await this.privateSites.forget();
    await forgetPrivateLogins();
  }

  async lookUp(url: string, incognito: boolean, need: Need): Promise<Lookup> {
    const barrier = await this.access.barrier(url);
    if (barrier) return barrier;
    const { origin } = new URL(url);
    const { cacheMinutes } = this.access.settings;
    const sites = this.sites(incognito);
    if (need === 'fetch') return sites.load(origin, cacheMinutes);
    return (
      (await (need === 'any' ? sites.peek(origin) : sites.fresh(origin, cacheMinutes))) ?? 'pending'
    );
  }

  /** Fetches run a few at a time. */
  async lookUpAll(origins: string[], incognito: boolean, need: Need): Promise<Map<string, Lookup>> {
    const { untilErased } = this;
    const lookUp = async (origin: string) =>
      [
        origin,
        untilErased.aborted ? 'pending' : await this.lookUp(origin, incognito, need),
      ] as const;
    const inTurn = (origin: string, at: number) => {
      const done = Promise.allSettled([this.queues[at % PARALLEL_FETCHES]]).then(() =>
        lookUp(origin),
      );
      this.queues[at % PARALLEL_FETCHES] = done;
      return done;
    };
    return new Map(await Promise.all(origins.map(need === 'fetch' ? inTurn : lookUp)));
  }
}
