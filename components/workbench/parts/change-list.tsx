import type { draftAnalysis, FileSource } from '../../../lib/browser/workbench/draft-analysis';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { type Change, describeCause, INCOMPLETE, NO_CHANGE } from '../../../lib/robots/diff';
import { describeItem, describeLine } from '../../../lib/robots/diff/fold';
import { count, formatNumber } from '../../../lib/text/format';
import { LongList } from '../../shared/long-list';
import { useAsync } from '../../shared/use-async';
import type { ComparisonState } from '../state/use-comparison';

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

function Changes({ complete, changes, otherChanges }: ReturnType<typeof draftAnalysis.diff>) {
  return (
    <>
      {!complete && <p class="callout warn">{INCOMPLETE}.</p>}
      {complete && changes.length === 0 && <p class="toned good">{NO_CHANGE}</p>}
      <LongList items={changes}>
        {({ sentence, isLoss, items, crawlers }) => (
          <div class={`finding ${isLoss ? 'bad' : 'good'}`}>
            <strong>{sentence}</strong>
            <LongList items={items} class="aside">
              {(change) => <Item change={change} isAlone={items.length === 1} />}
            </LongList>
            {crawlers.length > NAMED_IN_SENTENCE && (
              <details class="aside">
                <summary>{count(crawlers.length, 'crawler')}</summary>
                {crawlers.join(', ')}
              </details>
            )}
          </div>
        )}
      </LongList>
      <LongList items={otherChanges}>
        {({ sentence, items }) => (
          <div class="finding neutral">
            {sentence}
            <LongList items={items} class="aside">
              {(item) => item}
            </LongList>
          </div>
        )}
      </LongList>
    </>
  );
}

function Item({ change, isAlone }: { change: Change; isAlone: boolean }) {
  const effect = `becomes ${change.after}: ${describeCause(change)}`;
  return isAlone ? (
    <>
      <code>{change.example}</code> {effect}
    </>
  ) : (
    <span title={`${change.example} ${effect}`}>
      <code>{describeItem(change)}</code> ({describeLine(change)})
    </span>
  );
}

/** How many URLs change their verdict. Crawlers with the same numbers share a line. */
export function FlipSummary({ comparison }: { comparison: ComparisonState }) {
  const { counts, isOutdated } = comparison;
  if (!counts) return null;
  const lines = new Map<string, { blocked: number; allowed: number; tokens: string[] }>();
  for (const { token, counts: own } of counts.byCrawler) {
    const { 'newly-blocked': blocked, 'newly-allowed': allowed } = own;
    const key = `${blocked} ${allowed}`;
    if (blocked + allowed > 0)
      lines.set(key, { blocked, allowed, tokens: [...(lines.get(key)?.tokens ?? []), token] });
  }
  return (
    <div class="stack flips" role="status">
      {lines.size === 0 && (
        <p class={isOutdated ? 'muted' : 'toned good'}>
          {isOutdated ? 'Checking…' : 'No URL changes its verdict.'}
        </p>
      )}
      {[...lines].map(([key, { blocked, allowed, tokens }]) => (
        <p key={key}>
          {blocked > 0 && <span class="tag bad">{formatNumber(blocked)} newly blocked</span>}{' '}
          {allowed > 0 && <span class="tag good">{formatNumber(allowed)} newly allowed</span>} for{' '}
          {tokens.join(', ')}
        </p>
      ))}
    </div>
  );
}
