import { formatNumber } from '../../../lib/text/format';
import { pageOf } from '../../../lib/text/paging';

interface Props {
  page: number;
  total: number;
  onPage(page: number): void;
}

export function Pager({ page, total, onPage }: Props) {
  const { start, end, last } = pageOf(total, page);
  const range = `${formatNumber(start + 1)}–${formatNumber(end)}`;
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
