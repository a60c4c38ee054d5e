import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BulkService } from '../../lib/browser/workbench/bulk-service';
import { JobRunner } from '../../lib/browser/workbench/job-runner';
import { crawlerFor } from '../../lib/crawlers';
import { checkUrl } from '../../lib/robots';
import { directivesCsv } from '../../lib/robots/directives-csv';
import { bytes, parse, SEED } from '../support/robots';

const TOKENS = ['Googlebot', 'GPTBot', 'AdsBot-Google'];
const ALL = { filter: 'all', search: '' };

async function compared(paths, live, draft) {
  const service = new BulkService(new JobRunner(() => {}), {
    records: new Map(),
    rows: new Map(),
  });
  await service.loadList(new Blob([paths.join('\n')]), { origin: 'https://a.test' });
  service.choose(['list'], 'https://a.test');
  const counts = await service.compare('draft', { before: bytes(live), after: draft }, TOKENS);
  const pathsFor = (query) =>
    service
      .rows('draft', { ...ALL, ...query }, 0)
      .rows.map(({ url }) => url.replace('https://a.test', ''));
  return { service, counts, pathsFor };
}

test('the flips are exactly those that single checks give', async () => {
  const path = fc.stringMatching(/^\/[ab/]{0,3}$/);
  const line = fc.oneof(
    fc.constantFrom('*', ...TOKENS).map((token) => `User-agent: ${token}`),
    fc.tuple(fc.constantFrom('Allow', 'Disallow'), path).map((parts) => parts.join(': ')),
  );
  const file = fc.array(line, { minLength: 4, maxLength: 12 }).map((lines) => lines.join('\n'));
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(path, { minLength: 1 }),
      file,
      file,
      async (paths, live, draft) => {
        const { pathsFor } = await compared(paths, live, draft);
        for (const token of TOKENS) {
          const allows = (text, each) =>
            checkUrl(parse(text), `https://a.test${each}`, crawlerFor(token).chain).allowed;
          expect(pathsFor({ filter: 'newly-blocked', token })).toEqual(
            paths.filter((each) => allows(live, each) && !allows(draft, each)),
          );
          expect(pathsFor({ filter: 'newly-allowed', token })).toEqual(
            paths.filter((each) => !allows(live, each) && allows(draft, each)),
          );
        }
      },
    ),
    SEED,
  );
});

const DRAFT = 'User-agent: *\nDisallow: /b\nDisallow: /unused\nUser-agent: Other\nDisallow: /';

test('rows are searched and sorted, and rules are counted', async () => {
  const { service, pathsFor } = await compared(['/c', '/b/ü', '/a', '/b'], '', DRAFT);
  expect(pathsFor({ search: 'Ü'.toLowerCase() })).toEqual(['/b/%C3%BC']);
  expect(pathsFor({ sort: { column: 'url', descending: true } })).toEqual([
    '/c',
    '/b/%C3%BC',
    '/b',
    '/a',
  ]);
  expect(pathsFor({ sort: { column: 0, descending: true } })).toEqual([
    '/b/%C3%BC',
    '/b',
    '/c',
    '/a',
  ]);
  expect(service.ruleHits().map(({ line, hits, isRead }) => [line, hits, isRead])).toEqual([
    [2, 2, true],
    [3, 0, true],
    [5, 0, false],
  ]);
});

test('exports span their pieces', async () => {
  const { service } = await compared(
    Array.from({ length: 2500 }, (_, n) => `/b${n}`),
    '',
    DRAFT,
  );
  const { urls } = JSON.parse(await (await service.export('draft', ALL, 'json')).text());
  expect(urls).toHaveLength(2500);
  expect(urls[0].verdicts.GPTBot).toEqual({
    allowed: false,
    line: 2,
    rule: 'Disallow: /b',
    before: { allowed: true },
  });
  expect(
    (await (await service.export('draft', ALL, 'csv')).text()).trim().split('\r\n'),
  ).toHaveLength(2501);
});

test('directives export with their group', () => {
  expect(
    directivesCsv(parse('User-agent: a\nuser-agent: b\nDisallow: =x\nSitemap: /s'))
      .trim()
      .split('\r\n'),
  ).toEqual([
    '"line","group","field","value"',
    '1,"a, b","User-agent","a"',
    '2,"a, b","User-agent","b"',
    `3,"a, b","Disallow","'=x"`,
    '4,,"Sitemap","/s"',
  ]);
});
