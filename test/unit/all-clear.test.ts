import { describe, expect, test } from 'vitest';
import { samplePages } from '../../lib/audit/site-report/choose-pages';
import { reportDocument } from '../../lib/audit/site-report/report-document';
import { BLOCK_ALL } from '../support/fixtures';
import {
  CHALLENGE,
  listing,
  NOINDEX,
  noAnswer,
  numbered,
  PASSWORD_FORM,
  reportOnRoutes,
  SITE,
  textFile,
  visitTo,
} from '../support/simulated-report';
import { ARTICLE, movedTo, page } from '../support/simulated-site';

const GONE = page('', { status: 404 });
const BLOCK_BING = textFile('User-agent: Bingbot\nDisallow: /');
const sixteen = { '/sitemap.xml': listing('/', ...numbered(15)), '/': page() };
const toneOf = ({ report }) => reportDocument(report).sections[0].blocks[0].tone;
const servedTo =
  (agent, answer, otherwise = page()) =>
  ({ userAgent = '' }) =>
    agent.test(userAgent) ? (answer === noAnswer ? noAnswer() : answer) : otherwise;

/** Each run has the routes of the first, with its own on top, and is compared with the one before. */
async function runs([first, ...later], options) {
  const made = [await reportOnRoutes(first, options)];
  for (const routes of later)
    made.push(
      await reportOnRoutes({ ...first, ...routes }, { ...options, earlier: made.at(-1).report }),
    );
  return made;
}

