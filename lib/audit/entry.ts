import { crawlerFor } from '../crawlers';
import { countedAmong } from '../page/canonicals';
import type { PageDetails } from '../report/details';
import { type Indexability, indexability } from '../report/indexability';
import type { CheckedReport } from '../report/report';
import type { Finding } from '../robots/lint/finding';
import { hasVerdict } from '../site/standing';
import type { Hop } from '../web/hops';

/** One page of the audit log, as it was on the latest visit. */
export interface AuditEntry {
  version: 1;
  origin: string;
  url: string;
  visitedAt: number;
  /** The primary crawler, which `status`, `line`, `rule` and `indexable` speak for. */
  crawler: string;
  status: 'allowed' | 'blocked' | 'noindex' | 'server-error' | 'unknown';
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
  /** Only an inspection has these. Its other fields then speak of the page that they lead to. */
  redirects?: { from: string; to: string; status: Hop['via'] }[];
}

export function auditEntry(
  report: CheckedReport,
  { page, pageFindings }: PageDetails,
  visitedAt: number,
): AuditEntry {
  const stands = (token: string) => hasVerdict(report.site, crawlerFor(token));
  const verdicts = stands(report.crawler)
    ? report.verdicts.filter(({ token }) => stands(token))
    : [];
  const { answer, why } = indexability(report);
  return {
    version: 1,
    origin: report.site.origin,
    url: report.url,
    visitedAt,
    crawler: report.crawler,
    status: releasedStatus(report),
    line: verdicts[0]?.rule?.line,
    rule: verdicts[0]?.rule?.text,
    verdicts: Object.fromEntries(verdicts.map(({ token, allowed }) => [token, allowed])),
    httpStatus: page.status,
    indexable: answer,
    indexableWhy: why,
    canonical: countedAmong(page.canonicals)[0]?.url,
    findings: pageFindings,
    pageRead: !!page.contents,
  };
}

/** Exports have promised these five values. Their other fields tell the rest. */
function releasedStatus({ status, indexing }: CheckedReport): AuditEntry['status'] {
  if (status === 'login' || status === 'challenged') return 'unknown';
  if (status !== 'error-page' && status !== 'canonicalised' && status !== 'not-loaded')
    return status;
  return indexing.noindex.length > 0 ? 'noindex' : 'allowed';
}
