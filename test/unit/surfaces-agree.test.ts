import fc from 'fast-check';
import Papa from 'papaparse';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { describeEntry, entryJson } from '../../cli/inspect';
import { exportComparison } from '../../lib/audit/bulk/export-verdicts';
import { evaluate, JudgedList } from '../../lib/audit/bulk/judged-list';
import { PAGE_FILTERS, pageRowsOf } from '../../lib/audit/bulk/page-rows';
import { auditEntry, readEntry } from '../../lib/audit/entry';
import { auditCsv, auditJson } from '../../lib/audit/export-entries';
import { Inspector } from '../../lib/audit/inspect/inspector';
import { entryOf } from '../../lib/audit/outcome';
import { withEvidence } from '../../lib/audit/page-record';
import { buildSiteReport } from '../../lib/audit/site-report/build-site-report';
import { isError } from '../../lib/checks/finding';
import { crawlerFor } from '../../lib/crawlers';
import { requestHabits } from '../../lib/crawlers/request-habits';
import { badgeFor } from '../../lib/report/badge';
import { headline } from '../../lib/report/headline';
import { indexability, OUTCOMES } from '../../lib/report/indexability';
import { fetchRecord } from '../../lib/site/fetch-record';
import { copied, ORIGIN } from '../support/report';
import { parse, SEED } from '../support/robots';
import { audit, isMadeUp } from '../support/simulated-report';
import { movedTo, openAndCheck, page, simulate } from '../support/simulated-site';
import { urlset } from '../support/sitemaps';

const FILES = [
  ...[
    '',
    'User-agent: *\nDisallow: /b',
    'User-agent: *\nDisallow: /a',
    'User-agent: GPTBot\nDisallow: /',
  ].map((body) => ({ body })),
  ...[404, 401, 403, 503].map((status) => ({ status })),
];
const anyPage = fc
  .record({
    meta: fc.constantFrom(
      '',
      '',
      'robots content=noindex',
      'googlebot content=none',
      'robots content=nofollow',
    ),
    canonical: fc.constantFrom('', '', '/a', '/b'),
    header: fc.constantFrom('all', 'all', 'noindex', 'bingbot: noindex'),
    status: fc.constantFrom(200, 200, 200, 200, 200, 204, 404, 500),
  })
  .map(({ meta, canonical, header, status }) =>
    page(
      `${meta && `<meta name=${meta}>`}${canonical && `<link rel=canonical href=${ORIGIN}${canonical}>`}`,
      { status, headers: { 'x-robots-tag': header } },
    ),
  );
const anySite = fc.record({
  file: fc.oneof(fc.constant(FILES[0]), fc.constantFrom(...FILES)),
  usual: fc.oneof(fc.constant(page()), anyPage),
  special: fc.oneof(
    anyPage,
    fc.constantFrom(
      movedTo('/b'),
      movedTo('/login'),
      movedTo('/a'),
      { status: 401 },
      { status: 403 },
    ),
  ),
  who: fc.constantFrom(/nobody/, /Mobile/, /Googlebot/, /GPTBot/, /control/, /^(?!tab)/),
  crawler: fc.constantFrom('Googlebot', 'Bingbot', 'GPTBot'),
});

/** A page's own noindex or error is known even while robots.txt gives no verdict. */
const WITHOUT_VERDICT = ['unknown', 'noindex', 'broken'];
const BY_BADGE = {
  OK: ['indexable'],
  NO: ['blocked'],
  '!': ['noindex', 'broken'],
  ALT: ['canonicalised', 'redirected'],
  ERR: WITHOUT_VERDICT,
  '?': WITHOUT_VERDICT,
};

function expectExportsSay(entry, outcome) {
  const [row] = Papa.parse(auditCsv([entry]).trim(), { header: true }).data;
  const [json] = JSON.parse(auditJson([entry])).pages;
  const counted = Object.keys(PAGE_FILTERS)
    .filter((label) => PAGE_FILTERS[label]({ entry, problems: [] }))
    .map((label) => label.toLowerCase());
  expect([
    row.outcome,
    json.outcome,
    entryJson(entry).outcome,
    describeEntry(entry)[0].split(' ')[0],
    ...counted,
  ]).toEqual(Array(5).fill(outcome));
  expect([row.own_status, json.ownStatus]).toEqual([
    String(entry.ownStatus ?? ''),
    entry.ownStatus,
  ]);
  if (outcome !== 'redirected')
    expect(row.indexable).toBe(
      { indexable: 'yes', canonicalised: 'yes', unknown: 'unknown' }[outcome] ?? 'no',
    );
}

