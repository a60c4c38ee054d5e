import type { ComponentChildren } from 'preact';
import { IS_PRIVATE } from '../../../lib/browser/api';
import type { DraftSession, DraftState } from '../../../lib/browser/workbench/draft-session';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { splitLines } from '../../../lib/robots';
import { withoutManagedBlocks } from '../../../lib/robots/managed-block';
import { decodeUserFile, looksBinary } from '../../../lib/text/decode';
import { count, formatAge, formatBytes } from '../../../lib/text/format';
import { Card } from '../../shared/card';
import { Button, ConfirmButton, FileButton, Warning } from '../../shared/controls';
import { download, fileName } from '../../shared/download';
import { useAction } from '../../shared/use-action';
import { DownloadMenu } from '../parts/download-menu';
import type { Bench } from '../state/use-bench';

const MAX_OPENED_BYTES = 5 * 1024 * 1024;

async function openFile(file: File, session: DraftSession): Promise<string | undefined> {
  if (file.size > MAX_OPENED_BYTES) {
    throw new Error(
      `${file.name} is over ${formatBytes(MAX_OPENED_BYTES)}, the editor's limit. Crawlers read only 500 KiB.`,
    );
  }
  const { text, encoding, guessed } = decodeUserFile(new Uint8Array(await file.arrayBuffer()));
  if (looksBinary(text)) throw new Error(`${file.name} is not a text file.`);
  await session.replace(splitLines(text).join('\n'));
  if (encoding === 'utf-8') return undefined;
  return `${file.name} is not in UTF-8, which crawlers need; it was read as ${encoding}${guessed ? ', so check its accented letters' : ''}. Download gives it in UTF-8.`;
}

function describeSaving({ error, isUnsaved }: DraftState): string {
  if (IS_PRIVATE) return 'Not saved in a private window';
  if (error) return 'Not saved';
  return isUnsaved ? 'Saving…' : 'Saved';
}

function describe({ draft, live, analysis }: Bench): string {
  if (typeof draft?.text !== 'string') return live.body ? 'Same as the live file' : 'Empty';
  return `${describeSaving(draft)} · ${formatBytes(analysis?.bytes ?? 0)}`;
}

export function DraftCard({ bench, children }: { bench: Bench; children: ComponentChildren }) {
  const { draft, session, text, origin } = bench;
  const { run, outcome } = useAction();
  const ownText = withoutManagedBlocks(text);
  const downloadTable = async () =>
    download(fileName(origin, 'directives.csv'), await worker.analysis.directivesCsv(text));
  const downloads = {
    'robots.txt': () => download('robots.txt', ownText),
    'Its lines as CSV': () => run(downloadTable),
  };
  const actions = (
    <>
      <FileButton label="Open file" onFile={(file) => run(() => openFile(file, session))} />
      <DownloadMenu downloads={{ 'The draft': downloads }} />
      {typeof draft?.text === 'string' && (
        <ConfirmButton
          label="Discard"
          question="This deletes your draft and returns to the live file."
          onConfirm={() => session.edit(null)}
        />
      )}
    </>
  );
  return (
    <Card title="Draft" intro={describe(bench)} actions={actions}>
      {outcome}
      {draft?.error && (
        <Warning tone="bad">
          The browser's storage failed ({draft.error}). Download the draft so that it is not lost.
        </Warning>
      )}
      {ownText !== text && (
        <p class="callout warn">
          The lines between Cloudflare's BEGIN and END comments are not in the site's own file, so
          Download leaves them out. Change them in Cloudflare's dashboard.
        </p>
      )}
      {draft?.setAside.map((old) => (
        <div key={old.text} class="row callout warn">
          <p class="grow">
            A draft of {count(splitLines(old.text).length, 'line')}, saved{' '}
            {formatAge(old.savedAt, Date.now())}, was replaced by a file or from another tab.
          </p>
          <Button onClick={() => session.replace(old.text)}>Switch to it</Button>
          <ConfirmButton
            label="Delete it"
            question="This deletes the replaced draft."
            onConfirm={() => session.dismiss(old)}
          />
        </div>
      ))}
      {children}
    </Card>
  );
}
