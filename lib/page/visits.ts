import { isSameUrl, withoutQuery } from '../text/web-url';
import type { Hop } from '../web/hops';
import type { PageFacts, PageResponse } from './facts';
import { readRefresh } from './read-headers';
import { type Arrival, type EventOf, showsUrl, type TabEvent } from './tab-events';
import type { TagReading } from './tag-reading';

/** One document in a tab. pushState changes the tab's URL, but not its visit. */
interface Visit extends Arrival {
  time: number;
  /** No commit told us of it, so `url` may not be the one that it was loaded as. */
  isFound: boolean;
  response?: PageResponse;
  /** How many more loads of its URL had been answered by its commit. */
  aheadBy: number;
  tags?: TagReading;
  /** The visit before, which may have sent the tab here by itself. */
  cameFrom?: Visit;
}

/** What a tab shows. */
export interface ShownPage {
  /** Empty until an event has told us. */
  url: string;
  /** When its document came, and when that came to have this URL. */
  loadedAt: number;
  shownAt: number;
  /** It has been there since before we began to listen. */
  isOld: boolean;
  /** Its `<head>` is still being parsed, so a noindex may yet come. */
  awaitsTags: boolean;
  facts: PageFacts;
}

const MAX_HOPS = 30;
/** How soon after a document the event of one that was already on its way can still come. */
const OVERTAKEN_MS = 1000;

/** `events` are in the order that `withEvent` gives them. */
export function shownAfter(events: readonly TabEvent[]): ShownPage {
  const { visits, url, shownAt } = visitsIn(events);
  const { time = 0, isOld = false, tags, response } = visits.at(-1) ?? {};
  return {
    url,
    loadedAt: Math.floor(time),
    shownAt: Math.floor(shownAt),
    isOld: isOld && shownAt === time,
    awaitsTags: !isOld && !tags?.isHeadParsed && response?.isMarkup !== false,
    facts: factsFor(visits, url),
  };
}

function visitsIn(events: readonly TabEvent[]) {
  const visits: Visit[] = [];
  /** By URL: responses that no document has claimed yet, prerendered ones among them. */
  const unclaimed = new Map<string, PageResponse[]>();
  /** By request. */
  const chains = new Map<string, PageResponse['redirects']>();
  /** Firefox commits its error page like any other. */
  let failedUrl: string | undefined;
  let [url, shownAt] = ['', 0];

  function arrive({ kind, ...arrival }: Arrival & Pick<TabEvent, 'kind' | 'time'>): void {
    const { id, byHistory, url: loaded } = arrival;
    const restored = id ? visits.findLast((each) => each.id === id) : undefined;
    // Back and Forward can show a page without any request.
    const remembered = byHistory ? visits.findLast((each) => each.url === loaded) : undefined;
    // Quick reloads may all be answered before the first of them commits.
    const last = visits.at(-1);
    const isOwed =
      last?.url === loaded && last.aheadBy > 0 && arrival.time - last.time < OVERTAKEN_MS;
    const ahead = isOwed ? last : undefined;
    const responses = unclaimed.get(loaded) ?? [];
    visits.push({
      ...arrival,
      aheadBy: Math.max((ahead?.aheadBy ?? 0) + responses.length - 1, 0),
      isFound: kind !== 'commit',
      url: restored?.url ?? loaded,
      response: restored?.response ?? responses.at(-1) ?? ahead?.response ?? remembered?.response,
      failed: arrival.failed || failedUrl === loaded,
      cameFrom: byHistory ? restored?.cameFrom : last,
    });
    unclaimed.delete(loaded);
    [url, shownAt, failedUrl] = [loaded, arrival.time, undefined];
  }

  for (const event of events) {
    const current = visits.at(-1);
    const isUnanswered = (asked: string) => current?.url === asked && !current.response;
    if (event.kind === 'redirect') {
      chains.set(event.requestId, [...(chains.get(event.requestId) ?? []), event.redirect]);
    } else if (event.kind === 'response') {
      const received = { ...event.response, redirects: chains.get(event.requestId) ?? [] };
      const response = received.status === 304 ? revalidated(visits, received) : received;
      unclaimed.set(response.url, [...(unclaimed.get(response.url) ?? []), response]);
      if (failedUrl === response.url) failedUrl = undefined;
      // A document without a response is either ahead of this event or about to be reloaded: serve both.
      if (isUnanswered(response.url)) current!.response = response;
    } else if (event.kind === 'failure') {
      failedUrl = event.url;
      if (isUnanswered(event.url)) current!.failed = true;
    } else if (event.kind === 'move' && current) {
      if (url !== event.url) shownAt = event.time;
      url = event.url;
    } else if (event.kind === 'found') {
      const isNew = !isSameUrl(event.url, url) || (event.failed && event.id !== current?.id);
      if (isNew && !(current && isOvertaking(event, events))) arrive(event);
      else if (current && event.failed && !event.id) current.failed = true;
    } else if (showsUrl(event)) arrive(event);
  }
  for (const event of events)
    if (event.kind === 'tags') for (const visit of ownersOf(event, visits)) visit.tags = event.tags;
  return { visits, url, shownAt };
}

