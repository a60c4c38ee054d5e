import { crawlerFor } from '../../crawlers';
import { requestHabits } from '../../crawlers/request-habits';
import type { Step } from '../../jobs/job';
import { judgeOnSite } from '../../site/standing';
import type { Requester } from '../../web/requester';
import type { AuditEntry } from '../entry';
import { inspectAll } from '../inspect/inspect-all';
import { Inspector } from '../inspect/inspector';
import { isPublic } from '../outcome';
import { type Evidence, isFetchedSince, type PageRecord, withEvidence } from '../page-record';
import { askAsCrawlers } from './ask-as-crawlers';
import { MIN_PAGES } from './causes';
import { chooseChecks, chooseFirstPages, choosePages, chooseTargets } from './choose-pages';
import { asSoft404, MadeUpUrls, missingAmong } from './made-up-urls';
import { findOtherAddress } from './other-address';
import type { EarlierReport } from './site-report';
import { type Listing, NO_SITEMAPS, readSiteSitemaps } from './site-sitemaps';
import type { Plan, Survey } from './survey';
import { surveyHome } from './survey-home';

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

/** Makes all of an audit's requests. No answer of a site makes it throw, and Cancel leaves it unfinished. */
export async function surveySite(asked: string, plan: Plan, options: SurveyOptions) {
  options.onStep?.({ name: 'Finding the site' });
  const begun = await surveyHome(asked, plan, options.requester, options.signal);
  begun.survey.earlier = await options.onSite?.(begun.survey);
  await new SiteRun(begun, options).run();
  return begun;
}

/**
 * An audit's requests after the home page.
 *
 * Invariants:
 * - What may show a fault of the whole site comes first: the first sitemap, a made-up URL and a few pages.
 * - The pages, with their canonicals and alternates, never exceed the plan's limit.
 */
class SiteRun {
  private readonly survey: Survey;
  private readonly inspector: Inspector;
  private readonly madeUp: MadeUpUrls;
  private visited: string[] = [];
  private done = 0;

  constructor(
    private readonly begun: Awaited<ReturnType<typeof surveyHome>>,
    private readonly options: SurveyOptions,
  ) {
    const { survey, served, siteOf, home, ledger } = begun;
    const crawler = crawlerFor(survey.plan.tokens[0]!);
    this.survey = survey;
    this.inspector = new Inspector({
      crawler,
      userAgent: (survey.plan.isImitating && requestHabits(crawler).userAgent) || undefined,
      requester: options.requester,
      siteOf,
      signal: options.signal,
      crawlersFileOf: async ({ origin }) => (origin === survey.site ? served : undefined),
      // An address that we found or made up, and a page that was only visited, must never get the user's login.
      isAnonymous: (url) =>
        url !== survey.homeUrl &&
        !survey.sitemaps.listedIn.has(url) &&
        survey.pages.get(url) !== 'list',
    });
    this.madeUp = new MadeUpUrls(survey, home, this.inspector, ledger);
  }

  async run(): Promise<void> {
    const { survey, begun, options } = this;
    const { spare, pages } = await this.choose();
    const rest = [...pages, ...this.visited].filter((url) => !spare.has(url));
    await this.fetchPages(rest, spare.size);
    if (!options.signal?.aborted) survey.forms = await begun.judgeForms(begun.ledger);
    survey.noted = begun.ledger.noted();

    const lacking = chooseTargets(survey, this.entries).length - this.room;
    for (const url of [...spare].reverse().slice(0, Math.max(0, lacking))) {
      survey.pages.delete(url);
      survey.total--;
      survey.unsampled++;
    }
    await this.fetchPages([...spare].filter((url) => survey.pages.has(url)));
    const named = chooseTargets(survey, this.entries).slice(0, Math.max(0, this.room));
    const name = 'Following canonicals and alternates';
    await this.fetchTargets(named, (done) => options.onStep?.({ name, done, total: named.length }));
    if (this.goesOn) await this.madeUp.askFor(this.entries);
    await this.settleShells();
    if (this.goesOn) await this.checkPages();
    survey.noted = begun.ledger.noted();
    if (this.goesOn) survey.endedAt = Date.now();
  }

  private get goesOn(): boolean {
    return !this.options.signal?.aborted && !this.survey.stopped;
  }

  /** How many more pages the plan allows. */
  private get room(): number {
    const { plan, total, targets } = this.survey;
    return plan.maxPages - total - (targets?.size ?? 0);
  }

  /** What this audit's fetches showed, of the pages that a report may name. */
  private get entries(): AuditEntry[] {
    const { survey, options } = this;
    return [...survey.pages.keys(), ...this.visited].flatMap((url) => {
      const record = options.records.get(url);
      const isTold =
        isFetchedSince(record, survey.plan.startedAt) &&
        (survey.pages.has(url) || isPublic(record!));
      return isTold ? record!.fetched! : [];
    });
  }

