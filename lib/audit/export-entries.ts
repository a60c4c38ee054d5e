import { explained } from '../checks';
import { searchConsoleName } from '../report/indexability';
import { toCsv } from '../text/csv';
import type { AuditEntry } from './entry';

export function auditCsv(entries: readonly AuditEntry[]): string {
  const tokens = [...new Set(entries.flatMap(({ verdicts }) => Object.keys(verdicts)))];
  const isInspection = entries.some(({ redirects }) => redirects);
  const header = [
    'url',
    'visited_at',
    'crawler',
    'verdict',
    'line',
    'rule',
    'http_status',
    'indexable',
    'indexable_why',
    'canonical',
    'findings',
    'evidence',
    ...(isInspection ? ['redirects_to'] : []),
  ];
  const rows = entries.map((entry) => [
    entry.url,
    new Date(entry.visitedAt).toISOString(),
    entry.crawler,
    entry.status,
    entry.line,
    entry.rule,
    entry.httpStatus,
    entry.indexable,
    entry.indexableWhy,
    entry.canonical,
    entry.findings.map(({ id }) => id).join(' '),
    entry.findings.flatMap(({ evidence }) => evidence).join(' | '),
    ...(isInspection ? [entry.redirects?.at(-1)?.to] : []),
    ...tokens.map((token) =>
      Object.hasOwn(entry.verdicts, token)
        ? entry.verdicts[token]
          ? 'allowed'
          : 'blocked'
        : undefined,
    ),
    entry.outcome,
    entry.ownStatus,
    searchConsoleName(entry),
  ]);
  // The newer columns come last, so that the released ones keep their places.
  return toCsv([...header, ...tokens, 'outcome', 'own_status', 'search_console'], rows);
}

export function auditJson(entries: readonly AuditEntry[]): string {
  const pages = entries.map(({ version, titleHash, alternates, sharesShell, ...entry }) => ({
    ...entry,
    searchConsole: searchConsoleName(entry),
    findings: entry.findings.map(explained),
    visitedAt: new Date(entry.visitedAt).toISOString(),
  }));
  return `${JSON.stringify({ format: 'robots-lens-audit', version: 1, pages }, null, 2)}\n`;
}