test('the badge, the report, Copy, the audit row, both exports and inspect never contradict each other', async () => {
  const met = new Set();
  await fc.assert(
    fc.asyncProperty(anySite, async ({ file, usual, special, who, crawler }) => {
      const answer = (url, asker) =>
        url.pathname !== '/a' ? page() : who.test(asker) ? special : usual;
      const site = simulate(answer, { robots: () => file });
      const { before, ...after } = await openAndCheck(site, '/a', crawler);
      for (const { report, details, file: review } of [before, after]) {
        const { outcome } = indexability(report);
        const badge = badgeFor(report);
        const copy = copied(report, details, review, { browser: '', now: 0 });
        met.add(outcome);
        expect(BY_BADGE[badge.text]).toContain(outcome);
        expect([
          badge.title.startsWith(headline(report)),
          copy.startsWith(`# ${headline(report)}`),
        ]).toEqual([true, true]);
        expect(copy).toContain(`Outcome for ${crawler}: ${outcome}`);
        expect(copy.includes('Indexable: yes')).toBe(badge.text === 'OK');
        if (!report.site.failure && report.verdicts[0])
          expect(report.verdicts[0].status).toBe(report.status);
        expectExportsSay(auditEntry(report, details, 0), outcome);
      }

      const { entry } = await new Inspector({
        crawler: crawlerFor(crawler),
        userAgent: requestHabits(crawlerFor(crawler)).userAgent,
        requester: site.requester,
        siteOf: (origin) => fetchRecord(site.requester, origin),
      }).inspect(`${ORIGIN}/a`);
      expectExportsSay(entry, entry.outcome);
      expect(
        readEntry({ ...entry, version: 1, outcome: undefined, ownStatus: undefined }).outcome,
      ).toBe(entry.outcome);

      // Either may say that it does not know. A fault of the tab's own page stands, whatever the crawler got.
      const { outcome } = indexability(after.report);
      const isTabSound = ['indexable', 'blocked'].includes(indexability(before.report).outcome);
      const isDoubted = after.report.differences.some(({ kind }) =>
        /refused|unanswered/.test(kind),
      );
      if (outcome === 'indexable') expect(entry.outcome === 'indexable' || isDoubted).toBe(true);
      if (![outcome, entry.outcome].includes('unknown') && (isTabSound || who.source === 'nobody'))
        expect(entry.outcome).toBe(outcome);
    }),
    { ...SEED, numRuns: 400 },
  );
  expect([...met].sort()).toEqual([...OUTCOMES].sort());
});

