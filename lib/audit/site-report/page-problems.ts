import { explained } from '../../checks';
import { type Fault, isError } from '../../checks/finding';
import {
  ANSWER_CHECKS,
  CONTENT_CHECKS,
  REFERENCE_CHECKS,
  TAB_CHECKS,
  TARGET_CHECKS,
} from '../../checks/page-checks';
import { LISTED_CHECKS } from '../../checks/site-checks';
import { comparable } from '../../text/web-url';
import { isPermanent, wallWordsIn } from '../../web/walls';
import {
  type AuditEntry,
  describeOutcome,
  hasFault,
  hopsIn,
  isCrawlersOwn,
  READ_WITH_LOGIN,
  reachedBy,
  UNINDEXED,
} from '../entry';
import { isTargetKnown, NAMING, targetFaults, targetsOf } from '../inspect/named-pages';
import { entryOf, isPublic } from '../outcome';
import { isFetchedSince, type PageRecord } from '../page-record';
import { CheckLedger } from './check-ledger';
import { broughtHome } from './other-address';
import { noteListings } from './site-sitemaps';
import { homeOf, type Survey } from './survey';

const PAGE_ITSELF = { ...ANSWER_CHECKS, ...CONTENT_CHECKS };
/** Any plain answer passes these, even a 404. */
const SILENCES = ['no-answer', 'not-requested', 'bot-challenge'] as const;

const OF_REDIRECT = ['redirected', 'canonical-circle'];

export type Judged = ReturnType<typeof judgePages>;
type Context = Survey & { ledger: CheckLedger };

/** Adds to a survey what the records of its pages show by now. Makes no request. */
export function judgePages(survey: Survey, records: ReadonlyMap<string, PageRecord>) {
  const { plan, pages, stopped } = survey;
  const ledger = new CheckLedger(survey.noted);
  const context = { ...survey, ledger };
  noteListings(survey, ledger);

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
  const checked = [...entries.values()];
  const unfollowed = noteTargets(checked, seen, context);
  const pending = [...pages.keys()].filter((url) => !entries.has(url));
  for (const url of pending) ledger.notKnown.set(url, stopped ?? 'the audit has not got that far');
  const hasAnswered = checked.some(
    (entry) => !entry.notKnown || (entry.httpStatus && !hasFault(entry, 'bot-challenge')),
  );
  const hasVisits = checked.some(({ url }) => records.get(url)?.visit);
  const found = { entries, checked, seen, homeEntry: entries.get(survey.homeUrl) };
  const counts = { done, pending: pending.length, leftOut };
  return { ...context, ...found, ...counts, ...unfollowed, hasVisits, hasAnswered };
}

