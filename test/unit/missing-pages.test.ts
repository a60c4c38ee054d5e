import { describe, expect, test } from 'vitest';
import { MADE_UP } from '../../lib/audit/inspect/missing-page';
import { entryOf } from '../../lib/audit/outcome';
import { saysNotFound } from '../../lib/page/not-found-words';
import {
  isMadeUp,
  listing,
  numbered,
  reportOnRoutes,
  SITE,
  textFile,
  visitTo,
} from '../support/simulated-report';
import { movedTo, page } from '../support/simulated-site';

const MENU =
  '<nav><a href=/>Home</a> <a href=/hats>Hats</a> <a href=/help>Help and returns</a></nav>';
const themed = (title, text, more) =>
  page('', { title: `${title} | Shop`, body: `${MENU}<h1>${title}</h1><p>${text}`, ...more });
const pathOf = ({ url }) => new URL(url).pathname;

const HOME = themed('Welcome', 'Hats for every head, since last spring.');
const GONE = themed('Seite nicht gefunden', 'Diese Seite gibt es leider nicht.');
const SHOP = {
  '/sitemap.xml': listing('/', '/a', '/contact', '/404-errors', '/dead'),
  '/': HOME,
  '/a': themed('A hat', 'It is blue.'),
  '/contact': themed('Kontakt', 'Diese Seite gibt es.'),
  '/404-errors': themed(
    'Seite nicht gefunden',
    'Was ein Fehler 404 bedeutet, woher er kommt, und wie man ihn in fünf Schritten behebt.',
  ),
};
const withScript = (answer) => ({
  ...answer,
  body: `${answer.body}<script src=/count.js></script>`,
});
const brief = ({ found }) => found.map((each) => each.replace(/robots-lens-probe-\w+/, '*'));

let turn = 0;
const TEASERS = 'red blue green wool felt straw silk linen tweed cotton'.split(' ');

