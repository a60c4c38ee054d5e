import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { count } from '../../../lib/text/format';
import { shortUrl } from '../../../lib/text/web-url';
import { Card } from '../../shared/card';
import { Button } from '../../shared/controls';
import { FindingItem } from '../../shared/finding-item';
import { useAsync } from '../../shared/use-async';
import { ChangeList, FlipSummary } from '../parts/change-list';
import { JobBar } from '../parts/job-bar';
import type { Bench } from '../state/use-bench';
import { AiPolicyCard } from './ai-policy-card';
import { DraftCard } from './draft-card';
import { DraftEditor } from './draft-editor';
import { UrlTestCard } from './url-test-card';

export function EditorView({ bench }: { bench: Bench }) {
  // Typing before the live file arrives would start the draft from nothing.
  const isReady = bench.draft && (bench.draft.text !== null || !bench.live.isLoading);
  return isReady ? <Editing bench={bench} /> : <p class="empty">Fetching the live file…</p>;
}

function Editing({ bench }: { bench: Bench }) {
  const { text, analysis, session } = bench;
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<DraftEditor>();

  useLayoutEffect(() => {
    const created = new DraftEditor(host.current!, text, (edited) => void session.edit(edited));
    setEditor(created);
    return () => created.destroy();
  }, [session]);
  useLayoutEffect(() => editor?.show(text), [editor, text]);
  useEffect(
    () => analysis && editor?.markFindings(analysis.results, analysis.text),
    [editor, analysis],
  );

  return (
    <div class="editor-layout">
      <DraftCard bench={bench}>
        <div class="code draft-code" ref={host} />
      </DraftCard>
      <div class="stack column">
        <UrlTestCard bench={bench} editor={editor} />
        <ImpactCard bench={bench} />
        <FindingsCard analysis={analysis} editor={editor} />
        <AiPolicyCard bench={bench} editor={editor} />
      </div>
    </div>
  );
}

function FindingsCard({ analysis, editor }: { analysis: Bench['analysis']; editor?: DraftEditor }) {
  const none = analysis?.text
    ? 'Nothing is wrong with this file.'
    : 'They appear here as you type.';
  return (
    <Card title="Problems" intro={analysis?.results.length === 0 && none}>
      {analysis?.results.map(({ finding, hits, keepsVerdicts }) => {
        const [line] = finding.lines ?? [];
        const fixable = hits.filter(({ replacement }) => replacement !== undefined);
        return (
          <FindingItem key={finding.id} finding={finding}>
            <div class="row">
              {fixable.length > 0 && (
                <Button onClick={() => editor?.applyFixes(fixable, analysis.text)}>
                  Fix {count(fixable.length, 'line')}
                </Button>
              )}
              {fixable.length > 0 && (
                <span class="aside">
                  {keepsVerdicts ? 'Changes no verdict.' : 'The line then takes effect.'}
                </span>
              )}
              {line && (
                <Button class="link" onClick={() => editor?.goTo(line)}>
                  Go to line {line}
                </Button>
              )}
            </div>
          </FindingItem>
        );
      })}
    </Card>
  );
}

const EXAMPLES = 5;

function ImpactCard({ bench }: { bench: Bench }) {
  const { urls, comparison, live, source, tokens } = bench;
  const { counts, retry } = comparison;
  const { value: newlyBlocked } = useAsync(
    () => counts && worker.bulk.rows('draft', { filter: 'newly-blocked', search: '' }, 0),
    [counts],
  );
  if (!live.body) return null;
  const more = (
    <a class="button" href={urls.size ? '#table' : '#urls'}>
      {urls.size ? 'See all' : 'Load URLs'}
    </a>
  );
  return (
    <Card title="Live against draft" actions={more}>
      <ChangeList before={live.body} after={source} tokens={tokens} />
      {bench.log.draftEffect && (
        <p>
          <a href="#crawlers">In the log</a>: {bench.log.draftEffect}
        </p>
      )}
      {urls.size > 0 && <h3>On the audit's {count(urls.size, 'URL')}</h3>}
      <JobBar name="draft" label="Checking URLs" retry={retry} />
      <FlipSummary comparison={comparison} />
      {!!newlyBlocked?.total && (
        <ul class="aside">
          <li>Newly blocked:</li>
          {newlyBlocked.rows.slice(0, EXAMPLES).map(({ url }) => (
            <li key={url} class="mono">
              {shortUrl(url, urls.origin)}
            </li>
          ))}
          {newlyBlocked.total > EXAMPLES && (
            <li>and {count(newlyBlocked.total - EXAMPLES, 'other')}</li>
          )}
        </ul>
      )}
    </Card>
  );
}