/** Notes what a page failed, what it passed, or why that is not known. Gives whether it was seen. */
function notePage(entry: AuditEntry, context: Context): boolean {
  const { ledger, sitemaps, pages, homeUrl, fileDoubt, missingPages } = context;
  const { url, outcome, indexable, httpStatus, isWalled } = entry;
  const [isListed, isHome] = [sitemaps.listedIn.has(url), url === homeUrl];
  const isWanted = isListed || isHome || pages.get(url) === 'list';
  noteFaults(entry, context);

  const staysHere = reachedBy(entry).startsWith(`${entry.origin}/`);
  const isForGood = isPermanent(hopsIn(entry));
  const why =
    entry.notKnown ??
    (outcome === 'unknown'
      ? entry.indexableWhy
      : !staysHere && !isForGood && isWanted && 'it leads to another site');
  // A link to /account is meant to lead to a login.
  const isPrivate = !isWanted && isWalled && wallWordsIn(url).length > 0;
  if (why && !isPrivate) ledger.notKnown.set(url, why);

  if (!why) ledger.ran(SILENCES, 'page', url);
  const wasCompared = missingPages && missingPages !== 'shell' && !entry.sharesShell;
  if (!why && (httpStatus !== 200 || wasCompared)) ledger.ran(['soft-404'], 'page', url);
  if (hasFault(entry, 'soft-404')) return false;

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
  const { ledger, sitemaps, pages, homeUrl } = context;
  const { url, outcome, findings, crawler, canonical = url } = entry;
  // A site's address may lead to its start page, which then rightly names that address.
  const isDoorway =
    reachedBy(entry) === homeUrl &&
    canonical === homeOf(context) &&
    [homeUrl, canonical].includes(url);
  const id = !(isDoorway && entry.indexable === 'yes') && outcomeFault(entry, context);
  if (id) ledger.fail({ id, evidence: [describeOutcome(entry)] }, 'page', url);

  const isListed = sitemaps.listedIn.has(url) || pages.get(url) === 'list';
  for (const fault of findings) {
    const isToldOtherwise =
      fault.id === 'not-requested' ||
      (fault.id === 'error-status' && !!id) ||
      (fault.id === 'redirected' && (!isListed || !!id || isDoorway)) ||
      (fault.id === 'canonical-to-home' && isDoorway);
    // The rest of a redirected URL's faults are those of the page that it leads to.
    const isOwn =
      outcome !== 'redirected' || fault.id in ANSWER_CHECKS || OF_REDIRECT.includes(fault.id);
    const isMild = fault.id === 'soft-404' && !sitemaps.listedIn.has(url);
    const area = fault.id in TAB_CHECKS ? 'visit' : 'page';
    // Only what the main crawler meets can be an error.
    const isOthers = fault.crawlers?.includes(crawler) === false && isError(explained(fault));
    const weighed: Fault = isMild || isOthers ? { ...fault, severity: 'warning' } : fault;
    if (fault.crawlers) ledger.fail(weighed, 'crawlers', url);
    else if (isOwn && !isToldOtherwise) ledger.fail(weighed, area, url);
  }
}

/** A page that is noindex or blocked is a fault only where someone has asked for it to be found. */
function outcomeFault(entry: AuditEntry, { sitemaps, pages, homeUrl, isSiteBlocked }: Survey) {
  const { url, outcome, indexable } = entry;
  // A finding of its own has told it.
  if (isCrawlersOwn(entry) || (outcome === 'broken' && hasFault(entry, 'soft-404'))) return false;
  if (pages.get(url) === 'list') return UNINDEXED.includes(outcome) && 'not-indexable';
  if (!sitemaps.listedIn.has(url))
    return url === homeUrl && indexable === 'no' && !isSiteBlocked && 'home-not-indexable';
  if (hasFault(entry, 'redirect-loop')) return false;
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

/** Judges the pages that each one names. Gives those of which nothing is known. */
function noteTargets(checked: AuditEntry[], seen: AuditEntry[], context: Context) {
  const { ledger, targets, sitemaps, pages } = context;
  const all = [...(targets?.values() ?? []), ...checked];
  const known = new Map(all.map((each) => [comparable(each.url), each]));
  const [unasked, unanswered] = [new Set<string>(), new Set<string>()];
  for (const entry of seen) {
    const named = NAMING.includes(entry.outcome) ? targetsOf(entry) : [];
    const found = named.flatMap((url) => known.get(comparable(url)) ?? []);
    for (const fault of targetFaults(entry, found)) ledger.fail(fault, 'page', entry.url);
    for (const url of pages.has(entry.url) ? named : [])
      if (!known.has(comparable(url)) && !broughtHome(url, context)) unasked.add(url);
    for (const target of found) if (!isTargetKnown(target)) unanswered.add(target.url);
    if (found.filter(isTargetKnown).length === named.length && entry.outcome !== 'redirected')
      ledger.ran(TARGET_CHECKS, 'page', entry.url);
  }
  const isWanted = (url: string) =>
    sitemaps.listedIn.has(url) || pages.has(url) || known.has(comparable(url)) || unasked.has(url);
  // Such a URL is also fixed once neither a sitemap nor a page names it.
  if (sitemaps.isWhole)
    ledger.ranWhere(['canonical-circle', 'soft-404'], 'page', (url) => !isWanted(url));
  return { unasked, unanswered };
}
