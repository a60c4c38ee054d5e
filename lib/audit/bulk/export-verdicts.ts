import { breather, type Job } from '../../jobs/job';
import { type Cell, CSV_START, csvLines } from '../../text/csv';
import type { CellVerdict, JudgedList, Query, Row } from './judged-list';

export type ExportFormat = 'csv' | 'json';

const ROWS_PER_PIECE = 1000;

/** Built in pieces, since a million rows can exceed the longest string that a browser allows. */
export async function exportComparison(
  comparison: JudgedList,
  query: Query,
  format: ExportFormat,
  job: Job = {},
): Promise<Blob> {
  const writer = (format === 'csv' ? csvWriter : jsonWriter)(comparison);
  const indexes = comparison.select(query);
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

function csvWriter({ crawlers, before, list }: JudgedList) {
  const sides = before ? ['', ' before'] : [''];
  const header = crawlers.flatMap(({ token }) =>
    sides.flatMap((side) => ['', ' line', ' rule'].map((part) => token + side + part)),
  );
  const parts = (verdict?: CellVerdict): Cell[] =>
    verdict
      ? [verdict.allowed ? 'allowed' : 'blocked', verdict.rule?.line, verdict.rule?.text]
      : [];
  return {
    start: CSV_START + csvLines([['url', ...header]]),
    between: '',
    end: '',
    write: (rows: Row[]) =>
      csvLines(
        rows.map(({ path, cells }) => [
          list.origin + path,
          ...cells.flatMap((cell) => [...parts(cell), ...parts(cell.before)]),
        ]),
      ),
  };
}

function jsonWriter({ crawlers, list }: JudgedList) {
  const plain = ({ allowed, rule }: CellVerdict) => ({
    allowed,
    line: rule?.line,
    rule: rule?.text,
  });
  const record = ({ path, cells }: Row) => ({
    url: list.origin + path,
    verdicts: Object.fromEntries(
      cells.map((cell, at) => [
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
