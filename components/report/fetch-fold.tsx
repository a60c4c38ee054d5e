import type { PageReport } from '../../lib/report/page-report';
import type { CheckedReport } from '../../lib/report/report';
import { count } from '../../lib/text/format';
import { FindingItem } from '../shared/finding-item';
import { useAction } from '../shared/use-action';
import { ComparisonTable } from './comparison-table';
import type { CrawlerCheck } from './fetch-as-crawlers';
import { Fold } from './fold';
import type { ShownTab } from './tab';

interface Props {
  tab: ShownTab;
  report: CheckedReport;
  page: PageReport;
  fetched?: CrawlerCheck;
  onFetched(fetched: CrawlerCheck): void;
}

export function FetchFold({ tab, report, page, fetched, onFetched }: Props) {
  const { run, busy, outcome } = useAction();
  async function fetchNow() {
    const { fetchAsCrawlers } = await import('./fetch-as-crawlers');
    onFetched(await fetchAsCrawlers(report, page, tab.incognito));
  }
  const { findings = [], targets } = fetched ?? {};
  return (
    <Fold title="Fetch as a crawler" gist={fetched && count(findings.length, 'finding')}>
      <p class="muted">
        Requests this page and its robots.txt with each chosen crawler's User-Agent, and then its
        canonical and alternates,{' '}
        {report.site.copy?.login === 'used' ? 'with your login' : 'without cookies'}.
      </p>
      <button type="button" disabled={busy} onClick={() => run(fetchNow)}>
        {busy ? 'Fetching…' : fetched ? 'Fetch again' : 'Fetch now'}
      </button>
      {outcome}
      {findings.map((finding) => (
        <FindingItem key={finding.id} finding={finding} />
      ))}
      {fetched && findings.length === 0 && <p>Nothing is wrong in what came back.</p>}
      {fetched && <ComparisonTable columns={fetched.columns} origin={report.site.origin} />}
      {targets && targets.checked + targets.unchecked > 0 && (
        <p class="muted">
          {count(targets.checked, 'page')} that it names {targets.checked === 1 ? 'was' : 'were'}{' '}
          fetched too
          {targets.unchecked > 0 && `; ${targets.unchecked} more could not be, or were too many`}.
        </p>
      )}
    </Fold>
  );
}
