import { describe, expect, test } from 'vitest';
import { buildSiteReport } from '../../lib/audit/site-report/build-site-report';
import { reportCsv } from '../../lib/audit/site-report/export-report';
import { adviceOnAddress } from '../../lib/audit/site-report/other-address';
import { reportDocument } from '../../lib/audit/site-report/report-document';
import { markdownOf } from '../../lib/document/markdown';
import { plainText } from '../../lib/document/plain-text';
import {
  listing,
  NOINDEX,
  noAnswer,
  numbered,
  PASSWORD_FORM,
  reportOnRoutes,
  SITE,
  textFile,
} from '../support/simulated-report';
import { ARTICLE, movedTo, page } from '../support/simulated-site';
import { NS, urlset } from '../support/sitemaps';

const STAGING = 'https://staging.shop.test';
const PATHS = ['/', ...numbered(11)];
const LISTED = { '/sitemap.xml': listing(...PATHS) };

const naming = (url, more = '') => page(`<link rel=canonical href="${url}">${more}`);
const pathOf = ({ url }) => new URL(url).pathname;
const listingOn = (origin, paths = PATHS) => ({
  body: urlset(...paths.map((path) => origin + path)),
});
const namesSitemap = (url) => textFile(`Sitemap: ${url}`);
/** Each problem that is no note, with `<` before its cause. */
const told = ({ report }) =>
  report.problems.flatMap(({ id, severity, causedBy }) =>
    severity === 'note' ? [] : id + (causedBy ? ` < ${causedBy}` : ''),
  );

describe('noindex', () => {
  const wordPress = page(
    '<meta name=generator content="WordPress 6.8"><meta name=robots content=noindex>',
  );

  test('is told once, with its switch, and its symptoms stay in the JSON and the CSV', async () => {
    const made = await reportOnRoutes({ ...LISTED, '*': wordPress });
    expect(told(made)).toEqual(['site-noindex', 'listed-noindex < site-noindex']);
    expect(made.report.summary.slice(0, 2)).toEqual([
      'Every page says noindex, which tells search engines to leave the site out.',
      'Found 1 error.',
    ]);
    expect(reportCsv(made.report).match(/,"?site-noindex"?\r\n/g)).toHaveLength(12);
    for (const text of [plainText, markdownOf].map(
      (draw) => `${draw(reportDocument(made.report))}`,
    )) {
      expect(text).toContain('Discourage search engines');
      expect(text).toContain('A page in the sitemap says noindex. (12 URLs)');
      expect(text).not.toContain('take it out of the sitemap');
    }
  });

  test("in a header is not laid at the software's door", async () => {
    const headers = { 'x-robots-tag': 'noindex' };
    const { report } = await reportOnRoutes({
      ...LISTED,
      '*': page('<meta name=generator content="WordPress 6.8">', { headers }),
    });
    expect(report.problems[0]).toMatchObject({
      id: 'site-noindex',
      fix: expect.not.stringContaining('WordPress'),
    });
  });

  test.each([
    ['all but the home page', { ...LISTED, '/': page(), '*': NOINDEX }, 'site-noindex'],
    [
      'two thirds',
      { ...LISTED, '/': page(), '/p/1': page(), '/p/2': page(), '/p/3': page(), '*': NOINDEX },
      'listed-noindex',
    ],
    ['the home page alone', { '/': NOINDEX }, 'home-not-indexable'],
    [
      "a wiki's own tools",
      {
        '/': page('', {
          body: numbered(20)
            .map((_, n) => `<a href="/?do=${n}">Tool</a>`)
            .join(''),
        }),
        '*': NOINDEX,
      },
      undefined,
    ],
  ])('on %s', async (_name, routes, first) => {
    expect(told(await reportOnRoutes(routes))[0]).toBe(first);
  });

  test('is fixed once, and is old to a report that knew only its symptoms', async () => {
    const { report } = await reportOnRoutes({ ...LISTED, '*': NOINDEX });
    const mended = await reportOnRoutes(LISTED, { earlier: report });
    expect(mended.report.summary[0]).toMatch(/: 1 problem fixed on the whole site\. No problem/);
    const released = { ...report, problems: report.problems.slice(1) };
    const again = await reportOnRoutes({ ...LISTED, '*': NOINDEX }, { earlier: released });
    expect([again.result, again.new]).toEqual(['passed', []]);
    const hidden = await reportOnRoutes(
      { ...LISTED, '/': NOINDEX, '*': noAnswer },
      { earlier: report },
    );
    expect(hidden.fixed).toEqual([]);
  });
});

