import { expect, test } from 'vitest';
import { COMMANDS } from '../../cli/commands';
import { OPTIONS } from '../../cli/options';
import { html, reply } from '../../demo/loopback-site';
import { DEFAULT_PAGES } from '../../lib/audit/site-report/site-report';
import { run } from '../support/cli';
import { serve } from '../support/fixtures';

test('an address alone is inspected, and each answer has its reason', async () => {
  const site = await serve('User-agent: *\nDisallow: /shop\nAllow: /shop/hats', {
    '/hidden': html('<meta name=robots content=noindex>'),
  });
  const answers = [
    ['/shop/hats', 0, /^indexable .*line 3, Allow: \/shop\/hats\n1 URL, for Googlebot/],
    ['/shop', 1, /^blocked .*line 2, Disallow: \/shop\n/],
    ['/hidden', 1, /^noindex .*in a meta tag\n/],
  ];
  for (const [path, code, text] of answers)
    expect(await run([site.url(path)])).toEqual({
      code,
      stdout: expect.stringMatching(text),
      stderr: '',
    });
  const options = ['--as', 'GPTBot', '--json'];
  expect(await run([...options, site.url('/shop').replace('http://', 'me:secret@')])).toEqual(
    await run(['inspect', site.url('/shop').replace('http://', ''), ...options]),
  );
});

test('an address alone says what was not tried, and doubts a page that calls itself missing', async () => {
  const site = await serve(
    (request, response) =>
      reply(/Googlebot/.test(request.headers['user-agent']) ? 503 : 200)(request, response),
    { '/gone': html('<title>Page not found | Hats</title>') },
  );
  expect(await run([site.url('/')])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('not run scripts, nor asked under its name (--as Googlebot'),
  });
  for (const [args, why] of [
    [[site.url('/'), '--as', 'Googlebot'], 'robots.txt gave no answer'],
    [[site.url('/gone')], 'it calls itself “not found”'],
  ])
    expect(await run(args)).toMatchObject({ code: 2, stdout: expect.stringContaining(why) });
});

test.each(Object.entries(COMMANDS))(
  'the help of %s has its own options, and one example that uses them',
  async (name, { options }) => {
    const { code, stdout } = await run([name, '--help']);
    const listed = [...stdout.matchAll(/^ +(?:-\w, )?--([\w-]+)/gm)].map(([, option]) => option);
    expect([code, listed]).toEqual([0, [...options, 'help']]);
    const [, example] = stdout.split('Example:\n');
    expect(example).toMatch(new RegExp(`^  robots-lens ${name}.*\n$`));
    for (const [, option] of example.matchAll(/--([\w-]+)/g)) expect(options).toContain(option);
    expect(stdout.split('\n').filter((line) => line.length > 100)).toEqual([]);
  },
);

test('the help names every command, every option has a command, and the default is true', async () => {
  const { stdout } = await run(['--help']);
  for (const name of Object.keys(COMMANDS)) expect(stdout).toContain(`robots-lens ${name} `);
  expect(await run(['help', 'lint'])).toEqual(await run(['lint', '-h']));
  const used = Object.values(COMMANDS).flatMap(({ options }) => options);
  expect(Object.keys(OPTIONS).filter((name) => !used.includes(name))).toEqual(['help', 'version']);
  expect(OPTIONS.pages.about).toContain(`default: ${DEFAULT_PAGES})`);
});

test.each([
  [[], 'Name a command'],
  [['reprot', 'a.test'], '"reprot" is not a command. Did you mean report? See robots-lens --help'],
  [['Lint', '-'], 'Did you mean lint?'],
  [['audit', 'a.test'], 'Did you mean report?'],
  [['constructor'], '"constructor" is not a command. See'],
  [['lint', '-', '--jsn'], "Unknown option '--jsn'. Did you mean --json? See robots-lens lint --"],
  [['lint', '-', '-json'], "Unknown option '-json'. Did you mean --json?"],
  [['check', '--url=a.csv'], "Unknown option '--url'. Did you mean --urls?"],
  [['--sinse', 'a.json', 'report'], 'Did you mean --since?'],
  [['--hlep'], 'Did you mean --help?'],
  [['lint', '-', '--never'], "Unknown option '--never'. See"],
  [['report', 'a.test', '--format', 'json'], 'Did you mean --json?'],
  [['report', 'a.test', '--format', 'htm'], 'Did you mean html?'],
  [['report', 'a.test', '--pages'], 'argument missing'],
  [['a.test', 'GPTBot'], '"GPTBot" is no address'],
  [['package.json'], 'package.json is a file. Name a command'],
])('%j exits 2, and says what to type', async (args, message) => {
  expect(await run(args)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
