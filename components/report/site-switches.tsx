import { useState } from 'preact/hooks';
import { ask } from '../../lib/browser/messages/client';
import { watchesItem } from '../../lib/browser/storage/watch-list';
import { Choice } from '../shared/controls';
import { NewTab, workbenchUrl } from '../shared/links';
import { NotificationsButton } from '../shared/notice-box';
import { useAction } from '../shared/use-action';
import { useStored } from '../shared/use-async';

export function RecordSwitch({ origin, isOn }: { origin: string; isOn: boolean }) {
  const { run, outcome } = useAction();
  return (
    <>
      <Choice
        title="Records each page that you visit on this site"
        checked={isOn}
        onChange={(wanted) => run(() => ask('setAuditing', { origin, isOn: wanted }))}
      >
        Record visits
      </Choice>
      {isOn && (
        <div class="recording">
          <NewTab href={workbenchUrl(origin, 'audit')}>See the visited pages</NewTab>
        </div>
      )}
      {outcome}
    </>
  );
}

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
      <Choice
        title="Checks this site's robots.txt every hour while the browser is open, and tells you of changes"
        aria-label="Watch this site"
        checked={isOn}
        onChange={() => run(toggle)}
      >
        Watch
      </Choice>
      {outcome}
      {isOn && ticked === origin && (
        <p class="callout good" role="status">
          This robots.txt is now checked every hour while the browser is open. If it changes, the
          toolbar icon turns pink. <NotificationsButton onlyOffers />
        </p>
      )}
    </>
  );
}
