import { useState } from 'preact/hooks';
import type { ExportFormat } from '../../../lib/audit/bulk/export-verdicts';
import type { Row, RowFilter, SortColumn } from '../../../lib/audit/bulk/judged-list';
import { describeOutcome } from '../../../lib/audit/entry';
import type { PageEntry } from '../../../lib/audit/outcome';
import type { TableName } from '../../../lib/browser/workbench/bulk-service';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { explained } from '../../../lib/checks';
import type { Fault } from '../../../lib/checks/finding';
import { searchConsoleName } from '../../../lib/report/indexability';
import { formatAge } from '../../../lib/text/format';
import { groupBy } from '../../../lib/text/group-by';
import { shortUrl } from '../../../lib/text/web-url';
import { Select } from '../../shared/controls';
import { download, fileName } from '../../shared/download';
import { FindingItem } from '../../shared/finding-item';
import { VerdictMark } from '../../shared/icon';
import { WebLink } from '../../shared/links';
import { OUTCOME_TONES, SEVERITY_TONES } from '../../shared/status-look';
import { useAsync } from '../../shared/use-async';
import type { Bench } from '../state/use-bench';
import type { ComparisonState } from '../state/use-comparison';
import { JobBar } from './job-bar';
import { Table, useTableView } from './table';

const CHANGES: [RowFilter, string][] = [
  ['changed', 'Changed'],
  ['newly-blocked', 'Newly blocked'],
  ['newly-allowed', 'Newly allowed'],
];

/** The worker filters and sorts; only one page of rows comes here. */
export function useUrlTable(name: TableName, bench: Bench, comparison: ComparisonState) {
  const { counts } = comparison;
  const { origin } = bench.urls;
  const view = useTableView<SortColumn>(
    name === 'history' ? { filter: 'changed' } : { sort: { column: 'problems', descending: true } },
  );
  const [{ page, ...wanted }] = view;
  const [token, setToken] = useState('');
  const chosen = counts?.byCrawler.find((each) => each.token === token);
  const query = { ...wanted, token: chosen?.token };
  const { value: result } = useAsync(
    () => counts && worker.bulk.rows(name, query, page),
    [counts, bench.audit, JSON.stringify(query), page],
  );
  const saver = (format: ExportFormat) => async () => {
    const blob = await worker.bulk.export(name, query, format);
    const ending = format.includes('.') ? format : `urls.${format}`;
    if (blob) download(fileName(origin, ending), blob);
  };
  const downloads = result && { CSV: saver('csv'), JSON: saver('json') };
  return { name, origin, comparison, view, chosen, setToken, result, saver, downloads };
}

export function UrlTable(table: ReturnType<typeof useUrlTable>) {
  const { name, origin, comparison, view, chosen, setToken, result } = table;
  const { counts, hasChanges, retry } = comparison;
  const [{ filter }] = view;
  const bar = <JobBar name={name} label="Checking URLs" retry={retry} />;
  if (!counts || !result) return bar;
  const tokens = counts.byCrawler.map(({ token }) => token);
  const amounts = chosen?.counts ?? counts.overall;
  const byFile: [RowFilter, string][] = [
    ['blocked', `Blocked for ${chosen?.token ?? 'any crawler'}`],
    ['allowed', `Allowed for ${chosen?.token ?? 'all crawlers'}`],
    ...(hasChanges ? CHANGES : []),
  ];
  const hasPages = !!result.pageCounts;
  return (
    <>
      {bar}
      <Table<Row, SortColumn>
        label={`URLs (${name})`}
        rows={result.rows}
        total={result.total}
        view={view}
        filters={[
          ['all', 'All', amounts.all],
          ...Object.entries(result.pageCounts ?? {})
            .filter(([key, amount]) => amount > 0 || key === filter)
            .map(([key, amount]) => [key, key, amount] as const),
          ...(tokens.length > 0 ? byFile : []).map(
            ([key, text]) => [key, text, amounts[key]] as const,
          ),
        ]}
        classes={{ URL: 'url', Outcome: 'why', Problems: 'problems', Seen: 'nowrap aside' }}
        sortKeys={{
          URL: 'url',
          Outcome: 'outcome',
          HTTP: 'http',
          Problems: 'problems',
          'robots.txt': chosen ? tokens.indexOf(chosen.token) : 0,
          Seen: 'seen',
        }}
        columns={{
          URL: ({ url, listedIn }) => (
            <>
              <WebLink url={url}>{shortUrl(url, origin)}</WebLink>
              {listedIn && <p class="aside">in {shortUrl(listedIn, origin)}</p>}
            </>
          ),
          Outcome: hasPages && (({ entry }) => <Outcome entry={entry} main={tokens[0]} />),
          HTTP: hasPages && (({ entry }) => entry?.ownStatus),
          Problems: hasPages && (({ problems = [] }) => <ProblemTags problems={problems} />),
          'robots.txt': (row) => <Verdicts {...row} tokens={tokens} only={chosen?.token} />,
          Seen: hasPages && (({ entry }) => entry && describeSeen(entry)),
        }}
      >
        {tokens.length > 0 && (
          <Select
            label="Crawler"
            value={chosen?.token ?? ''}
            options={['', ...tokens].map((token) => [token, token || 'All crawlers'])}
            onChange={setToken}
          />
        )}
      </Table>
    </>
  );
}