/** The browser answered with a URL whose event was still to come. */
function isOvertaking(found: EventOf<'found'>, events: readonly TabEvent[]): boolean {
  const next = events.slice(events.indexOf(found) + 1).find(showsUrl);
  return (
    !found.failed &&
    !!next &&
    next.kind !== 'found' &&
    isSameUrl(next.url, found.url) &&
    next.time - found.time < OVERTAKEN_MS
  );
}

/** A 304 repeats only the headers that it wants to change. */
function revalidated(past: Visit[], update: PageResponse): PageResponse {
  const full = past.findLast(
    (visit) => visit.url === update.url && visit.response?.headers,
  )?.response;
  if (!full?.headers)
    return { ...update, headers: update.headers?.robots.length ? update.headers : undefined };
  const changed = Object.entries(update.headers ?? {}).filter(
    ([, lines]) => Array.isArray(lines) && lines.length > 0,
  );
  return {
    ...update,
    status: full.status,
    isMarkup: full.isMarkup,
    headers: { ...full.headers, ...Object.fromEntries(changed) },
  };
}

/** Without the browser's ids, a document is told by its URL, and by when it began to load. */
function ownersOf({ id, time, tags: { loaded } }: EventOf<'tags'>, visits: Visit[]): Visit[] {
  const named = visits.filter((visit) => id && visit.id === id);
  if (named.length > 0) return named;
  const possible = visits.filter(
    (visit) => !(id && visit.id) && (visit.url === loaded.url || visit.isFound),
  );
  const since = possible.filter((visit) => visit.time >= loaded.startedAt);
  const owner =
    since.findLast((visit) => visit.time <= time) ??
    since.find((visit) => visit.url === loaded.url) ??
    // A document's clock stands still while the computer sleeps.
    possible.findLast((visit) => visit.url === loaded.url);
  return owner ? [owner] : [];
}

/** A site's service worker answers unseen by us, but the page knows its own status. */
function responseOf({ url, response, tags }: Visit): PageResponse | undefined {
  const status = tags?.loaded.url === url && tags.loaded.status;
  const isKnown = response && response.status !== 304;
  return isKnown || !status ? response : { url, redirects: [], ...response, status };
}

function earlierHopsOf({ url, response, byPage, cameFrom: left }: Visit): Hop[] | undefined {
  // A page that loads itself again is no hop.
  if (!left || !/^https?:/.test(left.url) || isSameUrl(left.url, url)) return undefined;
  const { tags } = left;
  const refresh = readRefresh({ ...tags, response: left.response }, left.url);
  const target = tags?.leavesFor ?? (byPage ? refresh?.url : undefined);
  // The browser's word also covers what a click set off, so it counts only where the page gave none.
  // And the user may have gone elsewhere before the redirect got there.
  if (target ? !isSameUrl(target, response?.redirects[0]?.from ?? url) : tags || !byPage)
    return undefined;
  const via = refresh && isSameUrl(refresh.url, target ?? '') ? refresh.via : 'script';
  const before = hopsOf({ response: left.response, earlierHops: earlierHopsOf(left) });
  return [...before, { url: left.url, via } satisfies Hop].slice(-MAX_HOPS);
}

/** The URLs that redirected to a page, in order. */
export function hopsOf({ response, earlierHops = [] }: PageFacts): Hop[] {
  const redirects = response?.redirects ?? [];
  return [...earlierHops, ...redirects.map(({ from, status }) => ({ url: from, via: status }))];
}

/** What was served belongs to the URL that was loaded. It holds for another query, not another path. */
function factsFor(visits: Visit[], url: string): PageFacts {
  const current = visits.at(-1);
  if (!current) return {};
  const { head, served, isHeadParsed, callsItselfMissing, rewrittenTo = '' } = current.tags ?? {};
  const live = { head, isHeadOpen: isHeadParsed === false, callsItselfMissing };
  const isHere = (loaded: string) => tidied(loaded) === tidied(url);
  // An error page's script may load an app, which then puts the URL back.
  const earlier = visits.findLast((visit) => visit.url === url && responseOf(visit));
  const answered = current.url === url ? current : (earlier ?? (isHere(current.url) && current));
  const isMoved = isSameUrl(rewrittenTo, url) ? 'unasked' : true;
  if (!answered) return { ...live, isMoved, loadedFrom: responseOf(current) };
  const hops = earlierHopsOf(current);
  const sender = hops && current.cameFrom;
  return {
    ...live,
    response: responseOf(answered),
    loadedFrom: sender === answered ? responseOf(current) : undefined,
    senderStatus: sender && sender !== answered ? responseOf(sender)?.status : undefined,
    lastSeen: visits.findLast((visit) => visit.url === url && visit.response?.headers)?.response,
    earlierHops: answered === current ? hops : earlierHopsOf(answered),
    failed: answered.failed && !answered.response,
    isReadLate: !!head && !served,
    served: served && isHere(served.url) ? served : undefined,
  };
}

/** Scripts tidy an address in these ways without showing anything new. */
const tidied = (url: string) =>
  withoutQuery(url)
    .toLowerCase()
    .replace(/(?:\/index)?\.(?:html?|php)$/, '')
    .replace(/\/+(?=\/|$)/g, '');
