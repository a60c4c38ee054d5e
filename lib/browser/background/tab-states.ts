import { perObject } from '../../jobs/once';
import { type CrawlerCheck, type PastAnswer, withAnswersOf } from '../../page/crawler-check';
import type { DocumentContents } from '../../page/facts';
import { showsUrl, type TabEvent, withEvent } from '../../page/tab-events';
import { type ShownPage, shownAfter } from '../../page/visits';
import { sessionStore } from '../storage/session-store';
import { siteAccess } from './site-gate';

/** Nothing here is ever reset by a navigation: what has a time holds only for a page that was shown by then. */
interface TabRecord {
  events: TabEvent[];
  /** Looked up on first need. */
  incognito?: boolean;
  /** When the popup was last opened, which permits a check in `on-open` mode. */
  askedAt?: number;
  /** When its document was last asked for its tags, which it may never tell. */
  readAt?: number;
  /** Its badge waits for the file or the tags. Still set after a restart, it means that the wait was cut off. */
  isWaiting?: boolean;
  check?: CrawlerCheck;
  /** Too large to mirror, and read again whenever it is needed. */
  contents?: { readAt: number; value: DocumentContents };
}

export interface TabState extends ShownPage, Pick<TabRecord, 'incognito' | 'check'> {
  asked: boolean;
}

/** The version is in the key: session storage is emptied by an update, so it needs no migration. */
const KEY_PREFIX = 'tab-v3:';
const ANSWERS_KEY = 'past-answers-v1';
const SAVE_DELAY_MS = 50;
const CLOCK_SLACK_MS = 1000;

/** What each tab shows, mirrored to session storage (which is memory, never disk) because the worker stops when idle. */
const records = new Map<number, TabRecord>();
const pageAfter = perObject(shownAfter);
const unsaved = new Set<number>();
/** They outlast their tabs: opening a page anew mends nothing. */
let answers: { normal?: PastAnswer[]; private?: PastAnswer[] } = {};
const mirror = sessionStore();

/** The settings are part of it, so that handlers have one thing to await. */
export const whenAwake = Promise.all([restore(), siteAccess.ready]);

export function tabOf(tabId: number): TabState | undefined {
  const record = records.get(tabId);
  if (!record) return undefined;
  const { events, incognito, askedAt = -1, readAt = -1, check, contents } = record;
  const shown = pageAfter(events);
  const { url, loadedAt, shownAt } = shown;
  return {
    ...shown,
    incognito,
    asked: askedAt >= loadedAt,
    awaitsTags: shown.awaitsTags && readAt < loadedAt,
    check: check?.url === url && check.checkedAt >= shownAt ? check : undefined,
    facts: {
      ...shown.facts,
      contents: contents && contents.readAt >= shownAt ? contents.value : undefined,
    },
  };
}

/** What a report on a tab's page takes. */
export function pageInTab({ url, facts: page, check, incognito }: TabState) {
  return { url, page, check, pastAnswers: answers[incognito ? 'private' : 'normal'] };
}

export const knownTabs = () => [...records.keys()];

/** Without `tabOf`, which for hundreds of tabs would hold up a worker that has just woken. */
export function tabsOn(origin: string): number[] {
  const urlOf = (tabId: number) => records.get(tabId)?.events.findLast(showsUrl)?.url;
  return knownTabs().filter((tabId) => urlOf(tabId)?.startsWith(`${origin}/`));
}

export const isTabWaiting = (tabId: number) => !!records.get(tabId)?.isWaiting;

export function noteEvent(tabId: number, event: TabEvent): void {
  // Once the clock has been set back, old events would pass for the latest.
  const latest = records.get(tabId)?.events.at(-1)?.time ?? 0;
  if (latest > Date.now() + CLOCK_SLACK_MS) records.delete(tabId);
  changeTab(tabId, { events: withEvent(records.get(tabId)?.events ?? [], event) });
}

/** Gives false if the tab has left or reloaded that page since the check began. */
export function keepTabCheck(tabId: number, check: CrawlerCheck): boolean {
  const { url, shownAt = 0, incognito } = tabOf(tabId) ?? {};
  if (url !== check.url || check.checkedAt < shownAt) return false;
  const kind = incognito ? 'private' : 'normal';
  setAnswers({ ...answers, [kind]: withAnswersOf(check, answers[kind]) });
  changeTab(tabId, { check });
  return true;
}

export function forgetAnswers(whose: 'private' | 'all'): void {
  if (whose === 'all') answers = {};
  else if (answers.private) setAnswers({ normal: answers.normal });
}

export function changeTab(tabId: number, change: Partial<TabRecord>): void {
  records.set(tabId, { events: [], ...records.get(tabId), ...change });
  if (unsaved.size === 0) setTimeout(saveTabs, SAVE_DELAY_MS);
  unsaved.add(tabId);
}

/** A navigation changes its tab several times. Writing each at once delays the badge by 1 to 4 ms. */
export function saveTabs(): void {
  for (const tabId of unsaved) {
    const record = records.get(tabId);
    // When storage is full, no mirror is better than an outdated one.
    if (record)
      mirror
        .set(KEY_PREFIX + tabId, { ...record, contents: undefined })
        .catch(() => unmirror(tabId));
  }
  unsaved.clear();
}

export function deleteTab(tabId: number): void {
  records.delete(tabId);
  unmirror(tabId);
}

function setAnswers(changed: typeof answers): void {
  answers = changed;
  mirror.set(ANSWERS_KEY, answers).catch(() => {});
}

function unmirror(tabId: number): void {
  mirror.remove(KEY_PREFIX + tabId).catch(() => {});
}

async function restore(): Promise<void> {
  const stored = await mirror.entries().catch(() => []);
  for (const [key, record] of stored as [string, TabRecord | null][]) {
    if (key === ANSWERS_KEY) answers = { ...(record as object) };
    if (key.startsWith(KEY_PREFIX) && Array.isArray(record?.events))
      records.set(Number(key.slice(KEY_PREFIX.length)), record);
  }
}
