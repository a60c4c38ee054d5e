import browser from 'webextension-polyfill';
import type { TabUpdate } from '../messages/protocol';
import type { Watcher } from '../messages/server';
import { badgeFor } from '../report/badge';
import { buildDetails } from '../report/details';
import { buildReport } from '../report/report';
import { crawlableUrl, parseWebUrl } from '../text/web-url';
import type { Checker } from './checker';
import { paintBadge } from './paint-badge';
import type { TabStates } from './tab-states';

/**
 * Builds each tab's report and hands it to the badge and to any open popup.
 *
 * Invariant: only a tab's latest `update` publishes, so a late answer for a page that the tab has
 * left is dropped.
 */
export class Reporter {
  private readonly latest = new Map<number, symbol>();
  private readonly watchers = new Map<Watcher, number>();

  constructor(
    private readonly tabs: TabStates,
    private readonly checker: Checker,
  ) {}

  watch(tabId: number, watcher: Watcher): () => void {
    this.watchers.set(watcher, tabId);
    return () => this.watchers.delete(watcher);
  }

  /** Every tab, or those of one origin. */
  async updateAll(origin?: string): Promise<void> {
    await this.tabs.ready;
    for (const [tabId, { url }] of this.tabs.entries()) {
      if (!origin || parseWebUrl(url)?.origin === origin) void this.update(tabId);
    }
  }

  forget(tabId: number): void {
    this.latest.delete(tabId);
    this.tabs.delete(tabId);
  }

  async update(tabId: number): Promise<void> {
    const turn = Symbol();
    this.latest.set(tabId, turn);
    for await (const update of this.updatesFor(tabId)) {
      if (this.latest.get(tabId) !== turn) return;
      if (!update.details) paintBadge(tabId, badgeFor(update.report));
      for (const [watcher, watched] of this.watchers) if (watched === tabId) watcher(update);
    }
  }

  /** Each step tells more than the last, so nobody waits for a part that they do not need. */
  private async *updatesFor(tabId: number): AsyncGenerator<TabUpdate> {
    const tab = this.tabs.get(tabId);
    const incognito = tab && (tab.incognito ?? (await this.learnIncognito(tabId)));
    if (!tab || incognito === undefined) return;
    const webUrl = parseWebUrl(tab.url);
    const url = webUrl ? crawlableUrl(webUrl) : tab.url;
    const settings = await this.checker.settings;
    const isWatched = [...this.watchers.values()].includes(tabId);

    if (settings.checkMode === 'on-open' && !tab.asked && !isWatched) {
      yield { report: { status: 'pending', url } };
      return;
    }
    let record = await this.checker.lookUp(url, incognito, 'fresh');
    if (record === 'pending') {
      yield { report: { status: 'pending', url } };
      record = await this.checker.lookUp(url, incognito, 'fetch');
    }
    if (typeof record === 'string') {
      yield { report: { status: record, url } };
      return;
    }
    const input = { url, record, settings };
    const report = buildReport(input);
    yield { report };
    this.checker.sites(incognito).markUsed(record.origin);
    if (isWatched) yield { report, details: buildDetails(input) };
  }

  /** Undefined when the tab has closed. */
  private async learnIncognito(tabId: number): Promise<boolean | undefined> {
    const incognito = (await browser.tabs.get(tabId).catch(() => undefined))?.incognito;
    if (incognito === undefined) this.forget(tabId);
    else if (this.tabs.get(tabId)) this.tabs.change(tabId, { incognito });
    return incognito;
  }
}
