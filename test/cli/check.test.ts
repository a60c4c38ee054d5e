import { expect, test } from 'vitest';
import { hangUp, html, redirect, reply } from '../../demo/loopback-site';
import { run } from '../support/cli';
import { tempFile } from '../support/files';
import { BLOCK_ALL, RULES, serve } from '../support/fixtures';

test('check prints each verdict with its line, and exits 1 when one is blocked', async () => {
  expect(
    await run(['check', tempFile('robots.txt', RULES), 'Googlebot', '/shop/cart', 'shop', '/']),
  ).toEqual({
    code: 1,
    stderr: '',
    stdout:
      'blocked  /shop/cart  line 3, Disallow: /shop/cart\nallowed  shop        line 2, Allow: /shop\nallowed  /           no rule matches\n',
  });
});

test("check reads standard input, follows a crawler's chain, and prints JSON", async () => {
  const agent = 'Mozilla/5.0 (compatible; Googlebot-Image/1.0)';
  const { code, stdout } = await run(
    ['check', '-', agent, 'https://a.test/x', '--json'],
    `${BLOCK_ALL}User-agent: Googlebot\nCrawl-delay: 2\nAllow: /x`,
  );
  expect([code, JSON.parse(stdout)]).toEqual([
    0,
    {
      version: 1,
      source: '-',
      crawler: 'Googlebot-Image',
      results: [
        {
          url: 'https://a.test/x',
          allowed: true,
          line: 5,
          rule: 'Allow: /x',
          reason: 'line 5, Allow: /x',
          group: 'Googlebot',
          crawlDelay: 2,
        },
      ],
      unchecked: [],
      uncheckedCount: 0,
      notes: [],
    },
  ]);
});

test.each([
  [redirect('/moved'), 1, ''],
  [reply(404), 0, 'no robots.txt'],
  [redirect('/robots.txt'), 0, 'more than 5 times'],
  [reply(503), 2, 'HTTP 503'],
  [hangUp, 2, 'could not be reached'],
  [html('', { 'cf-mitigated': 'challenge' }, 403), 2, 'bot challenge'],
])('check on a site (%#)', async (robots, code, message) => {
  const site = await serve(robots, { '/moved': BLOCK_ALL });
  expect(await run(['check', site.url('/any/page'), 'Googlebot', '/'])).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
});

test('--urls takes an export, and a row that cannot be judged is no pass', async () => {
  const site = await serve();
  const list = (...urls) =>
    tempFile(
      'pages.csv',
      Buffer.from(`\ufeffClicks\tPage\n${urls.map((url) => `1\t${url}\n`).join('')}`, 'utf16le'),
    );
  const checkList = (...urls) => run(['check', site.origin, 'Googlebot', '--urls', list(...urls)]);
  expect((await checkList(site.url('/shop'))).code).toBe(0);
  expect((await checkList(site.url('/shop'), '/private')).code).toBe(1);
  expect(await checkList('/shop', 'https://other.test/private')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Row 3 is of another origin'),
  });
});

test.each([
  [['check', '-', 'Googlebot'], 'at least one path'],
  [['check', '-', '/a', '/b'], 'is not a crawler'],
  [['check', 'missing.txt', 'Googlebot', '/'], 'no such file'],
  [['check', '-', 'Googlebot', 'https://b.test/', '--site', 'a.test'], 'not governed'],
])('%j exits 2', async (args, message) => {
  expect(await run(args)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a misspelt crawler and a file that is no robots.txt are pointed out', async () => {
  const { stderr } = await run(
    ['check', '-', 'Googelbot', '/'],
    'Address,Status\nhttps://a.test/,200',
  );
  expect(stderr).toMatch(/holds no directive.*Did you mean Googlebot/s);
});

test('lint exits 1 on errors only', async () => {
  expect(await run(['lint', '-'], RULES)).toMatchObject({ code: 0, stdout: 'No findings.\n' });
  expect(await run(['lint', '-'], `${RULES}Noindex: /a`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Line 5: Noindex: /a'),
  });
  const { code, stdout } = await run(['lint', (await serve(html(''))).origin, '--json']);
  expect([code, JSON.parse(stdout).findings.map(({ id }) => id)]).toEqual([1, ['html-page']]);
});

test.each([[[]], [['--json']]])('terminal escapes stay text %j', async (flags) => {
  const file = 'User-agent: *\nDisallow: \u001b]0;title\u0007\u009b2J\u202e';
  const { stdout } = await run(['lint', '-', ...flags], file);
  expect(stdout).toContain('\\u001b]0;title\\u0007\\u009b2J\\u202e');
  expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});
