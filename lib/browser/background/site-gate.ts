import pLimit from 'p-limit';
import type { UncheckedReport } from '../../report/report';
import { DEFAULT_SETTINGS, isExcluded, type Settings } from '../../settings/schema';
import type { SiteRecord } from '../../site/record';
import { SiteStore } from '../../site/site-store';
import { parseWebUrl } from '../../text/web-url';
import { browser } from '../api';
import { createDiskCache } from '../storage/disk-cache';
import { forgetPrivateLogins, usesLogin } from '../storage/login-choices';
import { loadSettings, onSettingsChanged } from '../storage/stored-settings';
import { watchedOrigins } from '../storage/watch-list';
import { createBrowserTransport } from '../web/browser-transport';
import { createLoginTransport } from '../web/login-transport';
import { HostAccess } from './permissions';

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
  /** Valid once `ready`. */
  settings: Settings = DEFAULT_SETTINGS;
  readonly ready: Promise<void>;
  private readonly access: HostAccess;
  private readonly normalSites: SiteStore;
  private readonly privateSites: SiteStore;
  private readonly inTurn = pLimit(PARALLEL_FETCHES);

  constructor({ onFetched, onRulesChanged }: Listeners) {
    const transport = createBrowserTransport();
    const optionsFor = (incognito: boolean) => ({
      transport,
      onFetched: (record: SiteRecord) => onFetched(record, incognito),
      login: {
        transport: createLoginTransport(transport, incognito),
        isChosenFor: (origin: string) => usesLogin(origin, incognito),
      },
    });
    this.normalSites = new SiteStore({
      ...optionsFor(false),
      disk: createDiskCache(watchedOrigins),
    });
    this.privateSites = new SiteStore(optionsFor(true));
    this.access = new HostAccess(onRulesChanged);
    this.ready = loadSettings().then((settings) => {
      this.settings = settings;
    });
    onSettingsChanged(async (settings) => {
      await this.ready;
      this.settings = settings;
      onRulesChanged();
    });
  }

  sites(incognito: boolean): SiteStore {
    return incognito ? this.privateSites : this.normalSites;
  }

  async forgetClosedPrivateWindows(): Promise<void> {
    if ((await browser.windows.getAll()).some(({ incognito }) => incognito)) return;
    this.privateSites.forget();
    await forgetPrivateLogins();
  }

  /** Why this URL's site must be left alone, if it must. */
  async refusal(address: string): Promise<UncheckedReport['status'] | undefined> {
    await this.ready;
    const url = parseWebUrl(address);
    if (!url) return 'not-web';
    if (isExcluded(this.settings, url)) return 'excluded';
    return (await this.access.covers(url)) ? undefined : 'no-permission';
  }

  async lookUp(url: string, incognito: boolean, need: Need): Promise<Lookup> {
    const refusal = await this.refusal(url);
    if (refusal) return refusal;
    const { origin } = new URL(url);
    const { cacheMinutes } = this.settings;
    const sites = this.sites(incognito);
    if (need === 'fetch') return sites.load(origin, cacheMinutes);
    return (
      (await (need === 'any' ? sites.peek(origin) : sites.fresh(origin, cacheMinutes))) ?? 'pending'
    );
  }

  /** Fetches run a few at a time. */
  async lookUpAll(origins: string[], incognito: boolean, need: Need): Promise<Map<string, Lookup>> {
    const lookUp = async (origin: string) =>
      [origin, await this.lookUp(origin, incognito, need)] as const;
    return new Map(
      await (need === 'fetch'
        ? this.inTurn.map(origins, lookUp)
        : Promise.all(origins.map(lookUp))),
    );
  }
}
