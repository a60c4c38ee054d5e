import { foldEvidence } from '../../checks/finding';
import type { Crawler } from '../../crawlers';
import { OWN_TOKEN, OWN_USER_AGENT } from '../../crawlers/request-habits';
import { oncePerKey } from '../../jobs/once';
import type { CrawlerCheck } from '../../page/crawler-check';
import { ARTICLE_LENGTH, saysNotFound } from '../../page/not-found-words';
import { buildReport } from '../../report/build-report';
import { judgePage } from '../../report/details';
import { UNCHECKED } from '../../report/headline';
import type { UncheckedReport } from '../../report/report';
import { checkUrl } from '../../robots';
import { DEFAULT_SETTINGS, type Settings } from '../../settings/schema';
import { checkTimeOf, RECORD_VERSION, robotsOf, type SiteRecord } from '../../site/record';
import { describeSite } from '../../site/site-notice';
import {
  hasVerdict,
  isDown,
  isPlainAnswer,
  judgeOnSite,
  mayRequestPages,
} from '../../site/standing';
import { originIn } from '../../text/web-url';
import { redirectsOf } from '../../web/hops';
import type { Requester } from '../../web/requester';
import { isLoginWall, isRefusal, keepsOut } from '../../web/walls';
import {
  type AuditEntry,
  auditEntry,
  describeOutcome,
  describeRedirect,
  READ_WITH_LOGIN,
  UNINDEXED,
} from '../entry';
import { type FetchedPage, fetchPage, isMaintenance, ownStatusOf } from './fetch-page';

type Site = SiteRecord | UncheckedReport['status'];

interface InspectorOptions {
  crawler: Crawler;
  /** The User-Agent to imitate, if any. */
  userAgent?: string;
  requester: Requester;
  /** An origin's robots.txt, or why that origin must be left alone. Asked once for each. */
  siteOf(origin: string): Promise<Site>;
  /** The file that the crawler is served, where that is another. It then decides the verdicts. */
  crawlersFileOf?(ours: SiteRecord): Promise<SiteRecord | undefined>;
  /** For an address that nobody gave us, which must never get the user's login. */
  isAnonymous?(url: string): boolean;
  /** Takes a 401, a 403 or a web page in the file's place for no answer. */
  isStrict?: boolean;
  /** The URLs come from a list, where one that will not be indexed is a finding. */
  isList?: boolean;
  /** No made-up address will tell, so a short page that is titled "not found" is in doubt. */
  doubtsMissing?: boolean;
  signal?: AbortSignal;
}

export interface Inspected {
  entry: AuditEntry;
  page: FetchedPage;
  /** Set when the page was given up because nothing more may be asked of its site. */
  stopped?: string;
}

const UNKNOWN = { status: 'unknown', outcome: 'unknown', indexable: 'unknown' } as const;
const ENDLESS = {
  outcome: 'broken',
  indexable: 'no',
  indexableWhy: 'its redirects do not end',
} as const;
const WALLED = 'a login or password page came in its place';

/** Fetches the pages that robots.txt allows, and judges each as a tab's would be. */
export class Inspector {
  private readonly sites = new Map<string, Site>();
  private readonly chain: string[];
  private readonly settings: Settings;

  constructor(private readonly options: InspectorOptions) {
    const { chain, token } = options.crawler;
    this.chain = [...new Set([OWN_TOKEN, ...chain, '*'])];
    this.settings = { ...DEFAULT_SETTINGS, primaryCrawler: token, shownCrawlers: [] };
  }

  /** `checkOf` may ask for the page as crawlers, whose answers then count as they do for a tab. */
  async inspect(
    url: string,
    checkOf?: (page: FetchedPage) => Promise<CrawlerCheck | undefined>,
  ): Promise<Inspected> {
    const { page, refused } = await this.fetch(url);
    const { failure, answer, anonymous, isWalled, isEndless, facts } = page;
    const { userAgent, crawler, isList } = this.options;
    const entry = this.judge(page, checkOf && answer && (await checkOf(page)));
    const isBlocked = entry.status === 'blocked';
    const doubt = !isBlocked && (failure?.message ?? refused ?? doubtAbout(page, entry));
    const redirects = redirectsOf(page);
    const ownStatus = ownStatusOf(anonymous ?? page);
    let row: AuditEntry = { ...entry, url, origin: new URL(url).origin, ownStatus, redirects };
    if (isEndless) row = { ...row, ...ENDLESS };
    else if (doubt) row = { ...row, ...UNKNOWN, indexableWhy: doubt };
    if (redirects.length > 0 && !isEndless) row.outcome = 'redirected';
    const isLeftOut = isList && UNINDEXED.includes(row.outcome);
    const findings = [
      ...foldEvidence('not-requested', [!isBlocked && failure?.isOurDoing && failure.message]),
      ...foldEvidence('no-answer', [!failure?.isOurDoing && failure?.message]),
      ...foldEvidence('user-agent-refused', [refused]),
      ...foldEvidence('needs-login', [answer && anonymous && describeWall(anonymous)]),
      ...foldEvidence(isEndless ? 'redirect-loop' : 'redirected', [
        redirects.length > 0 && describeRedirect(row),
      ]),
      ...foldEvidence('not-indexable', [isLeftOut && describeOutcome(row)]),
      ...entry.findings,
    ];
    const site = this.sites.get(originIn(page.url));
    // A copy, since the text taken from a page would keep all of its HTML in memory.
    const copy = structuredClone({
      ...row,
      findings,
      askedAs: userAgent && !refused ? crawler.token : undefined,
      notKnown: reasonNotKnown(row, page),
      isWalled,
      asksForLogin:
        answer?.status === 401 ||
        (isWalled && isLoginWall(page.url, { ...facts, ...facts.contents })),
      isHostDown: typeof site === 'object' && isDown(site),
    });
    const stopped = failure?.kind === 'stopped' ? failure.message : undefined;
    return { entry: copy, page, stopped };
  }

