import browser from 'webextension-polyfill';
import type { Reporter } from './reporter';
import type { TabState, TabStates } from './tab-states';

/** Keeps each tab's state in step with what the tab shows. */
export class Navigation {
  constructor(
    private readonly tabs: TabStates,
    private readonly reporter: Reporter,
  ) {}

  listen(): void {
    const { webNavigation, tabs, runtime } = browser;
    // Browsers reset a tab's badge on every commit, even to the same URL.
    webNavigation.onCommitted.addListener(({ tabId, frameId, url }) => {
      if (frameId === 0) void this.apply(tabId, () => ({ url, asked: false }));
    });
    webNavigation.onHistoryStateUpdated.addListener(({ tabId, frameId, url }) => {
      if (frameId === 0) void this.apply(tabId, () => ({ url }));
    });
    // An error page commits without an event of its own.
    tabs.onUpdated.addListener((tabId, { status }, { url }) => {
      if (status === 'complete') void this.settle(tabId, url);
    });
    tabs.onActivated.addListener(({ tabId }) => void this.catchUp(tabId));
    tabs.onReplaced.addListener((addedId, removedId) => {
      this.reporter.forget(removedId);
      void this.catchUp(addedId);
    });
    tabs.onRemoved.addListener((tabId) => this.tabs.ready.then(() => this.reporter.forget(tabId)));
    runtime.onInstalled.addListener(() => void this.catchUpAll());
    runtime.onStartup.addListener(() => void this.catchUpAll());
  }

  /** Updates a tab, first asking the browser what it shows if no event has told us. */
  async catchUp(tabId: number, change: Partial<TabState> = {}): Promise<void> {
    await this.tabs.ready;
    const url = this.tabs.get(tabId)?.url || (await shownUrl(tabId));
    await this.apply(tabId, (tab) => ({ ...change, url: tab?.url || url }));
  }

  private async catchUpAll(): Promise<void> {
    for (const { id, discarded } of await browser.tabs.query({})) {
      if (id !== undefined && !discarded) void this.catchUp(id);
    }
  }

  /** Without host permission, the browser withholds `url`. */
  private async settle(tabId: number, url: string | undefined): Promise<void> {
    if (url === undefined) return this.catchUp(tabId);
    await this.apply(tabId, () => ({ url }));
  }

  private async apply(tabId: number, change: (tab?: TabState) => Partial<TabState>): Promise<void> {
    await this.tabs.ready;
    this.tabs.change(tabId, change(this.tabs.get(tabId)));
    await this.reporter.update(tabId);
  }
}

async function shownUrl(tabId: number): Promise<string> {
  const [tab, frame] = await Promise.all([
    browser.tabs.get(tabId).catch(() => null),
    browser.webNavigation.getFrame({ tabId, frameId: 0 }).catch(() => null),
  ]);
  return tab?.url || frame?.url || '';
}