describe('a wall', () => {
  test.each([
    [
      'every page leads to a password form',
      { ...LISTED, '/password': PASSWORD_FORM, '*': movedTo('/password') },
      /^Every page leads/,
    ],
    [
      "the home page leads to another host's login for good",
      { '/': movedTo('https://id.test/login?next=1', 301) },
      /^The home page leads/,
    ],
    [
      'everything answers 401',
      Object.fromEntries(['/robots.txt', '/sitemap.xml', '*'].map((key) => [key, { status: 401 }])),
      /^The home page leads/,
    ],
  ])('%s', async (_name, routes, headline) => {
    const made = await reportOnRoutes({ 'https://id.test/login?next=1': PASSWORD_FORM, ...routes });
    expect([
      made.report.site,
      told(made).filter((each) => !each.endsWith('< site-walled')),
    ]).toEqual([SITE, ['site-walled']]);
    expect(made.report.summary[0]).toMatch(headline);
  });

  test.each([
    ['a consent page', { '/': movedTo('/consent') }],
    [
      'an article with such a word',
      { '/': movedTo('/session-musicians'), '*': page('', { body: 'Words. '.repeat(300) }) },
    ],
    [
      'a hidden login box',
      {
        ...LISTED,
        '*': page('', { body: '<h1>Rosa</h1><dialog><input><input type=password></dialog>' }),
      },
    ],
    [
      "a form on an open site's home page",
      {
        ...LISTED,
        '/': page('', {
          title: 'Log in or sign up',
          body: `${ARTICLE}<input><input type=password>`,
        }),
      },
    ],
    ['one page of many', { ...LISTED, '/p/1': movedTo('/login'), '/login': PASSWORD_FORM }],
  ])('is not %s', async (_name, routes) => {
    expect(told(await reportOnRoutes(routes))).not.toContain('site-walled');
  });
});

