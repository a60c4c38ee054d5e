import { alertsItem } from '../../lib/browser/storage/watch-list';
import { count } from '../../lib/text/format';
import { useStored } from '../shared/use-stored';
import { workbenchUrl } from '../shared/workbench-url';

export function UnreadAlerts() {
  const unread = useStored(alertsItem)?.alerts.filter(({ isRead }) => !isRead) ?? [];
  const [latest] = unread;
  if (!latest) return null;
  return (
    <p class="unread-alerts callout warn" role="alert">
      <strong>{new URL(latest.origin).host}</strong>: {latest.sentence}{' '}
      <a href={workbenchUrl(undefined, 'watched')} target="_blank" rel="noreferrer">
        See {count(unread.length, 'unread alert')}
      </a>
    </p>
  );
}
