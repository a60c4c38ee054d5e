import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hasCases } from '../support/cases';
import { run } from '../support/cli';
import { tempFile } from '../support/files';
import { BLOCK_ALL, RULES } from '../support/fixtures';
import { logLine } from '../support/logs';
import { siteListing } from '../support/reported-site';

const LINES = [
  logLine('GPTBot', '/private/a'),
  logLine('GPTBot', '/shop', { status: 429, bytes: 7 }),
  logLine('GPTBot', '/about', { time: '2026-03-20T12:00Z' }),
  logLine('visitor', '/private/b', { address: '198.51.100.77' }),
  '198.51.100.77 - jo [10/Mar/2026:12:00:00 +0000] "GET /private/cut\n',
];

const runReplay = (args, input) => run(['replay', tempFile('robots.txt', RULES), ...args], input);

async function replay(args, input) {
  const { code, stdout } = await runReplay([...args, '--json'], input);
  return { code, ...JSON.parse(stdout) };
}

test('files in any order, gzip and standard input give the same', async () => {
  const parts = [
    tempFile('a.log', LINES.slice(2).join('')),
    tempFile('b.log.gz', gzipSync(LINES[0] + LINES[1])),
  ];
  const draft = ['--draft', tempFile('draft.txt', 'User-agent: *\nDisallow: /shop')];
  const piped = await replay(['-', ...draft], LINES.join(''));
  expect(piped).toMatchObject({
    code: 1,
    crawlers: [
      {
        token: 'GPTBot',
        requests: 3,
        bytes: 207,
        forbidden: 1,
        refused: 1,
        stoppedByDraft: 1,
        bytesStoppedByDraft: 7,
        letInByDraft: 1,
      },
    ],
  });
  for (const files of [parts, parts.toReversed()])
    expect((await replay([...files, ...draft])).crawlers).toEqual(piped.crawlers);
});

test('a wrapped log is judged, and one that cannot be told gives 2', async () => {
  const wrapped = LINES.slice(0, 4).map((line) => `2026-03-21T00:00:00.000001000Z ${line}`);
  expect(await replay(['-'], wrapped.join(''))).toMatchObject({
    code: 1,
    notes: expect.arrayContaining([expect.stringContaining("We took off the log's wrapping")]),
  });
  const unclear = '2026-03-10 12:00|/a|/b|200|GPTBot/1.2';
  const { code, stderr } = await runReplay(['-'], unclear);
  expect([code, stderr]).toEqual([2, expect.stringContaining('could be field 2 or field 3')]);
});

test('--until gives the file of the time, and a day of grace after it', async () => {
  const until = (time, file) =>
    replay(['-', '--until', `${time}=${tempFile('old.txt', file)}`], LINES.slice(0, 4).join(''));
  expect((await until('2026-03-09T12:01Z', '')).code).toBe(0);
  expect((await until('2026-03-09T12:59+01:00', '')).code).toBe(1);
  expect((await until('2026-03-15', BLOCK_ALL)).crawlers[0].forbiddenBy).toMatchObject([
    { line: 2, file: expect.stringContaining('old.txt'), requests: 2 },
  ]);
});

test("no output holds a visitor's line or address", async () => {
  for (const flags of [[], ['--json'], ['--csv']]) {
    const { stdout, stderr } = await runReplay(['-', ...flags], LINES.join(''));
    expect(stdout).toContain('GPTBot');
    expect(stdout).not.toMatch(/private\/(?:b|cut)|192\.0\.2/);
    expect(stdout + stderr).not.toContain('198.51');
  }
  const listed = await run(
    ['check', tempFile('robots.txt', RULES), 'GPTBot', '--urls', '-', '--json'],
    LINES.join(''),
  );
  expect(listed.stdout + listed.stderr).not.toMatch(/198\.51|private\/cut/);
});

test.each([
  [['-'], 'Hello', 'not a log in a format that we know'],
  [['missing.log'], '', 'there is no such file'],
  [['-', '--until', 'old.txt'], '', '--until takes a time and a file'],
  [['-', '--site', 'shop.test'], `blog.test:443 ${LINES[0]}`, 'The log has blog.test'],
])('%j gives no answer', async (args, input, message) => {
  const { code, stderr } = await runReplay(args, input);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test.each([
  [
    'most lines are unreadable',
    () => [tempFile('a.log', LINES[2].repeat(2) + LINES[4].repeat(5))],
    "5 of the log's 7 lines",
  ],
  [
    'a file is packed with zstd',
    () => [tempFile('a.log', LINES[2]), tempFile('b.zst', Buffer.from('28b52ffd00', 'hex'))],
    '1 log file',
  ],
])('there is no all-clear when %s, nor in a report', async (_name, files, opening) => {
  expect(await replay(files())).toMatchObject({
    code: 2,
    summary: expect.arrayContaining([expect.stringContaining(opening)]),
  });
  const site = await siteListing(['/']);
  const { code, stdout } = await run([
    'report',
    site.origin,
    '--rate',
    '0',
    ...files().flatMap((file) => ['--log', file]),
  ]);
  expect([code, stdout.split('\n')[3]]).toEqual([2, expect.stringContaining(opening)]);
});

test('a line that cannot be read is named, but not printed', async () => {
  const log = tempFile('a.log', `${LINES.join('')}2001:db8::77 - jane "GET /reset?token=secret\n`);
  const { stdout, stderr } = await runReplay([log]);
  expect(stderr).toContain(`Cannot read line ${LINES.length + 1}.`);
  expect(stdout + stderr).not.toMatch(/db8|jane|secret/);
});

test.each([
  ['markdown', '| GPTBot | 3 | 207 B | 1 | 1 | 0 | part |'],
  ['html', '<td>GPTBot</td><td>3</td>'],
])('a replay can be printed as %s', async (format, row) => {
  const { stdout } = await runReplay(['-', '--format', format], LINES.join(''));
  expect(stdout).toContain(row);
});

test('a log adds a section to the site report', async () => {
  const site = await siteListing(['/']);
  const { stdout } = await run(
    ['report', site.origin, '--rate', '0', '--log', '-', '--format', 'markdown'],
    LINES.join(''),
  );
  expect(stdout).toMatch(/## Who came[\s\S]*`GPTBot`: 3 requests, 207 B; 1 forbidden; 1 refused/);
});

test.runIf(hasCases)('the counts of a real log are those of a plain count', async () => {
  const file = '../shared/cases/access.log.gz';
  const rows = gunzipSync(readFileSync(file))
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split('"'));
  const robots = tempFile('robots.txt', 'User-agent: *\nDisallow: /blog/tags/');
  const { requests, crawlers } = JSON.parse((await run(['replay', robots, file, '--json'])).stdout);
  expect(requests).toBe(rows.length);
  const marks = {
    Googlebot: 'Googlebot/2.1',
    Bingbot: 'bingbot/',
    YandexBot: 'YandexBot/',
    Baiduspider: 'Baiduspider/',
    Ezooms: 'Ezooms/',
    MJ12bot: 'MJ12bot/',
    AhrefsBot: 'AhrefsBot/',
  };
  for (const [token, mark] of Object.entries(marks)) {
    const own = rows.filter((row) => row[5]?.includes(mark));
    expect(crawlers.find((each) => each.token === token)).toMatchObject({
      requests: own.length,
      bytes: own.reduce((sum, row) => sum + (Number(row[2].split(' ')[2]) || 0), 0),
      forbidden: own.filter((row) => row[1].includes(' /blog/tags/')).length,
    });
  }
});
