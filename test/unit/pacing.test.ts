import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { inspectAll } from '../../lib/audit/inspect/inspect-all';
import { Inspector } from '../../lib/audit/inspect/inspector';
import { crawlerFor } from '../../lib/crawlers';
import { Pace } from '../../lib/web/pace';
import { Requester } from '../../lib/web/requester';
import { ORIGIN, recordOf } from '../support/report';
import { incoming } from '../support/transport';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Inspects pages by a simulated clock. `answer` is given the number of the request. */
async function inspectPages({ pages = 12, robots = '', rate, takesMs = 10, answer = () => ({}) }) {
  const starts = [];
  const robotsAt = performance.now();
  const stops = new Set();
  let [open, mostOpen] = [0, 0];
  const transport = async () => {
    const number = starts.push(performance.now());
    mostOpen = Math.max(mostOpen, ++open);
    await new Promise((resolve) => setTimeout(resolve, takesMs));
    open--;
    return incoming(answer(number));
  };
  const inspector = new Inspector({
    crawler: crawlerFor('Googlebot'),
    requester: new Requester({ transport, pace: new Pace({ rate }) }),
    siteOf: async () => ({
      origin: ORIGIN,
      copy: { ...recordOf(robots).copy, fetchedAt: Date.now() },
    }),
  });
  const urls = Array.from({ length: pages }, (_, n) => `${ORIGIN}/${n}`);
  await Promise.all([
    inspectAll(inspector, urls, ({ stopped }) => !!stops.add(stopped)),
    vi.advanceTimersByTimeAsync(600_000),
  ]);
  const gaps = starts.slice(1).map((start, at) => start - starts[at]);
  return {
    first: starts[0] - robotsAt,
    gaps,
    mostOpen,
    stops: [...stops].filter(Boolean),
    requests: starts.length,
  };
}

test.each([
  [{}, 200],
  [{ rate: 20 }, 50],
  [{ rate: 0, robots: 'User-agent: *\nCrawl-delay: 2' }, 2000],
])('requests keep their distance, from that for robots.txt too: %j', async (options, gap) => {
  const { first, gaps } = await inspectPages(options);
  expect(Math.min(first, ...gaps)).toBeGreaterThanOrEqual(gap);
  expect(Math.max(...gaps)).toBeLessThan(gap * 1.1);
});

test('at most four are under way', async () => {
  expect((await inspectPages({ rate: 0, takesMs: 5000 })).mostOpen).toBe(4);
});

test('Retry-After holds back every request, and the page is asked for again', async () => {
  const slowDown = { status: 429, headers: { 'Retry-After': '30' } };
  const { gaps, requests } = await inspectPages({
    answer: (number) => (number === 2 ? slowDown : {}),
  });
  expect([gaps[1] >= 30_000, requests]).toEqual([true, 13]);
});

test('a site that keeps answering 503 is left alone', async () => {
  const { stops, requests } = await inspectPages({ answer: () => ({ status: 503 }) });
  expect([stops, requests]).toEqual([[expect.stringContaining('keeps answering HTTP 503')], 10]);
});

test('a site that keeps refusing is left alone', async () => {
  const { stops } = await inspectPages({ pages: 30, answer: () => ({ status: 403 }) });
  expect(stops).toEqual([expect.stringContaining('20 requests in a row were refused')]);
});