describe('a soft 404', () => {
  test.each([
    ['in German', GONE],
    ['in Japanese', themed('見つかりません', 'お探しのページは存在しません。')],
    ['with a script', withScript(GONE)],
    ['that is the home page', HOME],
    ['that is the home page, with a script', withScript(HOME)],
    [
      'that repeats the address',
      (request) => themed(`No ${pathOf(request)}`, `We have no ${request.url} here.`),
    ],
    ['with a token', () => themed('Oops', `Nothing here. Request ${turn++}.`)],
    [
      'with teasers that rotate',
      () =>
        themed('Oops', `Nothing here. Try ${[1, 2, 3].map(() => TEASERS[turn++ % 10]).join(' ')}.`),
    ],
  ])(
    '%s is broken, and neither a short page nor an article on 404s is one',
    async (_name, missing) => {
      const made = await reportOnRoutes({ ...SHOP, missing, '/dead': missing });
      expect([brief(made), made.result]).toEqual([['soft-404 /dead', 'catch-all /*'], 'failed']);
      expect(made.report.pages.filter(({ outcome }) => outcome !== 'indexable')).toEqual([
        { url: `${SITE}/dead`, outcome: 'broken', searchConsole: 'Soft 404' },
      ]);
    },
  );

  test('is found where a made-up URL rightly gets a 404', async () => {
    const made = await reportOnRoutes({
      ...SHOP,
      missing: { ...GONE, status: 404 },
      '/dead': GONE,
    });
    expect(brief(made)).toEqual(['soft-404 /dead']);
  });

  test('is found where a made-up URL redirects to the home page, which is none under any name', async () => {
    const made = await reportOnRoutes({
      ...SHOP,
      '/sitemap.xml': listing('/', '/index.html', '/a', '/dead'),
      missing: movedTo('/'),
      '/index.html': HOME,
      '/dead': HOME,
    });
    expect(brief(made)).toEqual(['soft-404 /dead', 'catch-all /*']);
  });

  test('is found by the "not found" of its own folder', async () => {
    const made = await reportOnRoutes({
      '/sitemap.xml': listing('/', ...numbered(4)),
      '/': HOME,
      '/p/2': GONE,
      missing: ({ url }) => (url.includes('/p/') ? GONE : { status: 404 }),
    });
    expect(brief(made)).toEqual(['soft-404 /p/2', 'catch-all /p/*']);
  });

  test.each(['/en/products/#', '/products/#.html', '/#.html'])(
    'is found beside %s',
    async (shape) => {
      const paths = ['1', '2', '3'].map((name) => shape.replace('#', name));
      const isRouted = (request) => pathOf(request) === shape.replace('#', MADE_UP[0]);
      const { found } = await reportOnRoutes({
        '/sitemap.xml': listing('/', '/en/about', ...paths),
        [paths[1]]: GONE,
        missing: (request) => (isRouted(request) ? GONE : { status: 404 }),
      });
      expect(found[0]).toBe(`soft-404 ${paths[1]}`);
    },
  );

  test('is not looked for in more than eight kinds of page, and that is told', async () => {
    const paths = numbered(10).map((_, n) => `/folder${n}/a`);
    const { report, requests } = await reportOnRoutes({ '/sitemap.xml': listing('/', ...paths) });
    expect(requests.filter(({ url }) => isMadeUp(url))).toHaveLength(9);
    expect(report.notChecked.join()).toContain('Whether 2 pages in small folders');
  });

  test('is no thin page that a template fills from its address', async () => {
    const town = (request, more = '') =>
      themed(`Hats in ${pathOf(request).slice(1)}`, `We deliver. ${more}`);
    const made = await reportOnRoutes({
      ...SHOP,
      missing: town,
      '/dead': (request) => town(request, 'Ask Rosa.'),
    });
    expect(brief(made)).toEqual(['catch-all /*']);
  });

  test('stays while only the catch-all is mended, and is fixed by a 404 that is not listed', async () => {
    const { report: earlier } = await reportOnRoutes({ ...SHOP, missing: GONE, '/dead': GONE });
    expect(brief(await reportOnRoutes({ ...SHOP, '/dead': GONE }, { earlier }))).toEqual([
      'soft-404 /dead',
    ]);
    const mended = await reportOnRoutes(
      { ...SHOP, '/sitemap.xml': listing('/', '/a') },
      { earlier },
    );
    expect([mended.fixed[0], mended.notCheckedAgain]).toEqual(['soft-404 /dead', []]);
  });

  test('is a warning where no sitemap lists it', async () => {
    const home = page('', { body: '<a href=/dead>Sale</a>' });
    const { report } = await reportOnRoutes({ '/': home, missing: GONE, '/dead': GONE });
    expect(report.problems.find(({ id }) => id === 'soft-404').severity).toBe('warning');
  });

  test('is no fix of a 404, and is fixed by the page', async () => {
    const dead = (answer, earlier) =>
      reportOnRoutes({ ...SHOP, missing: { ...GONE, status: 404 }, '/dead': answer }, { earlier });
    const soft = await dead(GONE, (await dead({ status: 404 })).report);
    expect([soft.fixed, soft.new]).toEqual([[], ['soft-404 /dead']]);
    expect((await dead(page(), soft.report)).fixed).toContain('soft-404 /dead');
  });

  test('is not undone by a later visit or check', async () => {
    const { records } = await reportOnRoutes({ ...SHOP, missing: GONE, '/dead': GONE });
    const later = visitTo('/dead', { visitedAt: Date.now() + 1000, httpStatus: 200 });
    const record = { ...records.get(`${SITE}/dead`), visit: later, check: later };
    expect(entryOf(record, 'Googlebot').outcome).toBe('broken');
  });

  test('and its catch-all are still told by an audit that goes on after its last page', async () => {
    const [routes, plan] = [
      { ...SHOP, missing: GONE, '/dead': GONE },
      { records: new Map(), startedAt: Date.now() },
    ];
    await reportOnRoutes(routes, plan);
    expect(brief(await reportOnRoutes(routes, plan))).toEqual(['soft-404 /dead', 'catch-all /*']);
  });

  test('is told as not checked where robots.txt keeps us from a made-up URL', async () => {
    const file = textFile('User-agent: *\nDisallow: /robots-');
    const { report, requests } = await reportOnRoutes({
      ...SHOP,
      '/robots.txt': file,
      '/dead': GONE,
    });
    expect(requests.map(pathOf).join()).not.toContain('probe');
    expect(report.notChecked.join()).toContain('made-up address');
  });
});

