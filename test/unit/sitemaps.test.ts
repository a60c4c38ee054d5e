import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hangUp, html, reply } from '../../demo/loopback-site';
import { readSitemaps } from '../../lib/bulk/read-sitemaps';
import { held, serve } from '../support/fixtures';

const O = 'https://a.test';
const urlset = (...paths) =>
  `<urlset>${paths.map((path) => `<url><loc>${O}${path}</loc></url>`).join('')}</urlset>`;
const index = (...urls) =>
  `<sitemapindex>${urls.map((url) => `<sitemap><loc>${url}</loc></sitemap>`).join('')}</sitemapindex>`;

async function read(routes, options = {}) {
  const site = await serve('', routes);
  const defaults = {
    origin: O,
    signal: new AbortController().signal,
    mayFetch: () => true,
    onProgress() {},
  };
  return { site, ...(await readSitemaps([site.url('/map')], { ...defaults, ...options })) };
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
  [hangUp, 'connection failed'],
  ['', 'empty'],
  [html('<p>'), 'a web page'],
  ['Not found', 'neither XML nor a list'],
  ['<urlset><url></urlset>', 'broken at line 1'],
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
