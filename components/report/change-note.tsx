import type { CheckedReport } from '../../lib/report/report';
import { formatAge } from '../../lib/text/format';
import { useAsync } from '../shared/use-async';
import { workbenchUrl } from '../shared/workbench-url';

/** How long a change of the file counts as news. */
const NEWS_MS = 7 * 86_400_000;

export function ChangeNote({
  report: {
    site: { origin, changedAt = 0 },
    crawler,
  },
}: {
  report: CheckedReport;
}) {
  const { value: change } = useAsync(async () => {
    const since = Date.now() - NEWS_MS;
    if (changedAt < since) return undefined;
    const { recentChange } = await import('../../lib/browser/storage/recent-change');
    return recentChange(origin, since, [crawler]);
  }, [origin, changedAt, crawler]);
  if (!change) return null;
  return (
    <p class="caveat">
      {change.sentence}: robots.txt changed; noticed {formatAge(change.seenAt, Date.now())}.{' '}
      <a href={workbenchUrl(origin, 'history')} target="_blank" rel="noreferrer">
        See what changed
      </a>
    </p>
  );
}
