import { worker } from '../../../lib/browser/workbench/worker-client';
import { crawlerFor, PURPOSE_LABELS } from '../../../lib/crawlers';
import { TRAINING_TOKEN } from '../../../lib/crawlers/meant';
import type { NamedCrawler } from '../../../lib/robots/names';
import { ACCESS_TONES, ACCESS_WORDS } from '../../../lib/robots/reach';
import { formatNumber } from '../../../lib/text/format';
import { Card } from '../../shared/card';
import { WebLink } from '../../shared/links';
import { useAsync } from '../../shared/use-async';
import { Table, useTableView } from '../parts/table';
import type { Bench } from '../state/use-bench';
import { LogCard } from './log-card';

const FILTERS: Record<string, (row: NamedCrawler) => boolean> = {
  All: () => true,
  Blocked: ({ access }) => access === 'none',
  AI: ({ token }) => !!token && crawlerFor(token).isAi,
  Unknown: ({ token, name }) => !token && name !== '*' && name !== TRAINING_TOKEN,
};

export function CrawlersView({ bench }: { bench: Bench }) {
  if (bench.live.isLoading) return <p class="empty">Reading the file…</p>;
  if (bench.source === '' && !bench.live.body)
    return (
      <p class="empty">
        There is no file yet. Open a site, or paste one under <a href="#editor">File</a>.
      </p>
    );
  return (
    <div class="stack column">
      <LogCard bench={bench} />
      <NamesCard bench={bench} />
    </div>
  );
}

function NamesCard({ bench: { source, live } }: { bench: Bench }) {
  const { value, error } = useAsync(() => worker.analysis.namedCrawlers(source), [source]);
  const view = useTableView({ filter: 'All' });
  const [{ filter, search }] = view;
  if (!value) return <p class="empty">{error ?? 'Reading the file…'}</p>;
  const mentions = ({ name, token }: NamedCrawler) =>
    `${name} ${token ? crawlerFor(token).operator : ''}`
      .toLowerCase()
      .includes(search.trim().toLowerCase());
  return (
    <Card
      title="Who may come"
      intro={`Every name in ${source === live.body ? 'the live file' : 'the draft'}.`}
    >
      <Table
        label="Names in the file"
        rows={value.rows.filter(FILTERS[filter]!).filter(mentions)}
        view={view}
        filters={Object.entries(FILTERS).map(([label, passes]) => [
          label,
          label,
          value.rows.filter(passes).length,
        ])}
        classes={{ Name: 'url mono' }}
        columns={{
          Line: ({ line }) => line || '–',
          Name: ({ name }) => name,
          'Who that is': (row) => <Identity {...row} />,
          'May fetch': ({ access }) => (
            <span class={`tag ${ACCESS_TONES[access]}`}>{ACCESS_WORDS[access]}</span>
          ),
        }}
      />
      {value.isCapped && (
        <p class="aside">Only the first {formatNumber(value.rows.length)} names are listed.</p>
      )}
    </Card>
  );
}

function Identity({ name, token, missed }: NamedCrawler) {
  if (name === '*') return 'Every crawler without a group of its own';
  if (name === TRAINING_TOKEN) return 'No crawler, but a statement about AI training';
  const crawler = token ? crawlerFor(token) : undefined;
  return (
    <>
      {crawler?.source ? (
        <p>
          <WebLink url={crawler.source.url}>{crawler.token}</WebLink>, run by {crawler.operator}{' '}
          <span class="tag neutral">{PURPOSE_LABELS[crawler.purpose]}</span>
        </p>
      ) : (
        <p class="muted">Not a name that we know</p>
      )}
      {crawler?.successor && (
        <p class="caveat">Retired. {crawler.successor} has taken its place.</p>
      )}
      {crawler?.ignoresRobots === 'yes' && <p class="caveat">It ignores robots.txt.</p>}
      {missed.length > 0 && <p class="caveat">This line does not reach {missed.join(', ')}.</p>}
    </>
  );
}
