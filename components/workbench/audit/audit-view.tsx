import { useEffect, useMemo, useState } from 'preact/hooks';
import { logSection } from '../../../lib/audit/replay/export-replay';
import { reportCsv } from '../../../lib/audit/site-report/export-report';
import { reportDocument } from '../../../lib/audit/site-report/report-document';
import { formatDate } from '../../../lib/audit/site-report/report-wording';
import type { SiteReport } from '../../../lib/audit/site-report/site-report';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { markdownOf } from '../../../lib/document/markdown';
import { count, formatNumber } from '../../../lib/text/format';
import { htmlOf } from '../../document/document-html';
import { DocumentView } from '../../document/document-view';
import { Card } from '../../shared/card';
import { Choice } from '../../shared/controls';
import { download, fileName } from '../../shared/download';
import { NewTab } from '../../shared/links';
import { useAsync } from '../../shared/use-async';
import { FlipSummary } from '../parts/change-list';
import { DownloadMenu, type Downloads } from '../parts/download-menu';
import { JobBar } from '../parts/job-bar';
import { Table } from '../parts/table';
import { UrlTable, useUrlTable } from '../parts/url-table';
import type { Bench } from '../state/use-bench';
import { RunCard } from './run-card';
import '../../document/document.css';

export function AuditView({ bench }: { bench: Bench }) {
  const { audit, sources, log, urls, comparison, draft, live } = bench;
  const table = useUrlTable('draft', bench, comparison);
  const [showsLast, setShowsLast] = useState(false);
  useEffect(() => setShowsLast(false), [audit?.plan?.startedAt]);
  const shown = (showsLast && audit?.last) || audit?.report;
  const report = useMemo(
    () => shown && { ...shown, log: log.replay && logSection(log.replay) },
    [shown, log.replay],
  );
  const sheet = useMemo(() => report && <DocumentView {...reportDocument(report)} />, [report]);
  const hasVisits = !!audit?.visits && sources.includes('visited');
  const hasDraft = typeof draft?.text === 'string';
  const judgedBy = hasDraft
    ? `the draft${live.body ? ', against the live file' : ''}`
    : 'the live file';
  const urlCard = urls.size > 0 && (
    <Card
      id="table"
      title="URLs"
      intro={
        hasDraft || live.body
          ? `Those of the ticked sources. The robots.txt column goes by ${judgedBy}.`
          : 'Those of the ticked sources. There is no robots.txt at hand to check them against; paste or open one under File.'
      }
      actions={<NewTab href="/options.html">Choose crawlers</NewTab>}
    >
      {comparison.hasChanges && <FlipSummary comparison={comparison} />}
      <UrlTable {...table} />
      <RuleHits counts={comparison.counts} />
    </Card>
  );
  // Whoever ticks other sources than the report's wants to see those.
  const isTableFirst = !!audit?.sitemaps && sources.join() !== audit.plan?.sources.join();
  return (
    <div class="stack column">
      <RunCard bench={bench}>
        {report && urls.size > 0 && <a href="#table">Go to the table</a>}
        <DownloadMenu
          downloads={downloadsOf(report, urls.size > 0 ? table : undefined, hasVisits)}
        />
      </RunCard>
      <JobBar name="download" label="Preparing the download" />
      {isTableFirst && urlCard}
      {audit?.last && (
        <Choice checked={showsLast} onChange={setShowsLast}>
          Show the last whole report, of {formatDate(audit.last.createdAt)}
        </Choice>
      )}
      {sheet && <div class="card report-sheet">{sheet}</div>}
      {!isTableFirst && urlCard}
    </div>
  );
}

function downloadsOf(
  report?: SiteReport,
  table?: ReturnType<typeof useUrlTable>,
  hasVisits?: boolean,
): Downloads {
  const saver = (ending: string, write: (made: SiteReport) => string) => () =>
    download(
      fileName(report!.site, `report-${report!.createdAt.slice(0, 10)}.${ending}`),
      write(report!),
    );
  return {
    'The report': report && {
      HTML: saver('html', (made) => htmlOf(reportDocument(made))),
      PDF: () => print(),
      Markdown: saver('md', (made) => markdownOf(reportDocument(made))),
    },
    [`The table, as filtered${hasVisits ? ', with your visits' : ''}`]: table?.downloads,
    'For other programs': {
      ...(report && {
        'Problems as CSV': saver('csv', reportCsv),
        'Report as JSON': saver('json', (made) => JSON.stringify(made, null, 2)),
      }),
      ...(table?.result?.pageCounts && {
        'Page details as CSV': table.saver('pages.csv'),
        'Page details as JSON': table.saver('pages.json'),
      }),
    },
  };
}

function RuleHits({ counts }: { counts: unknown }) {
  const { value: rules } = useAsync(() => (counts ? worker.bulk.ruleHits() : undefined), [counts]);
  const [unusedOnly, setUnusedOnly] = useState(false);
  if (!rules?.length) return null;
  const unused = rules.filter(({ hits, isRead }) => hits === 0 && isRead);
  return (
    <details class="unfolding">
      <summary>
        Hits per rule: {count(unused.length, 'rule is', 'rules are')} unused by these URLs
      </summary>
      <Choice checked={unusedOnly} onChange={setUnusedOnly}>
        Unused only
      </Choice>
      <Table
        label="Rules and their hits"
        rows={unusedOnly ? unused : rules}
        classes={{ Rule: 'url mono' }}
        columns={{
          Line: ({ line }) => line,
          Rule: ({ text }) => text,
          'URLs decided': ({ hits, isRead }) =>
            hits > 0 ? (
              formatNumber(hits)
            ) : (
              <span class={`tag ${isRead ? 'warn' : 'neutral'}`}>
                {isRead ? 'unused' : 'for other crawlers'}
              </span>
            ),
        }}
      />
    </details>
  );
}
