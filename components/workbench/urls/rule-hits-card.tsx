import { useState } from 'preact/hooks';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { count, formatNumber } from '../../../lib/text/format';
import { Card } from '../../shared/card';
import { useAsync } from '../../shared/use-async';
import { PagedTable } from '../parts/paged-table';
import type { ComparisonState } from '../state/use-comparison';

export function RuleHitsCard({ comparison: { counts } }: { comparison: ComparisonState }) {
  const { value: rules } = useAsync(() => counts && worker.bulk.ruleHits(), [counts]);
  const [unusedOnly, setUnusedOnly] = useState(false);
  if (!rules?.length) return null;
  const unused = rules.filter(({ hits, isRead }) => hits === 0 && isRead);
  const toggle = (
    <label class="choice">
      <input
        type="checkbox"
        checked={unusedOnly}
        onChange={(event) => setUnusedOnly(event.currentTarget.checked)}
      />
      Unused only
    </label>
  );
  return (
    <Card
      title="Hits per rule"
      intro={`${count(unused.length, 'rule decides', 'rules decide')} none of these URLs.`}
      actions={toggle}
    >
      <PagedTable
        label="Rules and their hits"
        headings={['Line', 'Rule', 'URLs decided']}
        rows={unusedOnly ? unused : rules}
      >
        {({ line, text, hits, isRead }) => (
          <>
            <td>{line}</td>
            <td class="url mono">{text}</td>
            <td>
              {hits > 0 ? (
                formatNumber(hits)
              ) : (
                <span class={`tag ${isRead ? 'warn' : 'neutral'}`}>
                  {isRead ? 'unused' : 'for other crawlers'}
                </span>
              )}
            </td>
          </>
        )}
      </PagedTable>
    </Card>
  );
}
