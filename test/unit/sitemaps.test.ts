import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hangUp, html, reply } from '../../demo/loopback-site';
import { crawlerFor } from '../../lib/crawlers';
import { gunzip } from '../../lib/inputs/archive/gzip';
import { readSitemaps } from '../../lib/inputs/sitemaps/walk-sitemaps';
import { createNodeTransport } from '../../lib/node/node-transport';
import { parseRobots } from '../../lib/robots';
import { Requester } from '../../lib/web/requester';
import { held, serve } from '../support/fixtures';
import { NS } from '../support/sitemaps';
import { incoming } from '../support/transport';

const requester = new Requester({ transport: createNodeTransport() });
const O = 'https://a.test';
const urlset = (...paths) =>
  `<urlset>${paths.map((path) => `<url><loc>${O}${path}</loc></url>`).join('')}</urlset>`;
const index = (...urls) =>
  `<sitemapindex>${urls.map((url) => `<sitemap><loc>${url}</loc></sitemap>`).join('')}</sitemapindex>`;

const judgingBy = (rule) => ({
  crawler: crawlerFor('Googlebot'),
  robots: parseRobots(Buffer.from(`User-agent: *\n${rule}`)),
});

async function read(routes, options = {}) {
  const site = await serve('', routes);
  const found = await readSitemaps([site.url('/map')], { origin: O, requester, ...options });
  return { site, ...found };
}

