import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { confirmAddresses } from '../../lib/audit/replay/confirm-addresses';
import { DraftEffect } from '../../lib/audit/replay/draft-effect';
import { timelineOfSightings, timelineUntil } from '../../lib/audit/replay/files-in-force';
import { LogReplay } from '../../lib/audit/replay/log-replay';
import { describeConfirmation, replayDocument } from '../../lib/audit/replay/replay-document';
import { explainReplay } from '../../lib/audit/replay/replay-wording';
import { crawlerBehind, crawlerFor } from '../../lib/crawlers';
import { plainText } from '../../lib/document/plain-text';
import { parseRobots } from '../../lib/robots';
import { Requester } from '../../lib/web/requester';
import { AGENTS, logLine } from '../support/logs';
import { incoming } from '../support/transport';

const OPEN = Buffer.from('User-agent: *\nDisallow:');
const SHUT = Buffer.from('User-agent: *\nDisallow: /a');
const march = (day) => Date.UTC(2026, 2, 1) + (day - 1) * 86_400_000;

async function replayFiles(files, timeline = timelineUntil(parseRobots(SHUT), [])) {
  const logs = Object.entries(files).map(([name, body]) => ({
    name,
    open: () => [Buffer.from(body)],
  }));
  const reader = new LogReplay({ timeline, hosts: [], keepsAddresses: true });
  return { ...explainReplay(await reader.read(logs), timeline), reader };
}

const replay = (file, lines, versions = []) =>
  replayFiles({ log: lines.join('') }, timelineOfSightings(Buffer.from(file), versions));

/** Only GPTBot's list can be had. */
async function confirm({ tallies }, list) {
  const asked = [];
  async function transport({ url }) {
    asked.push(new URL(url).pathname.split('/').at(-1));
    return incoming(url.includes('gptbot') ? { body: list } : { status: 404 });
  }
  return { asked, found: await confirmAddresses(tallies.values(), new Requester({ transport })) };
}

test.each([
  ['before anything was seen', 'GPTBot', 0.5, 1],
  ['while it was blocked', 'GPTBot', 2, 1],
  ['between two sightings that differ', 'GPTBot', 4, 0],
  ['while it was open', 'GPTBot', 6, 0],
  ['within a day of its return', 'GPTBot', 10.9, 0],
  ['after that day', 'GPTBot', 11.1, 1],
  ['by one that may keep a copy for 30 days', 'Amazonbot', 20, 0],
])('a request %s', async (_name, who, day, forbidden) => {
  const versions = [
    {
      body: SHUT,
      spans: [
        [march(10), march(12)],
        [march(1), march(3)],
      ],
    },
    { body: OPEN, spans: [[march(5), march(7)]] },
  ];
  const { crawlers, notes } = await replay(
    SHUT,
    [logLine(who, '/a', { time: march(day) })],
    versions,
  );
  expect(crawlers[0].forbidden).toBe(forbidden);
  expect(notes.some((note) => note.includes('was assumed'))).toBe(day < 1);
});

test('a crawler that was only ever refused robots.txt had no rules', async () => {
  const asks = (...statuses) => [
    ...statuses.map((status) => logLine('GPTBot', '/robots.txt', { status })),
    logLine('GPTBot', '/a'),
  ];
  expect(await replay(SHUT, asks(301, 403))).toMatchObject({
    crawlers: [{ forbidden: 0, withoutRules: 1 }],
    findings: [{ id: 'robots-txt-refused' }],
  });
  expect((await replay(SHUT, asks(403, 200))).crawlers[0].forbidden).toBe(1);
});

test('a 402 counts as a refusal', async () => {
  const { crawlers } = await replay('', [logLine('GPTBot', '/a', { status: 402 })]);
  expect(crawlers).toMatchObject([{ refused: 1, failed: 0 }]);
});

