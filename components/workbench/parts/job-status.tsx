import type { JobState } from '../state/use-job';

/** Progress with Cancel while a job runs, and its error after. */
export function JobStatus({
  job: { progress, error, cancel, retry },
  label,
}: {
  job: JobState;
  label: string;
}) {
  if (progress !== undefined) {
    return (
      <div class="row job">
        <span class="muted">{label}…</span>
        <progress class="grow" aria-label={label} value={progress} />
        <button type="button" onClick={cancel}>
          Cancel
        </button>
      </div>
    );
  }
  if (!error) return null;
  return (
    <div class="row callout warn" role="alert">
      <p class="grow">{error}</p>
      {retry && (
        <button type="button" onClick={retry}>
          Check again
        </button>
      )}
    </div>
  );
}
