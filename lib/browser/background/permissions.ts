import { ALL_SITES } from '../all-sites';
import { browser } from '../api';

/** Host permission, which users can withdraw for all sites or for some. */
export class HostAccess {
  /** Asked at once, so that a worker that has just woken does not wait for it later. */
  private everywhere = browser.permissions.contains({ origins: ALL_SITES });

  constructor(onChange: () => void) {
    for (const event of [browser.permissions.onAdded, browser.permissions.onRemoved]) {
      event.addListener(() => {
        this.everywhere = browser.permissions.contains({ origins: ALL_SITES });
        onChange();
      });
    }
  }

  async covers(url: URL): Promise<boolean> {
    if (await this.everywhere) return true;
    // Firefox's match patterns take no port; in Chromium a grant can be for one port alone.
    const host = import.meta.env.FIREFOX ? url.hostname : url.host;
    return browser.permissions
      .contains({ origins: [`${url.protocol}//${host}/*`] })
      .catch(() => false);
  }
}
