import { type PageRow, pageRowsOf } from '../../audit/bulk/page-rows';
import { isFetchedSince, type PageRecord, withEvidence, without } from '../../audit/page-record';
import { buildSiteReport } from '../../audit/site-report/build-site-report';
import { readKeptReport, type SiteReport } from '../../audit/site-report/site-report';
import { homeOf, type KeptAudit, type Plan } from '../../audit/site-report/survey';
import type { SitemapRow } from '../../inputs/sitemaps/walk-sitemaps';
import { errorMessage } from '../../text/format';
import { originIn } from '../../text/web-url';
import * as store from '../storage/audit-store';
import type { JobRunner, RunningJob } from './job-runner';

const REDRAW_MS = 300;
/** A shorter wait is over before a closed tab is opened again. */
const LONG_HOLD_MS = 10_000;

export interface AuditState {
  report?: SiteReport;
  /** The last whole report, while `report` is unfinished or leaves out the sitemaps. */
  last?: SiteReport;
  /** What the latest audit was asked for, without its list's URLs. */
  plan?: Omit<Plan, 'list'> & { list?: { from: string; size: number } };
  unfinished?: { done: number; total: number };
  sitemaps?: SitemapRow[];
  isRunning?: boolean;
  visits: number;
  /** Changes when the site's URLs do. */
  generation: number;
  storageError?: string;
}

/**
 * Holds one site's audit and its pages' records. A private window reads and keeps nothing.
 *
 * Invariant: the report and the table's rows are made together, from the same records.
 */
export class AuditService {
  kept?: KeptAudit;
  readonly records = new Map<string, PageRecord>();
  rows = new Map<string, PageRow>();
  private origin?: string;
  private crawler = '';
  private state: Pick<AuditState, 'isRunning' | 'generation' | 'storageError'> = { generation: 0 };
  private redraw?: ReturnType<typeof setTimeout>;
  private redrawMs = REDRAW_MS;

  constructor(
    private readonly jobs: JobRunner,
    private readonly tell: (state: AuditState) => void,
  ) {}

  /** Without an origin, it holds the visits to all sites. */
  async open(origin: string | undefined, crawler: string): Promise<void> {
    this.origin = origin;
    this.crawler = crawler;
    const reload = async () => this.state.isRunning || this.load().then(() => this.publish());
    if (!this.jobs.isPrivate)
      store.auditChannel().onmessage = ({ data }) => (data ? this.take(data) : reload());
    await reload();
  }

