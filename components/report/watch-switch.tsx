import { ask } from '../../lib/browser/messages/client';
import { watchesItem } from '../../lib/browser/storage/watch-list';
import { useAction } from '../shared/use-action';
import { useStored } from '../shared/use-stored';

export function WatchSwitch({ origin }: { origin: string }) {
  const isOn = !!useStored(watchesItem)?.sites.some((watch) => watch.origin === origin);
  const { run, outcome } = useAction();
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
          onChange={() =>
            run(() => ask('setWatch', { origin, every: isOn ? undefined : 'hourly' }))
          }
        />
        Watch
      </label>
      {outcome}
    </>
  );
}