describe('another address', () => {
  const staged = (request) =>
    naming(STAGING + pathOf(request), '<meta name=generator content="Hugo 0.140">');

  test.each([
    [
      'in every canonical and in the sitemap',
      {
        '/robots.txt': namesSitemap(`${STAGING}/sitemap.xml`),
        [`${STAGING}/sitemap.xml`]: listingOn(STAGING),
        '*': staged,
      },
      'Every page tells search engines that staging.shop.test is the real site.',
    ],
    ['in the canonicals alone', { ...LISTED, '*': staged }, /^Every page tells/],
    [
      "in all but the home page's",
      { ...LISTED, '/': page(), '*': staged },
      /^Nearly every page tells/,
    ],
    [
      "in the home page's",
      { ...LISTED, '/': naming('https://demo.test/') },
      /^The home page tells .* demo.test is/,
    ],
    ['in the sitemap alone', { '/sitemap.xml': listingOn(STAGING) }, /^The sitemap tells/],
    [
      'with http',
      { '/sitemap.xml': listingOn('http://shop.test:8443') },
      /that http:\/\/shop.test:8443 is the real site/,
    ],
    [
      'with a folder, left from before the site had its domain',
      {
        '/sitemap.xml': listingOn('https://me.pages.test/shop'),
        '*': (request) => naming(`https://me.pages.test/shop${pathOf(request)}`),
      },
      /^Every page tells .* me.pages.test is/,
    ],
  ])('%s', async (_name, routes, headline) => {
    const made = await reportOnRoutes(routes);
    expect(told(made).filter((each) => !each.endsWith('< names-other-origin'))).toEqual([
      'names-other-origin',
    ]);
    expect(made.report.summary[0]).toMatch(headline);
    expect(made.report.pages.map(({ url }) => url).sort()).toEqual(
      PATHS.map((path) => SITE + path).sort(),
    );
  });

  test('in the address of a sitemap that gives no answer', async () => {
    const address = `${STAGING}/sitemap.xml`;
    const made = await reportOnRoutes({
      '/robots.txt': namesSitemap(address),
      [address]: noAnswer,
    });
    expect([told(made), made.report.summary[0]]).toEqual([
      ['names-other-origin', 'sitemap-unreadable < names-other-origin'],
      'The site sends search engines to staging.shop.test for its sitemap.',
    ]);
  });

  test.each([
    ['https://shop.test', 'That is https://shop.test/.'],
    ['http://old.test', 'Better still, keep it, and serve the site over https.'],
    ['https://staging.shop.test', undefined],
    ['http://localhost:3000', undefined],
  ])('gets no advice that would harm %s', (site, advice) => {
    expect(adviceOnAddress('https://old.test/', { site })).toBe(advice);
  });

  test("names Hugo's switch", async () => {
    const { report } = await reportOnRoutes({ ...LISTED, '*': staged });
    expect(report.problems[0].fix).toContain('baseURL');
  });

  test.each([
    [
      'a sitemap on a CDN',
      {
        '/robots.txt': namesSitemap('https://cdn.test/s.xml'),
        'https://cdn.test/s.xml': listing(...PATHS),
      },
    ],
    [
      'a cross-submission',
      {
        '/sitemap.xml': listingOn('https://blog.test'),
        'https://blog.test/robots.txt': namesSitemap(`${SITE}/sitemap.xml`),
      },
    ],
    [
      "a sister site's larger sitemap",
      {
        '/robots.txt': textFile(`Sitemap: ${SITE}/sitemap.xml\nSitemap: https://blog.test/s.xml`),
        '/sitemap.xml': listing('/'),
        'https://blog.test/s.xml': listingOn('https://blog.test'),
      },
    ],
    [
      'a few articles that were first published elsewhere',
      { ...LISTED, '/p/1': naming('https://paper.test/1'), '/p/2': naming('https://paper.test/2') },
    ],
    [
      "a CDN's sitemap that gives no answer",
      { '/robots.txt': namesSitemap('https://cdn.test/s.xml'), 'https://cdn.test/s.xml': noAnswer },
    ],
  ])('is not %s', async (_name, routes) => {
    expect(told(await reportOnRoutes(routes)).join()).not.toContain('names-other-origin');
  });

  test('explains only its own part of a problem', async () => {
    const made = await reportOnRoutes({
      ...LISTED,
      '/p/1': naming(`${SITE}/p/2`),
      '/p/2': page(),
      '*': staged,
    });
    expect(made.found.filter((each) => each.startsWith('listed-canonicalised'))).toEqual([
      'listed-canonicalised /p/1',
      expect.not.stringMatching(/\/p\/1\b/),
    ]);
  });
});

test.each(['/robots.txt', '/'])(
  'a redirect of %s to a host that does not answer says where',
  async (path) => {
    const made = await reportOnRoutes({
      [path]: movedTo(`https://old.test${path}`, 301),
      'https://old.test/robots.txt': noAnswer,
    });
    expect([made.report.site, made.result, made.report.summary[0]]).toEqual([
      SITE,
      'failed',
      'shop.test:8443 redirects to old.test, which does not answer.',
    ]);
    expect(`${plainText(reportDocument(made.report))}`).not.toContain("firewall's log");
  },
);

test.each([
  [
    'names the home page',
    { '*': naming(`${SITE}/`) },
    'canonical-to-home',
    /only a copy of the home page/,
  ],
  ['answers 500', { '*': { status: 500 } }, 'home-not-indexable', /the same way: HTTP 500/],
  [
    'leads to a blocked one',
    {
      '/robots.txt': textFile('User-agent: *\nDisallow: /members'),
      '*': (request) => movedTo(`/members?next=${pathOf(request)}`),
    },
    'home-not-indexable',
    /redirects to \S+\/members .*blocked/,
  ],
  [
    'but the home page leads to a dead host',
    {
      '/': page(),
      'https://old.test/robots.txt': noAnswer,
      '*': movedTo('https://old.test/', 301),
    },
    'dead-redirect',
    /old.test, which does not answer/,
  ],
  [
    'says noindex to Googlebot alone',
    { '*': ({ userAgent = '' }) => (userAgent.includes('Googlebot') ? NOINDEX : page()) },
    'crawler-noindex',
    /probably on the whole site/,
  ],
])('where every page %s, that is the one problem', async (_name, routes, id, headline) => {
  const made = await reportOnRoutes({ ...LISTED, ...routes });
  expect([told(made).filter((each) => !each.includes('<')), made.result]).toEqual([[id], 'failed']);
  expect(made.report.summary[0]).toMatch(headline);
});

