import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withEvent } from '../../lib/page/tab-events';
import { hopsOf } from '../../lib/page/visits';
import { ORIGIN } from '../support/report';
import { SEED } from '../support/robots';
import { does, shownOnArrival, timed } from '../support/tab';

const { commit, found, move, fail, redirect, respond, tell } = does;

const shuffled = (events) => fc.shuffledSubarray(events, { minLength: events.length });

/** What a tab shows after events that happened in this order, having checked that their arrival's order is of no account. */
function after(...happened) {
  const events = timed(happened);
  const shown = shownOnArrival(events);
  for (const order of fc.sample(shuffled(events), { ...SEED, numRuns: 30 }))
    expect(shownOnArrival(order)).toEqual(shown);
  return shown;
}

describe("a tab's headers", () => {
  const robotsAfter = (...events) => after(...events).facts.response?.headers?.robots;
  const noindex = respond('/a', { robots: ['noindex'] });
  const loaded = [noindex, commit('/a', '1')];
  const unchanged = respond('/a', {}, 304);

  test.each([
    ['come with their commit', [...loaded, move('/a')]],
    ['reach a commit that is dated before them', [commit('/a', '1'), noindex]],
    ['reach both of two quick reloads', [noindex, noindex, commit('/a', '1'), commit('/a', '2')]],
    [
      'reach the last of many',
      [noindex, noindex, commit('/a', '1'), noindex, commit('/a', '2'), commit('/a', '3')],
    ],
    ['survive a 304', [...loaded, unchanged, commit('/a', '2')]],
    ['hold while only the query changes', [...loaded, move('/a?page=2')]],
    ['reach a page that we only found', [noindex, found('/a', '1')]],
    [
      'reach the commit of a page that we found first',
      [commit('/'), noindex, found('/a'), commit('/a')],
    ],
    ['hold when we find a move before its event', [...loaded, found('/a?b'), move('/a?b')]],
    ['come back with Back', [...loaded, commit('/b', '2'), commit('/a', '3', { byHistory: true })]],
    ['stand beside a prerendered page', [...loaded, respond('/next', { robots: ['nofollow'] })]],
    [
      'of a prerendered page wait for its commit',
      [commit('/', '0'), noindex, move('/b'), commit('/a', '1')],
    ],
    [
      'outlast any number of moves',
      [...loaded, ...Array.from({ length: 50 }, (_, n) => move(`/a?${n}`))],
    ],
  ])('%s', (_name, events) => {
    expect(robotsAfter(...events)).toEqual(['noindex']);
  });

  test.each([
    ['a 304 alone', [unchanged, commit('/a', '1')]],
    ['pushState', [...loaded, move('/pushed')]],
    ['a load that we did not see', [...loaded, commit('/a', '2')]],
    [
      'a cancelled reload, and a later one that we did not see',
      [noindex, ...loaded, { ...commit('/a', '2'), time: 5000 }],
    ],
    ['an error page', [noindex, found('/a', 'x', { failed: true }), commit('/a', '1')]],
    ['another page', [noindex, found('/a', 'x'), commit('/b', '1'), commit('/a', '2')]],
  ])('are unknown after %s', (_name, events) => {
    expect(robotsAfter(...events)).toBeUndefined();
  });
});

test('a failed request counts, whether it is dated before or after its commit', () => {
  const loads = [
    [fail('/'), commit('/')],
    [commit('/'), fail('/')],
    [commit('/'), fail('/other')],
    [respond('/'), commit('/', '1'), fail('/'), found('/', '2', { failed: true })],
  ];
  expect(loads.map((events) => !!after(...events).facts.failed)).toEqual([true, true, false, true]);
});

test('of the hops before a page, the last 30 are kept', () => {
  const redirects = Array.from({ length: 40 }, (_, n) => redirect(`/${n}`, '/a', 'chain'));
  const { earlierHops } = after(
    ...redirects,
    respond('/a', {}, 200, 'chain'),
    commit('/a', '1'),
    commit('/b', '2', { byPage: true }),
  ).facts;
  expect([earlierHops.length, earlierHops.at(-1)]).toEqual([
    30,
    { url: `${ORIGIN}/a`, via: 'script' },
  ]);
});

