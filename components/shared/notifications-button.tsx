import { useState } from 'preact/hooks';
import { browser } from '../../lib/browser/api';
import { useAsync } from './use-async';

const NOTIFICATIONS = { permissions: ['notifications' as const] };

export function NotificationsButton({ onlyOffers }: { onlyOffers?: boolean }) {
  const [answer, setAnswer] = useState<boolean>();
  const { value: mayNotify } = useAsync(
    () => browser.permissions.contains(NOTIFICATIONS),
    [answer],
  );
  if (onlyOffers && mayNotify !== false) return mayNotify ? 'You get a notification too.' : null;
  // Browsers show the prompt only when the request comes straight from the click.
  const toggle = () =>
    mayNotify
      ? browser.permissions.remove(NOTIFICATIONS).then(() => setAnswer(false))
      : browser.permissions.request(NOTIFICATIONS).then(setAnswer);
  return (
    <button type="button" class={onlyOffers ? 'link' : undefined} onClick={toggle}>
      {mayNotify ? 'Turn notifications off' : 'Turn notifications on'}
    </button>
  );
}