test('it opens with what matters', async () => {
  const { summary, crawlers, findings } = await replay(
    'User-agent: Amazonbot\nDisallow: /\n\nUser-agent: *\nCrawl-delay: 10',
    [
      ...Array.from({ length: 25 }, (_, n) =>
        logLine('OAI-SearchBot', `/shop/${n}?page=${n}&page=1`, { status: n ? 403 : 200 }),
      ),
      logLine('Amzn-SearchBot', '/'),
      logLine('visitor', '/'),
    ],
  );
  expect(summary).toEqual([
    'No request was forbidden.',
    '2 crawlers made 26 of 27 requests (96%, 2.5 KiB) on 2026-03-10.',
    'OAI-SearchBot is allowed, but 96% of its requests were refused.',
    'You block Amazonbot, but it is Amzn-SearchBot that comes.',
  ]);
  expect(findings.at(-1).message).toBe(
    'OAI-SearchBot made up to 25 requests a minute, against a Crawl-delay of 10 s.',
  );
  expect(crawlers[0]).toMatchObject({
    folders: [{ name: '/shop/', requests: 25 }],
    parameters: [{ name: 'page', requests: 25, bytes: 2500 }],
    overTime: [25],
  });
});

test.each([
  [AGENTS.GPTBot, 'GPTBot'],
  ['Mozilla/5.0 (compatible; bingbot/2.0)', 'Bingbot'],
  ['NewBot/0.1', 'NewBot'],
  ['Named/1', 'Named'],
  [AGENTS.visitor, undefined],
  [
    'Mozilla/5.0 (Linux; Android 9; CUBOT X19) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/99.0 Mobile Safari/537.36',
    undefined,
  ],
  ['curl/8.5.0', undefined],
  ['WordPress/6.7; https://a.test', undefined],
  ['-', undefined],
])('%s is %s', (agent, token) =>
  expect(crawlerBehind(agent, (name) => name === 'Named')).toBe(token),
);

test('an address inside the list confirms, and one outside accuses nobody', async () => {
  const addresses = ['192.0.2.9', '::ffff:192.0.2.10', '2001:db8::1', '203.0.113.5', '162.158.1.1'];
  const result = await replay(OPEN, [
    ...addresses.map((address) => logLine('GPTBot', '/', { address })),
    logLine('Googlebot', '/'),
    logLine('NewBot', '/'),
  ]);
  const list =
    '{"creationTime":"2026-11-23T01:00:00","prefixes":[{"ipv4Prefix":"192.0.2.0\u200b/28"},{"ipv6Prefix":"2001:db8::\\/32"}]}';
  const { asked, found } = await confirm(result.reader, list);
  expect(asked).toEqual(['gptbot.json', 'common-crawlers.json']);
  expect(describeConfirmation(found.get('GPTBot'), result)).toBe(
    "3 confirmed and 2 not confirmed, by the operator's list of 2026-11-23. A proxy seems to hide the address of 1. The list is newer than the log, and addresses change.",
  );
  expect(describeConfirmation(found.get('Googlebot'), result)).toMatch(/^Not checked: .* HTTP 404/);
});

test('the worst offenders lead, and an example shows why it was forbidden', async () => {
  const { summary, crawlers } = await replay('User-agent: *\nDisallow: /*?id=', [
    logLine('Googlebot', '/?id=1'),
    logLine('NewBot', '/?id=secret&token'),
    logLine('NewBot', '/a?id=2'),
  ]);
  expect(summary[0]).toBe('Forbidden requests came from NewBot (2) and Googlebot (1).');
  expect(crawlers[0].forbiddenBy[0].example).toBe('/…?id=…');
});

