import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { inspectAll } from '../../lib/audit/inspect/inspect-all';
import { Inspector } from '../../lib/audit/inspect/inspector';
import { crawlerFor } from '../../lib/crawlers';
import { ORIGIN, recordOf } from '../support/report';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Inspects twelve pages by a simulated clock. `answer` is given the number of the request. */
async function inspectTwelve({ robots = '', rate, takesMs = 10, answer = () => ({}) }) {
  const starts = [];
  const stops = new Set();
  let [open, mostOpen] = [0, 0];
  const exchange = async () => {
    const number = starts.push(performance.now());
    mostOpen = Math.max(mostOpen, ++open);
    await new Promise((resolve) => setTimeout(resolve, takesMs));
    open--;
    return { status: 200, headers: [], body: new Uint8Array(), ...answer(number) };
  };
  const inspector = new Inspector({
    crawler: crawlerFor('Googlebot'),
    exchange,
    rate,
    siteOf: async () => recordOf(robots),
  });
  const urls = Array.from({ length: 12 }, (_, n) => `${ORIGIN}/${n}`);
  await Promise.all([
    inspectAll(inspector, urls, ({ stopped }) => !!stops.add(stopped)),
    vi.advanceTimersByTimeAsync(600_000),
  ]);
  const gaps = starts.slice(1).map((start, at) => start - starts[at]);
  return { gaps, mostOpen, stops: [...stops].filter(Boolean), requests: starts.length };
}

test.each([
  [{}, 200],
  [{ rate: 20 }, 50],
  [{ rate: 0, robots: 'User-agent: *\nCrawl-delay: 2' }, 2000],
])('requests keep their distance: %j', async (options, gap) => {
  const { gaps } = await inspectTwelve(options);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(gap);
  expect(Math.max(...gaps)).toBeLessThan(gap * 1.1);
});

test('at most four are under way', async () => {
  expect((await inspectTwelve({ rate: 0, takesMs: 5000 })).mostOpen).toBe(4);
});

test('Retry-After holds back every request, and the page is asked for again', async () => {
  const slowDown = { status: 429, headers: [{ name: 'Retry-After', value: '30' }] };
  const { gaps, requests } = await inspectTwelve({
    answer: (number) => (number === 2 ? slowDown : {}),
  });
  expect([gaps[1] >= 30_000, requests]).toEqual([true, 13]);
});

test('a site that keeps answering 503 is left alone', async () => {
  const { stops, requests } = await inspectTwelve({ answer: () => ({ status: 503 }) });
  expect([stops, requests]).toEqual([[expect.stringContaining('keeps answering HTTP 503')], 10]);
});
