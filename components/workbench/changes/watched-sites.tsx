import { useEffect, useState } from 'preact/hooks';
import { healthOf } from '../../../lib/audit/watch/health';
import { IS_PRIVATE } from '../../../lib/browser/api';
import { ask } from '../../../lib/browser/messages/client';
import {
  alertsItem,
  isUnread,
  markAlertsRead,
  watchesItem,
} from '../../../lib/browser/storage/watch-list';
import { readState, readStates, WATCH_CHANNEL } from '../../../lib/browser/storage/watch-states';
import { chosenCrawlers, isExcluded, type Settings } from '../../../lib/settings/schema';
import { MAX_WATCHES, type Watch } from '../../../lib/settings/watch-schema';
import { count, formatAge } from '../../../lib/text/format';
import { Card } from '../../shared/card';
import { Button, Select } from '../../shared/controls';
import { workbenchUrl } from '../../shared/links';
import { LongList } from '../../shared/long-list';
import { NotificationsButton } from '../../shared/notice-box';
import { useAction } from '../../shared/use-action';
import { useAsync, useStored } from '../../shared/use-async';
import { Table } from '../parts/table';
import type { Bench } from '../state/use-bench';

const INTERVALS = (['hourly', 'daily'] as const).map((every) => [every, every] as const);

export function WatchedSites({ bench }: { bench: Bench }) {
  if (IS_PRIVATE) return <p class="empty">Sites are watched from normal windows only.</p>;
  return (
    <div id="watched" class="stack column">
      <AlertsCard />
      <WatchList bench={bench} />
    </div>
  );
}

function WatchList({ bench: { origin: shown, settings, live } }: { bench: Bench }) {
  const sites = useStored(watchesItem)?.sites;
  const [generation, setGeneration] = useState(0);
  const { value: states } = useAsync(readStates, [sites, generation]);
  const { run, outcome } = useAction();
  useEffect(() => {
    const channel = new BroadcastChannel(WATCH_CHANNEL);
    channel.onmessage = () => setGeneration((before) => before + 1);
    return () => channel.close();
  }, []);
  // The history above, and the other views, must not lag behind an alert.
  const changedAt = states?.get(shown ?? '')?.changedAt;
  useEffect(() => void (changedAt && live.reload()), [changedAt]);
  const set = (origin: string, every?: Watch['every']) =>
    run(() => ask('setWatch', { origin, every }));
  const age = (time: number | undefined) => (time ? formatAge(time, Date.now()) : '–');
  return (
    <Card
      title="Watched sites"
      intro={`Their robots.txt is checked in the background, for up to ${count(MAX_WATCHES, 'site')}. Nothing runs while the browser is closed.`}
      actions={
        shown &&
        sites &&
        !sites.some(({ origin }) => origin === shown) && (
          <Button class="primary" onClick={() => set(shown, 'hourly')}>
            Watch {new URL(shown).host}
          </Button>
        )
      }
    >
      {outcome}
      {sites?.length === 0 && <p class="empty">None yet. Tick “Watch” in the popup.</p>}
      {!!sites?.length && (
        <Table
          label="Sites that are watched"
          rows={sites}
          classes={{ Site: 'url', 'Last check': 'nowrap', 'Last change': 'nowrap' }}
          columns={{
            Site: ({ origin }) => <a href={workbenchUrl(origin, 'history')}>{origin}</a>,
            State: ({ origin }) => (
              <State
                origin={origin}
                checkedAt={states?.get(origin)?.checkedAt}
                settings={settings}
              />
            ),
            'Last check': ({ origin }) => age(states?.get(origin)?.checkedAt),
            'Last change': ({ origin }) => age(states?.get(origin)?.changedAt),
            Checked: ({ origin, every }) => (
              <div class="row">
                <Select
                  label={`How often to check ${origin}`}
                  value={every}
                  options={INTERVALS}
                  onChange={(chosen) => set(origin, chosen)}
                />
                <CheckNow origin={origin} />
                <Button
                  class="quiet"
                  aria-label={`Stop watching ${origin}`}
                  onClick={() => set(origin)}
                >
                  Stop watching
                </Button>
              </div>
            ),
          }}
        />
      )}
    </Card>
  );
}

/** Reads its own file, since the list of states comes without a thousand of them. */
function State(props: { origin: string; checkedAt?: number; settings: Settings }) {
  const { origin, checkedAt, settings } = props;
  const { value: health } = useAsync(
    async () => healthOf(await readState(origin), chosenCrawlers(settings)),
    [origin, checkedAt, settings],
  );
  if (isExcluded(settings, new URL(origin))) return <span class="tag neutral">excluded</span>;
  if (!health) return null;
  return (
    <>
      <span class={`tag ${health.level}`}>{health.label}</span>
      {health.detail && <p class="aside">{health.detail}</p>}
    </>
  );
}

function CheckNow({ origin }: { origin: string }) {
  const { run, busy, outcome } = useAction();
  return (
    <>
      <Button
        disabled={busy}
        aria-label={`Check now: ${origin}`}
        onClick={() => run(() => ask('refresh', { origin, incognito: false }))}
      >
        {busy ? 'Checking…' : 'Check now'}
      </Button>
      {outcome}
    </>
  );
}

function AlertsCard() {
  const alerts = useStored(alertsItem)?.alerts ?? [];
  const actions = (
    <>
      {alerts.some(isUnread) && <Button onClick={() => markAlertsRead()}>Mark all as read</Button>}
      <NotificationsButton />
    </>
  );
  return (
    <Card
      title="Alerts"
      intro="Raised when a verdict changes for one of your chosen crawlers, when a file appears, vanishes or goes behind a login, or when it fails twice running."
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
