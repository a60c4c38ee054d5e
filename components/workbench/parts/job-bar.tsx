import { useMemo } from 'preact/hooks';
import type { JobName } from '../../../lib/browser/workbench/job-runner';
import { worker, workerNews } from '../../../lib/browser/workbench/worker-client';
import { Button } from '../../shared/controls';
import { useStored } from '../../shared/use-async';

interface Props {
  name: JobName;
  /** Shown until the job says more. */
  label: string;
  canPause?: boolean;
  retry?(): void;
}

/** Progress with Cancel while a job runs, and its error after. */
export function JobBar({ name, label, canPause, retry }: Props) {
  const news = useMemo(() => workerNews(name), [name]);
  const { fraction, status = `${label}…`, isPaused, error } = useStored(news) ?? {};
  if (fraction !== undefined)
    return (
      <div class="row job">
        <span class="muted" role="status">
          {isPaused ? `Paused: ${status}` : status}
        </span>
        <progress class="grow" aria-label={label} value={fraction} />
        {canPause && (
          <Button onClick={() => worker.jobs.setPaused(name, !isPaused)}>
            {isPaused ? 'Go on' : 'Pause'}
          </Button>
        )}
        <Button onClick={() => worker.jobs.cancel(name)}>Cancel</Button>
      </div>
    );
  return error ? (
    <div class="row callout warn" role="alert">
      <p class="grow">{error}</p>
      {retry && <Button onClick={retry}>Try again</Button>}
    </div>
  ) : null;
}
