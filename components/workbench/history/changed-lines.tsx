import { worker } from '../../../lib/browser/workbench/worker-client';
import { useAsync } from '../../shared/use-async';
import { PagedTable } from '../parts/paged-table';
import { editorText } from '../state/use-bench';

export function ChangedLines({ before, after }: { before: Uint8Array; after: Uint8Array }) {
  const { value: lines, error } = useAsync(
    () => worker.analysis.lineDiff(editorText(before), editorText(after)),
    [before, after],
  );
  if (!lines) return <p class="empty">{error ?? 'Comparing…'}</p>;
  if (lines.length === 0)
    return (
      <p class="empty">
        The text is the same{before === after ? '.' : '; only line ends or the encoding differ.'}
      </p>
    );
  return (
    <div class="stack difference">
      <PagedTable
        label="Difference between the versions"
        headings={['From', 'To', 'Line']}
        rows={lines}
      >
        {({ change, oldLine, newLine, text }) => (
          <>
            <td>{oldLine}</td>
            <td>{newLine}</td>
            <td class="mono">
              {change === 'added' && <ins class="good">+ {text}</ins>}
              {change === 'removed' && <del class="bad">− {text}</del>}
              {change === 'kept' && `  ${text}`}
            </td>
          </>
        )}
      </PagedTable>
    </div>
  );
}
