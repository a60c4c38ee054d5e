import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LINT_RULES, lintRobots } from '../../lib/robots/lint';
import { bytes, check, forAll, SEED } from '../support/robots';

const lint = (file, extra = {}) =>
  lintRobots({ body: typeof file === 'string' ? bytes(file) : file, ...extra });

/** The finding, the file, its line, and the certain fix if there is one. */
const FAULTS = [
  ['missing-colon', forAll('Disallow /a # old'), 2, 'Disallow: /a # old'],
  ['missing-colon', 'Sitemap https://a.test/s.xml', 1, 'Sitemap: https://a.test/s.xml'],
  ['missing-colon', forAll('Disallow /a /b'), 2],
  [
    'missing-line-break',
    forAll('Disallow: /aSitemap: https://a.test/s'),
    2,
    'Disallow: /a\nSitemap: https://a.test/s',
  ],
  [
    'missing-line-break',
    forAll('Disallow:Sitemap: https://a.test/s'),
    2,
    'Disallow:\nSitemap: https://a.test/s',
  ],
  ['missing-line-break', forAll('Allow: /a Disallow: /b'), 2, 'Allow: /a\nDisallow: /b'],
  ['private-sitemap', 'Sitemap: http://localhost/sitemap.xml', 1],
  ['private-sitemap', 'Sitemap: http://192.168.0.7:3000/sitemap.xml', 1],
  ['stray-text', 'Welcome, robots', 1],
  ['stray-text', 'https://a.test/sitemap.xml', 1],
  ['misspelt-field', forAll('Disalow: /a'), 2, 'Disallow: /a'],
  ['unreadable-field', forAll('Disallw: /a'), 2, 'Disallow: /a'],
  ['unreadable-field', 'User_agent: *', 1, 'User-agent: *'],
  ['unknown-field', forAll('Revisit-after: 7'), 2],
  ['no-break-space', forAll('Disallow:\u00a0/a'), 2, 'Disallow: /a'],
  ['no-break-space', forAll('\u00a0Disallow: /a'), 2, ' Disallow: /a'],
  ['no-break-space', forAll('Disallow: /a\u00a0b'), 2],
  ['empty-agent', 'User-agent:\nDisallow: /a', 1],
  ['rule-on-agent-line', 'User-agent: * Disallow: /', 1],
  ['rule-before-group', 'Disallow: /a\nUser-agent: *', 1],
  ['pattern-start', forAll('Disallow: admin/ # admin/'), 2, 'Disallow: /admin/ # admin/'],
  ['pattern-start', forAll('Disallow: https://staging.a.test/*'), 2],
  ['dollar-inside', forAll('Disallow: /*.pdf$/'), 2],
  ['pattern-space', forAll('Disallow: /my files/'), 2, 'Disallow: /my%20files/'],
  ['pattern-space', forAll('Disallow: /a /b'), 2],
  ['needless-escape', forAll('Disallow: /%7Ejo/a\\.b%2F'), 2, 'Disallow: /~jo/a.b%2F'],
  ['duplicate-rule', forAll('Disallow: /a\nDisallow: /a'), 3, null],
  ['duplicate-rule', forAll('Disallow: /a\nUser-agent: *\nDisallow: /a'), 4],
  ['overridden-rule', forAll('Disallow: /a\nAllow: /a'), 2],
  ['overridden-rule', forAll('Allow: /a\nDisallow: /a*'), 2],
  ['joined-groups', forAll('Crawl-delay: 1\n\nUser-agent: b\nDisallow: /a'), 2],
  ['joined-groups', forAll('Sitemap: https://a.test/s\nUser-agent: b\nDisallow: /a'), 2],
  ['wildcard-rules-dropped', forAll('Disallow: /a\nUser-agent: Googlebot\nAllow: /'), 3],
  ['invalid-delay', forAll('Crawl-delay: ³'), 2],
  ['noindex-field', forAll('Noindex: /a'), 2],
  ['relative-sitemap', 'Sitemap: /map.xml', 1],
  ['invalid-sitemap', 'Sitemap: javascript:alert(1)', 1],
  ['site-blocked', forAll('Disallow: /\nAllow: /ads.txt'), 2],
  ['no-break-space', '\u200dUser-agent: *', 1, 'User-agent: *'],
  [
    'overridden-rule',
    'User-agent: GPTBot\nDisallow: /\nUser-agent: GPTBot\nUser-agent: ClaudeBot\nAllow: /',
    2,
  ],
  [
    'retired-name',
    'User-agent: anthropic-ai\nDisallow: /',
    1,
    'User-agent: anthropic-ai\nUser-agent: ClaudeBot',
  ],
  ['retired-name', 'User-agent: Claude-Web\nDisallow: /a', 1],
  ['misnamed-crawler', 'User-agent: Perplexity\u2011User', 1, 'User-agent: Perplexity-User'],
  ['misnamed-crawler', 'User-agent: ChatGPT User # AI', 1, 'User-agent: ChatGPT-User # AI'],
  [
    'misnamed-crawler',
    'User-agent: GPTBot, ClaudeBot',
    1,
    'User-agent: GPTBot\nUser-agent: ClaudeBot',
  ],
  ['misnamed-crawler', 'User-agent: Mozilla/5.0 (compatible; GPTBot/1.0)', 1],
  ['misnamed-crawler', 'User-agent: GTPBot', 1],
  ['misnamed-crawler', 'User-agent: OpenAI', 1],
  ['hash-in-pattern', forAll('Disallow: /*.aspx#!'), 2],
  ['unreadable-signal', forAll('Content-Signal: ai-training=no'), 2],
  ['unreadable-signal', forAll('Content-Signal: search=yes ai-train=no'), 2],
  ['unreadable-signal', forAll('Content-Usage: train-ai=no'), 2],
  ['invalid-license', 'License: /terms.xml', 1],
  ['too-large', forAll(`Disallow: /a\n${'#\n'.repeat(256_000)}`), 2],
  ['not-utf-8', Buffer.from(forAll('Disallow: /café'), 'latin1'), 2],
  ['utf-16', Buffer.from(`\ufeff${forAll('Disallow: /')}`, 'utf16le')],
  ['html-page', '<!doctype html>\n<p>One line\n<p>and: another'],
];

