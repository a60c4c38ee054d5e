import { formatNumber } from '../../../lib/text/format';

export const PAGE_SIZE = 100;

/** The page to show when `wanted` may lie past the end of a list that has shrunk. */
export function clampPage(wanted: number, total: number): number {
  return Math.max(0, Math.min(wanted, Math.ceil(total / PAGE_SIZE) - 1));
}

interface Props {
  page: number;
  total: number;
  onPage(page: number): void;
}

export function Pager({ page, total, onPage }: Props) {
  const last = clampPage(total, total);
  const range = `${formatNumber(page * PAGE_SIZE + 1)}–${formatNumber(Math.min(total, (page + 1) * PAGE_SIZE))}`;
  const steps = [
    ['First', 0],
    ['Previous', page - 1],
    ['Next', page + 1],
    ['Last', last],
  ] as const;
  return (
    <div class="row pager">
      <span class="muted grow">
        {total === 0 ? 'No rows match.' : `Rows ${range} of ${formatNumber(total)}`}
      </span>
      {last > 0 &&
        steps.map(([label, target]) => (
          <button
            key={label}
            type="button"
            class="quiet"
            disabled={target === page || target < 0 || target > last}
            onClick={() => onPage(target)}
          >
            {label}
          </button>
        ))}
    </div>
  );
}