describe('what is not known', () => {
  test.each([
    ['gives no answer', noAnswer, 'The connection failed'],
    ['is a bot challenge', CHALLENGE, 'bot challenge'],
    ['leads to a password form', movedTo('/open'), 'password page'],
    ['is a password form', PASSWORD_FORM, 'password page'],
    [
      'is a password form in a theme',
      page('', { body: `<input type=password>${'A footer. '.repeat(40)}` }),
      'password page',
    ],
    [
      'is closed for now',
      page('', { title: 'Down for maintenance', body: 'Back soon' }),
      'maintenance page',
    ],
    ['leads to a maintenance page', movedTo('/maintenance'), 'maintenance page'],
    ['is empty', { body: '', headers: { 'content-type': 'text/html' } }, 'empty'],
    ['leads to a login service', movedTo('https://id.test/signin'), 'password page'],
    ['leads to another site for now', movedTo('https://other.test/'), 'another site'],
  ])('15 of 16 pages, each of which %s', async (_name, answer, why) => {
    const elsewhere = {
      'https://id.test/signin': page(),
      'https://other.test/': page(),
      '/open': PASSWORD_FORM,
      '/maintenance': page('', { body: 'Back soon' }),
    };
    const made = await reportOnRoutes({ ...sixteen, ...elsewhere, '*': answer });
    // So many logins are an error too, which is then told first.
    const isWalled = why === 'password page';
    expect([
      made.result,
      made.report.complete,
      toneOf(made),
      made.report.problems[0]?.id === 'site-walled',
    ]).toEqual(isWalled ? ['failed', false, 'bad', true] : ['unknown', false, 'warn', false]);
    expect(made.report.summary[isWalled ? 1 : 0]).toMatch(
      new RegExp(`^15 of the 16 pages could not be checked.*${why}`),
    );
  });

  test('one page of 16 passes, and is counted in the opening lines', async () => {
    const { result, report } = await reportOnRoutes({ ...sixteen, '/p/1': noAnswer });
    expect([result, report.summary[1]]).toEqual([
      'passed',
      '1 of the 16 pages could not be checked. The connection failed.',
    ]);
  });

  test('the opening lines add up when some pages are blocked', async () => {
    const { report } = await reportOnRoutes({
      ...sixteen,
      '/robots.txt': textFile('User-agent: *\nDisallow: /p/2\nDisallow: /p/3'),
      '/p/1': noAnswer,
    });
    expect([report.summary[1], report.summary.at(-1)]).toEqual([
      expect.stringMatching(/^1 of the 14 pages/),
      'The sitemaps list 16 URLs. We looked at 16 URLs, with 2 blocked ones, and 13 of them can be indexed.',
    ]);
  });

  describe('among visited pages', () => {
    test('one that gives us no answer is told of, and stays out', async () => {
      const visits = [visitTo('/other'), visitTo('/p/1', { outcome: 'unknown' })];
      const { report } = await reportOnRoutes({ ...sixteen, '/other': noAnswer }, { visits });
      expect(report.notChecked).toContain('1 visited page that may not be public.');
      expect(report.outcomes).toMatchObject({ indexable: 16, unknown: 0 });
    });

    test('those that went well do not outweigh a site that gives no answer', async () => {
      const visits = numbered(200, '/seen').map((path) => visitTo(path));
      const { result } = await reportOnRoutes({ ...sixteen, '*': noAnswer }, { visits });
      expect(result).toBe('unknown');
    });
  });

  test.each([
    page('', { title: 'Maintenance' }),
    page('', { title: 'Boiler maintenance', body: 'Call us.' }),
    page('', { body: `<input name=user><input type=password>${'Some words. '.repeat(20)}` }),
  ])('a page about maintenance, or with a login box, is known: %#', async (answer) => {
    expect((await reportOnRoutes({ ...sixteen, '*': answer })).result).toBe('passed');
  });

  test('a site without a sitemap whose home page leads to a maintenance page', async () => {
    const routes = { '*': movedTo('/maintenance'), '/maintenance': page('', { body: 'Soon' }) };
    expect((await reportOnRoutes(routes)).result).toBe('unknown');
  });

  test.each([
    [CHALLENGE, 'unknown'],
    [noAnswer, 'unknown'],
    [GONE, 'passed'],
  ])(
    'a sitemap that is still not read hides pages, unless it is missing: %#',
    async (answer, result) => {
      const file = textFile(`Sitemap: ${SITE}/sitemap.xml\nSitemap: ${SITE}/more.xml`);
      const made = await runs([{ ...sixteen, '/robots.txt': file, '/more.xml': answer }, {}]);
      expect(made.map((each) => each.result)).toEqual(['failed', result]);
    },
  );

  test.each([CHALLENGE, noAnswer, { status: 503 }, { status: 403 }])(
    'nothing is fixed while the file that shut the crawler out is not read again: %#',
    async (answer) => {
      const serving = (theirs) => ({ '/robots.txt': servedTo(/Googlebot/, theirs, textFile('')) });
      const hidden = serving(answer);
      const [, ...later] = await runs([
        { ...sixteen, ...serving(textFile(BLOCK_ALL)) },
        hidden,
        hidden,
        serving(textFile('')),
      ]);
      expect(later.map(({ fixed }) => fixed.join())).toEqual([
        '',
        '',
        expect.stringContaining('blocked-url'),
      ]);
    },
  );

  test('a page that now answers 404 is no longer said to give no answer', async () => {
    const [, now] = await runs([{ ...sixteen, '/p/1': noAnswer }, { '/p/1': GONE }]);
    expect(now).toMatchObject({ newlySeen: ['listed-broken /p/1'], notCheckedAgain: [] });
  });

  test('links that are refused are not known', async () => {
    const home = page('', {
      body: numbered(5)
        .map((path) => `<a href=${path}>Link</a>`)
        .join(''),
    });
    expect((await reportOnRoutes({ '/': home, '*': { status: 403 } })).result).toBe('unknown');
  });

  test('a login page, a login box, a link to an account and a moved article are no walls', async () => {
    const links = ['/login', '/account', '/boxed', '/old'].map(
      (path) => `<a href=${path}>Link</a>`,
    );
    const { report } = await reportOnRoutes({
      '/': page('', { body: links.join('') }),
      '/login': PASSWORD_FORM,
      '/account': movedTo('/login'),
      '/boxed': page('', { body: `${ARTICLE}<input name=user><input type=password>` }),
      '/old': movedTo('/recipes/cookies', 301),
      '/recipes/cookies': page('', { body: ARTICLE.repeat(3) }),
    });
    expect([report.tried, report.notKnown]).toEqual([5, []]);
  });

  test.each([
    [{ status: 403 }, 'robots-txt-forbidden'],
    [movedTo('/robots.txt'), 'robots-txt-redirect-loop'],
  ])('robots.txt that answers %j is a problem', async (answer, id) => {
    const made = await reportOnRoutes({ ...sixteen, '/robots.txt': answer });
    expect([made.found, made.report.complete, toneOf(made)]).toEqual([
      [`${id} /robots.txt`],
      false,
      'warn',
    ]);
  });

  test('a staging site is told as it was found, and as crawlers meet it', async () => {
    const closed =
      (answer) =>
      ({ withLogin }) =>
        withLogin ? answer : { status: 401 };
    const routes = {
      '/robots.txt': closed(textFile('')),
      '/sitemap.xml': closed(listing('/', '/a')),
      '*': closed(page()),
    };
    const [sound, faulty, mended] = await runs([routes, { '/a': closed(NOINDEX) }, {}], {
      hasLogin: true,
    });
    expect([sound.result, sound.report.answered]).toEqual(['unknown', true]);
    expect(sound.report.summary[0]).toMatch(/^Crawlers meet a login on all 2 pages/);
    expect([faulty.result, mended.fixed]).toEqual(['failed', ['listed-noindex /a']]);
  });
});

