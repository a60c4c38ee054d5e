import 'fake-indexeddb/auto';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { auditEntry } from '../../lib/audit/entry';
import { readPageUrls, recordPage } from '../../lib/audit/log';
import { toCsv } from '../../lib/export/csv';
import { markdownReport } from '../../lib/export/markdown-report';
import { ORIGIN, recordOf, reportOn } from '../support/report';

const FILE = 'User-agent: *\nDisallow: /no';

function page({ robots = [], meta, canonicals = [], resources = [], status = 200 }) {
  return {
    response: {
      url: ORIGIN,
      status,
      redirects: [],
      headers: { robots, link: [], contentUsage: [] },
    },
    head: { metas: meta ? [{ name: 'robots', content: meta }] : [], canonicals },
    contents: { resources, links: [] },
  };
}
const canonical = (path, inHead = true) => ({ url: ORIGIN + path, inHead });
const script = (url, awaited) => ({ url, kind: 'script', awaited });

test.each([
  ['/no', { meta: 'noindex' }, ['hidden-noindex']],
  ['/no', { canonicals: [canonical('/no')], resources: [script(`${ORIGIN}/no.js`, true)] }, []],
  ['/', { canonicals: [canonical('/a'), canonical('/a#x')] }, []],
  ['/', { canonicals: [canonical('/a'), canonical('/no', false)] }, ['canonical-in-body']],
  ['/', { meta: 'index, follow', robots: ['nofollow'] }, ['meta-header-conflict']],
  ['/', { meta: 'index', robots: ['googlebot: noindex'] }, []],
  ['/', { meta: 'nofollow', robots: ['noindex'] }, []],
  ['/', { resources: [script('https://ads.test/no.js', false)] }, []],
  ['/', { resources: [script('https://ads.test/no.js', true)] }, ['blocked-resource']],
  ['/', { status: 404 }, ['error-status']],
])('page findings %#', (path, facts, ids) => {
  const { details } = reportOn(FILE, path, page(facts), [recordOf(FILE, 'https://ads.test')]);
  expect(details.pageFindings.map(({ id }) => id)).toEqual(ids);
});

test('where header lines were joined, a doubtful noindex counts and the doubt is stated', () => {
  const facts = page({ robots: ['otherbot: nofollow, noindex'] });
  facts.response.headers.joined = true;
  const { report } = reportOn(FILE, '/', facts);
  expect([report.status, report.caveats]).toEqual([
    'noindex',
    [expect.stringContaining('for otherbot alone')],
  ]);
});

test('a rule in a legacy code page is noted where UTF-8 would change the verdict', () => {
  const file = Buffer.from('User-agent: *\nDisallow: /café', 'latin1');
  expect(reportOn(file, '/caf%C3%A9').report.caveats).toEqual([
    'Saved as UTF-8, this URL would be blocked by line 2.',
  ]);
  expect(reportOn(file, '/tea').report.caveats).toEqual([]);
});

describe('stated AI preferences', () => {
  const stated = (file, path = '/') =>
    reportOn(file, path).details.aiPolicy.preferences.map(
      ({ use, answer, draft }) => `${use}: ${answer}${draft ? ' (draft)' : ''}`,
    );

  test.each([
    ['User-agent: *\nDisallow: /', '/', []],
    ['User-agent: __usage_ai-training\nDisallow: /', '/', ['AI training: no (draft)']],
    [
      'User-agent: *\nContent-Signal: Search=yes, ai-train=no, other=no',
      '/',
      ['Search: yes', 'AI training: no'],
    ],
    [
      'User-agent: *\nContent-Signal: ai-train=no\nContent-Signal: /free ai-train=yes',
      '/free/a',
      ['AI training: yes'],
    ],
    [
      'User-agent: *\nContent-Usage: train-ai=n\nContent-Usage: /free train-ai=y',
      '/',
      ['AI training: no (draft)'],
    ],
    [
      'User-agent: *\nContent-Usage: train-ai=y\nContent-Usage: train-ai=n, Search=y',
      '/',
      ['AI training: no (draft)'],
    ],
    ['User-agent: *\nContent-Usage: train-ai=y\nDisallow: /', '/', []],
    ['User-agent: Other\nContent-Signal: ai-train=no', '/', []],
  ])('%j at %s', (file, path, expected) => expect(stated(file, path)).toEqual(expected));
});

test("in Markdown, a site's text stays inside code spans", () => {
  const { report, details } = reportOn(
    'User-agent: *\nDisallow: `` <img src=x>\u001b[2J [a](javascript:x)',
    '/',
  );
  const markdown = markdownReport(report, details);
  expect(markdown).toContain(
    '``` Line 2: Disallow: `` <img src=x>\\u001b[2J [a](javascript:x) ```',
  );
  expect(markdown.replace(/(`+).*?\1/g, '')).not.toMatch(/<img|javascript/);
});

test('no CSV cell can become a formula, and every other cell survives', () => {
  const dangerous = ['=1+1', '+1', '-1', '@a', '\t=1', ' =1', '=a\nb', '＝1'];
  const plain = ['a,"b"\nc', 'ü'];
  const csv = toCsv(
    ['h'],
    [...dangerous, ...plain].map((cell) => [cell]),
  );
  expect(csv.startsWith('\ufeff')).toBe(true);
  const cells = Papa.parse(csv, { delimiter: ',', skipEmptyLines: true }).data.flat();
  expect(cells).toEqual(['h', ...dangerous.map((cell) => `'${cell}`), ...plain]);
});

test('a full audit log refuses new pages, still updates its own, and keeps sites apart', async () => {
  const entryFor = (path, facts) => {
    const { report, details } = reportOn(FILE, path, facts);
    return auditEntry(report, details, 1);
  };
  await recordPage({ ...entryFor('/'), url: `${ORIGIN}:8443/` }, 2);
  const outcomes = [];
  for (const entry of [entryFor('/a'), entryFor('/b'), entryFor('/a', page({})), entryFor('/a')]) {
    outcomes.push(await recordPage(entry, 2));
  }
  expect(outcomes).toEqual(['recorded', 'full', 'recorded', 'outdated']);
  expect(await readPageUrls(ORIGIN)).toEqual([`${ORIGIN}/a`]);
});
