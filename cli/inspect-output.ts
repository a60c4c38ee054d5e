import { type AuditEntry, describeOutcome } from '../lib/audit/entry';
import { OUTCOMES } from '../lib/report/indexability';
import { count, formatNumber } from '../lib/text/format';

const OUTCOME_WIDTH = Math.max(...OUTCOMES.map(({ length }) => length));

export function resultOf(entry: AuditEntry) {
  const {
    url,
    outcome,
    ownStatus,
    httpStatus,
    indexable,
    indexableWhy,
    canonical,
    redirects,
    findings,
  } = entry;
  return {
    url,
    outcome,
    ownStatus: ownStatus ?? null,
    httpStatus: httpStatus ?? null,
    indexable,
    why: indexableWhy,
    canonical: canonical ?? null,
    redirects,
    findings,
  };
}

export function describeEntry(entry: AuditEntry): string[] {
  const { url, outcome, ownStatus, findings } = entry;
  return [
    `${outcome.padEnd(OUTCOME_WIDTH)}  ${ownStatus ?? '---'}  ${url}  ${describeOutcome(entry)}`,
    // These two would only repeat the line above.
    ...findings
      .filter(({ id }) => id !== 'redirected' && id !== 'not-indexable')
      .map(
        ({ severity, id, evidence }) =>
          `${' '.repeat(OUTCOME_WIDTH + 7)}${severity} [${id}] ${evidence.join('; ')}`,
      ),
  ];
}

export function countOutcomes(entries: readonly AuditEntry[]): string {
  const parts = OUTCOMES.flatMap((wanted) => {
    const amount = entries.filter(({ outcome }) => outcome === wanted).length;
    return amount > 0 || wanted === 'indexable' ? `${formatNumber(amount)} ${wanted}` : [];
  });
  return `${count(entries.length, 'URL')}: ${parts.join(', ')}.`;
}
