import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { dueAt, observe } from '../../lib/audit/watch/observe';
import { BoundedStore } from '../../lib/browser/storage/bounded-store';
import { crawlerFor } from '../../lib/crawlers';
import { ORIGIN, recordOf } from '../support/report';

const OPEN = 'User-agent: *\nDisallow: /a';
const CLOSED = 'User-agent: *\nDisallow: /';
const OFFLINE = { kind: 'network', isOffline: true };
const DOWN = { kind: 'network' };
const ERROR = { kind: 'server-error', status: 503 };

/** Each answer is a file's text or a failure. Gives the positions of those that raise an alert. */
function alertsAt(answers) {
  let state;
  return answers.flatMap((answer, at) => {
    const record =
      typeof answer === 'string'
        ? { origin: ORIGIN, copy: { ...recordOf(answer).copy, fetchedAt: at } }
        : { origin: ORIGIN, failure: { ...answer, failedAt: at } };
    const observed = observe(state, record, [crawlerFor('Googlebot')], !answer.isOffline);
    state = observed.state;
    return observed.alert ? at : [];
  });
}

test.each([
  ['each change, once', [OPEN, CLOSED, CLOSED, OPEN], [1, 3]],
  [
    'no comment, delay or other crawler',
    [OPEN, `# x\n${OPEN}\nCrawl-delay: 1`, `${OPEN}\nUser-agent: X\nDisallow: /`],
    [],
  ],
  ['a second failure, once', [OPEN, ERROR, DOWN, ERROR, OPEN, ERROR, OPEN], [2]],
  ['no being offline', [OPEN, OFFLINE, OFFLINE, DOWN, OFFLINE, OPEN], []],
  ['a change across a failure', [OPEN, ERROR, CLOSED], [2]],
])('alerts on %s', (_name, answers, expected) => expect(alertsAt(answers)).toEqual(expected));

test.each([
  ['hourly', undefined, 60],
  ['daily', undefined, 1440],
  ['daily', { count: 1, retryAt: 0 }, 15],
  ['hourly', { count: 1, retryAt: 120 * 60_000 }, 120],
])('a site checked %s and failing %j is due after %i minutes', (every, failing, minutes) => {
  expect(dueAt({ every }, { checkedAt: 0, failing }, 1)).toBe(minutes * 60_000);
});

test("a watched site's history is never evicted", async () => {
  const store = new BoundedStore('site-history', 250_000);
  for (const key of ['watched', 'b', 'c', 'd'])
    await store.update(key, () => ({ value: key, size: 200_000 }), new Set(['watched']));
  expect(await Promise.all(['watched', 'b', 'd'].map((key) => store.get(key)))).toEqual([
    'watched',
    undefined,
    'd',
  ]);
});
