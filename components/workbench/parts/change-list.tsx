import type { FileSource } from '../../../lib/browser/workbench/draft-analysis';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { type Difference, describeCause, INCOMPLETE, NO_CHANGE } from '../../../lib/robots/diff';
import { count } from '../../../lib/text/format';
import { LongList } from '../../shared/long-list';
import { useAsync } from '../../shared/use-async';

const NAMED_IN_SENTENCE = 3;

interface Props {
  before: FileSource;
  after: FileSource;
  /** The user's crawlers, which are named first. */
  tokens: string[];
}

/** Exactly what changes between two files, the worst first. */
export function ChangeList({ before, after, tokens }: Props) {
  const { value, error } = useAsync(
    () => worker.analysis.diff(before, after, tokens),
    [before, after, tokens],
  );
  return (
    <div class="stack changes" role="status">
      {value ? <Changes {...value} /> : <p class="muted">{error ?? 'Comparing…'}</p>}
    </div>
  );
}

function Changes({ complete, changes, otherChanges }: Difference) {
  return (
    <>
      {!complete && <p class="callout warn">{INCOMPLETE}.</p>}
      {complete && changes.length === 0 && <p class="toned good">{NO_CHANGE}</p>}
      <LongList items={changes}>
        {(change) => (
          <div class={`finding ${change.after === 'blocked' ? 'bad' : 'good'}`}>
            <strong>{change.sentence}</strong>
            <p class="aside">
              <code>{change.example}</code> becomes {change.after}: {describeCause(change)}
            </p>
            {change.crawlers.length > NAMED_IN_SENTENCE && (
              <details class="aside">
                <summary>{count(change.crawlers.length, 'crawler')}</summary>
                {change.crawlers.join(', ')}
              </details>
            )}
          </div>
        )}
      </LongList>
      <LongList items={otherChanges}>
        {({ sentence }) => <p class="finding neutral">{sentence}</p>}
      </LongList>
    </>
  );
}
