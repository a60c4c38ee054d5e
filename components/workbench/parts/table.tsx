import { type ComponentChildren, Fragment } from 'preact';
import { useState } from 'preact/hooks';
import { formatNumber } from '../../../lib/text/format';
import { pageOf } from '../../../lib/text/paging';
import { Button } from '../../shared/controls';
import { Icon } from '../../shared/icon';

interface View<Key> {
  filter: string;
  search: string;
  sort?: { column: Key; descending: boolean };
  page: number;
}

/** A table's filter, sort and page. Any other change returns to the first page. */
export function useTableView<Key>(initial?: Partial<View<Key>>) {
  const [view, setView] = useState<View<Key>>({ filter: 'all', search: '', page: 0, ...initial });
  const change = (part: Partial<View<Key>>) =>
    setView((before) => ({ ...before, page: 0, ...part }));
  return [view, change] as const;
}

interface Props<Row, Key> {
  label: string;
  rows: readonly Row[];
  /** Given when `rows` is only the view's page of them. */
  total?: number;
  /** These three go by heading. */
  columns: Record<string, ((row: Row) => ComponentChildren) | false>;
  classes?: Record<string, string>;
  sortKeys?: Record<string, Key>;
  /** For a table whose owner filters or sorts it. */
  view?: ReturnType<typeof useTableView<Key>>;
  /** The counts double as filters. */
  filters?: (readonly [key: string, label: string, amount: number])[];
  /** What unfolds under a row. */
  below?(row: Row): ComponentChildren;
  /** More controls beside the search. */
  children?: ComponentChildren;
}

/** With more columns than this, a narrow window stacks each row's cells. */
const FEW_COLUMNS = 3;

export function Table<Row, Key>(props: Props<Row, Key>) {
  const { label, rows, total = rows.length, classes, sortKeys, filters, below, children } = props;
  const ownView = useTableView<Key>();
  const [{ filter, search, sort, page: wanted }, change] = props.view ?? ownView;
  const { page, start, end, last } = pageOf(total, wanted);
  const columns = Object.entries(props.columns).flatMap(([heading, cell]) =>
    cell ? { heading, cell, column: sortKeys?.[heading] } : [],
  );
  const onPage = props.total === undefined ? rows.slice(start, end) : rows;
  const shown = onPage.map((row) => ({ row, unfolded: below?.(row) }));
  const steps = { First: 0, Previous: page - 1, Next: page + 1, Last: last };
  return (
    <>
      {filters && (
        <div class="row filters">
          {filters.map(([key, text, amount]) => (
            <Button key={key} aria-pressed={key === filter} onClick={() => change({ filter: key })}>
              {text} <strong>{formatNumber(amount)}</strong>
            </Button>
          ))}
          <span class="grow" />
          {children}
          <input
            type="search"
            aria-label="Filter rows"
            placeholder="Filter…"
            value={search}
            onInput={(event) => change({ search: event.currentTarget.value })}
          />
        </div>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="table-scroll" aria-label={label} tabIndex={0}>
        <table class={columns.length > FEW_COLUMNS ? 'wide' : undefined}>
          <thead>
            <tr>
              {columns.map(({ heading, column }, at) => {
                if (column === undefined) return <th key={heading}>{heading}</th>;
                const isSorted = sort?.column === column;
                // Of anything but names, the most or the worst is what one looks for first.
                const descending = isSorted ? !sort?.descending : at > 0;
                const direction = sort?.descending ? 'descending' : 'ascending';
                return (
                  <th key={heading} aria-sort={isSorted ? direction : undefined}>
                    <Button class="link" onClick={() => change({ sort: { column, descending } })}>
                      {heading} <Icon name="chevron" />
                    </Button>
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ row, unfolded }, at) => (
              <Fragment key={(row as { url?: string }).url ?? start + at}>
                <tr>
                  {columns.map(({ heading, cell }) => (
                    <td key={heading} class={classes?.[heading]} data-heading={heading}>
                      {cell(row)}
                    </td>
                  ))}
                </tr>
                {unfolded && (
                  <tr>
                    <td colSpan={columns.length}>{unfolded}</td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </section>
      {(last > 0 || total === 0) && (
        <div class="row pager">
          <span class="muted grow">
            {total === 0
              ? 'No rows match.'
              : `Rows ${formatNumber(start + 1)}–${formatNumber(end)} of ${formatNumber(total)}`}
          </span>
          {Object.entries(last > 0 ? steps : {}).map(([text, target]) => (
            <Button
              key={text}
              class="quiet"
              disabled={target === page || target < 0 || target > last}
              onClick={() => change({ page: target })}
            >
              {text}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}