describe("an app's shell", () => {
  const shell = (body) => page('', { body: `${body}<script type=module src=/app.js></script>` });

  test.each([
    ['<div id=root></div>', true],
    ['<app-root>Loading…</app-root>', true],
    ['<h1>Shop</h1><div id=app><p>Loading…</p></div>', true],
    ['<div>One moment, while we start the app for you</div>', true],
    ['<div id=app><p>Loading, please wait a moment...</p></div>', true],
    [`<main id=app></main><footer>${'Small print. '.repeat(12)}</footer>`, true],
    ['<main><img alt="A felt hat" src=a></main>', false],
    [`<h1>Hats</h1><p>${'Some words. '.repeat(12)}<div id=app></div>`, false],
    ['<main><h1>Contact</h1></main>', false],
    ['<div id=__next><h1>Hello</h1><p>World</p></div>', false],
    ['<p>Call us on any weekday morning.</p>', false],
  ])('%s is one: %s', async (body, isShell) => {
    const { found } = await reportOnRoutes({
      '/sitemap.xml': listing('/', '/a'),
      '/a': shell(body),
    });
    expect(found).toEqual(isShell ? ['empty-html /a'] : []);
  });

  test('leads the report, also where it stands in for robots.txt', async () => {
    const answer = shell('<div id=root></div>');
    const everywhere = Object.fromEntries(
      ['/robots.txt', '/sitemap.xml', '*', 'missing'].map((key) => [key, answer]),
    );
    const { report } = await reportOnRoutes(everywhere);
    expect(report.summary[0]).toMatch(/^The home page is an empty shell/);
    expect(report.problems.map(({ id, severity, causedBy }) => [id, severity, causedBy])).toEqual([
      ['empty-html', 'warning', undefined],
      ['catch-all', 'warning', undefined],
      ['no-sitemap', 'note', undefined],
      ['html-page', 'warning', 'catch-all'],
    ]);
  });

  test('is no soft 404 where the server gives it with a 404 too', async () => {
    const answer = shell('<div id=root>Loading</div>');
    const routes = {
      '/sitemap.xml': listing('/', '/a', '/b'),
      '/a': answer,
      missing: { ...answer, status: 404 },
    };
    expect((await reportOnRoutes(routes)).found).toEqual(['empty-html /a']);
  });

  test('with text, which all pages share, is no soft 404, and that is told', async () => {
    const answer = withScript(page());
    const made = await reportOnRoutes({
      '/sitemap.xml': listing('/', '/a', '/b'),
      '*': answer,
      missing: answer,
    });
    expect(brief(made)).toEqual(['catch-all /*']);
    expect(made.report.notChecked.join()).toContain("Which of the app's pages exist");
  });
});

test.each([
  ['Page not found | Hats', true],
  ['404', true],
  ['Hats – Error 404: Not Found', true],
  ['Oops! That page can’t be found.', true],
  ["Sorry, the page you're looking for doesn't exist", true],
  ['Seite nicht gefunden - Hüte', true],
  ['Страница не найдена', true],
  ['ページが見つかりません', true],
  ['How to fix a 404 Not Found error', false],
  ['Lost and not found', false],
  ['Error 404 (Not Found)!!1', true],
  ['No se ha encontrado la página – Blog', true],
  ['Peugeot 404', false],
  ['Area code - 404 - Atlanta', false],
  ['Hats & Co', false],
])('"%s" says not found: %s', (heading, says) => {
  expect(saysNotFound(heading)).toBe(says);
});
