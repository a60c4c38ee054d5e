import type { WebRequest } from 'webextension-polyfill';
import { readHeaders } from '../../page/read-headers';
import type { EventOf, TabEvent } from '../../page/tab-events';
import { isExcluded } from '../../settings/schema';
import { plainUrl } from '../../text/web-url';
import { ALL_SITES, browser, onBrowserStart } from '../api';
import { headerLinesOf } from '../web/tracer';
import { readOnceSettled, readTab } from './page-reader';
import { forgetTab, prefetchFile, updateTab } from './reporter';
import { siteAccess } from './site-gate';
import { changeTab, isTabWaiting, knownTabs, noteEvent, tabOf, whenAwake } from './tab-states';

/** Notes what each tab does and receives, so that no page is ever requested a second time. */
export function listenToNavigation(): void {
  listenToRequests();
  const { webNavigation, tabs } = browser;
  webNavigation.onBeforeNavigate.addListener(({ tabId, frameId, url }) => {
    if (frameId === 0) void prefetchFile(tabId, plainUrl(url));
  });
  webNavigation.onCommitted.addListener((commit) => {
    const { tabId, frameId, url, timeStamp: time, transitionQualifiers: how = [] } = commit;
    if (frameId !== 0) return;
    void show(tabId, {
      kind: 'commit',
      time,
      url: plainUrl(url),
      id: (commit as { documentId?: string }).documentId,
      byHistory: how.includes('forward_back'),
      byPage: how.includes('client_redirect'),
    });
  });
  webNavigation.onHistoryStateUpdated.addListener(({ tabId, frameId, url, timeStamp: time }) => {
    if (frameId === 0) void show(tabId, { kind: 'move', time, url: plainUrl(url) });
  });
  tabs.onUpdated.addListener((tabId, { status }) => {
    if (status === 'complete') void settle(tabId);
  });
  tabs.onActivated.addListener(({ tabId }) => void catchUp(tabId));
  tabs.onReplaced.addListener((addedId, removedId) => {
    forgetTab(removedId);
    void catchUp(addedId);
  });
  tabs.onRemoved.addListener((tabId) => whenAwake.then(() => forgetTab(tabId)));
  onBrowserStart(catchUpAll);
  void resume();
}

/** Updates a tab, first asking the browser what it shows if no event has told us. */
export async function catchUp(tabId: number, isAsked = false): Promise<void> {
  await whenAwake;
  if (!tabOf(tabId)?.url) noteEvent(tabId, { ...(await look(tabId)), isOld: true });
  if (isAsked) changeTab(tabId, { askedAt: Date.now() });
  void updateTab(tabId);
  void readTab(tabId);
}

export async function catchUpKnown(): Promise<void> {
  await whenAwake;
  for (const tabId of knownTabs()) void catchUp(tabId);
}

async function catchUpAll(): Promise<void> {
  for (const { id, discarded } of await browser.tabs.query({})) {
    if (id !== undefined && !discarded) void catchUp(id);
  }
}

/** Finishes what a stopped worker left undone. */
async function resume(): Promise<void> {
  await whenAwake;
  for (const tabId of knownTabs().filter(isTabWaiting)) {
    void updateTab(tabId);
    readOnceSettled(tabId);
  }
}

function listenToRequests(): void {
  const { onBeforeRedirect, onErrorOccurred, onResponseStarted } = browser.webRequest;
  const filter: WebRequest.RequestFilter = { urls: ALL_SITES, types: ['main_frame'] };
  onBeforeRedirect.addListener((details) => {
    const { tabId, requestId, url, redirectUrl, statusCode: status, timeStamp: time } = details;
    const redirect = { from: plainUrl(url), to: plainUrl(redirectUrl), status };
    if (redirect.from === redirect.to && status < 300) return;
    void receive(tabId, redirect.to, { kind: 'redirect', time, requestId, redirect });
    void prefetchFile(tabId, redirect.to);
  }, filter);
  onErrorOccurred.addListener(({ tabId, url, error, timeStamp: time }) => {
    if (!/abort/i.test(error))
      void receive(tabId, url, { kind: 'failure', time, url: plainUrl(url) });
  }, filter);
  // Unlike onHeadersReceived, this also fires for a page from the HTTP cache.
  onResponseStarted.addListener(
    ({ tabId, requestId, url, statusCode: status, responseHeaders, timeStamp: time }) => {
      const read = responseHeaders && readHeaders(headerLinesOf(responseHeaders));
      const response = { url: plainUrl(url), status, ...read };
      void receive(tabId, url, { kind: 'response', time, requestId, response });
    },
    filter,
    ['responseHeaders'],
  );
}

async function receive(tabId: number, url: string, event: TabEvent): Promise<void> {
  await whenAwake;
  if (tabId < 0 || isExcluded(siteAccess.settings, new URL(url))) return;
  const tab = tabOf(tabId);
  noteEvent(tabId, event);
  // Otherwise it is of a page that is still to come.
  if (tab && (event.time < tab.loadedAt + 1 || tab.url === plainUrl(url))) void updateTab(tabId);
}

/** Browsers reset a tab's badge on every commit, even to the same URL. */
async function show(tabId: number, event: EventOf<'commit' | 'move'>): Promise<void> {
  await whenAwake;
  noteEvent(tabId, event);
  void updateTab(tabId);
  // A page restored by Back reports nothing by itself. Any other is left to load in peace.
  if (event.kind === 'move' || event.byHistory) void readTab(tabId);
  readOnceSettled(tabId);
}

/** An error page commits without an event of its own, so each finished load is looked at. */
async function settle(tabId: number): Promise<void> {
  const [found] = await Promise.all([look(tabId), whenAwake]);
  const isKnown = !found.failed && found.url === tabOf(tabId)?.url;
  if (!isKnown) noteEvent(tabId, found);
  readOnceSettled(tabId);
  // A quick page's tags may still be on their way, and asking for them would only delay them.
  if (isKnown && tabOf(tabId)?.awaitsTags) return;
  void updateTab(tabId);
  void readTab(tabId);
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
