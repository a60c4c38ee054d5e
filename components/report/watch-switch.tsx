import { useState } from 'preact/hooks';
import { ask } from '../../lib/browser/messages/client';
import { watchesItem } from '../../lib/browser/storage/watch-list';
import { NotificationsButton } from '../shared/notifications-button';
import { useAction } from '../shared/use-action';
import { useStored } from '../shared/use-stored';

export function WatchSwitch({ origin }: { origin: string }) {
  const isOn = !!useStored(watchesItem)?.sites.some((watch) => watch.origin === origin);
  const { run, outcome } = useAction();
  const [ticked, setTicked] = useState<string>();
  async function toggle() {
    await ask('setWatch', { origin, every: isOn ? undefined : 'hourly' });
    setTicked(origin);
  }
  return (
    <>
      <label
        class="choice"
        title="Checks this site's robots.txt every hour while the browser is open, and tells you of changes"
      >
        <input
          type="checkbox"
          aria-label="Watch this site"
          checked={isOn}
          onChange={() => run(toggle)}
        />
        Watch
      </label>
      {outcome}
      {isOn && ticked === origin && (
        <p class="callout good" role="status">
          This robots.txt is now checked every hour while the browser is open. If it changes, the
          toolbar icon gets a dot. <NotificationsButton onlyOffers />
        </p>
      )}
    </>
  );
}
