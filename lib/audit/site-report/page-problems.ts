import { explained } from '../../checks';
import type { Fault } from '../../checks/finding';
import {
  ANSWER_CHECKS,
  CONTENT_CHECKS,
  REFERENCE_CHECKS,
  TAB_CHECKS,
  TARGET_CHECKS,
} from '../../checks/page-checks';
import { LISTED_CHECKS } from '../../checks/site-checks';
import { isPermanent, wallWordsIn } from '../../web/walls';
import {
  type AuditEntry,
  describeOutcome,
  isCrawlersOwn,
  READ_WITH_LOGIN,
  UNINDEXED,
} from '../entry';
import { entryOf, isPublic } from '../outcome';
import { isFetchedSince, type PageRecord } from '../page-record';
import { CheckLedger } from './check-ledger';
import { noteListings } from './site-sitemaps';
import type { Survey } from './survey';

const PAGE_ITSELF = { ...ANSWER_CHECKS, ...CONTENT_CHECKS };
/** Any plain answer passes these, even a 404. */
const SILENCES = ['no-answer', 'not-requested', 'bot-challenge'] as const;

export type Judged = ReturnType<typeof judgePages>;
type Context = Survey & { ledger: CheckLedger };

/** Adds to a survey what the records of its pages show by now. Makes no request. */
export function judgePages(survey: Survey, records: ReadonlyMap<string, PageRecord>) {
  const { plan, pages, sitemaps, stopped } = survey;
  const ledger = new CheckLedger(survey.noted);
  const context = { ...survey, ledger };
  noteListings(sitemaps, ledger);

  const entries = new Map<string, AuditEntry>();
  const seen: AuditEntry[] = [];
  let [done, leftOut] = [0, 0];
  for (const record of records.values()) {
    const { url, visit, source } = record;
    const isFresh = isFetchedSince(record, plan.startedAt);
    if (isFresh) done++;
    if (isFresh && (pages.has(url) || (source === 'visited' && isPublic(record)))) {
      const entry = entryOf(record, plan.tokens[0]!);
      entries.set(url, entry);
      if (notePage(entry, context)) seen.push(entry);
      if (visit) noteVisit(visit, entry, context);
    } else if (visit && !pages.has(url) && plan.sources.includes('visited')) leftOut++;
  }
  noteCanonicals(entries, seen, ledger);
  const pending = [...pages.keys()].filter((url) => !entries.has(url));
  for (const url of pending) ledger.notKnown.set(url, stopped ?? 'the audit has not got that far');
  const hasAnswered = [...entries.values()].some(
    ({ notKnown, httpStatus, findings }) =>
      !notKnown || (httpStatus && !findings.some(({ id }) => id === 'bot-challenge')),
  );
  const hasVisits = [...entries.keys()].some((url) => records.get(url)?.visit);
  return { ...context, hasVisits, entries, done, pending: pending.length, leftOut, hasAnswered };
}

/** Notes what a page failed, what it passed, or why that is not known. Gives whether it was seen. */
function notePage(entry: AuditEntry, context: Context): boolean {
  const { ledger, sitemaps, pages, homeUrl, fileDoubt } = context;
  const { url, outcome, indexable, httpStatus, redirects = [], isWalled } = entry;
  const [isListed, isHome] = [sitemaps.listedIn.has(url), url === homeUrl];
  const isWanted = isListed || isHome || pages.get(url) === 'list';
  noteFaults(entry, context);

  const staysHere = (redirects.at(-1)?.to ?? url).startsWith(`${entry.origin}/`);
  const isForGood = isPermanent(redirects.map(({ status }) => ({ via: status })));
  const why =
    entry.notKnown ??
    (outcome === 'unknown'
      ? entry.indexableWhy
      : !staysHere && !isForGood && isWanted && 'it leads to another site');
  // A link to /account is meant to lead to a login.
  const isPrivate = !isWanted && isWalled && wallWordsIn(url).length > 0;
  if (why && !isPrivate) ledger.notKnown.set(url, why);

  if (!why) ledger.ran(SILENCES, 'page', url);

  // A temporary redirect says itself that the page will be back.
  const isSeen =
    (!why || why === READ_WITH_LOGIN) && !isWalled && httpStatus === 200 && staysHere && isForGood;
  if (!isSeen) return false;
  ledger.ran(PAGE_ITSELF, 'page', url);
  if (!fileDoubt) ledger.ran(REFERENCE_CHECKS, 'page', url);
  if (indexable === 'no') return true;
  if (isListed || outcome === 'indexable') ledger.ran(LISTED_CHECKS, 'page', url);
  if (pages.get(url) === 'list') ledger.ran(['not-indexable'], 'page', url);
  if (isHome) ledger.ran(['home-not-indexable'], 'page', url);
  return true;
}

