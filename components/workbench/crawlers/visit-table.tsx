import { useState } from 'preact/hooks';
import type { TimeAxis } from '../../../lib/audit/replay/activity';
import type { CrawlerReplay } from '../../../lib/audit/replay/crawler-tally';
import { crawlerDetails } from '../../../lib/audit/replay/replay-document';
import { isKnownCount, type Replay } from '../../../lib/audit/replay/replay-wording';
import { PURPOSE_LABELS } from '../../../lib/crawlers';
import { ACCESS_TONES, ACCESS_WORDS } from '../../../lib/robots/reach';
import { count, formatBytes, formatNumber, formatShare } from '../../../lib/text/format';
import { Blocks } from '../../document/document-view';
import { Button } from '../../shared/controls';
import { Table, useTableView } from '../parts/table';

const SORT_KEYS = {
  Requests: 'requests',
  Forbidden: 'forbidden',
  Refused: 'refused',
  Bytes: 'bytes',
  'Draft stops': 'stoppedByDraft',
  'Draft lets in': 'letInByDraft',
} as const;

export function VisitTable({ replay, hasDraft }: { replay: Replay; hasDraft: boolean }) {
  const view = useTableView<(typeof SORT_KEYS)[keyof typeof SORT_KEYS]>({
    sort: { column: 'requests', descending: true },
  });
  const { column, descending } = view[0].sort!;
  const [opened, setOpened] = useState<string>();
  return (
    <Table
      label="Crawlers in the log"
      rows={replay.crawlers.toSorted(
        (a, b) => ((a[column] ?? 0) - (b[column] ?? 0)) * (descending ? -1 : 1),
      )}
      view={view}
      sortKeys={SORT_KEYS}
      classes={{ Crawler: 'visit', Bytes: 'nowrap' }}
      columns={{
        Crawler: ({ token, operator, purpose }) => (
          <>
            <Button
              class="link"
              aria-expanded={opened === token}
              onClick={() => setOpened(opened === token ? undefined : token)}
            >
              {token}
            </Button>{' '}
            <span class="aside">
              {purpose ? `${operator}, ${PURPOSE_LABELS[purpose]}` : 'not in our catalogue'}
            </span>
          </>
        ),
        Requests: ({ requests }) => amount(requests),
        Forbidden: ({ forbidden, ignoring }) =>
          ignoring > 0 ? (
            <span class="aside">{formatNumber(ignoring)} ignoring it</span>
          ) : (
            amount(forbidden, 'bad')
          ),
        Refused: ({ refused }) => (isKnownCount(refused, replay) ? amount(refused, 'warn') : '?'),
        Bytes: ({ bytes }) => formatBytes(bytes),
        'Over time': ({ overTime }) => <ActivityChart bars={overTime} axis={replay.axis} />,
        'May fetch': ({ access }) => (
          <span class={`tag ${access === 'part' ? 'neutral' : ACCESS_TONES[access]}`}>
            {ACCESS_WORDS[access]}
          </span>
        ),
        'Draft stops':
          hasDraft && ((row) => amount(row.stoppedByDraft, 'info', row.bytesStoppedByDraft)),
        'Draft lets in':
          hasDraft && ((row) => amount(row.letInByDraft, 'info', row.bytesLetInByDraft)),
        Confirmed: replay.crawlers.some(({ confirmation }) => confirmation) && confirmedShare,
      }}
      below={(crawler) =>
        opened === crawler.token && (
          <div class="visit-details">
            <ActivityChart bars={crawler.overTime} axis={replay.axis} isLarge />
            <Blocks blocks={crawlerDetails(crawler, replay)} />
          </div>
        )
      }
    />
  );
}

const amount = (value = 0, tone?: string, bytes?: number) => (
  <span class="nowrap">
    <span class={value === 0 ? 'muted' : tone && `toned ${tone}`}>{formatNumber(value)}</span>
    {!!bytes && <span class="aside"> {formatBytes(bytes)}</span>}
  </span>
);

function confirmedShare({ confirmation, requests }: CrawlerReplay): string {
  if (!confirmation) return 'no list';
  return confirmation.error ? 'not checked' : formatShare(confirmation.confirmed, requests);
}

const HEIGHT = 100;

const timeOf = ({ start, stepMs }: TimeAxis, step: number) =>
  new Date(start + step * stepMs).toISOString().slice(0, 16).replace('T', ' ');

/** A large one names its times. */
function ActivityChart(props: { bars: number[]; axis: TimeAxis; isLarge?: boolean }) {
  const { bars, axis, isLarge } = props;
  const peak = Math.max(...bars);
  const label = `Most from ${timeOf(axis, bars.indexOf(peak))} UTC: ${count(peak, 'request')}`;
  return (
    <>
      <svg
        class={isLarge ? 'activity large' : 'activity'}
        viewBox={`0 0 ${Math.max(12, bars.length)} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
      >
        <title>{label}</title>
        {bars.map((amount, step) => {
          const height = amount > 0 ? Math.max(5, (amount / peak) * HEIGHT) : 0;
          return <rect key={step} x={step} width={0.8} y={HEIGHT - height} height={height} />;
        })}
      </svg>
      {isLarge && (
        <p class="aside">
          {timeOf(axis, 0)} to {timeOf(axis, axis.steps)}. {label}.
        </p>
      )}
    </>
  );
}
