import type { ListSummary } from '../../../lib/browser/workbench/bulk-service';
import { SKIP_REASONS, type SkipReason, UNJUDGED } from '../../../lib/inputs/url-list';
import { formatNumber } from '../../../lib/text/format';
import { sum } from '../../../lib/text/group-by';
import { Table } from '../parts/table';

export function SkippedRows({ list, label }: { list: ListSummary; label: string }) {
  const { skipped, skippedCounts } = list;
  const reasons = (Object.keys(SKIP_REASONS) as SkipReason[]).filter(
    (reason) => skippedCounts[reason] > 0,
  );
  if (reasons.length === 0) return null;
  const total = sum(reasons, (reason) => skippedCounts[reason]);
  const isWorrying = reasons.some((reason) => UNJUDGED.includes(reason));
  return (
    <details class={`skipped callout ${isWorrying ? 'warn' : 'neutral'}`}>
      <summary>
        Not checked:{' '}
        {reasons
          .map((reason) => `${formatNumber(skippedCounts[reason])} ${SKIP_REASONS[reason]}`)
          .join(', ')}
      </summary>
      <div class="stack">
        <Table
          label={label}
          rows={skipped}
          classes={{ Text: 'url mono' }}
          columns={{
            Row: ({ row }) => formatNumber(row),
            Text: ({ text }) => text,
            Why: ({ reason }) => SKIP_REASONS[reason],
          }}
        />
        {total > skipped.length && (
          <p class="aside">Only the first 1,000 of each kind are listed.</p>
        )}
      </div>
    </details>
  );
}
