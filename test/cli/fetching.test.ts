import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { behindLogin, html, redirect, reply } from '../../demo/loopback-site';
import { run } from '../support/cli';
import { BLOCK_ALL, serve } from '../support/fixtures';

const checkHome = (address, flags = [], env) =>
  run(['check', address, 'Googlebot', '/', ...flags], '', { env });

test('a login goes to its origin only, is never printed, and must be accepted', async () => {
  const other = await serve(BLOCK_ALL);
  const site = await serve(behindLogin(redirect(other.url('/robots.txt'))));
  const withLogin = (login) => site.origin.replace('//', `//${login}@`);
  const results = [
    await checkHome(withLogin('demo:d%65mo'), ['--json']),
    await checkHome(withLogin('demo:secret')),
    await checkHome(withLogin('demo:sec/ret')),
  ];
  expect(results.map(({ code }) => code)).toEqual([1, 2, 2]);
  expect(results[1].stderr).toContain('refused the login');
  expect(JSON.stringify(results)).not.toMatch(/demo|sec/);
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

test('the proxy variables are honoured', async () => {
  const [site, proxy] = [await serve(''), await serve('', { '*': BLOCK_ALL })];
  const env = { http_proxy: proxy.origin, no_proxy: '', NO_PROXY: '' };
  expect((await checkHome(site.origin, [], env)).code).toBe(1);
  expect(proxy.requests.map(({ url }) => url)).toEqual([site.url('/robots.txt')]);
  expect((await checkHome(site.origin, [], { ...env, no_proxy: '127.0.0.1' })).code).toBe(0);
});

test.each([
  ['gzip', gzipSync(BLOCK_ALL), 1],
  ['br', brotliCompressSync(BLOCK_ALL), 1],
  ['zstd', Buffer.from('28b52ffd', 'hex'), 2],
  ['gzip', gzipSync(BLOCK_ALL).subarray(0, 20), 2],
  ['br', 'not packed at all', 2],
])('a body in %s (%#)', async (encoding, body, code) => {
  const site = await serve(reply(200, body, { 'content-encoding': encoding }));
  expect(await checkHome(site.origin)).toMatchObject({
    code,
    stderr: expect.stringContaining(code === 2 ? 'could not be decoded' : ''),
  });
});

test('the command ends after a body that it cannot read, though the server keeps the line open', async () => {
  const answer = 'HTTP/1.1 200 OK\r\nContent-Encoding: zstd\r\nContent-Length: 4\r\n\r\nzstd';
  const server = createServer((socket) => socket.on('data', () => socket.write(answer)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  expect((await checkHome(`http://127.0.0.1:${server.address().port}`)).code).toBe(2);
});

test.each([reply(401), reply(403), html('<p>App')])(
  '--strict takes a stand-in for no answer (%#)',
  async (robots) => {
    const { origin } = await serve(robots);
    expect([(await checkHome(origin)).code, (await checkHome(origin, ['--strict'])).code]).toEqual([
      0, 2,
    ]);
  },
);

test('the token taken from a User-Agent string is named', async () => {
  const { stderr } = await run(['check', '-', 'Mozilla/5.0 (compatible; Yahoo! Slurp)', '/']);
  expect(stderr).toContain('Took the token Slurp');
});

test('through a proxy, a path that starts with // stays a path, and the login with its origin', async () => {
  const proxy = await serve('', { '*': behindLogin(reply(200)) });
  const env = {
    HTTP_PROXY: proxy.origin.replace('http://', 'me:pw@'),
    http_proxy: '',
    no_proxy: '',
    NO_PROXY: '',
  };
  await run(['inspect', 'http://demo:demo@shop.test//other.test/a', '--rate', '0'], '', { env });
  expect(proxy.requests.at(-1)).toMatchObject({
    url: 'http://shop.test//other.test/a',
    headers: { host: 'shop.test', 'proxy-authorization': `Basic ${btoa('me:pw')}` },
  });
  expect(proxy.requests.filter(({ url }) => !url.startsWith('http://shop.test/'))).toEqual([]);
});

test('a proxy that is down is named, and not the site', async () => {
  const proxy = await serve();
  await proxy.close();
  const env = { http_proxy: proxy.origin, https_proxy: proxy.origin, no_proxy: '', NO_PROXY: '' };
  for (const site of ['http://shop.test', 'https://shop.test'])
    expect((await checkHome(site, [], env)).stderr).toContain('the proxy could not be used');
});

test("the manual's cron line speaks when a permissive site goes behind a login", async () => {
  const [, line] = /out=\$\(robots-lens (.*) 2>&1\)/.exec(
    readFileSync('docs/command-line.md', 'utf8'),
  );
  const site = await serve('');
  const args = line
    .replace('/srv/site/robots.txt', '-')
    .replace('https://example.com', site.origin)
    .split(' ');
  expect((await run(args)).code).toBe(0);
  site.routes['/robots.txt'] = reply(401);
  expect(await run(args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('asks for a login'),
  });
});

test.each([
  [['lint', '-', '--rate', '1'], '--rate is not used by lint'],
  [['diff', '-', 'LICENSE', '--as', 'GPTBot'], '--as is not used by diff'],
  [['check', '-', 'Googlebot', '/', '--column', '2'], '--column is not used without --urls'],
])('%j warns of the option', async (args, warning) => {
  expect(await run(args)).toMatchObject({ code: 0, stderr: expect.stringContaining(warning) });
});