  /** A refused imitation proves little, so the page is then asked for as ourselves. */
  private async fetch(url: string): Promise<{ page: FetchedPage; refused?: string }> {
    const { requester, userAgent, crawler, signal } = this.options;
    const objection = (hop: string) => this.reasonToWithhold(hop);
    const isAnonymous = this.options.isAnonymous?.(url);
    const fetchAs = (agent: string) =>
      fetchPage(requester, url, { userAgent: agent, objection, signal, isAnonymous });
    const isKeptOut = ({ answer, failure }: FetchedPage) =>
      answer ? isRefusal(answer) : !!failure && !failure.isOurDoing;

    const first = await fetchAs(userAgent ?? OWN_USER_AGENT);
    if (!userAgent || !isKeptOut(first)) return { page: first };
    const page = await fetchAs(OWN_USER_AGENT);
    if (!page.answer || isKeptOut(page)) return { page };
    const cause = first.answer ? `HTTP ${first.answer.status}` : 'no answer';
    const refused = `${cause} as ${crawler.token}, HTTP ${page.answer.status} as ourselves`;
    return { page, refused };
  }

  private readonly siteAt = oncePerKey(async (origin): Promise<Site> => {
    const { siteOf, crawlersFileOf, requester } = this.options;
    const site = await siteOf(origin);
    if (typeof site !== 'string' && site.copy) {
      const { group } = checkUrl(robotsOf(site), '/', this.chain);
      const delay = group?.section.crawlDelay?.value ?? 0;
      requester.options.pace?.keepCrawlDelay(origin, delay, checkTimeOf(site));
    }
    this.sites.set(origin, (typeof site !== 'string' && (await crawlersFileOf?.(site))) || site);
    return site;
  });

  private async reasonToWithhold(url: string): Promise<string | undefined> {
    const { origin } = new URL(url);
    const site = await this.siteAt(origin);
    if (typeof site === 'string') return UNCHECKED[site];
    const { crawler, isStrict } = this.options;
    if (!site.copy || !mayRequestPages(site) || (isStrict && !isPlainAnswer(site)))
      return describeSite(site);
    const theirs = this.sites.get(origin) as SiteRecord;
    if (hasVerdict(theirs, crawler) && !judgeOnSite(theirs, url, crawler)?.allowed)
      return 'robots.txt blocks it.';
    const { allowed, line } = checkUrl(robotsOf(site), url, this.chain);
    return allowed
      ? undefined
      : `Line ${line} of robots.txt blocks it for ${OWN_TOKEN}, though not for ${crawler.token}.`;
  }

  private judge({ url, facts }: FetchedPage, check?: CrawlerCheck): AuditEntry {
    const { origin } = new URL(url);
    const site = this.sites.get(origin);
    const record: SiteRecord =
      typeof site === 'object' ? site : { version: RECORD_VERSION, origin };
    const { title = '', textLength = 0 } = facts.contents ?? {};
    const isMissing =
      this.options.doubtsMissing && textLength < ARTICLE_LENGTH && saysNotFound(title);
    const page = isMissing ? { ...facts, callsItselfMissing: title } : facts;
    const input = { url, record, page, check, settings: this.settings, now: Date.now() };
    const report = buildReport(input);
    const details = judgePage(report, input, this.sites);
    const alternates = details.page.alternates.flatMap((each) => each.url || []);
    return {
      ...auditEntry(report, details, input.now),
      ...(alternates.length > 0 && { alternates }),
      pageRead: !!facts.response,
    };
  }
}

function doubtAbout(page: FetchedPage, { indexable }: AuditEntry): string | undefined {
  const { answer, triedLogin, isWalled } = page;
  if (answer?.status === 429) return 'HTTP 429: the site asks us to slow down';
  if (isWalled && indexable === 'yes') return WALLED;
  if (indexable === 'yes' && isMaintenance(page)) return 'a maintenance page came in its place';
  return triedLogin && answer?.status === 401 ? 'HTTP 401: it refused the login' : undefined;
}

/** A wall or a refusal may be a fault in itself, and still hides the page. */
function reasonNotKnown({ indexable, indexableWhy }: AuditEntry, page: FetchedPage) {
  if (page.answer && page.anonymous) return READ_WITH_LOGIN;
  if (indexable === 'unknown') return page.failure?.brief ?? indexableWhy;
  if (page.isWalled) return WALLED;
  if (indexable === 'yes' && page.facts.contents?.bytes === 0) return 'its answer was empty';
  return page.answer && isRefusal(page.answer)
    ? `we were refused with HTTP ${page.answer.status}`
    : undefined;
}

function describeWall({ answer, url }: Omit<FetchedPage, 'facts'>): string {
  return `Without your login: ${keepsOut(answer?.status) ? `HTTP ${answer?.status}` : `redirected to ${url}`}`;
}