test('a relative canonical is shown beside the whole address that it stands for', async () => {
  const { report } = await reportOnRoutes({ '/': page('<link rel=canonical href="/">') });
  expect(JSON.stringify(reportDocument(report))).toContain(JSON.stringify(`"/" is ${SITE}/`));
});

describe('a file for one crawler', () => {
  const withFile = (agent, rules) =>
    reportOnRoutes({ ...sixteen, '/robots.txt': servedTo(agent, textFile(rules), textFile('')) });

  test('that blocks the main one is an error, and decides the outcomes', async () => {
    const { result, report, requests } = await withFile(/Googlebot/, BLOCK_ALL);
    expect([result, report.outcomes.blocked, report.access.none]).toEqual([
      'failed',
      16,
      ['Googlebot'],
    ]);
    expect(report.problems).toContainEqual(
      expect.objectContaining({ id: 'other-robots-txt', severity: 'error' }),
    );
    expect(requests.filter(({ url }) => url.includes('/p/'))).toEqual([]);
  });

  test('that blocks a part is an error too, and one for another crawler a warning', async () => {
    expect((await withFile(/Googlebot/, 'User-agent: *\nDisallow: /p/9')).found[0]).toBe(
      'blocked-url /p/9',
    );
    expect((await withFile(/bingbot/, BLOCK_ALL)).report.problems).toMatchObject([
      { id: 'other-robots-txt', severity: 'warning' },
    ]);
  });
});