test.each(FAULTS)('%s (%#)', (id, file, line, replacement) => {
  const found = lint(file).flatMap(({ finding, hits }) =>
    hits.map((hit) => [finding.id, hit.line, hit.replacement]),
  );
  expect(found).toEqual([[id, line, replacement]]);
});

test('the content type counts only for a file that was served', () => {
  expect(lint(forAll(''), { contentType: 'text/html' })[0].finding.id).toBe('content-type');
  expect(lint(forAll(''), { contentType: 'Text/Plain; charset=utf-8' })).toEqual([]);
});

test('every rule has a test', () => {
  expect(new Set([...FAULTS.map(([id]) => id), 'content-type'])).toEqual(
    new Set(LINT_RULES.map(({ id }) => id)),
  );
});

test.each([
  '',
  ' \n# only a remark',
  forAll(
    'Content-Signal: search=yes, ai-train=no\nContent-Usage: train-ai=n\nAllow: /\nLicense: https://a.test/l.xml',
  ),
  forAll('Disallow:\nHost: a.test\nClean-param: ref /shop\nCrawl-delay: 0\nRequest-rate: 1/5'),
  forAll(
    'Disallow: /*.pdf$\nDisallow: */print\nDisallow: /$metadata\nDisallow: /a%20b%3F\nDisallow: /café',
  ),
  forAll('Disallow: /~jo\nDisallow: /%7Ejo'),
  forAll('Disallow: /\nUser-agent: Googlebot\nUser-agent: Bingbot\nAllow: /'),
  forAll('Disallow: /\nAllow: /public/'),
  forAll('Disallow: /a\nUser-agent: GPTBot\nUser-agent: YandexBot\nDisallow: /'),
  forAll('Disallow: /a\nUser-agent: Googlebot\nDisallow: /a'),
  'User-agent: pingbot\nUser-agent: Googlebot/2.1\nUser-agent: Sogou web spider\nDisallow: /a # old',
  'User-agent: anthropic-ai\nUser-agent: ClaudeBot\nDisallow: /',
  forAll('Disallow: /می\u200cخواهم'),
  'User-agent: a\nCrawl-delay: 1\nUser-agent: b\nCrawl-delay: 2',
])('no false alarm on %j', (file) => expect(lint(file)).toEqual([]));

