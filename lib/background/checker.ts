import type { UncheckedReport } from '../report/report';
import { isExcluded, type Settings } from '../settings/schema';
import { loadSettings, onSettingsChanged } from '../settings/store';
import { createBrowserTransport } from '../site/browser-transport';
import { createDiskCache } from '../site/disk-cache';
import type { SiteRecord } from '../site/record';
import { SiteStore } from '../site/site-store';
import { parseWebUrl } from '../text/web-url';
import { HostAccess } from './permissions';

export type Lookup = SiteRecord | UncheckedReport['status'];

/** The one gate to sites' files: it applies exclusions, host permission and private windows. */
export class Checker {
  settings: Promise<Settings> = loadSettings();
  private readonly access: HostAccess;
  private readonly normalSites: SiteStore;
  private readonly privateSites: SiteStore;

  /** `onChange` gets the origin whose file arrived, or nothing when any verdict may have changed. */
  constructor(onChange: (origin?: string) => void) {
    const shared = { transport: createBrowserTransport(), onFetched: onChange };
    this.normalSites = new SiteStore({ ...shared, disk: createDiskCache() });
    this.privateSites = new SiteStore(shared);
    this.access = new HostAccess(onChange);
    onSettingsChanged((settings) => {
      this.settings = Promise.resolve(settings);
      onChange();
    });
  }

  sites(incognito: boolean): SiteStore {
    return incognito ? this.privateSites : this.normalSites;
  }

  /** Why this URL's site must be left alone, if it must. */
  async refusal(address: string): Promise<UncheckedReport['status'] | undefined> {
    const url = parseWebUrl(address);
    if (!url) return 'not-web';
    if (isExcluded(await this.settings, url)) return 'excluded';
    return (await this.access.covers(url)) ? undefined : 'no-permission';
  }

  /** `fresh` and `any` read the cache only, and give `pending` when it has nothing of the kind. */
  async lookUp(url: string, incognito: boolean, need: 'fetch' | 'fresh' | 'any'): Promise<Lookup> {
    const refusal = await this.refusal(url);
    if (refusal) return refusal;
    const { origin } = new URL(url);
    const { cacheMinutes } = await this.settings;
    const sites = this.sites(incognito);
    if (need === 'fetch') return sites.load(origin, cacheMinutes);
    return (
      (await (need === 'any' ? sites.peek(origin) : sites.fresh(origin, cacheMinutes))) ?? 'pending'
    );
  }
}
