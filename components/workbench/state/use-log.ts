import { useMemo, useState } from 'preact/hooks';
import type { Confirmation } from '../../../lib/audit/replay/crawler-tally';
import { describeDraftEffect, type Replay } from '../../../lib/audit/replay/replay-wording';
import { IS_PRIVATE } from '../../../lib/browser/api';
import type { FileSource } from '../../../lib/browser/workbench/draft-analysis';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { ledTo } from '../../../lib/site/record';
import { listNames } from '../../../lib/text/format';
import { useAsync } from '../../shared/use-async';
import type { LiveFile } from './use-live-file';

interface Loaded {
  replay: Replay;
  from: string;
  /** The file that it was judged by. */
  current: FileSource;
  confirmations?: Map<string, Confirmation>;
}

const OUTDATED = 'robots.txt has changed since this log was read, so open the log again.';

/** The loaded access log, with what the draft would make of it. Without a live file, the draft stands in. */
export function useLog(origin: string | undefined, live: LiveFile, source: FileSource) {
  const [loaded, setLoaded] = useState<Loaded>();
  const { value: effects } = useAsync(
    () =>
      loaded && typeof source === 'string' && source !== loaded.current
        ? worker.log.draftEffects(source)
        : undefined,
    [loaded, source],
  );
  const replay = useMemo((): Replay | undefined => {
    if (!loaded) return undefined;
    const crawlers = loaded.replay.crawlers.map((each) => ({
      ...each,
      ...effects?.byToken.get(each.token),
      confirmation: loaded.confirmations?.get(each.token),
    }));
    const isOutdated = !!live.body && loaded.current !== live.body;
    const summary = loaded.replay.summary.toSpliced(1, 0, ...(isOutdated ? [OUTDATED] : []));
    return { ...loaded.replay, summary, crawlers };
  }, [loaded, effects, live.body]);

  async function load(files: File[]) {
    const current = live.body ?? source;
    const origins = [origin, live.site && ledTo(live.site)].filter((each) => each !== undefined);
    const historyOf = live.body && !IS_PRIVATE ? origin : undefined;
    const result = await worker.log.load(files, { origins, current, historyOf });
    const names = files.map(({ name }) => name);
    if (result) setLoaded({ replay: result, current, from: listNames(names, 3) });
  }
  return {
    replay,
    from: loaded?.from,
    draftEffect: replay && effects && describeDraftEffect(replay.crawlers) + effects.note,
    load,
    async confirm() {
      const confirmations = await worker.log.confirm();
      setLoaded((now) => (now && now.replay === loaded?.replay ? { ...now, confirmations } : now));
      return confirmations?.size === 0 ? 'None of these crawlers has a published list.' : undefined;
    },
    forget: () => worker.log.forget().then(() => setLoaded(undefined)),
  };
}
