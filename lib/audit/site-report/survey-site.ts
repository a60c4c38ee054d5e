import { FILE_CHECKS } from '../../checks/file-checks';
import { crawlerFor, wholeCatalogue } from '../../crawlers';
import { requestHabits } from '../../crawlers/request-habits';
import type { Step } from '../../jobs/job';
import { oncePerKey } from '../../jobs/once';
import { buildAiPolicy } from '../../report/ai-policy/ai-policy';
import { fileFindings } from '../../report/details/file-review';
import { selectGroup } from '../../robots';
import { accessOf } from '../../robots/reach';
import { fetchRecord } from '../../site/fetch-record';
import { robotsOf, type SiteRecord } from '../../site/record';
import { describeSite } from '../../site/site-notice';
import { summariseSite } from '../../site/site-summary';
import { hasVerdict, isPlainAnswer, judgeOnSite } from '../../site/standing';
import { robotsUrl } from '../../text/web-url';
import type { Requester } from '../../web/requester';
import { describeOtherFile, fileServedTo } from '../inspect/check-as-crawlers';
import { isMaintenance } from '../inspect/fetch-page';
import { inspectAll } from '../inspect/inspect-all';
import { Inspector } from '../inspect/inspector';
import { type Evidence, isFetchedSince, type PageRecord, withEvidence } from '../page-record';
import { askAsCrawlers } from './ask-as-crawlers';
import { CheckLedger } from './check-ledger';
import { chooseChecks, choosePages } from './choose-pages';
import { findHome } from './find-home';
import type { EarlierReport, SiteReport } from './site-report';
import { NO_SITEMAPS, readSiteSitemaps } from './site-sitemaps';
import type { Plan, Survey } from './survey';

export interface SurveyOptions {
  requester: Requester;
  /** What is known of the site's pages. The audit adds to it. */
  records: Map<string, PageRecord>;
  signal?: AbortSignal;
  /** Told where the site lives, before its pages are asked for. Gives the report to compare with. */
  onSite?(site: string): Promise<EarlierReport | undefined>;
  /** From then on, the survey and the records make a report at any time. */
  onSurvey?(survey: Survey): Promise<void>;
  onEvidence?(evidence: Evidence): Promise<void>;
  onStep?(step: Step): void;
}

/** Makes all of an audit's requests. No answer of a site makes it throw, and Cancel leaves it unfinished. */
export async function surveySite(asked: string, plan: Plan, options: SurveyOptions) {
  const files = await surveyFiles(asked, plan, options);
  const { survey, record, served, siteOf } = files;
  const { requester, signal, records } = options;
  await options.onSurvey?.(survey);
  const crawler = crawlerFor(plan.tokens[0]!);
  const inspector = new Inspector({
    crawler,
    userAgent: (plan.isImitating && requestHabits(crawler).userAgent) || undefined,
    requester,
    siteOf,
    signal,
    crawlersFileOf: async ({ origin }) => (origin === survey.site ? served : undefined),
    // A link that we found, and a page that was only visited, must never get the user's login.
    isAnonymous: (url) =>
      url !== survey.homeUrl &&
      !survey.sitemaps.listedIn.has(url) &&
      survey.pages.get(url) !== 'list',
  });
  async function keep(evidence: Evidence) {
    records.set(evidence.url, withEvidence(records.get(evidence.url), evidence));
    await options.onEvidence?.(evidence);
  }
  await fetchPages(files, inspector, keep, options);
  if (!survey.stopped) await checkPages(files, inspector, keep, options);
  if (!signal?.aborted && !survey.stopped) survey.endedAt = Date.now();
  return { survey, record };
}

type Files = Awaited<ReturnType<typeof surveyFiles>>;
type Keep = (evidence: Evidence) => Promise<void>;

