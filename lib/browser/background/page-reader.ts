import type { Runtime } from 'webextension-polyfill';
import { parseTagMessage } from '../../page/tag-reading';
import { isExcluded } from '../../settings/schema';
import { parseWebUrl, plainUrl, withoutLogins } from '../../text/web-url';
import { ALL_SITES, browser, IS_PRIVATE } from '../api';
import type { readContents } from '../in-page/read-contents';
import { interestIn, updateTab } from './reporter';
import { siteAccess } from './site-gate';
import { changeTab, noteEvent, tabOf, whenAwake } from './tab-states';

// Learns what a tab's document holds: its tags from the observer inside it, its links on demand.

/** Scripts often fill a page just after it loads or changes its URL. */
const SETTLE_MS = 1000;

const TAG_OBSERVER = '/tag-observer.js';
const ID = 'tag-observer';

type Sender = Runtime.MessageSender & { documentId?: string };

const timers = new Map<number, ReturnType<typeof setTimeout>>();

export function listenToTags(): void {
  browser.runtime.onMessage.addListener((message: unknown, sender: Sender) => {
    const tabId = sender.tab?.id;
    const isTopFrame = sender.id === browser.runtime.id && sender.frameId === 0;
    const url = parseWebUrl(sender.url ?? '');
    const sent = isTopFrame && url && parseTagMessage(message);
    if (!sent || tabId === undefined) return undefined;
    void whenAwake.then(() => {
      // A page that was open before its site was excluded still has the observer in it.
      if (isExcluded(siteAccess.settings, url)) return;
      noteEvent(tabId, { kind: 'tags', id: sender.documentId, ...sent });
      void updateTab(tabId);
    });
    return undefined;
  });
}

/** Asks for what the tab has not told by itself. */
export async function readTab(tabId: number): Promise<void> {
  const interest = await interestIn(tabId);
  const readAt = Date.now();
  const { url, facts } = tabOf(tabId) ?? {};
  if (!url || interest === 'none' || (await siteAccess.barrier(url))) return;
  const target = { tabId };

  // Error pages, the PDF viewer and the browser's own sites refuse scripts.
  if (!facts?.head || facts.isHeadOpen) {
    await browser.scripting
      .executeScript({ target, files: [TAG_OBSERVER], injectImmediately: true })
      .catch(() => {});
    if (tabOf(tabId)?.awaitsTags) {
      changeTab(tabId, { readAt });
      void updateTab(tabId);
    }
  }
  if (interest !== 'details') return;
  const results = await browser.scripting
    .executeScript({ target, files: ['/read-contents.js'] })
    .catch(() => []);
  const reading = results[0]?.result as ReturnType<typeof readContents> | undefined;
  const tab = tabOf(tabId);
  if (!reading || plainUrl(reading.url) !== tab?.url || tab.shownAt > readAt) return;
  const value = JSON.parse(withoutLogins(JSON.stringify(reading.contents)));
  changeTab(tabId, { contents: { readAt, value } });
  await updateTab(tabId);
}

export function readOnceSettled(tabId: number): void {
  clearTimeout(timers.get(tabId));
  const timer = setTimeout(() => {
    timers.delete(tabId);
    void readTab(tabId);
  }, SETTLE_MS);
  timers.set(tabId, timer);
}

let lastChange: Promise<unknown> = Promise.resolve();

/** Has the browser start the tag observer in exactly the pages that are checked automatically. */
export async function registerTagObserver(): Promise<void> {
  // The registration serves private windows too.
  if (IS_PRIVATE) return;
  await siteAccess.ready;
  const { checkMode, excludedSites } = siteAccess.settings;
  // Pages without the observer are still read after their load, so running nowhere is the safe way out.
  const unregister = () => browser.scripting.unregisterContentScripts().catch(() => {});
  lastChange = lastChange
    .then(() => (checkMode === 'automatic' ? register(excludedSites) : unregister()))
    .catch(unregister);
}

async function register(excludedSites: string[]): Promise<void> {
  const { scripting } = browser;
  const excludeMatches = excludedSites.flatMap(patternsFor);
  const [present] = await scripting.getRegisteredContentScripts({ ids: [ID] });
  if (present && String(present.excludeMatches ?? []) === String(excludeMatches)) return;
  // Whatever an earlier release registered goes too.
  await scripting.unregisterContentScripts();
  await scripting.registerContentScripts([
    { id: ID, js: [TAG_OBSERVER], matches: ALL_SITES, excludeMatches, runAt: 'document_start' },
  ]);
}

function patternsFor(site: string): string[] {
  // Firefox's match patterns take no port.
  const host = import.meta.env.FIREFOX ? site.replace(/:\d+$/, '') : site;
  const subdomains = /^[\d.:]+$|^\[/.test(host) ? '' : '*.';
  return ['http', 'https'].map((scheme) => `${scheme}://${subdomains}${host}/*`);
}