test.each([
  ['once', [[march(5), march(5)]]],
  ['for days', [[march(2), march(8)]]],
])(
  'requests around a time when we were refused the file %s are in doubt, and counted',
  async (_name, spans) => {
    const versions = [
      {
        body: SHUT,
        status: 200,
        spans: [
          [march(9), march(9)],
          [march(1), march(1)],
        ],
      },
      { body: Buffer.from(''), status: 403, spans },
    ];
    const lines = [
      logLine('GPTBot', '/a', { time: march(4) }),
      logLine('GPTBot', '/b', { time: march(4) }),
    ];
    const { crawlers, summary, result } = await replay(SHUT, lines, versions);
    expect([result, crawlers]).toMatchObject([
      'unknown',
      [{ inDoubt: 1, allowed: 1, forbidden: 0 }],
    ]);
    expect(summary[0]).toMatch(/^1 request is in doubt.*refused to us/);
  },
);

const SHUT_ON_THE_5TH = timelineUntil(parseRobots(SHUT), [
  { robots: parseRobots(OPEN), until: march(5) },
]);
const failing = (from, to) => Array.from({ length: to - from + 1 }, (_, n) => [from + n, 503]);

test.each([
  ['a 404 before it', 'Googlebot', [[9, 404]], 10, 'withoutRules'],
  ['a 404 after it', 'Googlebot', [[28, 404]], 10, 'forbidden'],
  [
    'a 404 and then the file',
    'Googlebot',
    [
      [8, 404],
      [9, 200],
    ],
    10,
    'forbidden',
  ],
  [
    'the file and then a 403',
    'Googlebot',
    [
      [8, 200],
      [9, 403],
    ],
    10,
    'withoutRules',
  ],
  ['a 429 after it', 'Googlebot', [[28, 429]], 10, 'forbidden'],
  [
    'a 499 and a 405',
    'Googlebot',
    [
      [8, 499],
      [9, 405],
    ],
    10,
    'forbidden',
  ],
  ['only 503 since the change', 'Googlebot', [[4, 200], ...failing(6, 20)], 20, 'inGrace'],
  ['the new file, and then 503', 'Googlebot', [[6, 200], ...failing(7, 20)], 20, 'forbidden'],
  ['503 for over 30 days', 'Googlebot', [[4, 200], ...failing(6, 40)], 40, 'withoutRules'],
  ['one 503, over 30 days before', 'Googlebot', [[6, 503]], 40, 'forbidden'],
  [
    'a 503, which to it means no file',
    'YandexBot',
    [
      [6, 200],
      [7, 503],
    ],
    8,
    'withoutRules',
  ],
  ['48 hours after the change', 'DuckAssistBot', [], 7, 'inGrace'],
  ['73 hours after the change', 'DuckAssistBot', [], 8.05, 'forbidden'],
])('a blocked request with %s', async (_name, who, answers, day, field) => {
  const lines = [
    logLine(who, '/a', { time: march(day) }),
    ...answers.map(([at, status]) => logLine(who, '/robots.txt', { status, time: march(at) })),
  ];
  for (const log of [lines, lines.toReversed()]) {
    const { crawlers } = await replayFiles({ log: log.join('') }, SHUT_ON_THE_5TH);
    expect(crawlers).toMatchObject([{ forbidden: 0, withoutRules: 0, inGrace: 0, [field]: 1 }]);
  }
});

test('one that never asks for robots.txt goes by what its family got', async () => {
  const { crawlers } = await replay(SHUT, [
    logLine('Googlebot', '/robots.txt', { status: 404 }),
    ...['Googlebot-Image', 'Applebot'].map((who) => logLine(who, '/a')),
  ]);
  expect(crawlers.map(({ token, forbidden }) => `${token} ${forbidden}`)).toEqual([
    'Applebot 1',
    'Googlebot 0',
    'Googlebot-Image 0',
  ]);
});

test.each(['Perplexity-User', 'Slackbot', 'GoogleDocs', 'Google-Apps-Script', 'Baiduspider-ads'])(
  '%s, which ignores robots.txt, is listed apart, and no draft stops it',
  async (who) => {
    const { result, summary, crawlers } = await replay(SHUT, [logLine(who, '/a')]);
    expect([result, crawlers]).toMatchObject(['passed', [{ forbidden: 0, ignoring: 1 }]]);
    expect(summary[0]).toContain(`${who} (1). By its operator's word, it ignores robots.txt`);
    const effect = new DraftEffect(parseRobots(OPEN), parseRobots(SHUT), crawlerFor(who));
    effect.add('/a', 1, 100);
    expect(effect.stoppedByDraft).toBe(0);
  },
);

