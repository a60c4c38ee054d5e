import 'fake-indexeddb/auto';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { healthOf } from '../../lib/audit/watch/health';
import { WatchKeeper } from '../../lib/audit/watch/keeper';
import { dueAt } from '../../lib/audit/watch/observe';
import { BoundedStore } from '../../lib/browser/storage/bounded-store';
import { crawlerFor } from '../../lib/crawlers';
import { SiteStore } from '../../lib/site/site-store';
import { standingOf } from '../../lib/site/standing';
import { connectionFailure } from '../../lib/web/failure';
import { Requester } from '../../lib/web/requester';
import { bytes } from '../support/robots';
import { incoming } from '../support/transport';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const A = 'https://a.test';
const B = 'https://b.test';

const OPEN = { body: 'User-agent: *\nDisallow:' };
const CLOSED = { body: 'User-agent: *\nDisallow: /' };
const DEAD = { isDead: true };
const STANDINGS = {
  'has-rules': OPEN,
  'no-file': { status: 404 },
  refused: { status: 403 },
  login: { status: 401 },
  page: { body: '<!doctype html><p>App' },
  challenged: { status: 403, headers: { 'cf-mitigated': 'challenge' } },
  failing: { status: 503 },
  unreachable: DEAD,
};

/** A keeper with all that a browser would give it. `answers` may be changed while it runs. */
function watch(answers, { daily = [], logins = [], states = new Map() } = {}) {
  const world = { answers, alerts: [], requests: [], excluded: [], states };
  let alarm;
  const requester = new Requester({
    async transport({ url, withLogin }) {
      const { origin, pathname } = new URL(url);
      world.requests.push(origin);
      const answer = pathname === '/form' ? STANDINGS.page : answers[origin];
      if (answer.isDead) throw connectionFailure('ECONNRESET');
      return incoming((withLogin && answer.withLogin) || answer);
    },
    loginFor: (origin) => (logins.includes(origin) ? 'if-asked' : undefined),
  });
  const sites = new SiteStore({ requester, onFetched: (record) => keeper.take(record) });
  const keeper = new WatchKeeper({
    watches: async () =>
      Object.keys(answers).map((origin) => ({
        origin,
        every: daily.includes(origin) ? 'daily' : 'hourly',
      })),
    crawlers: () => [crawlerFor('Googlebot')],
    readStates: async () => states,
    readState: async (origin) => states.get(origin),
    async save({ state, alert }) {
      if (alert && !world.alerts.some(({ id }) => id === alert.id)) world.alerts.push(alert);
      states.set(state.origin, state);
    },
    mayAsk: async (origin) => !world.excluded.includes(origin),
    check: (origin) => sites.revalidate(origin),
    async schedule(time) {
      clearTimeout(alarm);
      if (time) alarm = setTimeout(() => keeper.runRound(), time - Date.now());
    },
    isConnected: () => true,
    hasLoadedPageSince: () => !!world.isBrowsing,
  });
  void keeper.runRound();
  return Object.assign(world, {
    keeper,
    sites,
    told: () => world.alerts.map(({ sentence }) => sentence),
  });
}

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

/** How many alerts each answer raises, when it lasts for three hours. */
async function alertsOn(sequence, options) {
  const world = Object.assign(watch({ [A]: sequence[0] }, options), { isBrowsing: true });
  const raised = [];
  for (const answer of sequence) {
    const before = world.alerts.length;
    world.answers[A] = answer;
    await pass(3 * HOUR);
    raised.push(world.alerts.length - before);
  }
  return { raised, world };
}

