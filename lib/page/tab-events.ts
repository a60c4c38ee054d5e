import type { Redirect } from '../site/record';
import type { PageResponse } from './facts';
import { metaRefreshIn } from './read-headers';
import type { TagReading } from './tag-reading';

/** The tab shows a new document. `id` is the browser's, where it gives one: a page restored by Back keeps it. */
export interface Arrival {
  url: string;
  id?: string;
  byHistory?: boolean;
  /** The browser says that the page before sent the tab here. */
  byPage?: boolean;
  /** The browser shows an error page of its own. */
  failed?: boolean;
  /** It was there before we began to listen. */
  isOld?: boolean;
}

/** What a tab did, at the `time` that the browser or the page gives. Its URLs have no fragment. */
export type TabEvent = { time: number } & (
  | { kind: 'redirect'; requestId: string; redirect: Redirect }
  | { kind: 'response'; requestId: string; response: Omit<PageResponse, 'redirects'> }
  | { kind: 'failure'; url: string }
  | ({ kind: 'commit' } & Arrival)
  /** What we found on asking the browser. Chromium commits an error page without an event. */
  | ({ kind: 'found' } & Arrival)
  | { kind: 'move'; url: string }
  | { kind: 'tags'; id?: string; tags: TagReading }
);

export type EventOf<Kind extends TabEvent['kind']> = Extract<TabEvent, { kind: Kind }>;

/** How many of each are kept. Events of one instant are taken in this order. */
const KEPT: Record<TabEvent['kind'], number> = {
  redirect: 100,
  response: 40,
  failure: 5,
  commit: 12,
  move: 12,
  found: 12,
  tags: 15,
};
const KINDS = Object.keys(KEPT);

export const showsUrl = (event: TabEvent): event is EventOf<'commit' | 'found' | 'move'> =>
  event.kind === 'commit' || event.kind === 'found' || event.kind === 'move';

/**
 * Gives a tab's events in the order in which they happened, which is not the one in which they come: Chromium
 * reorders them while the worker wakes, and Firefox holds a response back for up to 250 ms, even past the next commit.
 */
export function withEvent(events: readonly TabEvent[], event: TabEvent): TabEvent[] {
  const all = [...events, event].sort(
    (a, b) => a.time - b.time || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind),
  );
  const repeats = repeatedMoves(all);
  const room = { ...KEPT };
  const documents = new Set<string>();
  const kept: TabEvent[] = [];
  for (const each of all.toReversed()) {
    if (room.commit === 0) break;
    const document = each.kind === 'tags' && `${each.id} ${each.tags.loaded.startedAt}`;
    if (repeats.has(each) || (document && documents.has(document)) || room[each.kind]-- <= 0)
      continue;
    if (document) documents.add(document);
    // A page's tags can come just before its own commit, but not before the next.
    const isLeft = each.kind === 'tags' && KEPT.commit - room.commit >= 2;
    kept.unshift(isLeft ? { ...each, tags: departureIn(each.tags) } : each);
  }
  return kept;
}

/** An app may replace its state at each turn of the wheel. The first and the last time are enough. */
function repeatedMoves(events: TabEvent[]): Set<TabEvent> {
  const shown = events.filter(showsUrl);
  return new Set(
    shown.filter(
      ({ kind, url }, at) =>
        kind === 'move' && shown[at - 1]?.url === url && shown[at + 1]?.url === url,
    ),
  );
}

/** All that still matters of a page that the tab has left. If Back restores it, it is asked again. */
function departureIn({ served, head, loaded, leavesFor }: TagReading): TagReading {
  const refresh = metaRefreshIn({ served, head });
  return { head: { metas: [], canonicals: [], refresh }, isHeadParsed: false, loaded, leavesFor };
}
