import { CRAWLER_CHECKS } from '../../checks/page-checks';
import { crawlerFor } from '../../crawlers';
import { requestHabits } from '../../crawlers/request-habits';
import { type CrawlerCheck, isThePage } from '../../page/crawler-check';
import { weighCheck } from '../../report/check/weigh-check';
import { judgeOnSite } from '../../site/standing';
import type { AuditEntry } from '../entry';
import { checkAsCrawlers, receivedIn } from '../inspect/check-as-crawlers';
import { inspectAll } from '../inspect/inspect-all';
import { Inspector } from '../inspect/inspector';
import { isPublic } from '../outcome';
import { type Evidence, isFetchedSince, withEvidence } from '../page-record';
import { MIN_PAGES } from './causes';
import { chooseChecks, chooseFirstPages, choosePages, chooseTargets } from './choose-pages';
import { asSoft404, madeUpUrls, missingAmong } from './made-up-urls';
import { readSiteSitemaps } from './site-sitemaps';
import type { Plan, Survey } from './survey';
import { type AuditRun, type SurveyOptions, surveyHome } from './survey-home';

/**
 * Makes all of an audit's requests. No answer of a site makes it throw, and Cancel leaves it unfinished.
 *
 * Invariants:
 * - What may show a fault of the whole site comes first: the first sitemap, a made-up URL and a few pages.
 * - The pages, with their canonicals and alternates, never exceed the plan's limit.
 */
export async function surveySite(asked: string, plan: Plan, options: SurveyOptions) {
  const { records, signal, onStep } = options;
  onStep?.({ name: 'Finding the site' });
  const run = await surveyHome(asked, plan, options);
  const { survey, ledger } = run;
  survey.earlier = await options.onSite?.(survey);
  const inspector = inspectorFor(run);
  const madeUp = madeUpUrls(run, inspector);
  const targets = new Map<string, AuditEntry>();
  survey.targets = targets;
  let visited: string[] = [];
  let done = 0;

  const goesOn = () => !signal?.aborted && !survey.stopped;
  const isFetched = (url: string) => isFetchedSince(records.get(url), plan.startedAt);
  /** How many more pages the plan allows. */
  const room = (spare = 0) => Math.max(0, plan.maxPages - survey.total - targets.size + spare);
  /** What this audit's fetches showed, of the pages that a report may name. */
  const entries = () =>
    [...survey.pages.keys(), ...visited]
      .filter((url) => isFetched(url) && (survey.pages.has(url) || isPublic(records.get(url)!)))
      .map((url) => records.get(url)!.fetched!);

  async function announce(pages: Survey['pages']): Promise<void> {
    const all = [...pages.keys(), ...visited];
    Object.assign(survey, { pages, total: all.length, noted: ledger.noted() });
    done = all.filter(isFetched).length;
    // A visited page's folder may be private.
    madeUp.consider(pages.keys());
    await options.onSurvey?.(survey);
  }

  function keepFetch(entry: AuditEntry): Promise<void> {
    const { url, askedAs } = entry;
    const source = survey.pages.get(url) ?? 'visited';
    return keep({ url, source, fetched: entry, check: askedAs ? entry : undefined }, run);
  }

  /** Stops where the audited site would take no more. A site that only a redirect leads to costs just those rows. */
  async function inspectEach(urls: string[], onEntry: (entry: AuditEntry) => unknown) {
    await inspectAll(inspector, goesOn() ? urls : [], async (inspected) => {
      const { stopped, page } = inspected;
      const entry = await madeUp.judge(inspected);
      if (signal?.aborted) return false;
      if (stopped) survey.stops.add(stopped);
      if (stopped && page.url.startsWith(`${survey.site}/`)) survey.stopped = stopped;
      else await onEntry(entry);
      return !survey.stopped;
    });
  }

  /** `spare` more pages are planned, but may be given up. */
  async function fetchPages(urls: string[], spare = 0): Promise<void> {
    const { homeUrl, total } = survey;
    const delay = judgeOnSite(run.record, homeUrl, run.crawler)?.crawlDelay?.value;
    const name = delay ? `Fetching a page every ${delay} s, as robots.txt asks` : 'Fetching pages';
    // A fault of all canonicals must not wait for the last page.
    const first = [...survey.pages.keys()].slice(0, Math.min(MIN_PAGES, room(spare)));
    onStep?.({ name, done, total });
    const unfetched = urls.filter((url) => !isFetched(url));
    await inspectEach(unfetched, async (entry) => {
      await keepFetch(entry);
      if (first.includes(entry.url)) {
        const canonicals = chooseTargets(survey, [{ ...entry, alternates: [] }]);
        await inspectEach(canonicals, (target) => targets.set(target.url, target));
      }
      onStep?.({ name, done: ++done, total });
    });
  }

  async function fetchFirstPages(strays: string[]): Promise<void> {
    await announce(chooseFirstPages(run, strays));
    await fetchPages([...survey.pages.keys()]);
  }

  onStep?.({ name: 'Reading sitemaps' });
  const strays = plan.sources.includes('sitemaps')
    ? await readSiteSitemaps(run, fetchFirstPages)
    : [];
  const { pages, spare, ...chosen } = choosePages(run, strays);
  survey.unsampled = chosen.unsampled;
  visited = chosen.visited;
  await announce(pages);
  const certain = [...pages.keys(), ...visited].filter((url) => !spare.has(url));
  await fetchPages(certain, spare.size);
  if (!signal?.aborted) survey.forms = await run.judgeForms(ledger);
  survey.noted = ledger.noted();

  const lacking =
    survey.total + targets.size + chooseTargets(survey, entries()).length - plan.maxPages;
  for (const url of [...spare].reverse().slice(0, Math.max(0, lacking))) {
    pages.delete(url);
    survey.total--;
    survey.unsampled++;
  }
  await fetchPages([...spare].filter((url) => pages.has(url)));
  const named = chooseTargets(survey, entries()).slice(0, room());
  const following = { name: 'Following canonicals and alternates', total: named.length };
  let followed = 0;
  await inspectEach(named, (target) => {
    targets.set(target.url, target);
    onStep?.({ ...following, done: ++followed });
  });

  if (goesOn()) await madeUp.askFor(entries());
  // Only now is it known whether all of a folder's pages get the same.
  for (const entry of missingAmong([...entries(), ...targets.values()], survey.homeUrl)) {
    const missing = asSoft404(entry, entry.sharesShell!.looks);
    if (targets.get(entry.url) === entry) targets.set(entry.url, missing);
    else await keepFetch(missing);
  }
  if (goesOn()) await checkPages(run, inspector);
  survey.noted = ledger.noted();
  if (goesOn()) survey.endedAt = Date.now();
  return run;
}

