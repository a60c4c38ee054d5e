import type { Details } from '../report/details';
import { type Indexability, indexability } from '../report/indexability';
import type { CheckedReport } from '../report/report';
import type { Finding } from '../robots/lint/finding';

/** One page of the audit log, as it was on the latest visit. */
export interface AuditEntry {
  version: 1;
  origin: string;
  url: string;
  visitedAt: number;
  /** The primary crawler, which `status`, `line`, `rule` and `indexable` speak for. */
  crawler: string;
  status: CheckedReport['status'];
  line?: number;
  rule?: string;
  /** Allowed or not, for each chosen crawler. Empty when robots.txt gave no answer. */
  verdicts: Record<string, boolean>;
  httpStatus?: number;
  indexable: Indexability['answer'];
  indexableWhy: string;
  canonical?: string;
  /** Those of the page. The file's would be the same on every row. */
  findings: Finding[];
  /** False when the visit ended before the document could be read. */
  pageRead: boolean;
}

export function auditEntry(
  report: CheckedReport,
  { page, pageFindings }: Details,
  visitedAt: number,
): AuditEntry {
  const verdicts =
    report.status === 'unknown' || report.status === 'server-error' ? [] : report.verdicts;
  const { answer, why } = indexability(report, page);
  return {
    version: 1,
    origin: report.site.origin,
    url: report.url,
    visitedAt,
    crawler: report.crawler,
    status: report.status,
    line: verdicts[0]?.rule?.line,
    rule: verdicts[0]?.rule?.text,
    verdicts: Object.fromEntries(verdicts.map(({ token, allowed }) => [token, allowed])),
    httpStatus: page.status,
    indexable: answer,
    indexableWhy: why,
    canonical: page.canonicals.find(({ source }) => source !== 'body')?.url,
    findings: pageFindings,
    pageRead: !!page.contents,
  };
}