test('a loop between http and https is the one problem', async () => {
  const flip = ({ url }) =>
    movedTo(url.replace(/^https?/, url.startsWith('https') ? 'http' : 'https'), 301);
  const keys = ['*', '/robots.txt', '/sitemap.xml', 'http://shop.test:8443/robots.txt'];
  const made = await reportOnRoutes(Object.fromEntries(keys.map((key) => [key, flip])));
  expect([told(made).filter((each) => !each.includes('<')), made.report.summary[0]]).toEqual([
    ['redirect-loop'],
    `The home page redirects without end, by way of ${SITE}/ and http://shop.test:8443/.`,
  ]);
});

test('a rule that the summary quotes stays text in Markdown', async () => {
  const file = textFile('User-agent: *\nDisallow: /https://a.test\nDisallow: /(www.a.test');
  const { report } = await reportOnRoutes({ '/robots.txt': file });
  expect(markdownOf(reportDocument(report))).toContain(
    'except /https\\://a.test and /(www\\.a.test.',
  );
});

test('a page on maintenance is no maintenance page', async () => {
  const { report } = await reportOnRoutes({
    '/sitemap.xml': listing('/', '/maintenance'),
    '/maintenance': page('', { title: 'Maintenance', body: 'We service boilers.' }),
  });
  expect(report.summary[0]).toBe('No problem was found.');
});

describe('a canonical that redirects back', () => {
  const withSlash = (path) => (path === '/' ? path : `${path}/`);
  /** The server adds a slash. */
  const site = (listed, canonical) => ({
    '/sitemap.xml': listing(...PATHS.map(listed)),
    '*'(request) {
      const path = pathOf(request);
      return path.endsWith('/')
        ? naming(SITE + canonical(path.replace(/(.)\/$/, '$1')))
        : movedTo(`${path}/`, 301);
    },
  });
  const same = (path) => path;

  test('is the one problem, whichever form is listed, until its own fix is followed', async () => {
    const first = await reportOnRoutes(site(same, same));
    expect(told(first)).toEqual(['canonical-circle', 'redirected < canonical-circle']);
    const half = await reportOnRoutes(site(withSlash, same), { earlier: first.report });
    expect(told(half)).toEqual(['canonical-circle', 'listed-canonicalised < canonical-circle']);
    expect(half.fixed.join()).not.toContain('canonical-circle');
    for (const { report: earlier } of [first, half]) {
      const mended = await reportOnRoutes(site(withSlash, withSlash), { earlier });
      expect([told(mended), mended.fixed[0]]).toEqual([
        [],
        expect.stringMatching(/^canonical-circle/),
      ]);
    }
  });

  test.each([301, 302])('is none where / leads to the start page by a %i', async (status) => {
    const routes = { '/': movedTo('/wiki?id=start', status), '/wiki?id=start': naming(`${SITE}/`) };
    expect(told(await reportOnRoutes(routes))).toEqual([]);
    expect(told(await reportOnRoutes({ ...routes, ...LISTED }))).toEqual([]);
  });

  test('explains the canonicals that a sample had no room to follow', async () => {
    const routes = {
      ...site(same, same),
      '/sitemap.xml': listing('/', ...numbered(99).map(withSlash)),
    };
    const made = await reportOnRoutes(routes, { maxPages: 40 });
    expect(told(made)).toEqual(['canonical-circle', 'listed-canonicalised < canonical-circle']);
    expect(made.report.summary[0]).toMatch(/^Nearly every page that we checked names/);
  });

  test('shows within 25 requests', async () => {
    expect(await requestsUntil('canonical-circle', site(withSlash, same))).toBeLessThanOrEqual(25);
  });
});

/** Of the requests that had been made when a report first led with this problem. */
async function requestsUntil(id, routes) {
  const stop = new AbortController();
  let amount;
  const watch = (survey, records, requests) => {
    const [first] = amount ? [] : buildSiteReport(survey, records).problems;
    if (first?.id !== id || !first.diagnosis) return;
    amount = requests.length;
    stop.abort();
  };
  await reportOnRoutes(routes, { watch, signal: stop.signal });
  return amount;
}

