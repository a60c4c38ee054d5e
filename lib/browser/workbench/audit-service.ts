import { type PageRow, pageRowsOf } from '../../audit/bulk/page-rows';
import { isFetchedSince, type PageRecord, withEvidence, without } from '../../audit/page-record';
import { buildSiteReport } from '../../audit/site-report/build-site-report';
import { readKeptReport, type SiteReport } from '../../audit/site-report/site-report';
import type { KeptAudit, Plan, Survey } from '../../audit/site-report/survey';
import type { SitemapRow } from '../../inputs/sitemaps/walk-sitemaps';
import { errorMessage } from '../../text/format';
import type { Pace } from '../../web/pace';
import * as store from '../storage/audit-store';
import type { JobRunner, RunningJob } from './job-runner';
import type { Network } from './network';

const REDRAW_MS = 300;
/** A shorter wait is over before a closed tab is opened again. */
const LONG_HOLD_MS = 10_000;

export interface AuditState {
  report?: SiteReport;
  /** The last whole report, while `report` is not whole. */
  last?: SiteReport;
  /** What the latest audit was asked for, without its list's URLs. */
  plan?: Omit<Plan, 'list'> & { list?: { from: string; size: number } };
  unfinished?: { done: number; total: number };
  sitemaps?: SitemapRow[];
  activity?: 'running' | 'paused';
  visits: number;
  /** Changes when the site's URLs do. */
  generation: number;
  storageError?: string;
}

/**
 * Holds one site's audit and its pages' records. It runs in the worker, whose timers a browser does not
 * slow down when the tab is hidden.
 *
 * Invariant: the report and the table's rows are made together, from the same records.
 */
export class AuditService {
  kept?: KeptAudit;
  readonly records = new Map<string, PageRecord>();
  rows = new Map<string, PageRow>();
  private opened = { origin: undefined as string | undefined, crawler: '', isPrivate: false };
  private state: Pick<AuditState, 'activity' | 'generation' | 'storageError'> = { generation: 0 };
  private pace?: Pace;
  private redraw?: ReturnType<typeof setTimeout>;
  private redrawMs = REDRAW_MS;

  constructor(
    private readonly network: Network,
    private readonly jobs: JobRunner,
    private readonly tell: (state: AuditState) => void,
  ) {}

  /** Without an origin, it holds the visits to all sites. A private window reads and keeps nothing. */
  async open(origin: string | undefined, crawler: string, isPrivate: boolean): Promise<void> {
    this.opened = { origin, crawler, isPrivate };
    const reload = async () => this.state.activity || this.load().then(() => this.publish());
    if (!isPrivate)
      store.auditChannel().onmessage = ({ data }) => (data ? this.take(data) : reload());
    await reload();
  }

  /** Without a plan, it goes on with the unfinished audit. */
  run(rate: number, plan = this.kept?.plan) {
    const { origin } = this.opened;
    return this.jobs.run('audit', async (job) => {
      if (!origin || !plan) throw new Error('These paths belong to no site. Open the site first.');
      await navigator.locks.request(`audit ${origin}`, { ifAvailable: true }, async (lock) => {
        if (!lock) throw new Error('Another tab is auditing this site.');
        this.publish({ activity: 'running', storageError: undefined });
        await this.audit(origin, plan, rate, job).finally(() =>
          this.publish({ activity: undefined }),
        );
      });
    });
  }

  setPaused(isPaused: boolean): void {
    if (isPaused) this.pace?.suspend();
    else this.pace?.resume();
    if (this.state.activity) this.publish({ activity: isPaused ? 'paused' : 'running' });
  }

  /** With the fetches go the audit and its report. */
  async forget(what: 'visits' | 'fetches'): Promise<void> {
    await this.change((record) => without(what, record));
    const { site } = this.kept ?? {};
    if (what === 'fetches' && site) {
      this.kept = undefined;
      await this.using(() => store.keepAudit(site));
    }
    this.publish();
  }

