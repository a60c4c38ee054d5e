import { DEFAULT_SETTINGS, isExcluded, type Settings } from '../../settings/schema';
import { parseWebUrl } from '../../text/web-url';
import { ALL_SITES, browser } from '../api';
import { usesLogin } from '../storage/login-choices';
import { settingsItem } from '../storage/stored-settings';

type Barrier = 'not-web' | 'excluded' | 'no-permission';

/** Which sites may be asked and read: by the exclusions, and by the host permission that users can withdraw. */
export class SiteAccess {
  /** Valid once `ready`. */
  settings: Settings = DEFAULT_SETTINGS;
  readonly ready = settingsItem.load().then((settings) => {
    this.settings = settings;
  });
  /** Asked at once, so that a worker that has just woken does not wait for it later. */
  private everywhere = browser.permissions.contains({ origins: ALL_SITES });

  constructor(onChange: () => void) {
    for (const event of [browser.permissions.onAdded, browser.permissions.onRemoved]) {
      event.addListener(() => {
        this.everywhere = browser.permissions.contains({ origins: ALL_SITES });
        onChange();
      });
    }
    settingsItem.onChange(async (settings) => {
      await this.ready;
      this.settings = settings;
      onChange();
    });
  }

  /** Why this URL's site must be left alone, if it must. */
  async barrier(address: string): Promise<Barrier | undefined> {
    await this.ready;
    const url = parseWebUrl(address);
    if (!url) return 'not-web';
    if (isExcluded(this.settings, url)) return 'excluded';
    return (await this.isPermitted(url)) ? undefined : 'no-permission';
  }

  /** What every requester in the browser goes by. */
  rulesFor(incognito: boolean) {
    return {
      objection: async (url: string) => {
        const barrier = await this.barrier(url);
        return barrier && `${new URL(url).host} ${OBJECTIONS[barrier]}, so it was not asked.`;
      },
      loginFor: async (origin: string) =>
        (await usesLogin(origin, incognito).catch(() => false)) ? ('if-asked' as const) : undefined,
    };
  }

  private async isPermitted(url: URL): Promise<boolean> {
    if (await this.everywhere) return true;
    // Firefox's match patterns take no port; in Chromium a grant can be for one port alone.
    const host = import.meta.env.FIREFOX ? url.hostname : url.host;
    return browser.permissions
      .contains({ origins: [`${url.protocol}//${host}/*`] })
      .catch(() => false);
  }
}

const OBJECTIONS: Record<Barrier, string> = {
  'not-web': 'is not on the web',
  excluded: 'is on your excluded list',
  'no-permission': 'is a site that Robots Lens has no permission for',
};
