import { useEffect, useState } from 'preact/hooks';
import type { WatchState } from '../../../lib/audit/watch/observe';
import { IS_PRIVATE } from '../../../lib/browser/api';
import { ask } from '../../../lib/browser/messages/client';
import { watchesItem } from '../../../lib/browser/storage/watch-list';
import { readStates, WATCH_CHANNEL } from '../../../lib/browser/storage/watch-states';
import { isExcluded } from '../../../lib/settings/schema';
import { MAX_WATCHES, type Watch } from '../../../lib/settings/watch-schema';
import { count, formatAge } from '../../../lib/text/format';
import { Card } from '../../shared/card';
import { useAction } from '../../shared/use-action';
import { useAsync } from '../../shared/use-async';
import { useStored } from '../../shared/use-stored';
import { workbenchUrl } from '../../shared/workbench-url';
import { PagedTable } from '../parts/paged-table';
import type { Bench } from '../state/use-bench';
import { AlertsCard } from './alerts-card';

export function WatchedView({ bench }: { bench: Bench }) {
  if (IS_PRIVATE) return <p class="empty">Sites are watched from normal windows only.</p>;
  return (
    <div class="stack column">
      <AlertsCard />
      <WatchList bench={bench} />
    </div>
  );
}

function WatchList({ bench: { origin: shown, settings } }: { bench: Bench }) {
  const sites = useStored(watchesItem)?.sites;
  const [generation, setGeneration] = useState(0);
  const { value: states } = useAsync(readStates, [sites, generation]);
  const { run, outcome } = useAction();
  useEffect(() => {
    const channel = new BroadcastChannel(WATCH_CHANNEL);
    channel.onmessage = () => setGeneration((before) => before + 1);
    return () => channel.close();
  }, []);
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
          <button type="button" class="primary" onClick={() => set(shown, 'hourly')}>
            Watch {new URL(shown).host}
          </button>
        )
      }
    >
      {outcome}
      {sites?.length === 0 && <p class="empty">None yet. Tick “Watch” in the popup.</p>}
      {!!sites?.length && (
        <PagedTable
          label="Sites that are watched"
          headings={['Site', 'State', 'Last check', 'Last change', 'Checked']}
          rows={sites}
        >
          {({ origin, every }) => (
            <>
              <td class="url">
                <a href={workbenchUrl(origin, 'history')}>{origin}</a>
              </td>
              <td>
                {isExcluded(settings, new URL(origin)) ? (
                  <span class="tag neutral">excluded</span>
                ) : (
                  <State state={states?.get(origin)} />
                )}
              </td>
              <td class="nowrap">{age(states?.get(origin)?.checkedAt)}</td>
              <td class="nowrap">{age(states?.get(origin)?.changedAt)}</td>
              <td class="nowrap">
                <select
                  aria-label={`How often to check ${origin}`}
                  value={every}
                  onChange={(event) => set(origin, event.currentTarget.value as Watch['every'])}
                >
                  <option value="hourly">hourly</option>
                  <option value="daily">daily</option>
                </select>{' '}
                <button
                  type="button"
                  class="quiet"
                  aria-label={`Stop watching ${origin}`}
                  onClick={() => set(origin)}
                >
                  Stop watching
                </button>
              </td>
            </>
          )}
        </PagedTable>
      )}
    </Card>
  );
}

function State({ state }: { state?: WatchState }) {
  if (!state) return <span class="tag neutral">not checked yet</span>;
  if (!state.failing) return <span class="tag good">answering</span>;
  const { count: failures, sentence } = state.failing;
  return (
    <>
      <span class={`tag ${failures > 0 ? 'bad' : 'neutral'}`}>
        {failures > 0 ? 'failing' : 'unknown'}
      </span>
      <p class="aside">{sentence}</p>
    </>
  );
}
