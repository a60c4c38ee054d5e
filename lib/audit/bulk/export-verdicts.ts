import { breather, type Job } from '../../jobs/job';
import { searchConsoleName } from '../../report/indexability';
import { type Cell, CSV_START, csvLines } from '../../text/csv';
import { describeOutcome } from '../entry';
import { auditCsv, auditJson } from '../export-entries';
import type { CellVerdict, JudgedList, Query, Row } from './judged-list';

/** The last two hold the pages alone, with all that was found on each. */
export type ExportFormat = 'csv' | 'json' | 'pages.csv' | 'pages.json';

const ROWS_PER_PIECE = 1000;

/** Built in pieces, since a million rows can exceed the longest string that a browser allows. */
export async function exportComparison(
  comparison: JudgedList,
  query: Query,
  format: ExportFormat,
  job: Job = {},
): Promise<Blob> {
  const indexes = comparison.select(query);
  if (format === 'pages.csv' || format === 'pages.json') {
    const entries = [...indexes].flatMap((index) => {
      const { entry, problems = [] } = comparison.row(index);
      return entry ? { ...entry, findings: problems } : [];
    });
    return new Blob([(format === 'pages.csv' ? auditCsv : auditJson)(entries)]);
  }
  const writer = (format === 'csv' ? csvWriter : jsonWriter)(comparison);
  const breathe = breather(job);
  const pieces: BlobPart[] = [writer.start];
  for (let at = 0; at < indexes.length; at += ROWS_PER_PIECE) {
    const rows = Array.from(indexes.subarray(at, at + ROWS_PER_PIECE), (index) =>
      comparison.row(index),
    );
    pieces.push(new Blob([at > 0 ? writer.between : '', writer.write(rows)]));
    await breathe(at / indexes.length);
  }
  return new Blob([...pieces, writer.end]);
}

/** What the screen shows of a page, by the name of its column. */
function pageFields({ entry, problems = [], listedIn }: Row) {
  return {
    outcome: entry?.outcome ?? 'not fetched',
    own_status: entry?.ownStatus,
    why: entry && describeOutcome(entry),
    search_console: entry && searchConsoleName(entry),
    problems: problems.map(({ id }) => id).join(' '),
    listed_in: listedIn,
    seen_by: entry?.seenBy,
    seen_at: entry && new Date(entry.visitedAt).toISOString(),
  };
}

function csvWriter({ crawlers, before, pageCounts }: JudgedList) {
  const ofPage = (row: Row) => (pageCounts ? pageFields(row) : {});
  const sides = before ? ['', ' before'] : [''];
  const header = crawlers.flatMap(({ token }) =>
    sides.flatMap((side) => ['', ' line', ' rule'].map((part) => token + side + part)),
  );
  const parts = (verdict?: CellVerdict): Cell[] =>
    verdict
      ? [verdict.allowed ? 'allowed' : 'blocked', verdict.rule?.line, verdict.rule?.text]
      : [];
  return {
    start:
      CSV_START + csvLines([['url', ...Object.keys(ofPage({ url: '', cells: [] })), ...header]]),
    between: '',
    end: '',
    write: (rows: Row[]) =>
      csvLines(
        rows.map((row) => [
          row.url,
          ...Object.values<Cell>(ofPage(row)),
          ...row.cells.flatMap((cell) => [...parts(cell), ...parts(cell.before)]),
        ]),
      ),
  };
}

function jsonWriter({ crawlers, pageCounts }: JudgedList) {
  const plain = ({ allowed, rule }: CellVerdict) => ({
    allowed,
    line: rule?.line,
    rule: rule?.text,
  });
  const record = (row: Row) => ({
    url: row.url,
    ...(pageCounts && pageFields(row)),
    verdicts: Object.fromEntries(
      row.cells.map((cell, at) => [
        crawlers[at]?.token,
        { ...plain(cell), before: cell.before && plain(cell.before) },
      ]),
    ),
  });
  return {
    start: '{"format":"robots-lens-urls","version":1,"urls":[\n',
    between: ',\n',
    end: '\n]}\n',
    write: (rows: Row[]) => rows.map((row) => JSON.stringify(record(row))).join(',\n'),
  };
}
