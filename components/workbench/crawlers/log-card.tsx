import { replayCsv, replayJson } from '../../../lib/audit/replay/export-replay';
import { replayOpening } from '../../../lib/audit/replay/replay-document';
import { formatNumber, printable } from '../../../lib/text/format';
import { Blocks } from '../../document/document-view';
import { Card } from '../../shared/card';
import { Button, FileButton } from '../../shared/controls';
import { download, fileName } from '../../shared/download';
import { useAction } from '../../shared/use-action';
import { DownloadMenu } from '../parts/download-menu';
import { JobBar } from '../parts/job-bar';
import type { Bench } from '../state/use-bench';
import { VisitTable } from './visit-table';

export function LogCard({ bench: { log, origin } }: { bench: Bench }) {
  const { replay, from, draftEffect } = log;
  const { run, busy, outcome } = useAction();
  const downloads = replay && {
    CSV: () => download(fileName(origin, 'crawlers.csv'), replayCsv(replay)),
    JSON: () =>
      download(fileName(origin, 'crawlers.json'), JSON.stringify(replayJson(replay), null, 2)),
  };
  const actions = (
    <>
      {replay && (
        <>
          <Button
            disabled={busy}
            title="Fetches the lists that these crawlers' operators publish. Nothing of the log is sent."
            onClick={() => run(log.confirm)}
          >
            Confirm addresses
          </Button>
          <DownloadMenu downloads={{ 'The table': downloads }} />
          <Button onClick={log.forget}>Close log</Button>
        </>
      )}
      <FileButton label="Open access logs" isMultiple onFile={(...files) => log.load(files)} />
    </>
  );
  return (
    <Card
      title="Who came"
      intro={
        from
          ? `From ${from}. A User-Agent is only a claim until its address is confirmed.`
          : "Open the server's access log to see who came, who obeyed, and what a draft would stop. It is read here, and neither kept nor sent."
      }
      actions={actions}
    >
      <JobBar name="log" label="Reading the log" />
      <JobBar name="confirm" label="Confirming addresses" />
      {outcome}
      {replay && (
        <>
          <div class="document log-summary">
            <h3 class="visually-hidden">What the log shows</h3>
            <Blocks blocks={replayOpening(replay)} />
          </div>
          {draftEffect && <p class="callout info">{draftEffect}</p>}
          {replay.badLines.count > 0 && (
            <details>
              <summary>Lines that could not be read</summary>
              {replay.badLines.examples.map(({ file, line, text }) => (
                <p key={file + line} class="aside">
                  {file}, line {formatNumber(line)}: <code>{printable(text)}</code>
                </p>
              ))}
            </details>
          )}
          {replay.crawlers.length > 0 && <VisitTable replay={replay} hasDraft={!!draftEffect} />}
          <p class="aside">
            Forbidden: robots.txt said no. Refused: it said yes, and the server turned the crawler
            away, as with 403 or 429.
          </p>
        </>
      )}
    </Card>
  );
}