  private async choose() {
    const { survey, begun, options } = this;
    const { folder, plan } = survey;
    const take = (read: Listing & Survey['sitemaps']) => {
      const { strays, files, ...sitemaps } = read;
      if (plan.sources.includes('sitemaps'))
        survey.otherAddress = findOtherAddress(survey, begun, read);
      // That such sitemaps leave a page out is no fix of it.
      survey.sitemaps = { ...sitemaps, isWhole: sitemaps.isWhole && !survey.otherAddress };
      return { links: begun.links, strays };
    };
    options.onStep?.({ name: 'Reading sitemaps' });
    const sitemaps = plan.sources.includes('sitemaps')
      ? await readSiteSitemaps({
          ...options,
          siteOf: begun.siteOf,
          ledger: begun.ledger,
          record: begun.served ?? begun.record,
          folder,
          crawler: crawlerFor(plan.tokens[0]!),
          onFirstUrls: async (listing) => {
            const found = take({ ...NO_SITEMAPS, ...listing });
            await this.announce(chooseFirstPages(survey, found));
            await this.fetchPages([...survey.pages.keys()]);
          },
        })
      : { ...NO_SITEMAPS, strays: [], files: [] };
    const { pages, visited, unsampled, spare } = choosePages(
      survey,
      take(sitemaps),
      options.records,
    );
    survey.unsampled = unsampled;
    this.visited = visited;
    await this.announce(pages);
    return { pages: [...pages.keys()], spare: new Set(spare) };
  }

  private async announce(pages: Survey['pages']): Promise<void> {
    const { survey, visited, options } = this;
    const all = [...pages.keys(), ...visited];
    Object.assign(survey, { pages, total: all.length, noted: this.begun.ledger.noted() });
    this.done = all.filter((url) => this.isFetched(url)).length;
    // A visited page's folder may be private.
    this.madeUp.consider(pages.keys());
    await options.onSurvey?.(survey);
  }

  private isFetched(url: string): boolean {
    return isFetchedSince(this.options.records.get(url), this.survey.plan.startedAt);
  }

  private async keep(evidence: Evidence): Promise<void> {
    const { records, onEvidence } = this.options;
    records.set(evidence.url, withEvidence(records.get(evidence.url), evidence));
    await onEvidence?.(evidence);
  }

  private keepFetch(entry: AuditEntry): Promise<void> {
    const { url, askedAs } = entry;
    const source = this.survey.pages.get(url) ?? 'visited';
    return this.keep({ url, source, fetched: entry, check: askedAs ? entry : undefined });
  }

  /** Stops where the audited site would take no more. A site that only a redirect leads to costs just those rows. */
  private async inspectEach(urls: string[], onEntry: (entry: AuditEntry) => Promise<void> | void) {
    const { survey } = this;
    await inspectAll(this.inspector, this.goesOn ? urls : [], async (inspected) => {
      const { stopped, page } = inspected;
      const entry = await this.madeUp.judge(inspected);
      if (this.options.signal?.aborted) return false;
      if (stopped) survey.stops.add(stopped);
      if (stopped && page.url.startsWith(`${survey.site}/`)) survey.stopped = stopped;
      else await onEntry(entry);
      return !survey.stopped;
    });
  }

  /** `spare` more pages are planned, but may be given up. */
  private async fetchPages(urls: string[], spare = 0): Promise<void> {
    const { survey, begun, options } = this;
    const { homeUrl, plan, total } = survey;
    const delay = judgeOnSite(begun.record, homeUrl, crawlerFor(plan.tokens[0]!))?.crawlDelay
      ?.value;
    const name = delay ? `Fetching a page every ${delay} s, as robots.txt asks` : 'Fetching pages';
    // A fault of all canonicals must not wait for the last page.
    const first = [...survey.pages.keys()].slice(
      0,
      Math.max(0, Math.min(MIN_PAGES, this.room + spare)),
    );
    options.onStep?.({ name, done: this.done, total });
    await this.inspectEach(
      urls.filter((url) => !this.isFetched(url)),
      async (entry) => {
        await this.keepFetch(entry);
        if (first.includes(entry.url))
          await this.fetchTargets(chooseTargets(survey, [{ ...entry, alternates: [] }]));
        options.onStep?.({ name, done: ++this.done, total });
      },
    );
  }

  private async fetchTargets(urls: string[], onEach?: (done: number) => void): Promise<void> {
    const { survey } = this;
    survey.targets ??= new Map();
    const { targets } = survey;
    let done = 0;
    await this.inspectEach(urls, (entry) => {
      targets.set(entry.url, entry);
      onEach?.(++done);
    });
  }

  /** Only now is it known whether all of a folder's pages get the same. */
  private async settleShells(): Promise<void> {
    const { targets = new Map<string, AuditEntry>(), homeUrl } = this.survey;
    for (const entry of missingAmong([...this.entries, ...targets.values()], homeUrl)) {
      if (targets.get(entry.url) === entry)
        targets.set(entry.url, asSoft404(entry, entry.sharesShell!.looks));
      else await this.keepFetch(asSoft404(entry, entry.sharesShell!.looks));
    }
  }

  private async checkPages(): Promise<void> {
    const { survey } = this;
    const { record, ledger } = this.begun;
    const { requester, signal, records, onStep } = this.options;
    const chosen = [...chooseChecks(survey, records)];
    for (const [done, [url, tokens]] of chosen.entries()) {
      if (signal?.aborted) break;
      onStep?.({ name: 'Asking as crawlers', done, total: chosen.length });
      const asking = { record, tokens, requester, ledger, signal, withFile: done === 0 };
      let check: Awaited<ReturnType<typeof askAsCrawlers>>;
      const { entry } = await this.inspector.inspect(url, async (page) => {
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
      if (answer || !records.get(url)?.check) await this.keep({ url, check: entry });
    }
  }
}
