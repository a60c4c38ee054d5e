import { withEvent } from '../../lib/page/tab-events';
import { shownAfter } from '../../lib/page/visits';
import { ORIGIN, pageWith } from './report';

let requests = 0;

/** A tab's events without their times. Addresses are paths. */
export const does = {
  commit: (path, id, more) => ({ kind: 'commit', url: ORIGIN + path, id, ...more }),
  found: (path, id, more) => ({ kind: 'found', url: ORIGIN + path, id, ...more }),
  move: (path) => ({ kind: 'move', url: ORIGIN + path }),
  fail: (path) => ({ kind: 'failure', url: ORIGIN + path }),
  redirect: (from, to, requestId) => ({
    kind: 'redirect',
    requestId,
    redirect: { from: ORIGIN + from, to: ORIGIN + to, status: 301 },
  }),
  respond: (path, headers, status, requestId = `request ${requests++}`) => ({
    kind: 'response',
    requestId,
    response: pageWith({ path, headers, status }).response,
  }),
  tell(path, id, { status, startedAt = 0, ...tags } = {}) {
    const { head, served } = pageWith({ path });
    const loaded = { url: ORIGIN + path, startedAt, status };
    return { kind: 'tags', id, tags: { loaded, head, served, isHeadParsed: true, ...tags } };
  },
};

export const timed = (events) => events.map((event, at) => ({ time: at + 1, ...event }));

export const shownOnArrival = (events) => shownAfter(events.reduce(withEvent, []));
