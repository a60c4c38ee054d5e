import { explained } from '../../checks';
import { type Fault, SEVERITIES } from '../../checks/finding';
import { OUTCOMES } from '../../report/indexability';
import { sentences } from '../../text/format';
import { sum } from '../../text/group-by';
import { entryOf, type PageEntry } from '../outcome';
import type { PageRecord } from '../page-record';
import type { SiteReport } from '../site-report/site-report';

/** What the table knows of a URL besides robots.txt's verdicts. */
export interface PageRow {
  /** Absent until it has been fetched or visited. */
  entry?: PageEntry;
  problems: Fault[];
}

/** A page of the report has the report's problems, and any other its own. */
export function pageRowsOf(
  records: ReadonlyMap<string, PageRecord>,
  crawler: string,
  report?: SiteReport,
): Map<string, PageRow> {
  const rows = new Map<string, PageRow>();
  const reported = new Set(report?.pages.map(({ url }) => url));
  for (const [url, record] of records) {
    const entry = entryOf(record, crawler);
    rows.set(url, { entry, problems: reported.has(url) ? [] : [...entry.findings] });
  }
  for (const { id, severity, fix, urls, details } of report?.problems ?? [])
    for (const [at, url] of urls.entries()) {
      const { problems } = rows.get(url) ?? rows.set(url, { problems: [] }).get(url)!;
      problems.push({ id, severity, fix, evidence: sentences([details[at]]), count: 1 });
    }
  return rows;
}

/** By label. `isListed` is absent while no sitemap has been read. */
export const PAGE_FILTERS: Record<string, (row?: PageRow, isListed?: boolean) => boolean> = {
  ...Object.fromEntries(
    OUTCOMES.map((outcome) => [
      outcome.replace(/./, (first) => first.toUpperCase()),
      (row?: PageRow) => row?.entry?.outcome === outcome,
    ]),
  ),
  'Not fetched': (row) => !row?.entry,
  'With problems': (row) => !!row?.problems.length,
  'Indexable but not listed': (row, isListed) =>
    isListed === false && row?.entry?.outcome === 'indexable',
};

export const PAGE_SORT_KEYS = {
  outcome: ({ entry }) => (entry ? 1 + OUTCOMES.indexOf(entry.outcome) : 0),
  http: ({ entry }) => entry?.ownStatus ?? 0,
  // One error outweighs any number of warnings.
  problems: ({ problems }) =>
    sum(problems, (fault) => 100 ** -SEVERITIES.indexOf(explained(fault).severity)),
  seen: ({ entry }) => entry?.visitedAt ?? 0,
} satisfies Record<string, (row: PageRow) => number>;