test('repeats fold into one finding', () => {
  const [{ finding }, ...others] = lint(forAll('Noindex: /a\n'.repeat(50)));
  expect([finding.count, finding.lines.length, finding.evidence.length, others]).toEqual([
    50,
    50,
    3,
    [],
  ]);
});

test('any bytes can be linted, and every hit is on a line of the file', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...FAULTS.slice(0, 33).map(([, file]) => bytes(`${file}\n`))),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const body = Buffer.concat(pieces);
      const lineCount = body.toString('latin1').split(/\r\n|\r|\n/).length;
      return lint(body).every(({ hits }) =>
        hits.every(({ line = 1 }) => line >= 1 && line <= lineCount),
      );
    }),
    SEED,
  );
});

test('a site blocked through a joined group is told to end that group, not to drop the opt-out', () => {
  const [{ finding }] = lint(
    'User-agent: bingbot\nCrawl-delay: 1\n\nUser-agent: GPTBot\nDisallow: /',
  );
  expect(finding).toMatchObject({
    id: 'site-blocked',
    fix: expect.stringContaining('End the upper group'),
  });
});

test('an invisible character is named, and the rule below it is not offered for deletion', () => {
  const results = lint('User-agent: CCBot\nDisallow: /\n\u200dUser-agent: GPTBot\nDisallow: /');
  expect(results.map(({ finding }) => finding.evidence)).toEqual([
    [expect.stringContaining('U+200D, a zero-width joiner')],
  ]);
});

test("a rule that loses to Cloudflare's block says who added the winner", () => {
  const managed = `# BEGIN Cloudflare Managed content\n${forAll('Allow: /')}\n# END Cloudflare Managed Content`;
  expect(lint(`${managed}\n${forAll('Disallow: /')}`)[0].finding.evidence[0]).toContain(
    'which Cloudflare added',
  );
});

test('every one-click fix has its stated effect, and no other', () => {
  const fixable = FAULTS.filter(([, , , replacement]) => replacement !== undefined);
  const line = fc.constantFrom(
    ...fixable.flatMap(([, file]) => file.split('\n')),
    ...[
      'User-agent: GPTBot',
      'Useragent: Other',
      'User-agent Other',
      'Allow: /a',
      'Disallow: /',
      'Crawl-delay: 1',
    ],
  );
  const tokens = ['GPTBot', 'ClaudeBot', 'ChatGPT-User', 'Perplexity-User', 'Other', 'Unnamed'];
  const paths = ['/', '/a', '/admin/', '/my%20files/', '/~jo/a.b%2F', '/%7Ejo/a\\.b%2F'];
  const verdicts = (lines, judged = tokens) =>
    judged.flatMap((token) =>
      paths.map((path) => check(lines.join('\n'), path, [token, '*']).allowed),
    );

  fc.assert(
    fc.property(fc.array(line, { minLength: 2, maxLength: 8 }), (lines) => {
      for (const { finding, hits, keepsVerdicts } of lint(lines.join('\n'))) {
        for (const { line: number, replacement } of hits.filter(
          (hit) => hit.replacement !== undefined,
        )) {
          const fixed = lines.with(number - 1, replacement ?? '');
          const left = lint(fixed.join('\n')).find((each) => each.finding.id === finding.id);
          expect(left?.finding.lines ?? []).not.toContain(number);
          if (keepsVerdicts) expect(verdicts(fixed)).toEqual(verdicts(lines));
          else expect(replacement).not.toBeNull();
          if (finding.id === 'retired-name')
            expect(verdicts(fixed, ['ClaudeBot'])).not.toContain(true);
          if (finding.id.includes('name')) {
            const bystanders = tokens.filter((token) => !replacement.includes(token));
            expect(verdicts(fixed, bystanders)).toEqual(verdicts(lines, bystanders));
          }
        }
      }
    }),
    { ...SEED, numRuns: 1000 },
  );
});

test('a site on a private address may name its own sitemap', () => {
  const file = 'Sitemap: http://localhost:3000/sitemap.xml';
  expect(lint(file, { origin: 'http://localhost:3000' })).toEqual([]);
  expect(lint(file, { origin: 'https://a.test' })).toHaveLength(1);
});
