import { type ExportFormat, exportComparison } from '../../audit/bulk/export-verdicts';
import { evaluate, JudgedList, type Query, type TableUrls } from '../../audit/bulk/judged-list';
import type { UrlSource } from '../../audit/page-record';
import { mayRepeatFromLog } from '../../audit/personal-urls';
import { homeOf, type Plan } from '../../audit/site-report/survey';
import { crawlerFor } from '../../crawlers';
import { checkListSize } from '../../inputs/byte-source';
import { type ListOptions, readUrlList } from '../../inputs/lists/read-list';
import type { UrlList } from '../../inputs/url-list';
import { parsedFile } from '../../robots/parsed-file';
import { fetchRecord } from '../../site/fetch-record';
import { sameBytes } from '../../text/bytes';
import { pageOf } from '../../text/paging';
import { shortUrl } from '../../text/web-url';
import type { AuditService } from './audit-service';
import { bodyOf, type FileSource } from './draft-analysis';
import type { JobRunner } from './job-runner';

/** Both hold the chosen URLs: by the draft against the live file, and by two earlier versions. */
export type TableName = 'draft' | 'history';

/** A list without its paths, which stay in the worker. */
export type ListSummary = Omit<UrlList, 'paths'> & { size: number };

const summarise = ({ paths, ...rest }: UrlList): ListSummary => ({ ...rest, size: paths.length });

/** Holds the URLs and their verdicts, off the main thread. Pages get only the rows that they show. */
export class BulkService {
  private list?: UrlList & { isLog: boolean };
  /** Of sitemaps that were read without an audit, since the last one began. */
  private listedIn?: Map<string, string>;
  private chosen: TableUrls = { origin: '', paths: [], elsewhere: [] };
  private readonly tables = new Map<TableName, { table: JudgedList; beforeBody?: Uint8Array }>();

  constructor(
    private readonly jobs: JobRunner,
    private readonly audit: AuditService,
  ) {}

  /** A failed or cancelled load leaves the earlier list in place. */
  loadList(file: Blob, options: ListOptions) {
    return this.jobs.run('list', async (job) => {
      checkListSize(file.size);
      const result = await readUrlList(file, options, job);
      if (!('list' in result)) return result;
      this.list = { ...result.list, isLog: !!result.fields };
      return { ...result, list: summarise(result.list) };
    });
  }

  readSitemaps(
    addresses: string[],
    site: { origin?: string; ledTo?: string; crawler: string; source: FileSource },
  ) {
    return this.jobs.run('sitemaps', async (job) => {
      job.onStep({ name: 'Reading sitemaps' });
      const { readSitemaps } = await import('../../inputs/sitemaps/walk-sitemaps');
      const judging = {
        crawler: crawlerFor(site.crawler),
        robots: parsedFile(bodyOf(site.source)).robots,
        siteOf: (other: string) => fetchRecord(job.requester, other, job),
      };
      const options = { ...site, ...job, namedBy: site.origin, judging };
      const { listedIn, list, elsewhere, ...rest } = await readSitemaps(addresses, options);
      this.listedIn = listedIn;
      return { ...rest, list: summarise(list), elsewhere: elsewhere.length };
    });
  }

  /** `from` names the loaded list. Without one, that of the last audit stands in. */
  runAudit(rate: number, plan: Omit<Plan, 'list' | 'startedAt'>, from = '') {
    const { origin, paths, isLog } = this.list ?? {};
    const urls = paths?.map((path) => origin + path);
    const loaded = urls && { from, urls: isLog ? urls.filter(mayRepeatFromLog) : urls };
    const list = plan.sources.includes('list')
      ? (loaded ?? this.audit.kept?.plan?.list)
      : undefined;
    if (plan.sources.includes('sitemaps')) this.listedIn = undefined;
    return this.audit.run(rate, { ...plan, list, startedAt: Date.now() });
  }

  /** Makes these sources' URLs the tables' rows, and gives their number. */
  choose(sources: UrlSource[], origin: string): number {
    const { list, audit } = this;
    const paths = new Set(sources.includes('list') ? list?.paths : []);
    const elsewhere = new Set<string>();
    function add(url: string) {
      const path = shortUrl(url, origin);
      (path === url ? elsewhere : paths).add(path);
    }
    const isWanted = (source?: UrlSource) =>
      source && sources.includes(source) && (source !== 'list' || !list);
    if (isWanted('list')) audit.kept?.plan?.list?.urls.forEach(add);
    const { survey } = audit.kept ?? {};
    for (const [url, source] of survey?.pages ?? []) if (isWanted(source)) add(url);
    for (const { url, source, visit } of audit.records.values()) {
      const isOfSite = !survey?.folder || url.startsWith(homeOf(survey));
      if (isOfSite && (isWanted(source) || (visit && isWanted('visited')))) add(url);
    }
    if (isWanted('sitemaps')) for (const url of this.listings?.keys() ?? []) add(url);
    this.chosen = { origin, paths: [...paths], elsewhere: [...elsewhere] };
    return paths.size + elsewhere.size;
  }

  /** Without a file, no URL gets a verdict. Gives each crawler's counts. */
  compare(name: TableName, files: { after?: FileSource; before?: Uint8Array }, tokens: string[]) {
    return this.jobs.run(name, async ({ signal, onProgress }) => {
      const list = this.chosen;
      const crawlers = files.after === undefined ? [] : tokens.map(crawlerFor);
      const known = files.before && this.knownEvaluation(name, tokens, files.before);
      const steps = files.before && !known ? 2 : 1;
      const run = (source: FileSource, step: number) =>
        evaluate(parsedFile(bodyOf(source)).robots, crawlers, list.paths, {
          signal,
          onProgress: (fraction) => onProgress((step + fraction) / steps),
        });

      const after = await run(files.after ?? '', 0);
      const before = known ?? (files.before && (await run(files.before, 1)));
      signal.throwIfAborted();
      const table = new JudgedList(list, crawlers, after, before);
      this.tables.set(name, { table, beforeBody: files.before });
      return {
        overall: table.counts(),
        byCrawler: crawlers.map(({ token }) => ({ token, counts: table.counts(token) })),
      };
    });
  }

  rows(name: TableName, query: Query, wantedPage: number) {
    const table = this.table(name);
    const indexes = table.select(query);
    const { start, end } = pageOf(indexes.length, wantedPage);
    const rows = Array.from(indexes.subarray(start, end), (index) => table.row(index));
    return { total: indexes.length, rows, pageCounts: table.pageCounts };
  }

  ruleHits() {
    return this.table('draft').ruleHits();
  }

  export(name: TableName, query: Query, format: ExportFormat) {
    return this.jobs.run('download', (job) =>
      exportComparison(this.table(name), query, format, job),
    );
  }

  private get listings() {
    const listedIn = this.listedIn ?? this.audit.kept?.survey?.sitemaps.listedIn;
    return listedIn?.size ? listedIn : undefined;
  }

  /** While the user edits, the live side stays the same and need not be judged again. */
  private knownEvaluation(name: TableName, tokens: string[], body: Uint8Array) {
    const { table, beforeBody } = this.tables.get(name) ?? {};
    const isSame =
      table?.list === this.chosen &&
      table.crawlers.map(({ token }) => token).join() === tokens.join() &&
      beforeBody &&
      sameBytes(beforeBody, body);
    return isSame ? table.before : undefined;
  }

  private table(name: TableName): JudgedList {
    const { table } = this.tables.get(name) ?? {};
    if (!table) throw new Error('The URLs have not been checked yet.');
    if (name === 'draft') table.show(this.audit.rows, this.listings);
    return table;
  }
}
