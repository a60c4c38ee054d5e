import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { pageOf } from '../../../lib/text/paging';
import { Pager } from './pager';
import { Table } from './table';

interface Props<T> {
  label: string;
  headings: readonly string[];
  rows: readonly T[];
  /** The row's cells. */
  children(row: T): ComponentChildren;
}

/** For rows that are all at hand and keep their order. */
export function PagedTable<T>({ label, headings, rows, children }: Props<T>) {
  const [wanted, setPage] = useState(0);
  const { page, start, end, last } = pageOf(rows.length, wanted);
  return (
    <>
      <Table label={label} columns={headings.map((heading) => [heading])}>
        {rows.slice(start, end).map((row, offset) => (
          <tr key={start + offset}>{children(row)}</tr>
        ))}
      </Table>
      {(last > 0 || rows.length === 0) && (
        <Pager page={page} total={rows.length} onPage={setPage} />
      )}
    </>
  );
}
