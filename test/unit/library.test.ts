import { expect, test, vi } from 'vitest';
import { reply } from '../../demo/loopback-site';
import { checkUrl, createChecker, diffRobots, lintRobots, parseRobots } from '../../library';
import { checkerWith } from '../../library/checker';
import { held, RULES, serve } from '../support/fixtures';
import { incoming } from '../support/transport';
import { until } from '../support/until';

const robots = parseRobots(RULES);

test.each([
  [new URL('https://a.test/private'), false],
  ['//a.test/private', false],
  ['https://a.test/x/../private', false],
  ['/x/%2e%2E/private?a', false],
  ['https://a.test/private/../shop', true],
  ['//private', true],
  ['/shop?next=/../private', true],
])('%s is judged as it would be requested', (url, allowed) => {
  expect(checkUrl(robots, url, 'MyBot').allowed).toBe(allowed);
});

test('a verdict says which token was used', () => {
  const file = parseRobots('User-agent: Googlebot\nAllow: /\n\nUser-agent: *\nDisallow: /');
  expect(checkUrl(file, '/', 'AcmeSearch/1.0 (compatible; Googlebot/2.1)')).toMatchObject({
    allowed: false,
    token: 'AcmeSearch',
    line: 5,
  });
  expect(checkUrl(file, '/', ['Acme', 'Googlebot'])).toMatchObject({
    allowed: true,
    token: 'Acme',
  });
});

test('lint and diff take what parseRobots gave, and nothing else', () => {
  const edited = parseRobots(Buffer.from(`${RULES}Disalow: /new`));
  expect(lintRobots(edited)).toMatchObject([{ id: 'misspelt-field' }]);
  expect(diffRobots(robots, edited, ['MyBot']).changes).toMatchObject([
    { example: '/new', after: 'blocked' },
  ]);
  expect(() => lintRobots({ sitemaps: [] })).toThrow('Pass what parseRobots gave');
  expect(() => checkUrl(robots, 'private', 'MyBot')).toThrow('neither a path');
});

function simulated(options) {
  const transport = vi.fn(async ({ url }) =>
    incoming(
      url.includes('busy') ? { status: 503, headers: { 'retry-after': '3600' } } : { body: RULES },
    ),
  );
  return {
    checker: checkerWith(transport, 'MyBot', options),
    requests: () => transport.mock.calls.length,
  };
}

test('three passes over many origins ask each once', async () => {
  const { checker, requests } = simulated();
  for (let pass = 0; pass < 3; pass++)
    for (let n = 0; n < 10_000; n++) await checker.check(`https://s${n}.test/`);
  expect(requests()).toBe(10_000);
});

test('a full cache drops files, but never a back-off', async () => {
  const { checker, requests } = simulated({ cacheSize: 2 });
  for (const host of ['busy', 'a', 'b', 'c', 'a']) await checker.check(`https://${host}.test/`);
  expect(await checker.check('https://busy.test/')).toMatchObject({
    allowed: false,
    isAnswer: false,
  });
  expect(requests()).toBe(5);
});

test('a check that is aborted spares the others, and the last one ends the request', async () => {
  const slow = held(reply(200, RULES));
  const site = await serve(slow);
  const checker = createChecker('MyBot');
  const abortable = () => {
    const stop = new AbortController();
    const checked = checker.check(site.url('/private'), { signal: stop.signal });
    return () => {
      stop.abort(new Error('Enough.'));
      return expect(checked).rejects.toThrow('Enough.');
    };
  };
  const alone = abortable();
  await until(() => site.fetches() === 1);
  await alone();
  await until(() => site.requests[0].socket.destroyed);

  const [leaving, staying] = [abortable(), checker.check(new URL(site.url('/private')))];
  await until(() => site.fetches() === 2);
  await leaving();
  slow.release();
  expect(await staying).toMatchObject({ allowed: false, isAnswer: true, line: 4 });
  await expect(
    createChecker('MyBot', { signal: AbortSignal.abort() }).check(site.origin),
  ).rejects.toThrow('abort');
  expect(site.fetches()).toBe(2);
});
