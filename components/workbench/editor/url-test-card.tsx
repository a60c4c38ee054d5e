import { useEffect, useState } from 'preact/hooks';
import { worker } from '../../../lib/browser/workbench/worker-client';
import type { Reading } from '../../../lib/robots/readers';
import { isFileRead } from '../../../lib/site/standing';
import { crawlableUrl, NO_ORIGIN, resolveTyped } from '../../../lib/text/web-url';
import { Card } from '../../shared/card';
import { Notes } from '../../shared/controls';
import { CrawlerChips } from '../../shared/crawler-chips';
import { CrawlerSelect } from '../../shared/crawler-select';
import { VerdictMark } from '../../shared/icon';
import { Reason } from '../../shared/reason';
import { useAsync } from '../../shared/use-async';
import type { Bench } from '../state/use-bench';
import type { DraftEditor } from './draft-editor';

export function UrlTestCard({ bench, editor }: { bench: Bench; editor?: DraftEditor }) {
  const { origin, source, tokens, settings, live } = bench;
  const [input, setInput] = useState('');
  const [chosen, setChosen] = useState<string>();
  const token = chosen ?? settings.primaryCrawler;
  const isTyped = input.trim() !== '';
  const target = isTyped ? resolveTyped(input, `${origin ?? NO_ORIGIN}/`) : undefined;
  const isForeign = !!origin && !!target && target.origin !== origin;
  const isUnread = !!live.site && !isFileRead(live.site) && typeof bench.draft?.text !== 'string';
  const url = target && !isForeign && !isUnread ? crawlableUrl(target) : undefined;
  const isLive = source === live.body;
  const status = (isLive && live.site?.copy?.status) || 200;

  const judged = [...new Set([token, ...tokens])];
  const { value, error } = useAsync(
    () => (url ? worker.analysis.explain(source, status, url, judged) : undefined),
    [source, status, url, token, tokens],
  );
  const [verdict] = value?.verdicts ?? [];
  useEffect(() => editor?.markDeciding(verdict), [editor, verdict]);

  return (
    <Card
      title="Test a URL"
      actions={
        <CrawlerSelect
          label="Crawler to test"
          value={token}
          custom={settings.customCrawlers}
          onChange={setChosen}
        />
      }
    >
      <input
        aria-label="Path or URL to test"
        placeholder="/path, ?query or a full URL"
        spellcheck={false}
        value={input}
        onInput={(event) => setInput(event.currentTarget.value)}
      />
      <p role="status" class="outcome">
        {error}
        {isUnread && target && 'The live file could not be read, so there is nothing to test.'}
        {isForeign && `This file does not govern ${target.origin}.`}
        {isTyped && !target && 'Enter a path, or a URL that starts with http:// or https://.'}
        {verdict && (
          <>
            <VerdictMark allowed={verdict.allowed} /> for {verdict.token} by{' '}
            {isLive ? 'the live file' : 'the draft'}
          </>
        )}
      </p>
      {value && verdict && (
        <>
          <Reason verdict={verdict} />
          <Notes items={value.caveats} />
          <CrawlerChips verdicts={value.verdicts} />
          <OtherReaders readings={value.readings.filter(({ why }) => why)} />
        </>
      )}
    </Card>
  );
}

function OtherReaders({ readings }: { readings: Reading[] }) {
  if (readings.length === 0) return null;
  return (
    <div class="stack readers">
      <h3>Libraries that read it otherwise</h3>
      {readings.map(({ reader, allowed, line, crawlDelay, requestRate, why }) => {
        const facts = [
          line && `line ${line}`,
          crawlDelay !== undefined && `delay ${crawlDelay} s`,
          requestRate && `${requestRate.requests} per ${requestRate.seconds} s`,
        ].filter(Boolean);
        return (
          <div key={reader}>
            <p class="row">
              <span class="grow">{reader}</span>
              {allowed === undefined ? (
                <span class="toned neutral">No answer</span>
              ) : (
                <VerdictMark allowed={allowed} />
              )}
            </p>
            {facts.length > 0 && <p class="aside">{facts.join(' · ')}</p>}
            <p class="caveat">{why}</p>
          </div>
        );
      })}
      <p class="aside">Python is reported to follow the RFC from 3.13.14 and 3.14.5.</p>
    </div>
  );
}
