import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { behindLogin, hangUp, html, redirect, reply } from '../../demo/loopback-site';
import { run } from '../support/cli';
import { tempFile } from '../support/files';
import { RULES, serve } from '../support/fixtures';

const NOINDEX = '<meta name=robots content=noindex>';

async function inspect(site, paths, ...flags) {
  const { code, stdout, stderr } = await run([
    'inspect',
    ...paths.map(site.url),
    '--json',
    '--rate',
    '0',
    ...flags,
  ]);
  return { code, stderr, results: JSON.parse(stdout).results };
}
const idsOf = ({ findings }) => findings.map(({ id }) => id).join(' ');

test('says of each URL whether it can be indexed, and requests nothing that is blocked', async () => {
  const pour = (_request, response) => {
    const write = () => response.write(' '.repeat(100_000));
    response.writeHead(200, { 'content-type': 'text/html' }).on('drain', write);
    write();
  };
  const bomb = Buffer.concat(Array(2000).fill(gzipSync(' '.repeat(2 ** 20))));
  const cases = {
    '/': [html('<p>Home'), 200, 'yes', ''],
    '/meta': [html(NOINDEX), 200, 'no', ''],
    '/lines': [html('', { 'x-robots-tag': ['otherbot: nofollow', 'noindex'] }), 200, 'no', ''],
    '/comment': [html(`<!-- ${NOINDEX} --><template>${NOINDEX}</template>`), 200, 'yes', ''],
    '/utf16': [
      reply(200, Buffer.from(`\ufeff${NOINDEX}`, 'utf16le'), { 'content-type': 'text/html' }),
      200,
      'no',
      '',
    ],
    '/a.pdf': [reply(200, '%PDF', { 'content-type': 'application/pdf' }), 200, 'yes', ''],
    '/gone': [reply(404), 404, 'no', 'error-status'],
    '/old': [redirect('/'), 200, 'yes', 'redirected'],
    '/refresh': [
      html('<meta http-equiv=refresh content="0;url=/meta">'),
      200,
      'no',
      'redirected client-redirect',
    ],
    '/into': [redirect('/private/a'), null, 'no', 'redirected'],
    '/private': [html(''), null, 'no', ''],
    '/loop': [redirect('/loop'), null, 'no', 'redirect-loop long-redirect-chain'],
    '/down': [hangUp, null, 'unknown', 'no-answer'],
    '/app': [html('<div id=root></div><script src=/app.js></script>'), 200, 'yes', 'empty-html'],
    '/endless': [pour, 200, 'yes', 'html-too-large'],
    '/bomb': [
      reply(200, bomb, { 'content-type': 'text/html', 'content-encoding': 'gzip' }),
      200,
      'yes',
      'html-too-large',
    ],
    '/deep': [html(NOINDEX + '<div>'.repeat(300_000)), 200, 'no', ''],
  };
  const site = await serve(
    RULES,
    Object.fromEntries(Object.entries(cases).map(([path, [route]]) => [path, route])),
  );
  const { code, results } = await inspect(site, Object.keys(cases));
  expect(results.map((row) => [row.url, row.httpStatus, row.indexable, idsOf(row)])).toEqual(
    Object.entries(cases).map(([path, [, ...expected]]) => [site.url(path), ...expected]),
  );
  expect(code).toBe(1);
  expect(site.requests.filter(({ url }) => url.startsWith('/private'))).toEqual([]);
  expect(site.requestsFor('/meta')[0].headers['user-agent']).toContain('RobotsLens');
});

test('reads a legacy code page, and gives a canonical, redirects and CSV', async () => {
  const page = Buffer.from(
    '<meta charset=windows-1251><link rel=canonical href="/\xe4\xe0">',
    'latin1',
  );
  const site = await serve(RULES, {
    '/a': redirect('/b', 302),
    '/b': reply(200, page, { 'content-type': 'text/html' }),
  });
  expect(await inspect(site, ['/a'])).toMatchObject({
    code: 0,
    results: [
      {
        canonical: site.url(encodeURI('/да')),
        redirects: [{ from: site.url('/a'), to: site.url('/b'), status: 302 }],
      },
    ],
  });
  const { stdout } = await run(['inspect', '--urls', '-', '--site', site.origin, '--csv'], '/a');
  expect(Papa.parse(stdout.trim(), { header: true }).data).toMatchObject([
    { indexable: 'yes', redirects_to: site.url('/b'), outcome: 'redirected', own_status: '302' },
  ]);
});

test('a page that is refused only to an imitated User-Agent is unknown', async () => {
  const site = await serve(RULES, {
    '/': (request, response) =>
      (/GPTBot/.test(request.headers['user-agent']) ? reply(403) : html(''))(request, response),
    '/all': reply(403),
  });
  const { code, results } = await inspect(site, ['/'], '--as', 'GPTBot');
  expect([code, results[0].indexable, idsOf(results[0])]).toEqual([
    2,
    'unknown',
    'user-agent-refused',
  ]);
  expect((await inspect(site, ['/all'], '--as', 'GPTBot')).code).toBe(1);
});

test.each([
  ['User-agent: RobotsLens\nDisallow: /', 'for RobotsLens'],
  [reply(503), 'HTTP 503'],
])('where we may not ask, nothing is known (%#)', async (robots, why) => {
  const site = await serve(robots);
  expect(await inspect(site, ['/'])).toMatchObject({
    code: 2,
    results: [{ why: expect.stringContaining(why) }],
  });
  expect(site.requestsFor('/')).toEqual([]);
});

test('stops with a message when the site keeps refusing', async () => {
  const site = await serve(RULES, { '*': reply(429, '', { 'retry-after': '3600' }) });
  const { code, stderr, results } = await inspect(
    site,
    Array.from({ length: 30 }, (_, n) => `/${n}`),
  );
  expect([code, results.length, stderr]).toEqual([
    2,
    30,
    expect.stringContaining('wait 60 minutes'),
  ]);
  expect(site.requests.length).toBeLessThanOrEqual(5);
});

test('--strict takes a refused robots.txt for no answer, and --robots replaces it', async () => {
  const site = await serve(reply(403));
  const robots = tempFile('robots.txt', RULES);
  const codes = [];
  for (const flags of [[], ['--strict'], ['--robots', robots]])
    codes.push((await inspect(site, ['/private'], ...flags)).code);
  expect([codes, site.fetches(), site.requestsFor('/private').length]).toEqual([[0, 2, 1], 2, 1]);
});

test('what only a login brings is labelled, and is never indexable', async () => {
  const site = await serve(RULES, {
    '/mine': behindLogin(html('')),
    '/hidden': behindLogin(html(NOINDEX)),
  });
  const as = (login) => ({ url: (path) => site.url(path).replace('//', `//${login}@`) });
  const { results } = await inspect(as('demo:demo'), ['/', '/mine', '/hidden']);
  expect(results.map((row) => `${row.indexable} ${idsOf(row)}`)).toEqual([
    'yes ',
    'unknown needs-login',
    'no needs-login',
  ]);
  expect(await inspect(as('demo:wrong'), ['/mine'])).toMatchObject({
    code: 2,
    results: [{ why: expect.stringContaining('refused the login') }],
  });
});
