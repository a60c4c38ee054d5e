import { expect, test } from 'vitest';
import { explained } from '../../lib/checks';
import { hreflangFault } from '../../lib/page/hreflang-set';
import { readRefresh } from '../../lib/page/read-headers';
import { parseTagMessage } from '../../lib/page/tag-reading';
import { applyPageRules } from '../../lib/report/details/page-rules';
import { ORIGIN, pageWith, recordOf, reportOn } from '../support/report';

const FILE = 'User-agent: *\nDisallow: /no';

const canonical = (path, more) => ({ url: ORIGIN + path, inHead: true, ...more });
const naming = (path, more) => ({ canonicals: [canonical(path, more)] });
const versions = (paths, more) => ({
  alternates: Object.entries(paths).map(([code, path]) => canonical(path, { code, ...more })),
});
const script = (url, awaited) => ({ url, kind: 'script', awaited });
const chain = (...paths) => ({
  redirects: paths.map((path) => ({ from: ORIGIN + path, status: 301 })),
});

const CASES = [
  ['/no', { meta: 'noindex' }, ['hidden-noindex']],
  ['/no', { ...naming('/no'), resources: [script(`${ORIGIN}/no.js`, true)] }, []],
  ['/', { served: { meta: 'noindex' } }, ['noindex-removed']],
  ['/', { served: { meta: 'noindex' }, meta: 'index' }, ['noindex-removed']],
  ['/', { served: {}, meta: 'none' }, ['noindex-added']],
  ['/', { served: { meta: 'noindex' }, meta: 'noindex, nofollow' }, ['robots-tag-changed']],
  ['/', { served: { meta: 'index,follow' }, meta: 'Follow, Index' }, []],
  ['/', { metas: [{ name: 'Robot', content: 'noindex' }] }, ['doubtful-noindex']],
  ['/', { metas: [{ name: 'robots', content: 'none', inNoscript: true }] }, ['doubtful-noindex']],
  ['/', { metas: [{ name: 'robots', content: 'noindex', isProperty: true }] }, ['robots-property']],
  ['/', { metas: [{ name: 'robots', content: 'index', isProperty: true }] }, []],
  ['/', { meta: 'index, follow', headers: { robots: ['nofollow'] } }, ['meta-header-conflict']],
  ['/', { meta: 'index', headers: { robots: ['googlebot: noindex'] } }, []],
  ['/', { meta: 'nofollow', headers: { robots: ['noindex'] } }, []],

  ['/', naming('/no'), ['blocked-canonical']],
  ['/', { canonicals: [canonical('/a'), canonical('/a#x')] }, []],
  ['/', { canonicals: [canonical('/a'), canonical('/b')] }, ['conflicting-canonicals']],
  [
    '/',
    { canonicals: [canonical('/a'), canonical('/no', { inHead: false })] },
    ['canonical-in-body'],
  ],
  ['/', naming('', { url: '', written: 'https://' }), ['invalid-canonical']],
  ['/', { headers: { link: ['<ftp://a.test/>; rel=canonical'] } }, ['invalid-canonical']],
  ['/', naming('/no', { qualifier: 'media' }), ['ignored-canonical']],
  ['/', naming('/', { after: 'iframe' }), ['canonical-after-head-end']],
  ['/a', naming('/a', { written: '/a' }), ['relative-canonical']],
  ['/a', naming('', { url: 'http://a.test/a' }), ['canonical-to-http']],
  ['/shop/a', naming('/'), ['canonical-to-home']],
  ['/wiki?id=start', { ...naming('/'), ...chain('/') }, []],
  ['/a/', { ...naming('/a'), ...chain('/a') }, ['canonical-circle']],
  ['/a/', { ...naming('/a/'), ...chain('/a') }, []],
  ['/a?t=1', { ...naming('/a'), redirects: [{ from: `${ORIGIN}/a`, status: 302 }] }, []],
  [
    '/a',
    { ...naming('/b'), metas: [{ name: 'robots', content: 'noindex' }] },
    ['noindex-with-canonical'],
  ],
  ['/a', { ...naming('/a'), metas: [{ name: 'robots', content: 'noindex' }] }, []],
  ['/index.html', naming('/'), []],
  ['/?utm_source=x', naming('/'), []],
  ['/a', { ...naming('/a'), served: naming('/b') }, ['canonical-changed']],
  ['/a', { served: naming('/a') }, ['canonical-changed']],
  ['/a', { ...naming('/a'), served: {} }, ['canonical-added']],
  ['/a?page=2', { path: '/a', ...naming('/a?page=2'), served: naming('/a') }, []],

  ['/a', { ...naming('/a'), ...versions({ en: '/a', 'de-AT': '/b', 'x-default': '/a' }) }, []],
  ['/a?utm_source=x', { ...naming('/a'), ...versions({ en: '/a', de: '/b' }) }, []],
  ['/a', versions({ 'en-UK': '/a' }), ['invalid-hreflang']],
  ['/a', versions({ en: '/a' }, { written: '/a' }), ['hreflang-address']],
  ['/a', versions({ en: '/a' }, { inHead: false }), ['hreflang-outside-head']],
  [
    '/a',
    {
      ...versions({ en: '/a' }),
      headers: { link: [`<${ORIGIN}/b>; rel="alternate"; hreflang="EN"`] },
    },
    ['conflicting-hreflang'],
  ],
  ['/a', versions({ de: '/b' }), ['hreflang-lacks-self']],
  ['/a', versions({ en: '/a', de: '/no' }), ['blocked-alternate']],
  ['/a', { ...versions({ en: '/a' }), meta: 'noindex' }, ['hreflang-on-noindex']],
  ['/a', { ...versions({ en: '/b', de: '/a' }), ...naming('/b') }, ['hreflang-on-canonicalised']],

  ['/', chain('/no'), ['blocked-redirect']],
  ['/', chain('/1', '/2', '/3'), []],
  ['/', chain('/1', '/2', '/3', '/4'), ['long-redirect-chain']],
  ['/', { refresh: '5; url=/a' }, ['refresh-redirect']],
  ['/', { refresh: '300' }, []],

  ['/', { resources: [script('https://ads.test/no.js', false)] }, []],
  ['/', { resources: [script('https://ads.test/no.js', true)] }, ['blocked-resource']],
  ['/', { status: 404 }, ['error-status']],
  ['/', { bytes: 3_000_000 }, ['html-too-large']],
  ['/', { bytes: 1_900_000 }, []],
];