/** Where the site lives, its robots.txt and its sitemaps, and which pages to fetch. */
async function surveyFiles(asked: string, plan: Plan, options: SurveyOptions) {
  const { requester, signal, onStep } = options;
  const crawler = crawlerFor(plan.tokens[0]!);
  const siteOf = oncePerKey((origin) => fetchRecord(requester, origin, { signal }));
  const ledger = new CheckLedger();
  onStep?.({ name: 'Finding the site' });
  const inspector = new Inspector({ crawler, requester, siteOf, signal });
  const { site, home, forms } = await findHome(asked, inspector, siteOf, ledger);
  const { url, isEndless, isWalled, anonymous, facts } = home.page;
  const isStandIn = isEndless || isWalled || isMaintenance(home.page);
  const homeUrl = url.startsWith(`${site}/`) && !isStandIn ? url : `${site}/`;

  const record = await siteOf(site);
  const served = await fileServedTo(requestHabits(crawler).userAgent, record, requester, signal);
  signal?.throwIfAborted();
  const earlier = await options.onSite?.(site);
  const findings = fileFindings(summariseSite(record), record.copy?.body ?? new Uint8Array());
  for (const finding of findings) ledger.fail(finding, 'file', robotsUrl(site));
  // These checks have not seen the crawler's own file, nor the lines of one in UTF-16.
  if (isPlainAnswer(record) && !served && !findings.some(({ id }) => id === 'utf-16'))
    ledger.ran(FILE_CHECKS, 'file', robotsUrl(site));
  const other = served && describeOtherFile(record, served, homeUrl, crawler);
  if (other) {
    const fault = { evidence: [`${crawler.token}: ${other.evidence}`], crawlers: [crawler.token] };
    const severity = other.isGrave ? 'error' : undefined;
    ledger.fail({ id: 'other-robots-txt', severity, ...fault }, 'crawlers', homeUrl);
  }

  onStep?.({ name: 'Reading sitemaps' });
  const sitemaps = plan.sources.includes('sitemaps')
    ? await readSiteSitemaps(served ?? record, crawler, siteOf, ledger, options)
    : NO_SITEMAPS;
  const known = { plan, site, homeUrl, sitemaps, earlier };
  const { pages, visited, unsampled } = choosePages(known, home.page, options.records);
  const access = accessTable(record, served, plan.tokens);
  const policy =
    access && buildAiPolicy({ url, record, page: facts, now: Date.now() }, 'the home page');
  const survey: Survey = {
    ...known,
    asked,
    forms,
    access,
    aiPolicy: policy?.summary ?? [],
    home: anonymous ? 'behind a login' : home.entry.notKnown ? 'not known' : 'seen',
    fileDoubt: isPlainAnswer(record) ? undefined : describeSite(record),
    isOwnFileKnown: !!served,
    isSiteBlocked: findings.some(({ crawlers }) => crawlers?.includes(crawler.token)),
    noted: ledger.noted(),
    pages,
    total: pages.size + visited.length,
    unsampled,
    checkedAs: new Map(),
    stops: new Set(),
  };
  return { survey, visited, record, served, siteOf, ledger };
}

function accessTable(record: SiteRecord, served = record, tokens: string[]): SiteReport['access'] {
  const crawlers = tokens.map(crawlerFor);
  if (!hasVerdict(record, crawlers[0]!)) return undefined;
  const table = { all: new Set<string>(), part: new Set<string>(), none: new Set<string>() };
  const major = wholeCatalogue().filter(
    ({ isMajor, isAi, purpose }) => isMajor && (isAi || purpose === 'search'),
  );
  for (const { token, chain } of [...crawlers, ...major])
    table[accessOf(selectGroup(robotsOf(token === tokens[0] ? served : record), chain))].add(token);
  return { all: [...table.all], part: [...table.part], none: [...table.none] };
}

async function fetchPages(files: Files, inspector: Inspector, keep: Keep, options: SurveyOptions) {
  const { survey, visited, record } = files;
  const { site, homeUrl, pages, plan } = survey;
  const { records, signal, onStep } = options;
  const all = [...pages.keys(), ...visited];
  const left = all.filter((url) => !isFetchedSince(records.get(url), plan.startedAt));
  const delay = judgeOnSite(record, homeUrl, crawlerFor(plan.tokens[0]!))?.crawlDelay?.value;
  const name = delay ? `Fetching a page every ${delay} s, as robots.txt asks` : 'Fetching pages';
  let done = all.length - left.length;
  onStep?.({ name, done, total: all.length });
  await inspectAll(inspector, left, async ({ entry, page, stopped }) => {
    if (signal?.aborted) return false;
    if (stopped) survey.stops.add(stopped);
    // A site that only a redirect leads to costs just those rows.
    if (stopped && page.url.startsWith(`${site}/`)) {
      survey.stopped = stopped;
      return false;
    }
    const { url, askedAs } = entry;
    const source = pages.get(url) ?? 'visited';
    await keep({ url, source, fetched: entry, check: askedAs ? entry : undefined });
    onStep?.({ name, done: ++done, total: all.length });
    return true;
  });
}

async function checkPages(files: Files, inspector: Inspector, keep: Keep, options: SurveyOptions) {
  const { survey, record, ledger } = files;
  const { requester, signal, records, onStep } = options;
  const chosen = [...chooseChecks(survey, records)];
  for (const [done, [url, tokens]] of chosen.entries()) {
    if (signal?.aborted) break;
    onStep?.({ name: 'Asking as crawlers', done, total: chosen.length });
    const asking = { record, tokens, requester, ledger, signal, withFile: done === 0 };
    let check: Awaited<ReturnType<typeof askAsCrawlers>>;
    const { entry } = await inspector.inspect(url, async (page) => {
      check = await askAsCrawlers(url, page, asking);
      return check;
    });
    if (!check || signal?.aborted) continue;
    const { answers, stopped } = check;
    const answer = answers[tokens[0]!];
    if (stopped) survey.stops.add(stopped);
    survey.checkedAs.set(
      url,
      tokens.filter((token) => answers[token]),
    );
    survey.isOwnFileKnown ||= url === survey.homeUrl && !!answer && !answer.otherFile;
    // An earlier check stands until the crawler's name has had an answer.
    if (answer || !records.get(url)?.check) await keep({ url, check: entry });
  }
  survey.noted = ledger.noted();
}