test.each([
  [
    'XML',
    `\n<?xml version="1.0"?><urlset xmlns:image="i"><url><loc> ${O}/é?a&amp;b </loc><image:image><image:loc>${O}/i.png</image:loc></image:image></url></urlset>`,
  ],
  ['XML', `<s:urlset xmlns:s="s"><s:url><s:loc><![CDATA[${O}/é?a&b]]></s:loc></s:url></s:urlset>`],
  ['XML', gzipSync(urlset('/é?a&amp;b'))],
  ['XML', Buffer.from(`\ufeff${urlset('/é?a&amp;b')}`, 'utf16le')],
  [
    'XML',
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${urlset('/é?a&amp;b')}`, 'latin1'),
  ],
  ['text', `\ufeff\r\n${O}/é?a&b\r\n`],
  [
    'RSS',
    `<rss><channel><link>${O}/</link><item><atom:link href="x"/><link>${O}/é?a&amp;b</link></item></channel></rss>`,
  ],
  [
    'Atom',
    `<feed><link href="${O}/"/><entry><link rel="edit" href="${O}/e"/><link href="${O}/é?a&amp;b"/></entry></feed>`,
  ],
])('reads %s (%#)', async (format, body) => {
  const { rows, list } = await read({ '/map': body });
  expect(rows).toMatchObject([{ format, status: 200, entries: 1, error: undefined }]);
  expect(list.paths).toEqual(['/%C3%A9?a&b']);
});

test.each([
  [reply(404), 'HTTP 404'],
  [hangUp, 'connection was reset'],
  ['', 'empty'],
  [html('<p>'), 'a web page'],
  ['Not found', 'neither XML nor a list'],
  ['<urlset>\n<url>', 'cut off at line 2'],
  [
    '<!DOCTYPE u [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><urlset>&b;</urlset>',
    'declares XML entities',
  ],
  [gzipSync(urlset('/a')).subarray(0, 30), 'gzip data is damaged'],
  [gzipSync(`<urlset>${' '.repeat(53_000_000)}`), 'over 50 MB'],
  [index('/map'), 'a loop'],
  [index('javascript:void(0)'), 'not an http or https URL'],
])('a broken sitemap is explained and does not stop the others (%#)', async (broken, message) => {
  const { rows, list } = await read({
    '/map': index('/broken', '/good', '/good'),
    '/broken': broken,
    '/good': urlset('/ok'),
  });
  expect(rows.flatMap(({ error }) => error ?? [])).toEqual([expect.stringContaining(message)]);
  expect(list.paths).toEqual(['/ok']);
});

test('an index that invents a new child each time ends', async () => {
  const { rows } = await read({
    '/map': (request, response) => response.end(index(`${request.url}?x`)),
  });
  expect(rows.at(-1).error).toContain('nested more than 5 deep');
});

test('four are read at a time, and Cancel keeps what was read', async () => {
  const cancel = new AbortController();
  let waiting = 0;
  const never = held(reply(200));
  const stall = (request, response) => {
    if (++waiting === 4) cancel.abort(new Error('Cancelled.'));
    never(request, response);
  };
  const slow = Array.from({ length: 9 }, (_, n) => `/slow?${n}`);
  const result = await read(
    { '/map': index('/good', ...slow), '/good': urlset('/ok'), '/slow': stall },
    { signal: cancel.signal },
  );
  expect([result.stopped, result.list.paths, waiting]).toEqual(['Cancelled.', ['/ok'], 4]);
});

const entry = (path) => `<url><loc>${O}${path}</loc></url>`;
/** The middle stands on line 3. */
const around = (middle) => `<urlset ${NS}>\n${entry('/a')}\n${middle}\n${entry('/z')}\n</urlset>`;

/** The finding, its line, the file, and the paths between /a and /z that are still read. */
const FAULTS = [
  ['text-before-xml', 1, `<br />\n<b>Warning</b>: oops<br />\n<?xml version="1.0"?>${around('')}`],
  ['space-before-xml', 1, `\n<?xml version="1.0"?>${around('')}`],
  ['text-after-xml', 6, `${around('')}\nPage cached`],
  ['unescaped-character', 3, around(entry('/q?x=1&y=2')), '/q?x=1&y=2'],
  [
    'unescaped-character',
    3,
    around(`<url><loc>${O}/b</loc><title>a&nbsp;b < c</title></url>`),
    '/b',
  ],
  ['control-character', 3, around(entry('/b\v')), '/b'],
  ['unbalanced-tag', 3, around(`<url><loc>${O}/b</loc>`), '/b'],
  ['unbalanced-tag', 3, around(`<url><loc>${O}/b</url>`), '/b'],
  ['unbalanced-tag', 3, around('</url>')],
  ['misplaced-tag', 3, around(`<urlset>${entry('/b')}</urlset>`), '/b'],
  ['misplaced-tag', 3, around(`<loc>${O}/b</loc>`), '/b'],
  ['missing-loc', 3, around(`<url>${O}/b</url>`), '/b'],
  ['invalid-url', 3, around('<url><loc>undefined</loc></url>')],
  ['other-host', 3, around('<url><loc>https://b.test/</loc></url>')],
  ['repeated-url', 3, around(entry('/a'))],
  ['blocked-url', 3, around(entry('/no')), '/no'],
  ['wrong-namespace', 1, around('').replace('0.9', '9.0')],
  [
    'wrong-namespace',
    1,
    around('').replace('>', ' xmlns:image="https://www.google.com/schemas/sitemap-image/1.1">'),
  ],
  ['invalid-lastmod', 3, around(`<url><loc>${O}/b</loc><lastmod>2026-02-30</lastmod></url>`), '/b'],
  ['invalid-hint', 3, around(`<url><loc>${O}/b</loc><priority>high</priority></url>`), '/b'],
  ['sitemap-unreadable', undefined, around('').replace('</urlset>', `<url><loc>${O}/cu`)],
  [
    'bytes-after-gzip',
    undefined,
    Buffer.concat([gzipSync(around('')), Buffer.from('<!-- cached -->')]),
  ],
  ['not-utf-8', undefined, Buffer.from(around(entry('/é')), 'latin1'), '/%C3%A9'],
];

test.each(FAULTS)('reads past %s, and reports it (%#)', async (id, line, body, ...paths) => {
  const { rows, list } = await read({ '/map': body }, { judging: judgingBy('Disallow: /no') });
  expect(rows[0].findings.map((finding) => [finding.id, finding.lines[0]])).toEqual([[id, line]]);
  expect(list.paths).toEqual(['/a', ...paths, '/z']);
});

test('a well-made sitemap, and a line break after its gzip data, lose nothing', async () => {
  const file = `<?xml version="1.0"?>\n<!-- made by us --><?xml-stylesheet href="a"?>${around(
    `<url><loc>${O}/b?a&amp;b</loc><lastmod>2026-03-01T10:00:00.5+01:00</lastmod><priority>0.5</priority></url>`,
  )}<!-- end -->`;
  for (const body of [file, Buffer.concat([gzipSync(file), Buffer.from('\n')])]) {
    const { rows, list } = await read({ '/map': body });
    expect([rows[0].findings, list.paths.length]).toEqual([[], 3]);
  }
});

const ACROSS_FILES = [
  'sitemap-blocked',
  'relative-url',
  'nested-index',
  'no-entries',
  'too-many-entries',
];

test('faults of an index and its sitemaps', async () => {
  const site = await serve('', {
    '/top': index('/inner', '/empty'),
    '/inner': '<sitemapindex><sitemap>/large</sitemap></sitemapindex>',
    '/empty': '<urlset/>',
    '/large': urlset(...Array(50_001).keys()),
  });
  const { rows } = await readSitemaps([site.url('/top')], {
    requester,
    judging: judgingBy('Disallow: /top'),
  });
  expect(rows.flatMap(({ findings }) => findings.map(({ id }) => id))).toEqual(
    expect.arrayContaining([...ACROSS_FILES, 'missing-loc']),
  );
});

test("an RSS item's permalink stands in for its link", async () => {
  const items = `<item><guid>${O}/a</guid></item><item><guid isPermaLink="false">1234</guid></item>`;
  expect((await read({ '/map': `<rss><channel>${items}</channel></rss>` })).list.paths).toEqual([
    '/a',
  ]);
});

test('a sitemap that only a login brings is labelled so', async () => {
  const transport = async ({ withLogin }) =>
    incoming(withLogin ? { body: `${O}/a` } : { status: 401 });
  const { rows } = await readSitemaps([`${O}/map`], {
    requester: new Requester({ transport, loginFor: () => 'if-asked' }),
  });
  expect(rows).toMatchObject([{ entries: 1, findings: [{ id: 'sitemap-needs-login' }] }]);
});

test.each(['http://localhost./s', 'http://[::ffff:10.0.0.1]/s', 'http://100.64.0.1/s'])(
  'a public site cannot name %s, or redirect there',
  async (address) => {
    const asked = [];
    async function transport({ url }) {
      asked.push(url);
      return incoming({ status: 302, headers: { location: address } });
    }
    const { rows } = await readSitemaps([address, `${O}/map`], {
      namedBy: O,
      requester: new Requester({ transport }),
    });
    expect([asked, rows.map(({ error }) => /private address/.test(error))]).toEqual([
      [`${O}/map`],
      [true, true],
    ]);
  },
);

test('a connection that the server had given up is no fault of the sitemap', async () => {
  const used = new WeakSet();
  function once(request, response) {
    if (used.has(request.socket)) return hangUp(request);
    used.add(request.socket);
    reply(200, urlset('/a'))(request, response);
  }
  const site = await serve('', { '/map': once });
  for (let turn = 0; turn < 3; turn++)
    expect((await readSitemaps([site.url('/map')], { requester })).rows[0].error).toBeUndefined();
  expect(site.requests.length).toBeGreaterThan(3);
});

test('gzip data is found wanting wherever it is cut before its checksum, and never loses text unsaid', async () => {
  const text = urlset(...Array.from({ length: 50 }, (_, n) => `https://a.test/${n}`));
  const packed = gzipSync(text);
  const accepted = new Map();
  for (let length = 2; length <= packed.length; length++) {
    const [faults, pieces] = [[], []];
    for await (const piece of gunzip([packed.subarray(0, length)], (fault) => faults.push(fault)))
      pieces.push(piece);
    if (faults.length === 0) accepted.set(length, Buffer.concat(pieces).toString());
  }
  // A cut within the last 8 bytes, which hold no text, may go unnoticed.
  const wholeAt = [...accepted.keys()].filter((length) => length <= packed.length - 8);
  expect([accepted.has(packed.length), ...new Set(accepted.values())]).toEqual([true, text]);
  expect(wholeAt).toEqual([]);
});
