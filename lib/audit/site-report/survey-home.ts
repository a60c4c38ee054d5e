import { FILE_CHECKS } from '../../checks/file-checks';
import { softwareIn } from '../../checks/switches';
import { crawlerFor, wholeCatalogue } from '../../crawlers';
import { requestHabits } from '../../crawlers/request-habits';
import type { Step } from '../../jobs/job';
import { oncePerKey } from '../../jobs/once';
import { readOutline } from '../../page/html/read-outline';
import { buildAiPolicy } from '../../report/ai-policy/ai-policy';
import { fileFindings } from '../../report/details/file-review';
import { selectGroup } from '../../robots';
import { describeReason, judge } from '../../robots/crawler-verdict';
import { reachIn } from '../../robots/reach';
import { fetchRecord } from '../../site/fetch-record';
import { robotsOf, type SiteRecord } from '../../site/record';
import { describeSite } from '../../site/site-notice';
import { summariseSite } from '../../site/site-summary';
import { hasVerdict, isDown, isPlainAnswer } from '../../site/standing';
import { groupBy } from '../../text/group-by';
import { robotsUrl } from '../../text/web-url';
import type { Requester } from '../../web/requester';
import { describeOtherFile, fileServedTo } from '../inspect/check-as-crawlers';
import { isMaintenance } from '../inspect/fetch-page';
import { Inspector } from '../inspect/inspector';
import type { Evidence, PageRecord } from '../page-record';
import { CheckLedger } from './check-ledger';
import { findHome } from './find-home';
import type { EarlierReport } from './site-report';
import { homeOf, type Plan, type Survey } from './survey';

export interface SurveyOptions {
  requester: Requester;
  /** What is known of the site's pages. The audit adds to it. */
  records: Map<string, PageRecord>;
  signal?: AbortSignal;
  /** Told where the site lives, before its pages are asked for. Gives the report to compare with. */
  onSite?(place: Pick<Survey, 'site' | 'folder'>): Promise<EarlierReport | undefined>;
  /** Told whenever pages have been chosen. From then on, the survey and the records make a report at any time. */
  onSurvey?(survey: Survey): Promise<void>;
  onEvidence?(evidence: Evidence): Promise<void>;
  onStep?(step: Step): void;
}

/** What an audit has at hand while it runs. Only its `survey` is stored. */
export type AuditRun = Awaited<ReturnType<typeof surveyHome>>;

/** Begins a survey: where the site lives, its home page and its robots.txt. */
export async function surveyHome(asked: string, plan: Plan, options: SurveyOptions) {
  const { requester, signal } = options;
  const crawler = crawlerFor(plan.tokens[0]!);
  const siteOf = oncePerKey((origin) => fetchRecord(requester, origin, { signal }));
  const ledger = new CheckLedger();
  const inspector = new Inspector({ crawler, requester, siteOf, signal });
  const { home, judgeForms, ...place } = await findHome(asked, plan, inspector, siteOf);
  const { site, folder } = place;
  const { url, isEndless, isWalled, anonymous, facts } = home.page;
  const isStandIn =
    isEndless || isWalled || home.entry.status === 'blocked' || isMaintenance(home.page);
  const isOnSite = url.startsWith(`${site}/`);
  const isOwn = isOnSite && !isStandIn;
  const homeUrl = isOwn ? url : homeOf(place);

  const record = await siteOf(site);
  const theirs = await fileServedTo(requestHabits(crawler).userAgent, record, requester, signal);
  // A firewall may fail us for borrowing the name, which must not cost the whole audit.
  const served = theirs?.copy && theirs;
  signal?.throwIfAborted();
  const fileUrl = robotsUrl(site);
  const findings = fileFindings(summariseSite(record), record.copy?.body ?? new Uint8Array());
  for (const finding of findings) ledger.fail(finding, 'file', fileUrl);
  // These checks have not seen the crawler's own file, nor the lines of one in UTF-16.
  if (isPlainAnswer(record) && !served && !findings.some(({ id }) => id === 'utf-16'))
    ledger.ran(FILE_CHECKS, 'file', fileUrl);
  const other = theirs && describeOtherFile(record, theirs, homeUrl, crawler);
  if (other) {
    const fault = { evidence: [`${crawler.token}: ${other.evidence}`], crawlers: [crawler.token] };
    const severity = other.isGrave ? 'error' : undefined;
    ledger.fail({ id: 'other-robots-txt', severity, ...fault }, 'crawlers', homeUrl);
  }

  const reach = hasVerdict(record, crawler)
    ? reachOf(record, served, plan.tokens, folder)
    : undefined;
  const isFolderBlocked = !!folder && !served && !crawler.isAi && reach?.[0]?.access === 'none';
  if (isFolderBlocked) {
    const evidence = [describeReason(judge(robotsOf(record), homeUrl, crawler))];
    ledger.fail({ id: 'site-blocked', evidence, crawlers: [crawler.token] }, 'file', fileUrl);
  }
  const crawlersWith = (wanted: string) =>
    reach!.flatMap(({ access, crawlers }) => (access === wanted ? crawlers : []));
  const policy =
    reach && buildAiPolicy({ url, record, page: facts, now: Date.now() }, 'the home page');
  const outline = readOutline(home.page);
  const survey: Survey = {
    ...place,
    plan,
    asked,
    homeUrl,
    forms: [],
    reach,
    access: reach && {
      all: crawlersWith('all'),
      part: crawlersWith('part'),
      none: crawlersWith('none'),
    },
    aiPolicy: policy?.summary ?? [],
    home: anonymous ? 'behind a login' : home.entry.notKnown ? 'not known' : 'seen',
    // Another host's login page says nothing of what the site is made with.
    software: isOnSite ? softwareIn(outline.marks) : undefined,
    fileDoubt: isPlainAnswer(record) ? undefined : describeSite(record),
    deadEnd: isDown(record) ? record.failure?.redirects.at(-1)?.to : undefined,
    isOwnFileKnown: !!served,
    isSiteBlocked:
      isFolderBlocked || findings.some(({ crawlers }) => crawlers?.includes(crawler.token)),
    sitemaps: { rows: [], listedIn: new Map(), gaps: [], isWhole: false },
    noted: ledger.noted(),
    pages: new Map(),
    total: 0,
    unsampled: 0,
    checkedAs: new Map(),
    stops: new Set(),
  };
  return {
    ...options,
    crawler,
    survey,
    record,
    served,
    siteOf,
    ledger,
    judgeForms,
    home: home.page,
    // Another site's page, or one that stands in, says nothing of this site's address.
    canonical: isOwn ? home.entry.canonical : undefined,
    // Links get no login, so behind one there is nothing to learn from them.
    links: anonymous || isWalled ? [] : outline.links,
  };
}

/** Crawlers that may fetch the same share a row. The main one has the file that it is served. */
function reachOf(record: SiteRecord, served = record, tokens: string[], folder?: string) {
  const major = wholeCatalogue().filter(
    ({ isMajor, isAi, purpose }) => isMajor && (isAi || purpose === 'search'),
  );
  const all = new Map([...tokens.map(crawlerFor), ...major].map((each) => [each.token, each]));
  const described = [...all.values()].map(({ token, chain }) => ({
    token,
    ...reachIn(selectGroup(robotsOf(token === tokens[0] ? served : record), chain), folder),
  }));
  return [...groupBy(described, ({ words }) => words)].map(([words, group]) => ({
    access: group[0]!.access,
    words,
    crawlers: group.map(({ token }) => token),
  }));
}