function Outcome({ entry, main }: { entry?: PageEntry; main?: string }) {
  if (!entry) return <span class="aside">not fetched</span>;
  const { outcome, crawler, origin } = entry;
  const predicted = searchConsoleName(entry);
  return (
    <>
      <span class={`tag ${OUTCOME_TONES[outcome]}`}>{outcome}</span>
      {crawler !== main && <span class="aside"> for {crawler}</span>}
      {outcome !== 'indexable' && (
        <p class="aside">{describeOutcome(entry).replaceAll(`${origin}/`, '/')}</p>
      )}
      {predicted && <p class="aside">Search Console: likely “{predicted}”</p>}
    </>
  );
}

function describeSeen({ seenBy, outcome, crawler, visitedAt, pageRead }: PageEntry) {
  const how = {
    fetched: outcome === 'blocked' ? 'not requested' : 'requested',
    visit: pageRead ? 'visited' : 'visited, not read',
    check: outcome === 'blocked' ? 'not requested' : `checked as ${crawler}`,
  };
  return `${how[seenBy]}, ${formatAge(visitedAt, Date.now())}`;
}

/** Crawlers that fare alike share a line, and the first line speaks for all that no other names. */
function Verdicts({ cells, entry, tokens, only }: Row & { tokens: string[]; only?: string }) {
  const all = cells.map((cell, at) => ({ ...cell, token: tokens[at] }));
  if (all.length === 0) {
    // Without the site's file at hand, what held then is all that we have.
    const blocked = Object.entries(entry?.verdicts ?? {}).flatMap(([token, isAllowed]) =>
      isAllowed ? [] : token,
    );
    return blocked.length > 0 && <p class="aside">Was blocked for {blocked.join(', ')}</p>;
  }
  const groups = groupBy(
    all.filter(({ token }) => !only || token === only),
    ({ rule, allowed, before }) => `${rule?.line} ${before?.allowed ?? allowed}`,
  );
  return [...groups].map(([key, group], at) => {
    const { allowed, rule, before } = group[0]!;
    const hasFlipped = before && before.allowed !== allowed;
    return (
      <p key={key} class={hasFlipped ? `flipped ${allowed ? 'good' : 'bad'}` : undefined}>
        <VerdictMark allowed={allowed} />{' '}
        <span class="aside">
          {at > 0 && `for ${group.map(({ token }) => token).join(', ')} `}
          {rule && `by line ${rule.line}, ${rule.text}`}
          {hasFlipped && ` (was ${before.allowed ? 'allowed' : 'blocked'})`}
        </span>
      </p>
    );
  });
}

/** A row's problems by name. Each unfolds. */
export function ProblemTags({ problems, isOpen }: { problems: Fault[]; isOpen?: boolean }) {
  return problems.map(explained).map((problem) => (
    <details key={problem.id} open={isOpen}>
      <summary>
        <span class={`tag ${SEVERITY_TONES[problem.severity]}`}>
          {problem.id.replaceAll('-', ' ')}
        </span>
      </summary>
      <FindingItem finding={problem} />
    </details>
  ));
}