test.each([
  ['a service worker', [commit('/a', '1'), tell('/a', '1', { status: 404 })], 404],
  [
    'the network, before a service worker',
    [respond('/a'), commit('/a', '1'), tell('/a', '1', { status: 404 })],
    200,
  ],
  [
    'the URL that an old tab has left',
    [found('/b', '1'), tell('/a', '1', { status: 404 })],
    undefined,
  ],
  [
    'a detour',
    [respond('/a', {}, 404), commit('/a'), respond('/?p=/a'), commit('/?p=/a'), move('/a')],
    404,
  ],
  [
    'a detour behind a service worker',
    [commit('/a', '1'), tell('/a', '1', { status: 404 }), commit('/', '2'), move('/a')],
    404,
  ],
  [
    'a detour to another page',
    [respond('/a', {}, 404), commit('/a'), respond('/'), commit('/')],
    200,
  ],
])('the status from %s', (_name, events, status) => {
  expect(after(...events).facts.response?.status).toBe(status);
});

test("without the browser's ids, a reloaded page waits for its own tags, even if they are dated before its commit", () => {
  const first = [commit('/a'), tell('/a', undefined, { callsItselfMissing: 'first' })];
  expect(after(...first, commit('/a')).awaitsTags).toBe(true);
  const second = tell('/a', undefined, { startedAt: 2.5, callsItselfMissing: 'second' });
  expect(after(...first, second, commit('/a')).facts.callsItselfMissing).toBe('second');
});

test("an app that keeps replacing its state shows the same page, and a tab's events stay few", () => {
  const moves = Array.from({ length: 500 }, () => move('/b'));
  expect(shownOnArrival(timed([commit('/a', '1'), ...moves])).shownAt).toBe(2);
  const loads = Array.from({ length: 500 }, (_, n) => [
    respond('/'),
    commit('/', `${n}`),
    tell('/', `${n}`),
  ]);
  expect(timed(loads.flat()).reduce(withEvent, []).length).toBeLessThan(70);
});

test('in whatever order the events come, each page has its own response and tags, and every hop', () => {
  const load = fc.record({
    path: fc.constantFrom('/a', '/b', '/c'),
    isRedirected: fc.boolean(),
    leavesBy: fc.constantFrom('click', 'script', 'meta refresh', 'Refresh header'),
  });
  function browse([loads, hasIds]) {
    const askedFor = (at) => `${loads[at]?.path}${loads[at]?.isRedirected ? '-old' : ''}`;
    // A page that loads itself again is no hop.
    const leftBy = (at) =>
      !loads[at + 1] || loads[at]?.path === loads[at + 1].path
        ? 'click'
        : (loads[at]?.leavesBy ?? 'click');
    const refreshIn = (at, place) =>
      leftBy(at) === place ? `0; url=${askedFor(at + 1)}` : undefined;
    const events = [];
    let hops = [];
    for (const [at, { path, isRedirected }] of loads.entries()) {
      const [id, startedAt, byPage] = [
        hasIds ? `${at}` : undefined,
        events.length + 0.5,
        leftBy(at - 1) !== 'click',
      ];
      const head = { licenses: [`load ${at}`], refresh: refreshIn(at, 'meta refresh') };
      const leavesFor = leftBy(at) === 'script' ? ORIGIN + askedFor(at + 1) : undefined;
      const refresh = [refreshIn(at, 'Refresh header')].filter(Boolean);
      events.push(
        ...(isRedirected ? [redirect(askedFor(at), path, `${at}`)] : []),
        respond(path, { robots: [`load ${at}`], refresh }, 200, `${at}`),
        commit(path, id, { byPage }),
        tell(path, id, { startedAt, isHeadParsed: false }),
        tell(path, id, { startedAt, head, leavesFor }),
        found(path, id),
      );
      hops = byPage ? [...hops, { url: ORIGIN + loads[at - 1].path, via: leftBy(at - 1) }] : [];
      if (isRedirected) hops.push({ url: ORIGIN + askedFor(at), via: 301 });
    }
    return fc.tuple(
      shuffled(timed(events)),
      fc.constant([`load ${loads.length - 1}`]),
      fc.constant(hops),
    );
  }
  const arrivals = fc
    .tuple(fc.array(load, { minLength: 1, maxLength: 6 }), fc.boolean())
    .chain(browse);
  fc.assert(
    fc.property(arrivals, ([events, last, hops]) => {
      const { facts, awaitsTags } = shownOnArrival(events);
      expect([
        facts.response.headers.robots,
        facts.head.licenses,
        hopsOf(facts),
        awaitsTags,
      ]).toEqual([last, last, hops, false]);
    }),
    { ...SEED, numRuns: 1000 },
  );
});