describe('visits, checks and audits', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
  afterEach(() => void vi.useRealTimers());

  const URL_A = `${ORIGIN}/a`;
  const NOINDEX = page('<meta name=robots content=noindex>');
  /** What /a is, and so its outcome once all has been seen. */
  const STATES = {
    sound: ['indexable', () => page()],
    noindex: ['noindex', () => NOINDEX],
    gone: ['broken', () => page('', { status: 404 })],
    'noindex by a script': ['noindex', () => page()],
    'noindex for Googlebot': ['noindex', (asker) => (/Googlebot/.test(asker) ? NOINDEX : page())],
    'failing for Googlebot': [
      'broken',
      (asker) => page('', { status: /Googlebot/.test(asker) ? 500 : 200 }),
    ],
    blocked: ['blocked', () => page()],
  };
  const ACTS = ['visit', 'check', 'audit', 'audit as the crawler'];

  function world(first) {
    let [state, survey] = [first, undefined];
    const records = new Map();
    // The many others keep /a from being among the few that an audit checks anyway.
    const listed = [URL_A, ...Array.from({ length: 12 }, (_, n) => `${ORIGIN}/p/${n}`)];
    const site = simulate(
      ({ pathname }, asker) =>
        ({ '/a': STATES[state][1](asker), '/sitemap.xml': { body: urlset(...listed) } })[
          pathname
        ] ?? (isMadeUp(pathname) ? { status: 404 } : page()),
      { robots: () => ({ body: `User-agent: *\nDisallow: ${state === 'blocked' ? '/a' : ''}` }) },
    );
    async function act(what) {
      vi.advanceTimersByTime(1000);
      if (what in STATES) state = what;
      else if (what.startsWith('audit'))
        ({ survey } = await audit(ORIGIN, site.requester, {
          records,
          isImitating: what !== 'audit',
        }));
      else {
        const metas =
          state === 'noindex by a script' ? [{ name: 'robots', content: 'noindex' }] : [];
        const { before, ...after } = await openAndCheck(site, '/a', 'Googlebot', metas);
        const { report, details } = what === 'check' ? after : before;
        const visit = auditEntry(report, details, Date.now());
        const evidence = { url: URL_A, visit, check: what === 'check' ? visit : undefined };
        records.set(URL_A, withEvidence(records.get(URL_A), evidence));
      }
    }
    return { act, outcome: () => theOneOutcome(records, survey) };
  }

  async function theOneOutcome(records, survey) {
    if (!records.has(URL_A)) return undefined;
    const report = survey && buildSiteReport(survey, records);
    const paths = [...records.keys()].map((url) => url.slice(ORIGIN.length));
    const verdicts = await evaluate(parse(''), [], paths);
    const table = new JudgedList({ origin: ORIGIN, paths, elsewhere: [] }, [], verdicts);
    table.show(pageRowsOf(records, 'Googlebot', report));
    const [csv, json, pagesCsv, pagesJson] = await Promise.all(
      ['csv', 'json', 'pages.csv', 'pages.json'].map(async (format) =>
        (await exportComparison(table, { filter: 'all', search: '' }, format)).text(),
      ),
    );
    const lists = [
      paths.map((_path, at) => table.row(at).entry),
      ...[csv, pagesCsv].map((text) => Papa.parse(text.trim(), { header: true }).data),
      JSON.parse(json).urls,
      JSON.parse(pagesJson).pages,
      ...(report ? [report.pages] : []),
    ];
    const { outcome } = entryOf(records.get(URL_A), 'Googlebot');
    for (const list of lists) expect(list.find(({ url }) => url === URL_A).outcome).toBe(outcome);
    if (report) expect(table.pageCounts.Indexable).toBe(report.outcomes.indexable);
    if (report && ['noindex', 'broken'].includes(outcome))
      expect(report.problems.filter(isError).flatMap(({ urls }) => urls)).toContain(URL_A);
    return outcome;
  }

  test('in any order, on a site that changes, never give one URL two outcomes', async () => {
    const anyState = fc.constantFrom(...Object.keys(STATES));
    const history = fc.array(fc.oneof(fc.constantFrom(...ACTS), anyState), { maxLength: 6 });
    const lastLooks = fc.shuffledSubarray(ACTS, { minLength: ACTS.length });
    await fc.assert(
      fc.asyncProperty(anyState, history, anyState, lastLooks, async (first, past, last, looks) => {
        const { act, outcome } = world(first);
        for (const what of [...past, last, ...looks]) {
          await act(what);
          await outcome();
        }
        expect(await outcome()).toBe(STATES[last][0]);
      }),
      { ...SEED, numRuns: 60 },
    );
  });

  test.each([
    [['noindex for Googlebot', 'check', 'audit', 'visit'], 'noindex'],
    [['noindex for Googlebot', 'audit as the crawler', 'audit', 'visit'], 'noindex'],
    [['noindex for Googlebot', 'check', 'sound', 'audit'], 'indexable'],
    [['noindex by a script', 'visit', 'audit', 'audit as the crawler'], 'noindex'],
    [['noindex by a script', 'visit', 'audit', 'sound', 'visit'], 'indexable'],
    [['check', 'visit', 'gone', 'audit'], 'broken'],
    [['audit', 'noindex', 'visit'], 'noindex'],
    // The visit had cookies.
    [['gone', 'audit', 'sound', 'visit'], 'broken'],
    [['gone', 'audit', 'noindex', 'visit'], 'broken'],
    [['noindex', 'audit', 'sound', 'visit'], 'noindex'],
    [['noindex by a script', 'check', 'sound', 'visit'], 'indexable'],
  ])('%j leaves it %s', async (acts, expected) => {
    const { act, outcome } = world('sound');
    for (const what of acts) await act(what);
    expect(await outcome()).toBe(expected);
  });
});
