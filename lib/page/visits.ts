import { withoutFragment } from '../text/web-url';
import type { DocumentHead, PageFacts, PageResponse } from './facts';

/** One document in a tab. pushState changes the tab's URL, but not its visit. */
export interface Visit {
  /** The browser's document id where it has one: a page restored by Back keeps it. */
  id: string;
  url: string;
  response?: PageResponse;
  head?: DocumentHead;
}

export interface Visits {
  current?: Visit;
  earlier: Visit[];
  /** Responses that no document has claimed yet, prerendered ones among them. */
  unclaimed: PageResponse[];
}

export const NO_VISITS: Visits = { earlier: [], unclaimed: [] };

const MAX_EARLIER = 20;
const MAX_UNCLAIMED = 5;

/** A response and its commit can be reported in either order. */
export function withResponse(visits: Visits, received: PageResponse): Visits {
  const { current, earlier, unclaimed } = visits;
  const response =
    received.status === 304 ? revalidated([...earlier, current], received) : received;
  const others = unclaimed.filter(({ url }) => url !== response.url);
  // A document without a response is either ahead of this event or about to be reloaded: serve both.
  const isAwaited = current?.url === response.url && !current.response;
  return {
    current: isAwaited ? { ...current, response } : current,
    earlier,
    unclaimed: [...others, response].slice(-MAX_UNCLAIMED),
  };
}

interface Commit {
  id: string;
  url: string;
  byHistory: boolean;
  /** We saw the new URL but no commit. The real one may follow, and will need the response. */
  inferred?: boolean;
}

export function withCommit(visits: Visits, commit: Commit): Visits {
  const url = withoutFragment(commit.url);
  const past = visits.current ? [...visits.earlier, visits.current] : visits.earlier;
  const restored = past.find(({ id }) => id === commit.id);
  const fresh = visits.unclaimed.find((response) => response.url === url);
  // Back and Forward can show a page without any request.
  const remembered = commit.byHistory
    ? past.findLast((visit) => visit.url === url)?.response
    : undefined;
  return {
    current: restored ?? { id: commit.id, url, response: fresh ?? remembered },
    earlier: past.filter((visit) => visit !== restored).slice(-MAX_EARLIER),
    unclaimed: visits.unclaimed.filter((response) => commit.inferred || response !== fresh),
  };
}

/** Once a document has loaded, no later one may claim its response. */
export function withLoadFinished(visits: Visits): Visits {
  const unclaimed = visits.unclaimed.filter((response) => response !== visits.current?.response);
  return unclaimed.length === visits.unclaimed.length ? visits : { ...visits, unclaimed };
}

/** After pushState, the response belongs to another URL, so this URL's headers are unknown. */
export function factsFor({ current }: Visits, url: string): PageFacts {
  const { response, head } = current ?? {};
  return current?.url === withoutFragment(url)
    ? { response, head }
    : { loadedFrom: response, head };
}

/** A 304 repeats only the headers that it wants to change. */
function revalidated(past: (Visit | undefined)[], update: PageResponse): PageResponse {
  const full = past.findLast(
    (visit) => visit?.url === update.url && visit.response?.headers,
  )?.response;
  if (!full?.headers)
    return { ...update, headers: update.headers?.robots.length ? update.headers : undefined };
  const changed = Object.entries(update.headers ?? {}).filter(
    ([, lines]) => Array.isArray(lines) && lines.length > 0,
  );
  return {
    ...update,
    status: full.status,
    headers: { ...full.headers, ...Object.fromEntries(changed) },
  };
}