const findingsOn = (path, facts, crawler) =>
  reportOn(FILE, path, pageWith({ path, ...facts }), {
    others: [recordOf(FILE, 'https://ads.test')],
    crawler,
  }).details.pageFindings;

test.each(CASES)('%s with %j', (path, facts, ids) => {
  expect(findingsOn(path, facts).map(({ id }) => id)).toEqual(ids);
});

test('every rule has a case', () => {
  const testedElsewhere = ['client-redirect', 'bot-challenge', 'empty-html'];
  const covered = new Set([...CASES.flatMap(([, , ids]) => ids), ...testedElsewhere]);
  const { report, details } = reportOn(FILE, '/');
  const rules = applyPageRules(report, details.page, {}, 0);
  expect(Object.keys(rules).filter((id) => !covered.has(id))).toEqual([]);
});

test.each(['GPTBot', 'OAI-SearchBot', 'Amazonbot', 'ChatGPT-User'])(
  'no fix lets %s back in',
  (crawler) => {
    const fixes = CASES.flatMap(([path, facts]) => findingsOn(path, facts, crawler)).map(explained);
    expect(fixes.filter(({ fix }) => /allow/i.test(fix))).toEqual([]);
  },
);

test('a canonical that an app left behind does not count on the next path', () => {
  const head = { metas: [], canonicals: [canonical('/a', { setOn: '/a' })] };
  expect(reportOn(FILE, '/b', { head }).report.status).toBe('allowed');
  head.canonicals[0].setOn = '/b';
  expect(reportOn(FILE, '/b', { head }).report.status).toBe('canonicalised');
});

test.each(['en', 'EN-gb', 'zh-Hant', 'zh-Hans-US', 'uk', 'uk-UA', 'X-Default', 'nb-NO'])(
  'hreflang %s is valid',
  (code) => expect(hreflangFault(code)).toBeUndefined(),
);
test.each(['en-UK', 'en_US', 'en-EU', 'jp', 'eng', 'us-en', 'es-419', ''])(
  'hreflang %j is not',
  (code) => expect(hreflangFault(code)).toBeTypeOf('string'),
);

test.each([
  ['0;URL=/b', 0],
  [" 3 , url = '/b' ", 3],
  ['1.5 /b', 1],
  ["0;url='/b';", 0],
  ['0;url="/b', 0],
])('the refresh %j', (refresh, seconds) => {
  expect(readRefresh({ head: { refresh } }, `${ORIGIN}/a`)).toMatchObject({
    url: `${ORIGIN}/b`,
    seconds,
  });
});

test("a page's message is validated and bounded", () => {
  const message = (metas) => ({
    time: 1,
    tags: {
      loaded: { url: '', startedAt: 0 },
      head: { metas, canonicals: [] },
      isHeadParsed: true,
    },
  });
  const long = { name: 'robots', content: 'x'.repeat(100_000) };
  expect(parseTagMessage(message([long])).tags.head.metas[0].content).toHaveLength(4000);
  for (const bad of [null, {}, message([{ name: 1 }]), message(Array(101).fill(long))])
    expect(parseTagMessage(bad)).toBeUndefined();
});