  private async audit(origin: string, plan: Plan, rate: number, job: RunningJob): Promise<void> {
    const onHold = (held: string, heldUntil: number) => {
      job.onHold(held, heldUntil);
      if (held === this.kept?.site && heldUntil - Date.now() > LONG_HOLD_MS)
        void this.keep({ ...this.kept, heldUntil });
    };
    const onSite = async (site: string) => {
      await this.load(site);
      return this.kept?.last?.crawler === plan.tokens[0] ? this.kept?.last : undefined;
    };
    const onSurvey = (survey: Survey) => {
      const { last, heldUntil } = this.kept ?? {};
      if (last?.answered && survey.fileDoubt && survey.home === 'not known')
        throw new Error(`The site gave no answer, so the last audit stays. ${survey.fileDoubt}`);
      this.state.generation++;
      return this.keep({
        version: 1,
        site: survey.site,
        asked: origin,
        plan,
        survey,
        last,
        heldUntil,
      });
    };
    const { survey } = await this.network.withRequester({ rate, onHold }, async (requester) => {
      this.pace = requester.options.pace;
      this.pace?.hold(this.kept?.site ?? origin, (this.kept?.heldUntil ?? 0) - Date.now());
      const { surveySite } = await import('../../audit/site-report/survey-site');
      return surveySite(origin, plan, {
        ...job,
        requester,
        records: this.records,
        onSite,
        onSurvey,
        onEvidence: async (evidence) => {
          await this.using(() => store.keepEvidence(evidence));
          this.publishSoon();
        },
      });
    });
    const report = buildSiteReport(survey, this.records);
    await this.keep({ ...this.kept!, last: isWhole(report) ? report : this.kept?.last });
    // A page that has left the sitemap would otherwise stay in the table for ever.
    const isOutdated = ({ source }: PageRecord) => source && plan.sources.includes(source);
    if (isWhole(report))
      await this.change((record) =>
        isOutdated(record) && !isFetchedSince(record, plan.startedAt)
          ? without('fetches', record)
          : record,
      );
  }

  /** The site may live elsewhere than where it was asked for, and its sitemaps may list other origins. */
  private get origins() {
    const { site, survey } = this.kept ?? {};
    const listed = [...(survey?.pages.keys() ?? [])].map((url) =>
      url.slice(0, url.indexOf('/', 8)),
    );
    return new Set([this.opened.origin, ...(site ? [site] : []), ...listed]);
  }

  private load(site?: string) {
    const { origin } = this.opened;
    return this.using(async () => {
      const kept =
        (site && (await store.readAudit(site))) || (origin && (await store.readAudit(origin)));
      this.kept = kept ? { ...kept, last: kept.last && readKeptReport(kept.last) } : undefined;
      const origins = [...this.origins.add(site ?? origin)];
      const stored = await Promise.all(origins.map(store.readPageRecords));
      this.records.clear();
      for (const record of stored.flat()) this.records.set(record.url, record);
      this.state.generation++;
    });
  }

  private take(record: PageRecord): void {
    const { url } = record;
    const known = this.records.get(url);
    const isOurs = (origin = '') => url.startsWith(origin && `${origin}/`);
    if (!known && !isOurs(this.opened.origin) && !isOurs(this.kept?.site ?? this.opened.origin))
      return;
    if (record.visit && !known?.visit) this.state.generation++;
    this.records.set(url, withEvidence(known, record));
    this.publishSoon();
  }

  private async change(leftOf: (record: PageRecord) => PageRecord | undefined): Promise<void> {
    for (const [url, record] of this.records) {
      const left = leftOf(record);
      if (left) this.records.set(url, left);
      else this.records.delete(url);
    }
    this.state.generation++;
    for (const origin of this.origins)
      await this.using(() => store.changePageRecords(origin, leftOf));
  }

  private async keep(kept: KeptAudit): Promise<void> {
    this.kept = kept;
    this.publishSoon();
    await this.using(() => store.keepAudit(kept.site, kept));
  }

  /** A full disk must not cost the audit itself. */
  private async using(storage: () => Promise<unknown>): Promise<void> {
    if (this.opened.isPrivate) return;
    await storage().catch((error) => {
      this.state.storageError = errorMessage(error);
    });
  }

  private publishSoon(): void {
    this.redraw ??= setTimeout(() => this.publish(), this.redrawMs);
  }

  private publish(change?: Partial<AuditState>): void {
    clearTimeout(this.redraw);
    this.redraw = undefined;
    const startedAt = performance.now();
    const { plan, survey, last } = this.kept ?? {};
    const made = survey && buildSiteReport(survey, this.records);
    this.rows = pageRowsOf(this.records, made?.crawler ?? this.opened.crawler, made);
    const records = [...this.records.values()];
    const planned = survey ? [...survey.pages.keys()] : (plan?.list?.urls ?? []);
    const done = planned.filter((url) => isFetchedSince(this.records.get(url), plan!.startedAt));
    const isUnfinished = made ? made.unfinished : done.length < planned.length;
    this.tell({
      ...Object.assign(this.state, change),
      report: made ?? last,
      last: made && !isWhole(made) ? last : undefined,
      plan: plan && {
        ...plan,
        list: plan.list && { from: plan.list.from, size: plan.list.urls.length },
      },
      unfinished: isUnfinished ? { done: done.length, total: planned.length } : undefined,
      sitemaps: survey?.sitemaps.rows,
      visits: records.filter(({ visit }) => visit).length,
    });
    // A large site is drawn less often, so that most of the time is left for its pages.
    this.redrawMs = Math.max(REDRAW_MS, 10 * (performance.now() - startedAt));
  }
}

const isWhole = ({ answered, unfinished }: SiteReport) => answered && !unfinished;
