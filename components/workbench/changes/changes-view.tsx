import { useEffect, useRef, useState } from 'preact/hooks';
import { IS_PRIVATE } from '../../../lib/browser/api';
import { type FileVersion, MAX_VERSIONS, readVersions } from '../../../lib/browser/storage/history';
import { markAlertsRead } from '../../../lib/browser/storage/watch-list';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { formatBytes } from '../../../lib/text/format';
import { Card } from '../../shared/card';
import { Button, Select } from '../../shared/controls';
import { useAsync } from '../../shared/use-async';
import { ChangeList, FlipSummary } from '../parts/change-list';
import { DownloadMenu } from '../parts/download-menu';
import { Table } from '../parts/table';
import { UrlTable, useUrlTable } from '../parts/url-table';
import { type Bench, editorText } from '../state/use-bench';
import { useComparison } from '../state/use-comparison';
import { OtherSiteCard } from './other-site-card';
import { WatchedSites } from './watched-sites';

export function ChangesView({ bench }: { bench: Bench }) {
  return (
    <div class="stack column">
      <OwnHistory bench={bench} />
      <OtherSiteCard bench={bench} />
      <WatchedSites bench={bench} />
    </div>
  );
}

function OwnHistory({ bench }: { bench: Bench }) {
  const { origin, live } = bench;
  const { value: versions = [], error } = useAsync(
    () => (origin && !IS_PRIVATE ? readVersions(origin) : undefined),
    [origin, live.body, live.site?.changedAt],
  );
  if (versions.length > 1)
    return <Versions key={versions[0]?.seenAt} bench={bench} versions={versions} />;
  return (
    <Card
      title="History"
      intro={`The last ${MAX_VERSIONS} distinct versions that this browser has fetched.`}
    >
      <p class="empty">{error ?? whyNoHistory(origin, versions)}</p>
    </Card>
  );
}

function whyNoHistory(origin: string | undefined, versions: FileVersion[]): string {
  if (IS_PRIVATE) return 'No history is kept in a private window.';
  if (!origin) return 'Open a site to see how its file has changed.';
  if (versions.length === 0) return 'No public version of the file has been seen.';
  return 'The file has not changed since Robots Lens first saw it.';
}

function describe({ seenAt, hasFile, body, status }: FileVersion, isLatest: boolean): string {
  const when = new Date(seenAt).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'medium',
  });
  const size = hasFile ? formatBytes(body.length) : `no file (${status})`;
  return `${when} · ${size}${isLatest ? ' (latest)' : ''}`;
}

function Versions({ bench, versions }: { bench: Bench; versions: FileVersion[] }) {
  const { urls, tokens, session } = bench;
  const [picked, setPicked] = useState({ From: 1, To: 0 });
  const [before, after] = [versions[picked.From]!.body, versions[picked.To]!.body];
  const comparison = useComparison('history', { urls, before, after, tokens });
  const table = useUrlTable('history', bench, comparison);
  const options = versions.map((each, at) => [at, describe(each, at === 0)] as const);

  async function editOlder(): Promise<void> {
    await session.replace(editorText(before));
    location.hash = 'editor';
  }

  // Who has seen the latest change has read the site's alerts.
  const shown = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) void markAlertsRead(bench.origin);
    });
    observer.observe(shown.current!);
    return () => observer.disconnect();
  }, []);

  return (
    <div class="stack column" ref={shown}>
      <Card title="History" intro="Each version is dated by when this browser first saw it.">
        <div class="row">
          {(['From', 'To'] as const).map((side) => (
            <label key={side} class="row">
              {side}
              <Select
                value={picked[side]}
                options={options}
                onChange={(at) => setPicked({ ...picked, [side]: at })}
              />
            </label>
          ))}
          <span class="grow" />
          <Button onClick={editOlder}>Edit “From” as a draft</Button>
        </div>
        <ChangeList before={before} after={after} tokens={tokens} />
        <ChangedLines before={before} after={after} />
      </Card>
      <Card
        title="URLs that it flips"
        intro={!urls.size && 'Load URLs to see which of them this change blocked or allowed.'}
        actions={
          urls.size ? (
            <DownloadMenu downloads={{ 'The table, as filtered': table.downloads }} />
          ) : (
            <a class="button" href="#urls">
              Load URLs
            </a>
          )
        }
      >
        <FlipSummary comparison={comparison} />
        <UrlTable {...table} />
      </Card>
    </div>
  );
}

function ChangedLines({ before, after }: { before: Uint8Array; after: Uint8Array }) {
  const { value: lines, error } = useAsync(
    () => worker.analysis.lineDiff(editorText(before), editorText(after)),
    [before, after],
  );
  if (!lines) return <p class="empty">{error ?? 'Comparing…'}</p>;
  if (lines.length === 0)
    return (
      <p class="empty">
        The text is the same{before === after ? '.' : '; only line ends or the encoding differ.'}
      </p>
    );
  return (
    <div class="stack difference">
      <Table
        label="Difference between the versions"
        rows={lines}
        classes={{ Line: 'mono' }}
        columns={{
          From: ({ oldLine }) => oldLine,
          To: ({ newLine }) => newLine,
          Line: ({ change, text }) => (
            <>
              {change === 'added' && <ins class="good">+ {text}</ins>}
              {change === 'removed' && <del class="bad">− {text}</del>}
              {change === 'kept' && `  ${text}`}
            </>
          ),
        }}
      />
    </div>
  );
}