describe('since an earlier report', () => {
  test.each([
    [{ '/robots.txt': textFile(BLOCK_ALL) }, 'site-blocked /robots.txt'],
    [{ '/': NOINDEX }, 'home-not-indexable /'],
  ])('that only Bingbot was blocked hides nothing worse', async (change, added) => {
    const [, same, worse] = await runs([{ '/robots.txt': BLOCK_BING }, {}, change]);
    expect([same.result, worse.result, worse.new, worse.fixed]).toEqual([
      'passed',
      'failed',
      [added],
      [],
    ]);
  });

  test('a report of release 1.2 names its crawlers only in words', async () => {
    const {
      report: { ran: _ran, ...old },
    } = await reportOnRoutes({ '/robots.txt': BLOCK_BING });
    const earlier = {
      ...old,
      problems: old.problems.map(({ crawlers: _crawlers, ...problem }) => problem),
    };
    expect((await reportOnRoutes({ '/robots.txt': BLOCK_BING }, { earlier })).result).toBe(
      'passed',
    );
    const { report } = await reportOnRoutes({ '/robots.txt': textFile(BLOCK_ALL) }, { earlier });
    expect(report.since.new).toMatchObject([
      { crawlers: { [`${SITE}/robots.txt`]: ['Googlebot'] } },
    ]);
  });

  test('what one crawler was served is fixed only when that crawler gets the page', async () => {
    const [, refused, mended] = await runs([
      { ...sixteen, '/': servedTo(/Googlebot/, NOINDEX) },
      { '/': servedTo(/Googlebot/, { status: 403 }) },
      { '/': page() },
    ]);
    expect([refused.fixed, refused.notCheckedAgain]).toEqual([[], ['crawler-noindex /']]);
    expect(mended.fixed).toEqual(['user-agent-refused /', 'crawler-noindex /']);
  });

  test.each([
    [
      'a password form',
      {
        '/password': PASSWORD_FORM,
        '/': movedTo('/password'),
        '/p/1': movedTo('/password'),
        '*': movedTo('/password'),
      },
      'failed',
    ],
    ['another site', { '/': movedTo('https://other.test/', 301) }, 'unknown'],
  ])('behind %s nothing is fixed, and afterwards nothing is new', async (_name, change, result) => {
    const [, hidden, back] = await runs([{ ...sixteen, '/p/1': NOINDEX }, change, {}]);
    expect(hidden).toMatchObject({
      result,
      fixed: [],
      notCheckedAgain: ['listed-noindex /p/1'],
    });
    expect([back.new, back.newlySeen]).toEqual([[], []]);
  });

  test('a fault that gives no answer, twice, is old when it answers again', async () => {
    const silent = { '/p/1': noAnswer };
    const made = await runs([{ ...sixteen, '/p/1': NOINDEX }, silent, silent, {}]);
    expect(made[2].notCheckedAgain).toEqual(['listed-noindex /p/1']);
    expect(made[3]).toMatchObject({
      result: 'passed',
      new: [],
      newlySeen: [],
      fixed: ['no-answer /p/1'],
    });
  });

  test('a 404 is fixed by a permanent redirect, but not by a passing one', async () => {
    const [, passing, permanent] = await runs([
      { ...sixteen, '/p/1': GONE },
      { '/p/1': movedTo('/') },
      { '/p/1': movedTo('/', 301) },
    ]);
    expect([passing.fixed, permanent.fixed]).toEqual([[], ['listed-broken /p/1']]);
  });

  test('when the sample moves, progress is told first, and what it then finds is newly seen', async () => {
    const paths = numbered(40);
    const routes = { '/': page(), '*': GONE, '/sitemap.xml': listing(...paths) };
    const { report: earlier } = await reportOnRoutes(routes, { maxPages: 6 });
    const rest = paths.filter((path) => !earlier.problems[0].urls.includes(SITE + path));
    const made = await reportOnRoutes(
      { ...routes, '/sitemap.xml': listing(...rest) },
      { maxPages: 6, earlier },
    );
    expect([made.result, made.new]).toEqual(['failed', []]);
    expect(made.report.summary[0]).toMatch(
      /^Since .*: 1 problem fixed on 5 URLs; 1 problem newly seen on 5 URLs/,
    );
  });

  test('a page that was merely visited is newly seen, even after a complete run', async () => {
    const { report: earlier } = await reportOnRoutes(sixteen);
    const findings = [{ id: 'noindex-removed', evidence: [], count: 1 }];
    const visit = visitTo('/p/1', { findings });
    expect(await reportOnRoutes(sixteen, { earlier, visits: [visit] })).toMatchObject({
      new: [],
      newlySeen: ['noindex-removed /p/1'],
    });
  });

  test("a sample takes last time's failures first", async () => {
    const routes = { '/sitemap.xml': listing(...numbered(200)), '/p/77': NOINDEX };
    const { report: earlier } = await reportOnRoutes(routes);
    const made = await reportOnRoutes({ ...routes, '/p/77': page() }, { earlier, maxPages: 2 });
    expect(made.fixed).toEqual(['listed-noindex /p/77']);
  });
});

test('one large folder gets its share of a sample, beside many small ones', () => {
  const folders = numbered(600).map((_path, n) => `/f${n}/page`);
  const sample = samplePages(
    [...numbered(20_000), ...folders].map((path) => SITE + path),
    499,
  );
  const products = sample.filter((url) => url.includes('/p/')).length;
  expect([sample.length, products > 300, products < 400]).toEqual([499, true, true]);
});
