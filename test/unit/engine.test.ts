import { describe, expect, test } from 'vitest';
import { contentKind, decidingLeniencies, pathOf, readRecords } from '../../lib/robots';
import { bytes, check, forAll, parse } from '../support/robots';

describe('the deciding line', () => {
  test.each([
    ['longest pattern', forAll('Disallow: /a\nAllow: /a/b'), '/a/b', true, 3],
    ['Allow on a tie', forAll('Disallow: /a\nAllow: /a'), '/a', true, 3],
    ['first of equals', forAll('Disallow: /a*\nDisallow: /*b'), '/ab', false, 2],
    ['anchor', forAll('Disallow: /*.pdf$'), '/a.pdf?x', true, undefined],
    ['$ inside is literal', forAll('Disallow: /a$b'), '/a$b', false, 2],
    ['bare ?', forAll('Disallow: /*?'), '/a?', false, 2],
    ['missing path', forAll('Disallow: /'), '?x=1', false, 2],
    ['fragment', forAll('Disallow: /a$'), '/a#top', false, 2],
    ['non-ASCII rule', forAll('Disallow: /café'), '/caf%c3%a9', false, 2],
    ['non-ASCII URL', forAll('Disallow: /caf%c3%a9'), '/café', false, 2],
    ['nothing is decoded', forAll('Disallow: /%62'), '/b', true, undefined],
    ['index.html', forAll('Disallow: /\nAllow: /x/index.html'), '/x/', true, 3],
    ['only the folder itself', forAll('Disallow: /\nAllow: /x/index.html'), '/x/y', false, 2],
    ['/robots.txt', forAll('Disallow: /'), '/robots.txt', true, undefined],
    ['typo', 'useragent: *\nDisalow: /', '/', false, 2],
    ['prefix', forAll('Disallowed: /'), '/', false, 2],
    ['two words', 'User-agent *\nDisallow /a', '/a', false, 2],
    ['three words', forAll('Disallow /a /b'), '/a', true, undefined],
    ['line ends', 'User-agent: *\r \r\n\nDisallow: /a', '/a', false, 4],
    ['NUL', forAll('Disallow: /a\0b'), '/ax', false, 2],
    ['no-break space', forAll('Disallow:\u00a0/a'), '/a', true, undefined],
    ['rule before any group', 'Disallow: /\nUser-agent: *\nAllow: /x', '/', true, undefined],
    ['agent version', 'User-agent: googlebot/2.1\nDisallow: /', '/', false, 2],
    ['* before a word', 'User-agent: * all\nDisallow: /', '/', false, 2],
    ['* in a name', 'User-agent: *bot\nDisallow: /', '/', true, undefined],
    ['joined groups', forAll('Crawl-delay: 1\nUser-agent: x\nDisallow: /'), '/', false, 4],
  ])('%s', (_name, file, path, allowed, line) => {
    const verdict = check(file, path);
    expect([verdict.allowed, verdict.line]).toEqual([allowed, line]);
  });

  test.each([1, 2, 3])('%i bytes of a byte order mark are skipped', (length) => {
    const body = Uint8Array.from([
      ...[0xef, 0xbb, 0xbf].slice(0, length),
      ...bytes(forAll('Disallow: /')),
    ]);
    expect(check(body, '/').line).toBe(2);
  });

  test('bytes that are not UTF-8 are percent-encoded as they are', () => {
    expect(check(Buffer.from(forAll('Disallow: /caf\xe9\x80'), 'latin1'), '/caf%E9%80').line).toBe(
      2,
    );
  });

  test('only the first 512,000 bytes count, even mid-rule', () => {
    const file = `${forAll('').padEnd(512_000 - 13, '#')}\nDisallow: /abc`;
    expect(check(file, '/a').allowed).toBe(false);
    expect(check(file, '/b').allowed).toBe(true);
  });

  test('a line counts up to 16,663 bytes', () => {
    const kept = `/${'a'.repeat(16_663 - 11)}`;
    expect(check(forAll(`Disallow: ${kept}zzz`), kept).allowed).toBe(false);
    expect(check(forAll(`Disallow: ${kept}zzz`), kept.slice(0, -1)).allowed).toBe(true);
  });

  test('the rules that lost come strongest first', () => {
    const verdict = check(forAll('Disallow: /\nAllow: /a\nDisallow: /a/b\nAllow: /z'), '/a/b');
    expect(verdict.outranked.map((rule) => rule.directive.line)).toEqual([3, 2]);
  });
});

