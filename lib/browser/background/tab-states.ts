import type { CrawlerCheck } from '../../page/crawler-check';
import type { DocumentContents } from '../../page/facts';
import { factsFor, NO_VISITS, type Visits } from '../../page/visits';
import { crawlableUrl, parseWebUrl } from '../../text/web-url';
import { sessionStore } from '../storage/session-store';

export interface TabState {
  url: string;
  /** Looked up on first need. */
  incognito?: boolean;
  /** The popup has been opened on this document, which permits a check in `on-open` mode. */
  asked?: boolean;
  /** When the tab came to show this URL. */
  shownAt?: number;
  /** Its file is being fetched. Still set after a restart, it means that the fetch was cut off. */
  isWaiting?: boolean;
  /** Its `<head>` is still being parsed, so a noindex may yet come. */
  awaitsTags?: boolean;
  visits?: Visits;
  /** Our own requests for this page, until the tab leaves it. */
  check?: CrawlerCheck;
  /** Too large to mirror, and read again whenever it is needed. */
  contents?: DocumentContents;
}

/** The version is in the key: session storage is emptied by an update, so it needs no migration. */
const KEY_PREFIX = 'tab-v2:';
const SAVE_DELAY_MS = 50;

/**
 * What each tab shows, mirrored to session storage (which is memory, never disk) because the
 * worker stops when idle.
 *
 * Invariant: every handler awaits `ready` once and then changes its tab without another await,
 * so changes apply in the order of their events.
 */
export class TabStates {
  private readonly states = new Map<number, TabState>();
  private readonly unsaved = new Set<number>();
  private readonly mirror = sessionStore();
  readonly ready: Promise<unknown>;

  /** `prerequisite` is whatever else handlers must wait for, so that they have one thing to await. */
  constructor(prerequisite: Promise<void>) {
    this.ready = Promise.all([this.restore(), prerequisite]);
  }

  get(tabId: number): TabState | undefined {
    return this.states.get(tabId);
  }

  visitsOf(tabId: number): Visits {
    return this.states.get(tabId)?.visits ?? NO_VISITS;
  }

  /** What is known of the page that a tab shows, under the URL that a crawler would ask for. */
  pageOf(tabId: number) {
    const { url: shown = '', contents, check } = this.states.get(tabId) ?? {};
    const webUrl = parseWebUrl(shown);
    const page = { ...factsFor(this.visitsOf(tabId), shown), contents };
    return { url: webUrl ? crawlableUrl(webUrl) : shown, page, check };
  }

  entries(): [number, TabState][] {
    return [...this.states];
  }

  change(tabId: number, change: Partial<TabState>): void {
    const state = { url: '', ...this.states.get(tabId), ...change };
    this.states.set(tabId, state);
    if (this.unsaved.size === 0) setTimeout(() => this.save(), SAVE_DELAY_MS);
    this.unsaved.add(tabId);
  }

  /** A navigation changes its tab several times, and each write would stand in the badge's way. */
  save(): void {
    for (const tabId of this.unsaved) {
      const state = this.states.get(tabId);
      // When storage is full, no mirror is better than an outdated one.
      if (state)
        this.mirror
          .set(KEY_PREFIX + tabId, { ...state, contents: undefined })
          .catch(() => this.unmirror(tabId));
    }
    this.unsaved.clear();
  }

  delete(tabId: number): void {
    this.states.delete(tabId);
    this.unmirror(tabId);
  }

  private unmirror(tabId: number): void {
    this.mirror.remove(KEY_PREFIX + tabId).catch(() => {});
  }

  private async restore(): Promise<void> {
    const stored = await this.mirror.entries().catch(() => []);
    for (const [key, state] of stored as [string, TabState | null][]) {
      if (key.startsWith(KEY_PREFIX) && typeof state?.url === 'string') {
        this.states.set(Number(key.slice(KEY_PREFIX.length)), state);
      }
    }
  }
}
