import type { CheckId, Fault } from '../checks/finding';
import { crawlerFor } from '../crawlers';
import { countedAmong } from '../page/canonicals';
import type { DifferenceKind } from '../page/crawler-check';
import { isErrorStatus } from '../page/facts';
import type { PageDetails } from '../report/details';
import { DECIDED_BY, DIFFERENCES } from '../report/difference-words';
import { type Indexability, indexability, type Outcome } from '../report/indexability';
import type { CheckedReport } from '../report/report';
import { hasVerdict } from '../site/standing';
import { hashOf } from '../text/format';
import { isSameUrl } from '../text/web-url';
import type { Hop } from '../web/hops';
import { isPermanent } from '../web/walls';

/** What one fetch, visit or check showed of a URL. */
export interface AuditEntry {
  /** Version 2 differs only in that its findings carry their words. */
  version: 2 | 3;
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
  /** Of `url` itself. */
  outcome: Outcome;
  /** What `url` itself answered. */
  ownStatus?: number;
  httpStatus?: number;
  indexable: Indexability['answer'];
  indexableWhy: string;
  canonical?: string;
  /** Those of the page. The file's would be the same on every row. */
  findings: Fault[];
  /** False when the visit ended before the document could be read. */
  pageRead: boolean;
  /** Tells whether two looks at a URL got the same page, without keeping what it says. */
  titleHash?: number;
  /** Only our own fetch has these. The fields of version 1 then speak of the page that they lead to. */
  redirects?: { from: string; to: string; status: Hop['via'] }[];
  /** The crawler whose User-Agent that fetch sent, if not our own. */
  askedAs?: string;
  /** Why it does not show what crawlers find there, if it does not. */
  notKnown?: string;
  /** A login, password or consent page came in its place. */
  isWalled?: boolean;
  /** One of the first two did, or a 401. */
  asksForLogin?: boolean;
  /** The URLs of its hreflang set, where it has one. */
  alternates?: string[];
  /** The host that it is on, or that it leads to, did not even answer for its robots.txt. */
  isHostDown?: boolean;
  /** Set where it got what a made-up URL in `folder` gets, which may be an app's shell. */
  sharesShell?: { folder: string; looks: string };
}

/** For a URL on the user's list, these are the finding `not-indexable`. */
export const UNINDEXED: Outcome[] = ['noindex', 'blocked', 'canonicalised'];

export const READ_WITH_LOGIN = 'crawlers meet a login, and we read it with yours';

export function auditEntry(
  report: CheckedReport,
  { page, pageFindings, checkFindings }: PageDetails,
  visitedAt: number,
): AuditEntry {
  const stands = (token: string) => hasVerdict(report.site, crawlerFor(token));
  const verdicts = stands(report.crawler)
    ? report.verdicts.filter(({ token }) => stands(token))
    : [];
  const { outcome, answer, why } = indexability(report);
  return {
    version: 3,
    origin: report.site.origin,
    url: report.url,
    visitedAt,
    crawler: report.crawler,
    status: releasedStatus(report),
    line: verdicts[0]?.rule?.line,
    rule: verdicts[0]?.rule?.text,
    verdicts: Object.fromEntries(verdicts.map(({ token, allowed }) => [token, allowed])),
    outcome,
    ownStatus: report.httpStatus,
    httpStatus: report.httpStatus,
    indexable: answer,
    indexableWhy: why,
    canonical: report.defersTo ?? countedAmong(page.canonicals)[0]?.url,
    findings: [...pageFindings, ...checkFindings],
    pageRead: !!page.contents,
    titleHash: page.contents && hashOf(page.contents.title?.replace(/\s/g, '') ?? ''),
  };
}

/** Exports have promised these five values. Their other fields tell the rest. */
function releasedStatus({ status, indexing }: CheckedReport): AuditEntry['status'] {
  if (status === 'login' || status === 'challenged') return 'unknown';
  if (status === 'blocked' || status === 'server-error' || status === 'unknown') return status;
  return indexing.noindex.length > 0 ? 'noindex' : 'allowed';
}

/** Version 1 lacks `outcome` and `ownStatus`, which its other fields imply. */
export function readEntry(
  stored: AuditEntry | (Omit<AuditEntry, 'version' | 'outcome'> & { version: 1 }),
): AuditEntry {
  if (stored.version !== 1) return stored;
  const { url, status, httpStatus, indexable, canonical, crawler, findings } = stored;
  const first = stored.redirects?.[0];
  function outcome(): Outcome {
    if (findings.some(({ id }) => id === 'redirect-loop')) return 'broken';
    if (first) return 'redirected';
    if (status === 'blocked') return status;
    if (indexable === 'unknown') return indexable;
    if (isErrorStatus(httpStatus ?? 200)) return 'broken';
    if (indexable === 'no') return 'noindex';
    return canonical && !isSameUrl(canonical, url) && crawlerFor(crawler).indexes
      ? 'canonicalised'
      : 'indexable';
  }
  const ownStatus = first ? (typeof first.status === 'number' ? first.status : 200) : httpStatus;
  return { ...stored, version: 2, outcome: outcome(), ownStatus };
}

/** Whether its outcome comes of something that only its crawler is served. */
export function isCrawlersOwn({ findings, crawler }: AuditEntry): boolean {
  const deciding = Object.keys(DECIDED_BY).map((kind) => DIFFERENCES[kind as DifferenceKind][0]);
  return findings.some(
    ({ id, crawlers }) => deciding.includes(id) && (crawlers?.includes(crawler) ?? true),
  );
}

export const hopsIn = ({ redirects = [] }: AuditEntry): Hop[] =>
  redirects.map(({ from, status }) => ({ url: from, via: status }));

/** Where its redirects lead, if it has any. */
export const reachedBy = ({ url, redirects }: AuditEntry) => redirects?.at(-1)?.to ?? url;

export const hasFault = ({ findings }: AuditEntry, wanted: CheckId) =>
  findings.some(({ id }) => id === wanted);

export function describeRedirect(entry: AuditEntry): string {
  const { via } = hopsIn(entry).find((hop) => !isPermanent([hop])) ?? {};
  return `to ${reachedBy(entry)}${typeof via === 'number' ? ` by a temporary ${via}` : ''}`;
}

/** A few words on why it has its outcome. */
export function describeOutcome(entry: AuditEntry): string {
  const { outcome, indexable, indexableWhy, line, rule, status, canonical, redirects = [] } = entry;
  const why = status === 'blocked' ? `${indexableWhy}: line ${line}, ${rule}` : indexableWhy;
  if (outcome === 'redirected' && redirects.length > 0)
    return `${describeRedirect(entry)}${indexable === 'yes' ? '' : ` (there: ${why})`}`;
  return outcome === 'canonicalised' ? `its canonical is ${canonical}` : why;
}