describe('the group', () => {
  const file =
    'User-agent: *\nDisallow: /\nUser-agent: Googlebot\nDisallow: /g\nUser-agent: MJ12bot/1\nDisallow:';

  test.each([
    [['Googlebot', '*'], 'own', true],
    [['Googlebot-Image', 'Googlebot', '*'], 'fallback', true],
    [['Other', '*'], 'wildcard', false],
    [['AdsBot-Google'], undefined, true],
    [['mj12BOT', '*'], 'own', true],
    [['MJ13bot', '*'], 'wildcard', false],
  ])('%j', (tokens, via, allowed) => {
    const verdict = check(file, '/', tokens);
    expect([verdict.group?.via, verdict.allowed]).toEqual([via, allowed]);
  });

  test('pacing belongs to the run above it and is not inherited', () => {
    const paced = parse(
      'User-agent: *\nCrawl-delay: 2.5\nUser-agent: a\nUser-agent: b\nCrawl-delay: ³\nCrawl-delay: 0\n' +
        'Request-rate: 10/10m 0100-0300\nVisit-time: 1000-1245\nUser-agent: c\nDisallow: /',
    );
    expect(paced.sectionFor('*').crawlDelay).toEqual({ value: 2.5, line: 2 });
    expect(paced.sectionFor('a')).toMatchObject({
      crawlDelay: { value: 0, line: 6 },
      requestRate: {
        value: { requests: 10, seconds: 600, window: { from: '01:00', to: '03:00' } },
      },
      visitTime: { value: { from: '10:00', to: '12:45' } },
    });
    expect(paced.sectionFor('c').crawlDelay).toBeUndefined();
  });
});

test('Sitemap, Host and Clean-param', () => {
  const robots = parse(
    'Sitemap: https://a.test/Ä.xml\nHost: a.test\nClean-param: s&ref /shop\nSitemap: https://a.test/Ä.xml',
  );
  expect(readRecords(robots)).toEqual({
    sitemaps: [{ value: 'https://a.test/Ä.xml', line: 1 }],
    host: { value: 'a.test', line: 2 },
    licenses: [],
    cleanParams: [{ value: { parameters: ['s', 'ref'], pathPrefix: '/shop' }, line: 3 }],
  });
});

test.each([
  [forAll('Disalow: /x/'), [{ kind: 'typo', line: 2 }]],
  [forAll('Disallow /x/'), [{ kind: 'missing-colon', line: 2 }]],
  [forAll('Disallow: /\nAllow: /x/index.html'), [{ kind: 'index-html', line: 3 }]],
  [forAll('Crawl-delay: 1\nUser-agent: b\nDisallow: /'), [{ kind: 'joined-groups', line: 2 }]],
  [forAll('Disalow: /x/\nDisallow: /'), []],
])('a leniency is named only when it decides: %j', (file, expected) => {
  expect(decidingLeniencies(parse(file), '/x/', ['Googlebot', '*'])).toEqual(expected);
});

test.each([
  ['https://a.test', '/'],
  ['https://u:p@a.test:8443/a?b#c', '/a?b'],
  ['https://a.test#/x', '/'],
  ['https://a.test//a', '//a'],
  ['/a?next=https://b.test/c', '/a?next=https://b.test/c'],
])('the path of %s', (url, path) => expect(pathOf(url)).toBe(path));

test.each([
  [bytes(' \n'), 'empty'],
  [bytes('\n<!DOCTYPE html><p>'), 'html'],
  [bytes('# <html> is not here\nUser-agent: *'), 'text'],
  [Buffer.from('\ufeffUser-agent: *', 'utf16le'), 'utf-16'],
  [Buffer.from('User-agent: *', 'utf16le').swap16(), 'utf-16'],
])('content kind %#', (body, kind) => expect(contentKind(body)).toBe(kind));
