import { expect, test } from 'vitest';
import { readSitemap } from '../../lib/inputs/sitemaps/read-sitemap';
import { hasCases, readCases } from '../support/cases';

test.skipIf(!hasCases)("crawler-commons' sitemaps give their counts", async () => {
  const cases = readCases('sitemaps.jsonl.gz');
  for (const { id, body, entries } of cases) {
    const sitemap = await readSitemap(Buffer.from(body, 'base64'));
    expect([id, sitemap.entries.length, sitemap.error]).toEqual([id, entries, undefined]);
  }
  expect(cases.length).toBeGreaterThan(0);
});