describe('a watched site', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => {
    vi.clearAllTimers();
    vi.useRealTimers();
  });

  test('is checked at once, also if it is added just after a round has read the list', async () => {
    const world = watch({});
    world.answers[A] = { status: 404 };
    void world.keeper.runRound();
    await pass(1);
    expect([...world.states.keys()]).toEqual([A]);
  });

  // From the row's standing to the column's, on a site that had rules at first. A failure is told once,
  // and its end only if the site comes back as something else.
  const MUST_ALERT = `
                has-rules no-file refused login page challenged failing unreachable
    has-rules   0         1       1       1     1    1          1       1
    no-file     1         0       1       1     1    1          1       1
    refused     1         1       0       1     1    1          1       1
    login       1         1       1       0     1    1          1       1
    page        1         1       1       1     0    1          1       1
    challenged  0         1       1       1     1    0          0       0
    failing     0         1       1       1     1    0          0       0
    unreachable 0         1       1       1     1    0          0       0`;
  const [columns, ...rows] = MUST_ALERT.trim()
    .split('\n')
    .map((row) => row.trim().split(/ +/));

  test.each(
    rows.flatMap(([from, ...cells]) => cells.map((cell, at) => [from, columns[at], Number(cell)])),
  )('from %s to %s raises %i', async (from, to, alerts) => {
    const { raised, world } = await alertsOn([OPEN, STANDINGS[from], STANDINGS[to]]);
    expect([standingOf(await world.sites.peek(A)), raised[2]]).toEqual([to, alerts]);
  });

  const walled = (withLogin) => ({ status: 401, withLogin });
  const portal = { status: 302, headers: { location: 'http://portal.test/form' } };
  test.each([
    ['each change, once', [OPEN, CLOSED, OPEN, CLOSED], [0, 1, 1, 1]],
    [
      'no comment, delay or other crawler',
      [
        OPEN,
        { body: `# x\n${OPEN.body}\nCrawl-delay: 1` },
        { body: `${OPEN.body}\nUser-agent: X\nDisallow: /` },
      ],
      [0, 0, 0],
    ],
    ['a change across a failure', [OPEN, STANDINGS.failing, CLOSED], [0, 1, 1]],
    ['a redirect to a login form', [OPEN, portal, OPEN], [0, 1, 1]],
    ['a wall that my login passes', [OPEN, walled(OPEN), walled(CLOSED), CLOSED], [0, 1, 1, 1]],
  ])('tells of %s', async (_name, sequence, expected) => {
    expect((await alertsOn(sequence, { logins: [A] })).raised).toEqual(expected);
  });

  test('says what the change does', async () => {
    const { world } = await alertsOn([STANDINGS['no-file'], CLOSED]);
    expect(world.told()).toEqual([
      'Googlebot is newly blocked from the whole site. robots.txt is now served to crawlers.',
    ]);
  });

  test.each([
    [OPEN, OPEN.body, 0],
    [STANDINGS.login, OPEN.body, 1],
    [STANDINGS['no-file'], '', 0],
    [STANDINGS.login, '', 1],
  ])('goes on from a state of version 1 (%#)', async (answer, file, alerts) => {
    const state = {
      version: 1,
      origin: A,
      checkedAt: 0,
      baseline: { body: bytes(file), seenAt: 0 },
    };
    expect((await alertsOn([answer], { states: new Map([[A, state]]) })).raised).toEqual([alerts]);
  });

  test.each([
    ['a 502', A, { status: 502 }],
    ["a hotel's portal", 'http://a.test', portal],
  ])('is not alarmed by two Refreshes during %s', async (_name, origin, answer) => {
    const world = watch({ [origin]: OPEN });
    await pass(MINUTE);
    world.answers[origin] = answer;
    for (const _press of [1, 2]) await Promise.all([world.sites.refresh(origin), pass(250)]);
    world.answers[origin] = OPEN;
    await pass(2 * HOUR);
    expect(world.told()).toEqual([]);
  });

  test('tells of a dead connection only while other requests work', async () => {
    const world = watch({ [A]: OPEN, [B]: OPEN });
    await pass(MINUTE);
    Object.assign(world.answers, { [A]: DEAD, [B]: DEAD });
    await pass(5 * HOUR);
    expect(world.told()).toEqual([]);
    world.answers[B] = OPEN;
    await pass(HOUR);
    expect(world.told()).toEqual([expect.stringMatching(/twice running.*was reset/)]);
  });

  test('takes loading pages for proof when the only other site is excluded', async () => {
    const world = Object.assign(watch({ [A]: DEAD, [B]: OPEN }), {
      excluded: [B],
      isBrowsing: true,
    });
    await pass(HOUR);
    expect([world.told().length, world.requests.includes(B)]).toEqual([1, false]);
  });

  test('probes a site that is not due once a round, however many are dead, and only until that is told', async () => {
    const dead = [1, 2, 3, 4, 5].map((n) => `https://${n}.test`);
    const world = watch(Object.fromEntries([...dead, A].map((origin) => [origin, OPEN])), {
      daily: [A],
    });
    const probes = () => world.requests.filter((origin) => origin === A).length - 1;
    await pass(MINUTE);
    for (const origin of dead) world.answers[origin] = DEAD;
    await pass(HOUR + 5 * MINUTE);
    expect(probes()).toBe(1);
    await pass(10 * HOUR);
    expect([probes(), world.told().length]).toEqual([2, 5]);
  });

  test('is asked a second after the last, and 30 in a round', async () => {
    const world = watch(
      Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`https://${n}.test`, OPEN])),
    );
    const counts = [];
    for (const seconds of [2.5, 50, 60])
      counts.push((await pass(seconds * 1000)) && world.requests.length);
    expect(counts).toEqual([3, 30, 40]);
  });

  test('is neither asked nor stored once Erase has begun between two checks', async () => {
    const world = watch({ [A]: OPEN, [B]: OPEN });
    await pass(500);
    await world.keeper.suspendFor(async () => {
      for (const origin of [A, B]) delete world.answers[origin];
      world.states.clear();
    });
    await pass(2 * HOUR);
    expect([world.requests, world.states.size]).toEqual([[A], 0]);
  });
});

test.each([
  ['hourly', undefined, 60],
  ['daily', undefined, 1440],
  ['daily', { count: 1, retryAt: 0 }, 15],
  ['hourly', { count: 1, retryAt: 120 * MINUTE }, 120],
])('a site checked %s and failing %j is due after %i minutes', (every, failing, minutes) => {
  expect(dueAt({ every }, { checkedAt: 0, failing }, 1)).toBe(minutes * MINUTE);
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

test.each([
  ['User-agent: *\nDisallow: /a', 'good'],
  ['User-agent: GPTBot\nDisallow: /', 'warn'],
  ['User-agent: Bingbot\nDisallow: /', 'bad'],
])('a watched site with %j looks %s', (file, level) => {
  const crawlers = ['Googlebot', 'Bingbot', 'GPTBot'].map(crawlerFor);
  expect(healthOf({ standing: 'has-rules', baseline: { body: bytes(file) } }, crawlers).level).toBe(
    level,
  );
});
