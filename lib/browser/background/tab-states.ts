import { type CrawlerCheck, type PastAnswer, withAnswersOf } from '../../page/crawler-check';
import type { DocumentContents } from '../../page/facts';
import { showsUrl, type TabEvent, withEvent } from '../../page/tab-events';
import { type ShownPage, shownAfter } from '../../page/visits';
import { sessionStore } from '../storage/session-store';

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
export class TabStates {
  private readonly records = new Map<number, TabRecord>();
  private readonly shown = new WeakMap<TabEvent[], ShownPage>();
  private readonly unsaved = new Set<number>();
  /** They outlast their tabs: opening a page anew mends nothing. */
  private answers: { normal?: PastAnswer[]; private?: PastAnswer[] } = {};
  private readonly mirror = sessionStore();
  readonly ready: Promise<unknown>;

  /** `prerequisite` is whatever else handlers must wait for, so that they have one thing to await. */
  constructor(prerequisite: Promise<void>) {
    this.ready = Promise.all([this.restore(), prerequisite]);
  }

  get(tabId: number): TabState | undefined {
    const record = this.records.get(tabId);
    if (!record) return undefined;
    const { events, incognito, askedAt = -1, readAt = -1, check, contents } = record;
    const shown = this.shown.get(events) ?? shownAfter(events);
    this.shown.set(events, shown);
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
  pageOf({ url, facts: page, check, incognito }: TabState) {
    return { url, page, check, pastAnswers: this.answers[incognito ? 'private' : 'normal'] };
  }

  ids(): number[] {
    return [...this.records.keys()];
  }

  /** Without `get`, which for hundreds of tabs would hold up a worker that has just woken. */
  idsOn(origin: string): number[] {
    const urlOf = (tabId: number) => this.records.get(tabId)?.events.findLast(showsUrl)?.url;
    return this.ids().filter((tabId) => urlOf(tabId)?.startsWith(`${origin}/`));
  }

  isWaiting(tabId: number): boolean {
    return !!this.records.get(tabId)?.isWaiting;
  }

  note(tabId: number, event: TabEvent): void {
    // Once the clock has been set back, old events would pass for the latest.
    const latest = this.records.get(tabId)?.events.at(-1)?.time ?? 0;
    if (latest > Date.now() + CLOCK_SLACK_MS) this.records.delete(tabId);
    this.change(tabId, { events: withEvent(this.records.get(tabId)?.events ?? [], event) });
  }

  /** Gives false if the tab has left or reloaded that page since the check began. */
  keepCheck(tabId: number, check: CrawlerCheck): boolean {
    const { url, shownAt = 0, incognito } = this.get(tabId) ?? {};
    if (url !== check.url || check.checkedAt < shownAt) return false;
    const kind = incognito ? 'private' : 'normal';
    this.setAnswers({ ...this.answers, [kind]: withAnswersOf(check, this.answers[kind]) });
    this.change(tabId, { check });
    return true;
  }

  forgetAnswers(whose: 'private' | 'all'): void {
    if (whose === 'all') this.answers = {};
    else if (this.answers.private) this.setAnswers({ normal: this.answers.normal });
  }

  change(tabId: number, change: Partial<TabRecord>): void {
    this.records.set(tabId, { events: [], ...this.records.get(tabId), ...change });
    if (this.unsaved.size === 0) setTimeout(() => this.save(), SAVE_DELAY_MS);
    this.unsaved.add(tabId);
  }

  /** A navigation changes its tab several times. Writing each at once delays the badge by 1 to 4 ms. */
  save(): void {
    for (const tabId of this.unsaved) {
      const record = this.records.get(tabId);
      // When storage is full, no mirror is better than an outdated one.
      if (record)
        this.mirror
          .set(KEY_PREFIX + tabId, { ...record, contents: undefined })
          .catch(() => this.unmirror(tabId));
    }
    this.unsaved.clear();
  }

  delete(tabId: number): void {
    this.records.delete(tabId);
    this.unmirror(tabId);
  }

  private setAnswers(answers: TabStates['answers']): void {
    this.answers = answers;
    this.mirror.set(ANSWERS_KEY, answers).catch(() => {});
  }

  private unmirror(tabId: number): void {
    this.mirror.remove(KEY_PREFIX + tabId).catch(() => {});
  }

  private async restore(): Promise<void> {
    const stored = await this.mirror.entries().catch(() => []);
    for (const [key, record] of stored as [string, TabRecord | null][]) {
      if (key === ANSWERS_KEY) this.answers = { ...(record as object) };
      if (key.startsWith(KEY_PREFIX) && Array.isArray(record?.events))
        this.records.set(Number(key.slice(KEY_PREFIX.length)), record);
    }
  }
}
