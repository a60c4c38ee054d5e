import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { without } from '../../lib/audit/page-record';
import { buildSiteReport } from '../../lib/audit/site-report/build-site-report';
import * as store from '../../lib/browser/storage/audit-store';
import { deleteAllDatabases, RETIRED_DATABASES } from '../../lib/browser/storage/database';
import { JobRunner } from '../../lib/browser/workbench/job-runner';
import { hashOf } from '../../lib/text/format';
import {
  listing,
  NOINDEX,
  numbered,
  PASSWORD_FORM,
  reportOnRoutes,
  SITE,
  textFile,
  visitTo,
} from '../support/simulated-report';
import { movedTo, page } from '../support/simulated-site';

describe('a visited page', () => {
  const routes = { '/sitemap.xml': listing('/') };
  const visit = (path) => visitTo(path, { titleHash: hashOf('Hats') });

  test('joins the report once we have got it too, and leaves with the visits', async () => {
    const { found, survey, records } = await reportOnRoutes(routes, { visits: [visit('/seen')] });
    expect(found).toEqual(['unlisted-url /seen']);
    const left = [...records.values()].flatMap((record) => without('visits', record) ?? []);
    const report = buildSiteReport(survey, new Map(left.map((each) => [each.url, each])));
    expect(JSON.stringify([report, left, [...survey.pages]])).not.toContain('/seen');
  });

  test.each([
    ['a redirect to a login', '/orders/4711', { '/orders/4711': movedTo('/login') }],
    ['a password form', '/orders/4711', { '/orders/4711': PASSWORD_FORM }],
    ['a 401', '/orders/4711', { '/orders/4711': { status: 401 } }],
    ['a 404', '/orders/4711', { '/orders/4711': page('', { status: 404 }) }],
    ['another page', '/orders/4711', { '/orders/4711': page('', { title: 'Who are you?' }) }],
    ['a Disallow', '/orders/4711', { '/robots.txt': textFile('User-agent: *\nDisallow: /o') }],
    ['a token in its address', '/orders/4711?token=abc', {}],
    ['an e-mail address in it', '/orders/4711/jane%40shop.test', {}],
  ])('stays out behind %s, even if an earlier report had it', async (_name, path, more) => {
    const { report: earlier } = await reportOnRoutes(routes, { visits: [visit('/seen')] });
    earlier.problems[0].urls = [SITE + path];
    const options = { visits: [visit(path)], earlier, hasLogin: true };
    const { report, requests } = await reportOnRoutes({ ...routes, ...more }, options);
    expect(JSON.stringify(report)).not.toContain('4711');
    expect(report.notChecked).toContain('1 visited page that may not be public.');
    expect(requests.filter(({ url, withLogin }) => withLogin || url.includes('token'))).toEqual([]);
  });
});

test('an older visit adds only what a tab alone can see, under the same verdict', async () => {
  const found = (...ids) => ids.map((id) => ({ id, evidence: [], count: 1 }));
  const visits = [
    visitTo('/', { findings: found('noindex-added', 'relative-canonical') }),
    visitTo('/since-allowed', {
      status: 'blocked',
      outcome: 'blocked',
      findings: found('hidden-noindex'),
    }),
  ];
  const routes = { '/sitemap.xml': listing('/', '/since-allowed') };
  expect((await reportOnRoutes(routes, { visits })).found).toEqual(['noindex-added /']);
});

test('forgetting a visit does not fix what its script did, and a new visit does', async () => {
  const routes = { '/sitemap.xml': listing('/', '/a') };
  const findings = [{ id: 'noindex-added', evidence: [], count: 1 }];
  const visits = [visitTo('/a', { outcome: 'noindex', indexable: 'no', findings })];
  const { report: earlier } = await reportOnRoutes(routes, { visits });
  const both = ['listed-noindex /a', 'noindex-added /a'];
  expect(await reportOnRoutes(routes, { earlier })).toMatchObject({
    fixed: [],
    notCheckedAgain: both,
  });
  const later = [visitTo('/a', { visitedAt: Date.now() + 1 })];
  expect((await reportOnRoutes(routes, { earlier, visits: later })).fixed).toEqual(both);
});

test('a list is audited alone, and what on it will not be indexed is a problem', async () => {
  const list = { from: 'a file', urls: ['/a', '/hidden', '/old'].map((path) => SITE + path) };
  const routes = { '/hidden': NOINDEX, '/old': movedTo('/a', 301) };
  const { report, found, requests } = await reportOnRoutes(routes, { sources: ['list'], list });
  expect(found).toEqual(['not-indexable /hidden', 'redirected /old']);
  expect([report.pages.length, report.complete]).toEqual([3, false]);
  expect(requests.map(({ url }) => url)).not.toContain(`${SITE}/sitemap.xml`);
});

