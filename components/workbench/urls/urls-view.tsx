import { Card } from '../../shared/card';
import { FlipSummary } from '../parts/flip-summary';
import { VerdictTable } from '../parts/verdict-table';
import type { Bench } from '../state/use-bench';
import { RuleHitsCard } from './rule-hits-card';
import { SourceCard } from './source-card';

export function UrlsView({ bench }: { bench: Bench }) {
  const { list, comparison, draft, live } = bench;
  const hasDraft = typeof draft?.text === 'string';
  const intro = hasDraft
    ? `By the draft${live.body ? ', against the live file' : ''}.`
    : 'By the live file. Edit the draft to see what would change.';
  return (
    <div class="stack column">
      <SourceCard bench={bench} />
      {!!list?.size && !hasDraft && !live.body && (
        <p class="empty">
          There is no file to check them against. Paste or open one under <a href="#editor">File</a>
          .
        </p>
      )}
      {!!list?.size && (hasDraft || live.body) && (
        <>
          <Card
            title="Verdicts"
            intro={intro}
            actions={
              <a href="/options.html" target="_blank" rel="noreferrer">
                Choose crawlers
              </a>
            }
          >
            {hasDraft && live.body && <FlipSummary comparison={comparison} />}
            <VerdictTable name="draft" comparison={comparison} />
          </Card>
          <RuleHitsCard comparison={comparison} />
        </>
      )}
    </div>
  );
}
