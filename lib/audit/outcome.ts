import type { CheckId, Fault } from '../checks/finding';
import { TAB_CHECKS } from '../checks/page-checks';
import type { Outcome } from '../report/indexability';
import { groupBy } from '../text/group-by';
import { type AuditEntry, hasFault, isCrawlersOwn } from './entry';
import type { PageRecord } from './page-record';

/** `seenBy` is the evidence that decided the outcome. */
export type PageEntry = AuditEntry & { seenBy: 'fetched' | 'visit' | 'check' };

/** The outcomes that only a visit can bring out, by the check that then fails. */
export const BY_SCRIPTS: Partial<Record<CheckId, Outcome>> = {
  'noindex-added': 'noindex',
  'canonical-added': 'canonicalised',
  'canonical-changed': 'canonicalised',
};
/** With these, the page itself was not reached. */
const DEAD_ENDS: Outcome[] = ['blocked', 'broken', 'redirected', 'unknown'];

/**
 * A URL's one outcome, for the side panel, the table, the report and every download.
 *
 * The newest evidence decides, but none undoes what it could not have seen: a fault that the crawler's
 * name brings out stands until the next check, one that scripts cause until the next visit, and a soft
 * 404 until the next audit.
 */
export function entryOf(record: PageRecord, crawler: string): PageEntry {
  const all = (['fetched', 'check', 'visit'] as const)
    .flatMap((seenBy) => (record[seenBy] ? { ...record[seenBy], seenBy } : []))
    .sort((a, b) => a.visitedAt - b.visitedAt);
  if (all.length === 1) return all[0]!;
  const judgedFor = all.some((each) => each.crawler === crawler) ? crawler : all.at(-1)!.crawler;
  const own = all.filter((each) => each.crawler === judgedFor);
  const latest = own.reduce((older, newer) => (replaces(newer, older) ? newer : older));
  // What was seen under another verdict of robots.txt no longer holds.
  const [fetched, check, visit] = ['fetched', 'check', 'visit'].map((kind) =>
    own.find(
      ({ seenBy, status }) =>
        seenBy === kind && (status === 'blocked') === (latest.status === 'blocked'),
    ),
  );
  const isOwn = check && isCrawlersOwn(check);

  function decider(): PageEntry {
    if (DEAD_ENDS.includes(latest.outcome)) return latest;
    if (fetched && hasFault(fetched, 'soft-404')) return fetched;
    if (check && check.outcome !== 'indexable' && (check.askedAs || isOwn)) return check;
    return visit && isByScripts(visit) && latest.outcome !== 'noindex' ? visit : latest;
  }
  const findings: Fault[] = [
    ...(check?.findings.filter(({ crawlers }) => crawlers || isOwn) ?? []),
    ...latest.findings,
    ...(fetched && fetched.httpStatus === latest.httpStatus ? fetched.findings : []),
    ...(visit?.findings.filter(({ id }) => id in TAB_CHECKS) ?? []),
  ];
  const byId = groupBy(findings, ({ id }) => id);
  // A tab does not tell these.
  const { alternates, asksForLogin, sharesShell } = fetched ?? {};
  const ours = { alternates, asksForLogin, sharesShell };
  return { ...ours, ...decider(), findings: [...byId.values()].map(([first]) => first!) };
}

const isByScripts = ({ findings, outcome }: PageEntry) =>
  findings.some(({ id }) => BY_SCRIPTS[id] === outcome);

/** A visit has the user's cookies, so it can add a fault, but not clear one that our own request met. */
function replaces(newer: PageEntry, older: PageEntry): boolean {
  if (newer.seenBy !== 'visit') return true;
  if (newer.outcome === 'unknown' || newer.outcome === older.outcome) return false;
  if (newer.outcome === 'blocked' || older.outcome === 'blocked' || isByScripts(older)) return true;
  return (
    older.outcome === 'indexable' || (older.outcome === 'canonicalised' && newer.indexable === 'no')
  );
}

/** Whether we, without the user's cookies, got the page that they visited. Only then may a report name it. */
export function isPublic({ fetched, visit }: PageRecord): boolean {
  if (!fetched?.pageRead || !visit || fetched.notKnown || fetched.redirects?.length) return false;
  const { httpStatus = 200, titleHash = fetched.titleHash } = visit;
  return httpStatus === fetched.httpStatus && titleHash === fetched.titleHash;
}