function inspectorFor({ survey, crawler, served, requester, siteOf, signal }: AuditRun) {
  return new Inspector({
    crawler,
    userAgent: (survey.plan.isImitating && requestHabits(crawler).userAgent) || undefined,
    requester,
    siteOf,
    signal,
    crawlersFileOf: async ({ origin }) => (origin === survey.site ? served : undefined),
    // An address that we found or made up, and a page that was only visited, must never get the user's login.
    isAnonymous: (url) =>
      url !== survey.homeUrl &&
      !survey.sitemaps.listedIn.has(url) &&
      survey.pages.get(url) !== 'list',
  });
}

async function keep(evidence: Evidence, { records, onEvidence }: AuditRun): Promise<void> {
  records.set(evidence.url, withEvidence(records.get(evidence.url), evidence));
  await onEvidence?.(evidence);
}

/** Asks for a few pages as each crawler that may fetch them, and notes for whom that ran. */
async function checkPages(run: AuditRun, inspector: Inspector): Promise<void> {
  const { survey, record, ledger, requester, signal, records, onStep } = run;
  const chosen = [...chooseChecks(run)];
  for (const [done, [url, tokens]] of chosen.entries()) {
    if (signal?.aborted) break;
    onStep?.({ name: 'Asking as crawlers', done, total: chosen.length });
    let check: CrawlerCheck | undefined;
    const { entry } = await inspector.inspect(url, async (page) => {
      const allowed = tokens
        .map(crawlerFor)
        .filter((each) => judgeOnSite(record, page.url, each)?.allowed);
      // A site has one robots.txt, so it is compared with one page only.
      const options = { signal, withFile: done === 0 };
      for await (check of checkAsCrawlers(receivedIn(page), allowed, requester, options));
      check &&= weighFor(tokens[0]!, check);
      for (const [token, answer] of Object.entries(check?.answers ?? {}))
        if (isThePage(answer) && !page.isWalled && !check?.stopped)
          ledger.ran(CRAWLER_CHECKS, 'crawlers', url, token);
      return check;
    });
    if (!check || signal?.aborted) continue;
    const { answers, stopped } = check;
    const answer = answers[tokens[0]!];
    const answered = tokens.filter((token) => answers[token]);
    if (stopped) survey.stops.add(stopped);
    survey.checkedAs.set(url, answered);
    survey.isOwnFileKnown ||= url === survey.homeUrl && !!answer && !answer.otherFile;
    // An earlier check stands until the crawler's name has had an answer.
    if (answer || !records.get(url)?.check) await keep({ url, check: entry }, run);
  }
}

/** What the main crawler meets sets the severity. */
function weighFor(main: string, gathered: CrawlerCheck): CrawlerCheck {
  const check = weighCheck(gathered, () => true);
  const { findings: own = [] } = weighCheck(gathered, (token) => token === main);
  const findings = check.findings?.map((fault) => ({
    ...fault,
    severity: (own.find(({ id }) => id === fault.id) ?? fault).severity,
  }));
  return { ...check, findings };
}
