import type { Runtime } from 'webextension-polyfill';
import { parseTagMessage } from '../../page/tag-reading';
import { isExcluded, type Settings } from '../../settings/schema';
import { parseWebUrl, plainUrl, withoutLogins } from '../../text/web-url';
import { ALL_SITES, browser, IS_PRIVATE } from '../api';
import type { readContents } from '../in-page/read-contents';
import type { Reporter } from './reporter';
import type { SiteGate } from './site-gate';
import type { TabStates } from './tab-states';

/** Scripts often fill a page just after it loads or changes its URL. */
const SETTLE_MS = 1000;

type Sender = Runtime.MessageSender & { documentId?: string };

/** Learns what a tab's document holds: its tags from the observer inside it, its links on demand. */
export class PageReader {
  private readonly timers = new Map<number, ReturnType<typeof setTimeout>>();

  constructor(
    private readonly tabs: TabStates,
    private readonly gate: SiteGate,
    private readonly reporter: Reporter,
  ) {}

  listen(): void {
    browser.runtime.onMessage.addListener((message: unknown, sender: Sender) => {
      const tabId = sender.tab?.id;
      const isTopFrame = sender.id === browser.runtime.id && sender.frameId === 0;
      const url = parseWebUrl(sender.url ?? '');
      const sent = isTopFrame && url && parseTagMessage(message);
      if (!sent || tabId === undefined) return undefined;
      void this.tabs.ready.then(() => {
        // A page that was open before its site was excluded still has the observer in it.
        if (isExcluded(this.gate.access.settings, url)) return;
        this.tabs.note(tabId, { kind: 'tags', id: sender.documentId, ...sent });
        void this.reporter.update(tabId);
      });
      return undefined;
    });
  }

  /** Asks for what the tab has not told by itself. */
  async read(tabId: number): Promise<void> {
    const interest = await this.reporter.interestIn(tabId);
    const readAt = Date.now();
    const { url, facts } = this.tabs.get(tabId) ?? {};
    if (!url || interest === 'none' || (await this.gate.access.barrier(url))) return;
    const target = { tabId };

    // Error pages, the PDF viewer and the browser's own sites refuse scripts.
    if (!facts?.head || facts.isHeadOpen) {
      await browser.scripting
        .executeScript({ target, files: [TAG_OBSERVER], injectImmediately: true })
        .catch(() => {});
      if (this.tabs.get(tabId)?.awaitsTags) {
        this.tabs.change(tabId, { readAt });
        void this.reporter.update(tabId);
      }
    }
    if (interest !== 'details') return;
    const results = await browser.scripting
      .executeScript({ target, files: ['/read-contents.js'] })
      .catch(() => []);
    const reading = results[0]?.result as ReturnType<typeof readContents> | undefined;
    const tab = this.tabs.get(tabId);
    if (!reading || plainUrl(reading.url) !== tab?.url || tab.shownAt > readAt) return;
    const value = JSON.parse(withoutLogins(JSON.stringify(reading.contents)));
    this.tabs.change(tabId, { contents: { readAt, value } });
    await this.reporter.update(tabId);
  }

  readOnceSettled(tabId: number): void {
    clearTimeout(this.timers.get(tabId));
    const timer = setTimeout(() => {
      this.timers.delete(tabId);
      void this.read(tabId);
    }, SETTLE_MS);
    this.timers.set(tabId, timer);
  }
}

const TAG_OBSERVER = '/tag-observer.js';
const ID = 'tag-observer';

let lastChange: Promise<unknown> = Promise.resolve();

/** Has the browser start the tag observer in exactly the pages that are checked automatically. */
export function registerTagObserver(settings: Settings): void {
  // The registration serves private windows too.
  if (IS_PRIVATE) return;
  // Pages without the observer are still read after their load, so running nowhere is the safe way out.
  const unregister = () => browser.scripting.unregisterContentScripts().catch(() => {});
  lastChange = lastChange
    .then(() => (settings.checkMode === 'automatic' ? register(settings) : unregister()))
    .catch(unregister);
}

async function register({ excludedSites }: Settings): Promise<void> {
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
