import type { Runtime } from 'webextension-polyfill';
import { type AuditEntry, auditEntry } from '../../audit/entry';
import type { PageFacts } from '../../page/facts';
import { hopsOf } from '../../page/visits';
import { badgeFor } from '../../report/badge';
import { buildReport } from '../../report/build-report';
import { buildDetails } from '../../report/details';
import { originsOf, referencedOrigins } from '../../report/page-report';
import { parseWebUrl } from '../../text/web-url';
import { browser } from '../api';
import type { TabUpdate } from '../messages/protocol';
import { keepEvidence } from '../storage/audit-store';
import { auditsItem } from '../storage/running-audits';
import { lookUpSite, lookUpSites, siteAccess, storeFor, untilErased } from './site-gate';
import {
  changeTab,
  deleteTab,
  isTabWaiting,
  pageInTab,
  saveTabs,
  type TabState,
  tabOf,
  tabsOn,
  whenAwake,
} from './tab-states';
import { paintBadge } from './toolbar';

/*
 * Builds each tab's report and hands it to the badge, to any open popup and to the page's record.
 *
 * Invariant: only a tab's latest `updateTab` reaches its badge and popup, so a late answer for a page
 * that the tab has left is dropped there. The record still gets it, since the page was visited.
 */

const latest = new Map<number, symbol>();
/** The open popups and side panels, each with its tab. */
export const followers = new Map<Runtime.Port, number>();

export async function updateTabsOn(origin: string): Promise<void> {
  await whenAwake;
  await Promise.all(tabsOn(origin).map(updateTab));
}

/** Asks for a site's file while its page is still on the way. */
export async function prefetchFile(tabId: number, url: string): Promise<void> {
  await whenAwake;
  if (siteAccess.settings.checkMode !== 'automatic' || !parseWebUrl(url)) return;
  const incognito =
    tabOf(tabId)?.incognito ?? (await browser.tabs.get(tabId).catch(() => undefined))?.incognito;
  if (incognito === undefined) return;
  if (tabOf(tabId)?.incognito === undefined) changeTab(tabId, { incognito });
  const record = await lookUpSite(url, incognito, 'fetch');
  // A trial run parses the file, and has a worker that just woke compile its code, while there is time.
  const { settings } = siteAccess;
  if (typeof record !== 'string') badgeFor(buildReport({ url, record, settings, now: Date.now() }));
}

export function forgetTab(tabId: number): void {
  latest.delete(tabId);
  deleteTab(tabId);
}

/** How much anyone wants to know about a tab. */
export async function interestIn(tabId: number): Promise<'none' | 'badge' | 'details'> {
  if (tabOf(tabId)?.incognito === undefined) await learnIncognito(tabId);
  const tab = tabOf(tabId);
  if (!tab) return 'none';
  if ([...followers.values()].includes(tabId) || (await isVisitRecorded(tab))) return 'details';
  return tab.asked || siteAccess.settings.checkMode === 'automatic' ? 'badge' : 'none';
}

/** Publishes in steps, each telling more, so that nobody waits for a part that they do not need. */
export async function updateTab(tabId: number): Promise<void> {
  const publish = takeTurn(tabId);
  const erasing = untilErased();
  const interest = await interestIn(tabId);
  const tab = tabOf(tabId);
  if (!tab?.url || tab.incognito === undefined) return;
  const { url, incognito, check } = tab;

  let record = interest === 'none' ? 'pending' : await lookUpSite(url, incognito, 'fresh');
  if (record === 'pending' && interest !== 'none' && !erasing.aborted) {
    publish({ report: { status: 'pending', url } }, true);
    record = await lookUpSite(url, incognito, 'fetch');
  }
  if (erasing.aborted) return;
  if (typeof record === 'string') return publish({ report: { status: record, url } });

  const { settings } = siteAccess;
  const input = { ...pageInTab(tab), record, settings, now: Date.now() };
  const report = buildReport(input);
  // Green would be a wrong all-clear for as long as it takes a noindex to be parsed.
  const isPremature = report.status === 'allowed' && tab.awaitsTags;
  publish({ report: isPremature ? { status: 'pending', url } : report }, isPremature);
  storeFor(incognito).markUsed(record.origin);
  if (interest !== 'details') return;

  for await (const sites of sitesReferredTo(tab.facts, url, incognito)) {
    const details = buildDetails(report, input, sites);
    if (!isPremature) publish({ report, details });
    const isBarred = await siteAccess.barrier(url);
    if ((await isVisitRecorded(tab)) && !isBarred && !erasing.aborted)
      void recordVisit(
        auditEntry(report, details, tab.isOld ? 0 : tab.shownAt),
        report.answer && check?.checkedAt,
      );
  }
}

function takeTurn(tabId: number): (update: TabUpdate, isWaiting?: boolean) => void {
  const turn = Symbol();
  latest.set(tabId, turn);
  return (update, isWaiting = false) => {
    if (latest.get(tabId) !== turn) return;
    if (!update.details) paintBadge(tabId, badgeFor(update.report));
    for (const [port, followed] of followers) if (followed === tabId) port.postMessage(update);
    if (isWaiting !== isTabWaiting(tabId)) changeTab(tabId, { isWaiting });
    saveTabs();
  };
}

/** What is cached; then also the origins that redirected here, which the user did visit. */
async function* sitesReferredTo(page: PageFacts, url: string, incognito: boolean) {
  const cached = await lookUpSites(referencedOrigins(page, url), incognito, 'fresh');
  yield cached;
  const hops = originsOf(hopsOf(page)).filter((origin) => cached.get(origin) === 'pending');
  if (hops.length > 0) yield new Map([...cached, ...(await lookUpSites(hops, incognito, 'fetch'))]);
}

async function learnIncognito(tabId: number): Promise<void> {
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (!tab) forgetTab(tabId);
  else if (tabOf(tabId)) changeTab(tabId, { incognito: tab.incognito });
}

let audits = auditsItem.load();
auditsItem.onChange((changed) => {
  audits = Promise.resolve(changed);
});

/** A visit is reported several times as it loads, but is missed only once. */
const missedVisits = new Set<string>();

/** Only where the user has asked for it. A tab that was open before then counts only once its popup is opened. */
async function isVisitRecorded(tab: TabState): Promise<boolean> {
  const { url, incognito, shownAt, isOld, asked } = tab;
  const since = (await audits).running[parseWebUrl(url)?.origin ?? ''];
  return incognito === false && since !== undefined && ((shownAt >= since && !isOld) || asked);
}

/** `checkedAt` is set once the page has been requested as the entry's crawler. */
async function recordVisit(entry: AuditEntry, checkedAt?: number): Promise<void> {
  const check = checkedAt === undefined ? undefined : { ...entry, visitedAt: checkedAt };
  const isKept = await keepEvidence({ url: entry.url, visit: entry, check }).catch(() => {});
  const visit = `${entry.visitedAt} ${entry.url}`;
  if (isKept || missedVisits.has(visit)) return;
  missedVisits.add(visit);
  const cause = isKept === false ? 'limit' : 'storage';
  await auditsItem
    .update(({ missed }) => ({ missed: { visits: (missed?.visits ?? 0) + 1, cause } }))
    .catch(() => {});
}
