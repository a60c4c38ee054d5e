import { auditEntry } from '../../audit/entry';
import type { PageFacts } from '../../page/facts';
import { hopsOf } from '../../page/visits';
import { badgeFor } from '../../report/badge';
import { buildReport } from '../../report/build-report';
import { buildDetails } from '../../report/details';
import { originsOf, referencedOrigins } from '../../report/page-report';
import { parseWebUrl } from '../../text/web-url';
import { browser } from '../api';
import type { TabUpdate } from '../messages/protocol';
import type { Follower } from '../messages/server';
import type { Auditor } from './auditor';
import type { SiteGate } from './site-gate';
import type { TabStates } from './tab-states';
import { paintBadge } from './toolbar';

/**
 * Builds each tab's report and hands it to the badge, to any open popup and to the page's record.
 *
 * Invariant: only a tab's latest `update` reaches its badge and popup, so a late answer for a page
 * that the tab has left is dropped there. The record still gets it, since the page was visited.
 */
export class Reporter {
  private readonly latest = new Map<number, symbol>();
  private readonly followers = new Map<Follower, number>();

  constructor(
    private readonly tabs: TabStates,
    private readonly gate: SiteGate,
    private readonly auditor: Auditor,
  ) {}

  follow(tabId: number, follower: Follower): () => void {
    this.followers.set(follower, tabId);
    return () => this.followers.delete(follower);
  }

  get isFollowed(): boolean {
    return this.followers.size > 0;
  }

  async updateAll(origin: string): Promise<void> {
    await this.tabs.ready;
    await Promise.all(this.tabs.idsOn(origin).map((tabId) => this.update(tabId)));
  }

  /** Asks for a site's file while its page is still on the way. */
  async prefetch(tabId: number, url: string): Promise<void> {
    await this.tabs.ready;
    if (this.gate.access.settings.checkMode !== 'automatic' || !parseWebUrl(url)) return;
    const incognito =
      this.tabs.get(tabId)?.incognito ??
      (await browser.tabs.get(tabId).catch(() => undefined))?.incognito;
    if (incognito === undefined) return;
    if (this.tabs.get(tabId)?.incognito === undefined) this.tabs.change(tabId, { incognito });
    const record = await this.gate.lookUp(url, incognito, 'fetch');
    // A trial run parses the file, and has a worker that just woke compile its code, while there is time.
    const { settings } = this.gate.access;
    if (typeof record !== 'string')
      badgeFor(buildReport({ url, record, settings, now: Date.now() }));
  }

  forget(tabId: number): void {
    this.latest.delete(tabId);
    this.tabs.delete(tabId);
  }

  /** How much anyone wants to know about a tab. */
  async interestIn(tabId: number): Promise<'none' | 'badge' | 'details'> {
    if (this.tabs.get(tabId)?.incognito === undefined) await this.learnIncognito(tabId);
    const tab = this.tabs.get(tabId);
    if (!tab) return 'none';
    if ([...this.followers.values()].includes(tabId) || (await this.auditor.covers(tab)))
      return 'details';
    return tab.asked || this.gate.access.settings.checkMode === 'automatic' ? 'badge' : 'none';
  }

  /** Publishes in steps, each telling more, so that nobody waits for a part that they do not need. */
  async update(tabId: number): Promise<void> {
    const publish = this.takeTurn(tabId);
    const { untilErased } = this.gate;
    const interest = await this.interestIn(tabId);
    const tab = this.tabs.get(tabId);
    if (!tab?.url || tab.incognito === undefined) return;
    const { url, incognito, check } = tab;

    let record = interest === 'none' ? 'pending' : await this.gate.lookUp(url, incognito, 'fresh');
    if (record === 'pending' && interest !== 'none' && !untilErased.aborted) {
      publish({ report: { status: 'pending', url } }, true);
      record = await this.gate.lookUp(url, incognito, 'fetch');
    }
    if (untilErased.aborted) return;
    if (typeof record === 'string') return publish({ report: { status: record, url } });

    const { settings } = this.gate.access;
    const input = { ...this.tabs.pageOf(tab), record, settings, now: Date.now() };
    const report = buildReport(input);
    // Green would be a wrong all-clear for as long as it takes a noindex to be parsed.
    const isPremature = report.status === 'allowed' && tab.awaitsTags;
    publish({ report: isPremature ? { status: 'pending', url } : report }, isPremature);
    this.gate.sites(incognito).markUsed(record.origin);
    if (interest !== 'details') return;

    for await (const sites of this.sitesReferredTo(tab.facts, url, incognito)) {
      const details = buildDetails(report, input, sites);
      if (!isPremature) publish({ report, details });
      const isBarred = await this.gate.access.barrier(url);
      if ((await this.auditor.covers(tab)) && !isBarred && !untilErased.aborted)
        void this.auditor.record(
          auditEntry(report, details, tab.isOld ? 0 : tab.shownAt),
          report.answer && check?.checkedAt,
        );
    }
  }

  private takeTurn(tabId: number): (update: TabUpdate, isWaiting?: boolean) => void {
    const turn = Symbol();
    this.latest.set(tabId, turn);
    return (update, isWaiting = false) => {
      if (this.latest.get(tabId) !== turn) return;
      if (!update.details) paintBadge(tabId, badgeFor(update.report));
      for (const [follower, followed] of this.followers) if (followed === tabId) follower(update);
      if (isWaiting !== this.tabs.isWaiting(tabId)) this.tabs.change(tabId, { isWaiting });
      this.tabs.save();
    };
  }

  /** What is cached; then also the origins that redirected here, which the user did visit. */
  private async *sitesReferredTo(page: PageFacts, url: string, incognito: boolean) {
    const cached = await this.gate.lookUpAll(referencedOrigins(page, url), incognito, 'fresh');
    yield cached;
    const hops = originsOf(hopsOf(page)).filter((origin) => cached.get(origin) === 'pending');
    if (hops.length > 0)
      yield new Map([...cached, ...(await this.gate.lookUpAll(hops, incognito, 'fetch'))]);
  }

  private async learnIncognito(tabId: number): Promise<void> {
    const tab = await browser.tabs.get(tabId).catch(() => undefined);
    if (!tab) this.forget(tabId);
    else if (this.tabs.get(tabId)) this.tabs.change(tabId, { incognito: tab.incognito });
  }
}
