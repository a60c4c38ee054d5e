import { type AuditFilter, filterEntries, sortEntries } from '../../lib/audit/view';
import { auditsItem } from '../../lib/browser/storage/running-audits';
import { count, formatNumber } from '../../lib/text/format';
import { shortUrl } from '../../lib/text/web-url';
import { auditLook } from '../shared/audit-look';
import { useAuditLog } from '../shared/use-audit-log';
import { useStored } from '../shared/use-stored';
import { WebLink } from '../shared/web-link';

const LAST_PAGES = 5;
const COUNTS: [AuditFilter, string][] = [
  ['all', 'pages'],
  ['indexable', 'indexable'],
  ['blocked', 'blocked'],
  ['noindex', 'noindex'],
  ['findings', 'with findings'],
];

export function AuditTally({ origin }: { origin: string }) {
  const isOn = useStored(auditsItem)?.running[origin] !== undefined;
  return isOn ? <Running key={origin} origin={origin} /> : null;
}

function Running({ origin }: { origin: string }) {
  const { entries = [] } = useAuditLog(origin);
  return (
    <section class="audit-tally stack" aria-label="Audit so far">
      <ul class="counts">
        {COUNTS.map(([filter, label]) => (
          <li key={filter}>
            <strong>{formatNumber(filterEntries(entries, filter, '').length)}</strong> {label}
          </li>
        ))}
      </ul>
      <ul>
        {sortEntries(entries, 'visited', true)
          .slice(0, LAST_PAGES)
          .map((entry) => {
            const { tone, label } = auditLook(entry);
            return (
              <li key={entry.url} class="reference" title={entry.url}>
                <span class={`tag ${tone}`}>{label}</span>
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
