import type { WebRequest } from 'webextension-polyfill';
import { readHeaders } from '../../page/read-headers';
import type { EventOf, TabEvent } from '../../page/tab-events';
import { isExcluded } from '../../settings/schema';
import { plainUrl } from '../../text/web-url';
import { ALL_SITES, browser } from '../api';
import { headerLinesOf } from '../web/header-lines';
import type { PageReader } from './page-reader';
import type { Reporter } from './reporter';
import type { SiteGate } from './site-gate';
import type { TabStates } from './tab-states';

/** Notes what each tab does and receives, so that no page is ever requested a second time. */
export class Navigation {
  constructor(
    private readonly tabs: TabStates,
    private readonly gate: SiteGate,
    private readonly reporter: Reporter,
    private readonly reader: PageReader,
  ) {}

  listen(): void {
    this.listenToRequests();
    const { webNavigation, tabs, runtime } = browser;
    webNavigation.onBeforeNavigate.addListener(({ tabId, frameId, url }) => {
      if (frameId === 0) void this.reporter.prefetch(tabId, plainUrl(url));
    });
    webNavigation.onCommitted.addListener((commit) => {
      const { tabId, frameId, url, timeStamp: time, transitionQualifiers: how = [] } = commit;
      if (frameId !== 0) return;
      void this.show(tabId, {
        kind: 'commit',
        time,
        url: plainUrl(url),
        id: (commit as { documentId?: string }).documentId,
        byHistory: how.includes('forward_back'),
        byPage: how.includes('client_redirect'),
      });
    });
    webNavigation.onHistoryStateUpdated.addListener(({ tabId, frameId, url, timeStamp: time }) => {
      if (frameId === 0) void this.show(tabId, { kind: 'move', time, url: plainUrl(url) });
    });
    tabs.onUpdated.addListener((tabId, { status }) => {
      if (status === 'complete') void this.settle(tabId);
    });
    tabs.onActivated.addListener(({ tabId }) => void this.catchUp(tabId));
    tabs.onReplaced.addListener((addedId, removedId) => {
      this.reporter.forget(removedId);
      void this.catchUp(addedId);
    });
    tabs.onRemoved.addListener((tabId) => this.tabs.ready.then(() => this.reporter.forget(tabId)));
    runtime.onInstalled.addListener(() => void this.catchUpAll());
    runtime.onStartup.addListener(() => void this.catchUpAll());
    void this.resume();
  }

  /** Updates a tab, first asking the browser what it shows if no event has told us. */
  async catchUp(tabId: number, isAsked = false): Promise<void> {
    await this.tabs.ready;
    if (!this.tabs.get(tabId)?.url) this.tabs.note(tabId, { ...(await look(tabId)), isOld: true });
    if (isAsked) this.tabs.change(tabId, { askedAt: Date.now() });
    void this.reporter.update(tabId);
    void this.reader.read(tabId);
  }

  async catchUpKnown(): Promise<void> {
    await this.tabs.ready;
    for (const tabId of this.tabs.ids()) void this.catchUp(tabId);
  }

  private async catchUpAll(): Promise<void> {
    for (const { id, discarded } of await browser.tabs.query({})) {
      if (id !== undefined && !discarded) void this.catchUp(id);
    }
  }

  /** Finishes what a stopped worker left undone. */
  private async resume(): Promise<void> {
    await this.tabs.ready;
    for (const tabId of this.tabs.ids().filter((each) => this.tabs.isWaiting(each))) {
      void this.reporter.update(tabId);
      this.reader.readOnceSettled(tabId);
    }
  }

  private listenToRequests(): void {
    const { onBeforeRedirect, onErrorOccurred, onResponseStarted } = browser.webRequest;
    const filter: WebRequest.RequestFilter = { urls: ALL_SITES, types: ['main_frame'] };
    onBeforeRedirect.addListener((details) => {
      const { tabId, requestId, url, redirectUrl, statusCode: status, timeStamp: time } = details;
      const redirect = { from: plainUrl(url), to: plainUrl(redirectUrl), status };
      if (redirect.from === redirect.to && status < 300) return;
      void this.receive(tabId, redirect.to, { kind: 'redirect', time, requestId, redirect });
      void this.reporter.prefetch(tabId, redirect.to);
    }, filter);
    onErrorOccurred.addListener(({ tabId, url, error, timeStamp: time }) => {
      if (!/abort/i.test(error))
        void this.receive(tabId, url, { kind: 'failure', time, url: plainUrl(url) });
    }, filter);
    // Unlike onHeadersReceived, this also fires for a page from the HTTP cache.
    onResponseStarted.addListener(
      ({ tabId, requestId, url, statusCode: status, responseHeaders, timeStamp: time }) => {
        const read = responseHeaders && readHeaders(headerLinesOf(responseHeaders));
        const response = { url: plainUrl(url), status, ...read };
        void this.receive(tabId, url, { kind: 'response', time, requestId, response });
      },
      filter,
      ['responseHeaders'],
    );
  }

  private async receive(tabId: number, url: string, event: TabEvent): Promise<void> {
    await this.tabs.ready;
    if (tabId < 0 || isExcluded(this.gate.access.settings, new URL(url))) return;
    const tab = this.tabs.get(tabId);
    this.tabs.note(tabId, event);
    // Otherwise it is of a page that is still to come.
    if (tab && (event.time < tab.loadedAt + 1 || tab.url === plainUrl(url)))
      void this.reporter.update(tabId);
  }

  /** Browsers reset a tab's badge on every commit, even to the same URL. */
  private async show(tabId: number, event: EventOf<'commit' | 'move'>): Promise<void> {
    await this.tabs.ready;
    this.tabs.note(tabId, event);
    void this.reporter.update(tabId);
    // A page restored by Back reports nothing by itself. Any other is left to load in peace.
    if (event.kind === 'move' || event.byHistory) void this.reader.read(tabId);
    this.reader.readOnceSettled(tabId);
  }

  /** An error page commits without an event of its own, so each finished load is looked at. */
  private async settle(tabId: number): Promise<void> {
    const [found] = await Promise.all([look(tabId), this.tabs.ready]);
    const isKnown = !found.failed && found.url === this.tabs.get(tabId)?.url;
    if (!isKnown) this.tabs.note(tabId, found);
    this.reader.readOnceSettled(tabId);
    // A quick page's tags may still be on their way, and asking for them would only delay them.
    if (isKnown && this.tabs.get(tabId)?.awaitsTags) return;
    void this.reporter.update(tabId);
    void this.reader.read(tabId);
  }
}

/** Without host permission, only the frame tells its URL. */
async function look(tabId: number): Promise<EventOf<'found'>> {
  const time = Date.now();
  const [tab, frame] = await Promise.all([
    browser.tabs.get(tabId).catch(() => null),
    browser.webNavigation.getFrame({ tabId, frameId: 0 }).catch(() => null),
  ]);
  const shown: { url?: string; documentId?: string; errorOccurred?: boolean } = frame ?? {};
  const { url = '', documentId: id, errorOccurred } = shown;
  return {
    kind: 'found',
    time,
    id,
    url: plainUrl(tab?.url || url || 'about:blank'),
    failed: !!errorOccurred || /^about:(?:net|cert)error/.test(url),
  };
}