describe('on a site with 60 sitemaps, a cause shows within 25 requests', () => {
  const large = (origin) => ({
    '/sitemap.xml': {
      body: `<sitemapindex ${NS}>${numbered(60, '/maps')
        .map((path) => `<sitemap><loc>${SITE}${path}</loc></sitemap>`)
        .join('')}</sitemapindex>`,
    },
    ...Object.fromEntries(
      numbered(60, '/maps').map((path, n) => [path, listingOn(origin, numbered(30, `/f${n}`))]),
    ),
  });
  test.each([
    ['site-noindex', { ...large(SITE), '*': NOINDEX }],
    ['site-noindex', { ...large(SITE), '/': page(), '*': NOINDEX }],
    ['site-blocked', { ...large(SITE), '/robots.txt': textFile('User-agent: *\nDisallow: /') }],
    ['site-walled', { ...large(SITE), '/password': PASSWORD_FORM, '*': movedTo('/password') }],
    ['names-other-origin', large(STAGING)],
    ['catch-all', { ...large(SITE), missing: page('', { title: 'Gone' }) }],
  ])('%s', async (id, routes) => {
    expect(await requestsUntil(id, routes)).toBeLessThanOrEqual(25);
  });
});

describe('a site in a folder', () => {
  const docs = ['/docs/', '/docs/a', '/docs/b'];
  const inFolder = (routes, path = '/docs/') =>
    reportOnRoutes({ '/docs': movedTo('/docs/', 301), ...routes }, { path });

  test.each(['/docs/', '/docs'])('has its own home page and sitemap, typed as %s', async (path) => {
    const made = await inFolder(
      { '/': { status: 404 }, '/docs/sitemap.xml': listing(...docs) },
      path,
    );
    expect(made.report).toMatchObject({
      site: SITE,
      folder: '/docs/',
      complete: true,
      problems: [],
    });
    expect(reportDocument(made.report).title).toBe('shop.test:8443/docs/');
  });

  test("takes its part of the root's sitemap, and none of the root's faults", async () => {
    const made = await inFolder({
      '/robots.txt': textFile('User-agent: *\nDisallow: /p/'),
      '/sitemap.xml': listing(...PATHS, ...docs),
      '/docs/sitemap.xml': { status: 404 },
      ...Object.fromEntries(docs.map((path) => [path, NOINDEX])),
    });
    expect([told(made), made.report.pages.length, made.report.reach[0].words]).toEqual([
      ['site-noindex', 'listed-noindex < site-noindex'],
      3,
      'all of /docs/',
    ]);
  });

  test("is ruled by the root's robots.txt", async () => {
    const made = await inFolder({
      '/robots.txt': textFile('User-agent: *\nDisallow: /docs/'),
      '/docs/sitemap.xml': listing(...docs),
    });
    expect(told(made).filter((each) => !each.endsWith('< site-blocked'))).toEqual(['site-blocked']);
  });

  test.each(['', '/docs'])(
    'whose sitemap was built for the root is told so, with canonicals under "%s"',
    async (base) => {
      const made = await inFolder({
        '/docs/sitemap.xml': listing('/', '/a', '/b'),
        '*': (request) => naming(SITE + pathOf(request).replace('/docs', base)),
      });
      expect(told(made).filter((each) => !each.includes('<'))).toEqual(['names-other-origin']);
    },
  );

  test.each([
    [404, '/docs/'],
    [200, undefined],
  ])('that the user came from is the site only without a root: %i', async (status, folder) => {
    const { report } = await reportOnRoutes({ '/': page('', { status }) }, { near: '/docs/' });
    expect(report.folder).toBe(folder);
  });

  test('that redirects to a dead host stays the site', async () => {
    const { report } = await inFolder({
      '/docs/': movedTo('https://old.test/', 301),
      'https://old.test/robots.txt': noAnswer,
    });
    expect([report.folder, report.problems[0].id]).toEqual(['/docs/', 'dead-redirect']);
  });

  test('is the whole site where the path is a page', async () => {
    expect((await inFolder(LISTED, '/about')).report).toMatchObject({
      folder: undefined,
      listedCount: 12,
    });
  });
});
