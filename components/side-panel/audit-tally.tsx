import { filterEntries, sortEntries } from '../../lib/audit/view';
import { auditsItem } from '../../lib/browser/storage/running-audits';
import { OUTCOMES } from '../../lib/report/indexability';
import { count, formatNumber } from '../../lib/text/format';
import { shortUrl } from '../../lib/text/web-url';
import { OUTCOME_TONES } from '../shared/status-look';
import { useAuditLog } from '../shared/use-audit-log';
import { useStored } from '../shared/use-stored';
import { WebLink } from '../shared/web-link';

const LAST_PAGES = 5;

export function AuditTally({ origin }: { origin: string }) {
  const isOn = useStored(auditsItem)?.running[origin] !== undefined;
  return isOn ? <Running key={origin} origin={origin} /> : null;
}

function Running({ origin }: { origin: string }) {
  const { entries = [] } = useAuditLog(origin);
  const counts = (['all', ...OUTCOMES, 'findings'] as const)
    .map(
      (filter) =>
        [
          { all: 'pages', findings: 'with findings' }[filter as string] ?? filter,
          filterEntries(entries, filter, '').length,
        ] as const,
    )
    .filter(([, amount], at) => amount > 0 || at < 2);
  return (
    <section class="audit-tally stack" aria-label="Audit so far">
      <ul class="counts">
        {counts.map(([label, amount]) => (
          <li key={label}>
            <strong>{formatNumber(amount)}</strong> {label}
          </li>
        ))}
      </ul>
      <ul>
        {sortEntries(entries, 'visited', true)
          .slice(0, LAST_PAGES)
          .map((entry) => {
            return (
              <li key={entry.url} class="reference" title={entry.url}>
                <span class={`tag ${OUTCOME_TONES[entry.outcome]}`}>{entry.outcome}</span>
                <WebLink url={entry.url}>{shortUrl(entry.url, origin)}</WebLink>
                {entry.findings.length > 0 && (
                  <span class="tag neutral">{count(entry.findings.length, 'finding')}</span>
                )}
              </li>
            );
          })}
      </ul>
    </section>
  );
}
