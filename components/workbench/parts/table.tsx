import type { ComponentChildren } from 'preact';
import { Icon } from '../../shared/icon';

export interface Sort<Column> {
  column: Column;
  descending: boolean;
}

interface Props<Column> {
  label: string;
  /** A column without a key cannot be sorted by. */
  columns: readonly (readonly [label: string, key?: Column])[];
  sort?: Sort<Column>;
  onSort?(sort: Sort<Column>): void;
  children: ComponentChildren;
}

export function Table<Column>({ label, columns, sort, onSort, children }: Props<Column>) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="table-scroll" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(([heading, column]) => {
              if (column === undefined) return <th key={heading}>{heading}</th>;
              const direction =
                sort?.column === column
                  ? sort.descending
                    ? 'descending'
                    : 'ascending'
                  : undefined;
              return (
                <th key={heading} aria-sort={direction}>
                  <button
                    type="button"
                    class="link"
                    onClick={() => onSort?.({ column, descending: direction === 'ascending' })}
                  >
                    {heading} <Icon name="chevron" />
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </section>
  );
}