test('a cancelled audit keeps what it has, gives no all-clear, and goes on where it was', async () => {
  const stop = new AbortController();
  const routes = { '/sitemap.xml': listing('/', ...numbered(100)) };
  function cancelling() {
    stop.abort();
    return page();
  }
  const cut = await reportOnRoutes({ ...routes, '/p/95': cancelling }, { signal: stop.signal });
  const done = cut.report.pages.length;
  expect([cut.result, cut.report.complete, done > 90 && done < 101]).toEqual([
    'unknown',
    false,
    true,
  ]);
  expect(cut.report.summary[0]).toBe(`This audit is unfinished: ${done} of 101 pages so far.`);

  const { records, survey } = cut;
  const rest = await reportOnRoutes(routes, { records, startedAt: survey.plan.startedAt });
  expect([rest.result, rest.report.complete, rest.report.pages.length]).toEqual([
    'passed',
    true,
    101,
  ]);
  const fetched = rest.requests.filter(({ url }) => url.includes('/p/'));
  // Three pages are checked as crawlers besides.
  expect(new Set(fetched.map(({ url }) => url)).size).toBeLessThanOrEqual(101 - done + 3);
});

test('a new job ends the old one of its name, of which nothing more is heard', async () => {
  const told = [];
  const jobs = new JobRunner((_name, state) => told.push(state));
  const endless = ({ signal, onProgress }) =>
    new Promise((_resolve, reject) =>
      signal.addEventListener('abort', () => reject(signal.reason)),
    ).finally(() => onProgress(0.5));
  expect(await Promise.all([jobs.run('list', endless), jobs.run('list', async () => 7)])).toEqual([
    undefined,
    7,
  ]);
  expect(told).toEqual([{}, {}, {}]);
  const cancelled = jobs.run('list', endless);
  jobs.cancel('list');
  expect([await cancelled, told.at(-1)]).toEqual([undefined, { error: 'Cancelled.' }]);
});

describe('the store', () => {
  vi.stubGlobal('navigator', { locks: { request: (_name, work) => work() } });
  afterEach(async () => {
    vi.restoreAllMocks();
    await deleteAllDatabases();
  });

  test('refuses new visits when full, still updates its own, and keeps sites apart', async () => {
    const keep = (url, kind, fields) =>
      store.keepEvidence({ url, [kind]: visitTo('', { url, ...fields }) }, 2);
    const kept = [
      await keep(`${SITE}0/`, 'visit'),
      await keep(`${SITE}/fetched`, 'fetched'),
      await keep(`${SITE}/a`, 'visit', { pageRead: false }),
      await keep(`${SITE}/b`, 'visit'),
      await keep(`${SITE}/a`, 'visit'),
      await keep(`${SITE}/a`, 'visit', { pageRead: false }),
    ];
    expect(kept).toEqual([true, true, true, false, true, true]);
    expect(await store.readPageRecords(SITE)).toMatchObject([
      { url: `${SITE}/a`, visit: { pageRead: true } },
      { url: `${SITE}/fetched` },
    ]);
  });

  async function restore(fixture) {
    const json = readFileSync(`test/fixtures/${fixture}.json`, 'utf8').replaceAll('ORIGIN', SITE);
    const { databases } = JSON.parse(json);
    for (const name of RETIRED_DATABASES) {
      const { version, stores } = databases[name];
      const database = await openDB(name, version, {
        upgrade(created) {
          for (const [storeName, { keyPath, entries }] of Object.entries(stores)) {
            const rows = created.createObjectStore(storeName, { keyPath });
            for (const entry of entries) rows.put(...entry);
          }
        },
      });
      database.close();
    }
  }
  const everything = async () => [await store.readAudit(SITE), await store.readPageRecords()];

  // Each of the three databases is copied, and then deleted.
  const STEPS = [0, 1, 2].flatMap((at) => [
    ['copy', at],
    ['deletion', at],
  ]);
  test.each(STEPS)('is whole after a migration that broke off at %s %i', async (step, at) => {
    await restore('stored-v3');
    const whole = await everything();
    expect(whole).toMatchObject([
      {
        last: { summary: ['Found 1 error.'] },
        plan: { isImitating: true },
        heldUntil: 1797000060000,
      },
      [
        { visit: { findings: [{ id: 'error-status' }] } },
        { source: 'list', fetched: { outcome: 'redirected', askedAs: 'Googlebot' } },
      ],
    ]);
    await deleteAllDatabases();

    await restore('stored-v3');
    const [owner, method] =
      step === 'copy' ? [IDBDatabase.prototype, 'transaction'] : [indexedDB, 'deleteDatabase'];
    const original = owner[method];
    let calls = 0;
    vi.spyOn(owner, method).mockImplementation(function (...args) {
      if ((step !== 'copy' || args[1] === 'readwrite') && calls++ === at)
        throw new Error('Closed.');
      return original.apply(this, args);
    });
    await expect(everything()).rejects.toThrow('Closed.');
    expect(await everything()).toEqual(whole);
    expect((await indexedDB.databases()).map(({ name }) => name)).toEqual(['audits']);
  });
});