  /** Without a plan, it goes on with the unfinished audit. */
  async run(rate: number, plan = this.kept!.plan!): Promise<void> {
    // A second click must not cancel the first.
    if (this.state.isRunning) return;
    const onHold = (held: string, heldUntil: number) => {
      if (held === this.kept?.site && heldUntil - Date.now() > LONG_HOLD_MS)
        void this.keep({ ...this.kept, heldUntil });
    };
    const alone = (job: RunningJob) => {
      job.onProgress(0);
      this.publish({ isRunning: true, storageError: undefined });
      return navigator.locks.request(`audit ${this.origin}`, { ifAvailable: true }, (lock) => {
        if (!lock) throw new Error('Another tab is auditing this site.');
        return this.audit(this.origin!, plan, job);
      });
    };
    await this.jobs.run('audit', alone, { rate, onHold });
    this.publish({ isRunning: false });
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

  private async audit(asked: string, plan: Plan, job: RunningJob): Promise<void> {
    const { site = asked, heldUntil = 0 } = this.kept ?? {};
    job.requester.options.pace?.hold(site, heldUntil - Date.now());
    const { surveySite } = await import('../../audit/site-report/survey-site');
    const run = await surveySite(asked, plan, {
      ...job,
      records: this.records,
      onSite: async (found) => {
        await this.load(found.site);
        const earlier = this.kept?.[slotFor(plan, found.folder)];
        return earlier?.crawler === plan.tokens[0] ? earlier : undefined;
      },
      onSurvey: (survey) => {
        if (this.kept?.last?.answered && survey.fileDoubt && survey.home === 'not known')
          throw new Error(`The site gave no answer, so the last audit stays. ${survey.fileDoubt}`);
        this.state.generation++;
        return this.keep({ ...this.kept, version: 1, site: survey.site, asked, plan, survey });
      },
      onEvidence: async (evidence) => {
        await this.using(() => store.keepEvidence(evidence));
        this.publishSoon();
      },
    });
    const report = buildSiteReport(run.survey, this.records);
    if (!isWhole(report)) return this.keep(this.kept!);
    await this.keep({ ...this.kept!, [slotFor(plan, report.folder)]: report });
    // A page that has left the sitemap would otherwise stay in the table for ever.
    await this.change((record) =>
      (!report.folder || record.url.startsWith(homeOf(report))) &&
      plan.sources.includes(record.source!) &&
      !isFetchedSince(record, plan.startedAt)
        ? without('fetches', record)
        : record,
    );
  }

  /** The site may live elsewhere than where it was asked for, and its sitemaps may list other origins' pages. */
  private holds({ url, visit }: PageRecord, site = this.kept?.site): boolean {
    if (!this.origin) return !!visit;
    return [this.origin, site].includes(originIn(url)) || !!this.kept?.survey?.pages.has(url);
  }

  private load(site?: string) {
    return this.using(async () => {
      const read = (origin?: string) => (origin ? store.readAudit(origin) : undefined);
      const kept = (await read(site)) ?? (await read(this.origin));
      this.kept = kept && { ...kept, last: kept.last && readKeptReport(kept.last) };
      const chosen = [...(kept?.survey?.pages.keys() ?? [])].map(originIn);
      const origins = new Set([this.origin, site ?? kept?.site ?? this.origin, ...chosen]);
      const stored = await Promise.all([...origins].map(store.readPageRecords));
      this.records.clear();
      for (const record of stored.flat())
        if (this.holds(record, site)) this.records.set(record.url, record);
      this.state.generation++;
    });
  }

  private take(record: PageRecord): void {
    if (!this.holds(record)) return;
    const known = this.records.get(record.url);
    if (record.visit && !known?.visit) this.state.generation++;
    this.records.set(record.url, withEvidence(known, record));
    this.publishSoon();
  }

  private async change(leftOf: (record: PageRecord) => PageRecord | undefined): Promise<void> {
    const changed: PageRecord[] = [];
    for (const [url, record] of this.records) {
      const left = leftOf(record);
      if (left !== record) changed.push(record);
      if (left) this.records.set(url, left);
      else this.records.delete(url);
    }
    this.state.generation++;
    await this.using(() => store.changePageRecords(changed, leftOf));
  }

  private async keep(kept: KeptAudit): Promise<void> {
    this.kept = kept;
    this.publishSoon();
    await this.using(() => store.keepAudit(kept.site, kept));
  }

  /** A full disk must not cost the audit itself. */
  private async using(storage: () => Promise<unknown>): Promise<void> {
    if (this.jobs.isPrivate) return;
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
    const { plan, survey, last, lastOfPart } = this.kept ?? {};
    const older = plan && slotFor(plan, survey?.folder) === 'last' ? undefined : last;
    const made = survey && buildSiteReport(survey, this.records);
    this.rows = pageRowsOf(this.records, made?.crawler ?? this.crawler, made);
    const records = [...this.records.values()];
    const planned = survey ? records : (plan?.list?.urls.map((url) => this.records.get(url)) ?? []);
    const done = planned.filter((record) => isFetchedSince(record, plan!.startedAt)).length;
    const total = survey?.total ?? planned.length;
    this.tell({
      ...Object.assign(this.state, change),
      report: made ?? last,
      last: made && (isWhole(made) ? older : (last ?? lastOfPart)),
      plan: plan && {
        ...plan,
        list: plan.list && { from: plan.list.from, size: plan.list.urls.length },
      },
      unfinished: (made?.unfinished ?? done < total) ? { done, total } : undefined,
      sitemaps: survey?.sitemaps.rows,
      visits: records.filter(({ visit }) => visit).length,
    });
    // A large site is drawn less often, so that most of the time is left for its pages.
    this.redrawMs = Math.max(REDRAW_MS, 10 * (performance.now() - startedAt));
  }
}

const isWhole = ({ answered, unfinished }: SiteReport) => answered && !unfinished;

function slotFor({ sources }: Plan, folder?: string) {
  if (!sources.includes('sitemaps')) return 'lastOfPart';
  return folder ? (`last ${folder}` as `last /${string}`) : 'last';
}