test("a family's crawlers follow its group", async () => {
  const file =
    'User-agent: *\nDisallow: /\n\nUser-agent: Yandex\nUser-agent: Baiduspider\nDisallow: /a';
  const names = ['YandexMobileBot', 'YandexFavicons', 'Baiduspider-render'];
  const { crawlers } = await replay(
    file,
    names.flatMap((who) => [logLine(who, '/a'), logLine(who, '/b')]),
  );
  expect(crawlers).toMatchObject(names.map(() => ({ allowed: 1, forbidden: 1 })));
  expect(crawlerFor('YandexAdditional').chain).toEqual(['YandexAdditional']);
});

test("advice on a search engine's crawler starts with its address", async () => {
  const requests = (who) => [
    logLine(who, '/a'),
    ...Array(5).fill(logLine(who, '/', { status: 403 })),
  ];
  const { findings } = await replay(
    SHUT,
    ['Googlebot', 'AdsBot-Google', 'NewBot'].flatMap(requests),
  );
  expect(findings).toHaveLength(5);
  for (const { token, fix } of findings)
    expect(/^[^.]*first confirm the addresses/.test(fix)).toBe(token !== 'NewBot');
});

test.each([
  ['GoogleOther', ['common-crawlers.json']],
  ['AdsBot-Google', ['special-crawlers.json']],
  ['Storebot-Google', ['special-crawlers.json']],
  ['Google-Agent', ['user-triggered-agents.json']],
  ['Claude-User', ['bots.json']],
  ['Google-Apps-Script', []],
  ['Screaming Frog SEO Spider', []],
])('%s is confirmed by %j', async (who, lists) => {
  const { reader, crawlers } = await replay(OPEN, [logLine(who, '/')]);
  const { asked } = await confirm(reader);
  expect([crawlers[0].token, asked]).toEqual([who, lists]);
});

test('a log beside its own gzip counts once, even when it has grown since', async () => {
  const lines = [1, 2, 3].map((day) => logLine('GPTBot', '/a', { time: march(day) }));
  const [early, whole] = [lines[0] + lines[1], lines.join('')];
  for (const [plain, packed] of [
    [whole, whole],
    [whole, early],
    [early, whole],
  ]) {
    const { crawlers, notes } = await replayFiles({ a: plain, 'a.gz': gzipSync(packed) });
    expect(crawlers).toMatchObject([{ requests: 3 }]);
    expect(notes).toContain('a.gz repeats a. Those lines were counted once.');
  }
  expect((await replayFiles({ a: early, b: lines[0] + lines[2] })).requests).toBe(4);
});

test('the long tail is one row, but for those with something to tell', async () => {
  const quiet = Array.from({ length: 30 }, (_, n) => logLine(`Bot${n}Bot`, '/').repeat(2));
  const text = plainText(replayDocument(await replay(SHUT, [...quiet, logLine('RudeBot', '/a')])));
  const rows = text
    .filter((line) => /B +\d.* 0 +0/.test(line))
    .map((line) => line.split(/ {2,}/, 2).join());
  expect(rows.slice(10)).toEqual(['RudeBot,1', '20 others,40']);
});

test('a log without statuses does not say that nothing was refused', async () => {
  const line = logLine('Googlebot', '/robots.txt').replace(' 200 100', '');
  const text = plainText(replayDocument(await replay(OPEN, [line]))).join('\n');
  expect(text).toContain('it is not known which were refused or failed');
  expect(text).toMatch(/Googlebot +1 +0 B +0 +\? +\?/);
  expect(text).not.toContain('HTTP 0');
});