function noteFaults(entry: AuditEntry, context: Context): void {
  const { ledger, sitemaps, pages } = context;
  const { url, outcome, findings } = entry;
  const id = outcomeFault(entry, context);
  if (id) ledger.fail({ id, evidence: [describeOutcome(entry)] }, 'page', url);

  const isListed = sitemaps.listedIn.has(url) || pages.get(url) === 'list';
  for (const fault of findings) {
    const isToldOtherwise =
      fault.id === 'not-requested' ||
      (fault.id === 'error-status' && !!id) ||
      (fault.id === 'redirected' && (!isListed || !!id));
    // The rest of a redirected URL's faults are those of the page that it leads to.
    const isOwn =
      outcome !== 'redirected' || fault.id in ANSWER_CHECKS || fault.id === 'redirected';
    if (fault.crawlers) ledger.fail(forMainCrawler(fault, entry), 'crawlers', url);
    else if (isOwn && !isToldOtherwise)
      ledger.fail(fault, fault.id in TAB_CHECKS ? 'visit' : 'page', url);
  }
}

/** Only what the main crawler meets can be an error. */
const forMainCrawler = (fault: Fault, { crawler }: AuditEntry): Fault =>
  explained(fault).severity === 'error' && !fault.crawlers?.includes(crawler)
    ? { ...fault, severity: 'warning' }
    : fault;

/** A page that is noindex or blocked is a fault only where someone has asked for it to be found. */
function outcomeFault(entry: AuditEntry, { sitemaps, pages, homeUrl, isSiteBlocked }: Survey) {
  const { url, outcome, indexable, findings } = entry;
  // A finding of its own has told it.
  if (isCrawlersOwn(entry)) return false;
  if (pages.get(url) === 'list') return UNINDEXED.includes(outcome) && 'not-indexable';
  if (!sitemaps.listedIn.has(url))
    return url === homeUrl && indexable === 'no' && !isSiteBlocked && 'home-not-indexable';
  if (findings.some(({ id }) => id === 'redirect-loop')) return false;
  if (outcome === 'redirected') return indexable === 'no' && 'listed-dead-end';
  // A blocked one is found among all the listed URLs, not only in a sample.
  return (
    (outcome === 'noindex' || outcome === 'broken' || outcome === 'canonicalised') &&
    (`listed-${outcome}` as const)
  );
}

function noteVisit(visit: AuditEntry, { url, outcome }: AuditEntry, context: Context): void {
  const { ledger, sitemaps, earlier } = context;
  if (sitemaps.isWhole && outcome === 'indexable' && !sitemaps.listedIn.has(url))
    ledger.fail({ id: 'unlisted-url', evidence: [] }, 'visit', url);
  // A visit from before the earlier report cannot show that anything was fixed.
  const isLater = !earlier || visit.visitedAt > Date.parse(earlier.createdAt);
  if (visit.pageRead && isLater && visit.outcome !== 'unknown' && visit.outcome !== 'broken')
    ledger.ran(TAB_CHECKS, 'visit', url);
}

/** Where a page's canonical is among the fetched pages, it costs no request to judge it. */
function noteCanonicals(
  entries: ReadonlyMap<string, AuditEntry>,
  seen: readonly AuditEntry[],
  ledger: CheckLedger,
): void {
  for (const { url, outcome, canonical = url } of seen) {
    const theirs =
      outcome === 'canonicalised'
        ? entries.get(canonical)?.outcome
        : canonical === url && 'indexable';
    if (!theirs || theirs === 'blocked' || theirs === 'unknown') continue;
    ledger.ran(TARGET_CHECKS, 'page', url);
    if (theirs !== 'indexable')
      ledger.fail({ id: `target-${theirs}`, evidence: [canonical] }, 'page', url);
  }
}
