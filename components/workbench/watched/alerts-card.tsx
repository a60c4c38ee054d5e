import { useState } from 'preact/hooks';
import { browser } from '../../../lib/browser/api';
import { alertsItem, markAlertsRead } from '../../../lib/browser/storage/watch-list';
import { formatAge } from '../../../lib/text/format';
import { Card } from '../../shared/card';
import { LongList } from '../../shared/long-list';
import { useAsync } from '../../shared/use-async';
import { useStored } from '../../shared/use-stored';
import { workbenchUrl } from '../../shared/workbench-url';

const NOTIFICATIONS = { permissions: ['notifications' as const] };

export function AlertsCard() {
  const alerts = useStored(alertsItem)?.alerts ?? [];
  const [answer, setAnswer] = useState<boolean>();
  const { value: mayNotify } = useAsync(
    () => browser.permissions.contains(NOTIFICATIONS),
    [answer],
  );
  // Browsers show the prompt only when the request comes straight from the click.
  const toggle = () =>
    mayNotify
      ? browser.permissions.remove(NOTIFICATIONS).then(() => setAnswer(false))
      : browser.permissions.request(NOTIFICATIONS).then(setAnswer);
  const actions = (
    <>
      {alerts.some(({ isRead }) => !isRead) && (
        <button type="button" onClick={markAlertsRead}>
          Mark all as read
        </button>
      )}
      <button type="button" onClick={toggle}>
        {mayNotify ? 'Turn notifications off' : 'Turn notifications on'}
      </button>
    </>
  );
  return (
    <Card
      title="Alerts"
      intro="Raised when a verdict changes for one of your chosen crawlers, or when a file fails twice running."
      actions={actions}
    >
      <LongList items={alerts}>
        {({ origin, sentence, at, isRead }) => (
          <div class={`finding changes ${isRead ? 'neutral' : 'warn'}`}>
            <p>
              {!isRead && <span class="tag">unread</span>} {sentence}
            </p>
            <p class="aside">
              <a href={workbenchUrl(origin, 'history')}>{origin}</a>, {formatAge(at, Date.now())}
            </p>
          </div>
        )}
      </LongList>
    </Card>
  );
}
