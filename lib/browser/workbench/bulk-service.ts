import { type Evaluation, evaluate } from '../../audit/bulk/evaluate';
import { type ExportFormat, exportComparison } from '../../audit/bulk/export-verdicts';
import { JudgedList, type Query } from '../../audit/bulk/judged-list';
import { crawlerFor } from '../../crawlers';
import { checkListSize } from '../../inputs/byte-source';
import { type ListOptions, readUrlList } from '../../inputs/lists/read-list';
import type { SitemapsOptions, SitemapsResult } from '../../inputs/sitemaps/walk-sitemaps';
import type { UrlList } from '../../inputs/url-list';
import type { Job } from '../../jobs/job';
import { parsedFile } from '../../robots/parsed-file';
import { sameBytes } from '../../text/bytes';
import { pageOf } from '../../text/paging';
import { bodyOf, type FileSource } from './draft-analysis';
import type { Network } from './network';

/** `draft` and `history` judge the loaded list; `listed` judges the sitemaps' URLs. */
export type TableName = 'draft' | 'history' | 'listed';
export type JobName = TableName | 'list' | 'sitemaps' | 'export';

/** A list without its paths, which stay in the worker. */
export type ListSummary = Omit<UrlList, 'paths'> & { size: number };

type OnProgress = NonNullable<Job['onProgress']>;

const summarise = ({ paths, ...rest }: UrlList): ListSummary => ({ ...rest, size: paths.length });

/** Holds the URLs and their verdicts, off the main thread. Pages get only the rows that they show. */
export class BulkService {
  list: UrlList | undefined;
  private sitemaps: SitemapsResult | undefined;
  private readonly tables = new Map<
    TableName,
    { comparison: JudgedList; beforeBody?: Uint8Array }
  >();
  private readonly jobs = new Map<JobName, AbortController>();

  constructor(private readonly network: Network) {}

  cancel(name: JobName): void {
    this.jobs.get(name)?.abort(new Error('Cancelled.'));
  }

  /** A failed or cancelled load leaves the earlier list in place. */
  async loadList(file: Blob, options: ListOptions, onProgress: OnProgress) {
    checkListSize(file.size);
    const signal = this.begin('list');
    const result = await this.network.withRequester({ rate: 0 }, (requester) =>
      readUrlList(file, options, { requester, signal, onProgress }),
    );
    if (!('list' in result)) return result;
    this.list = result.list;
    return { ...result, list: summarise(result.list) };
  }

  loadListFromSitemaps(): ListSummary | undefined {
    this.list = this.sitemaps?.list;
    return this.list && summarise(this.list);
  }

  async readSitemaps(
    addresses: string[],
    site: { origin?: string; ledTo?: string; crawler: string; source: FileSource },
    onProgress: SitemapsOptions['onProgress'],
  ) {
    const signal = this.begin('sitemaps');
    const { readSitemaps } = await import('../../inputs/sitemaps/walk-sitemaps');
    const { origin, ledTo, crawler, source } = site;
    const judging = {
      crawler: crawlerFor(crawler),
      robots: parsedFile(bodyOf(source)).robots,
      siteOf: (other: string) => this.network.recordOf(other),
    };
    this.sitemaps = await this.network.withRequester({ rate: 0 }, (requester) =>
      readSitemaps(addresses, {
        origin,
        ledTo,
        namedBy: origin,
        signal,
        judging,
        requester,
        onProgress,
      }),
    );
    const { rows, list, stopped, elsewhere, unjudged } = this.sitemaps;
    return { rows, stopped, list: summarise(list), elsewhere: elsewhere.length, unjudged };
  }

  sitemapListing(url: string): string | undefined {
    return this.sitemaps?.listedIn.get(url);
  }

  unlisted(urls: string[]): string[] {
    return urls.filter((url) => !this.sitemaps?.listedIn.has(url));
  }

  /** Replaces any comparison of that name that is still running. Gives each crawler's counts. */
  async compare(
    name: TableName,
    files: { after: FileSource; before?: Uint8Array },
    tokens: string[],
    onProgress: OnProgress,
  ) {
    const signal = this.begin(name);
    const list = name === 'listed' ? this.sitemaps?.list : this.list;
    if (!list) throw new Error('No URLs are loaded.');
    const crawlers = tokens.map(crawlerFor);
    const known = files.before && this.knownEvaluation(name, list, tokens, files.before);
    const steps = files.before && !known ? 2 : 1;
    const run = (source: FileSource, step: number) =>
      evaluate(parsedFile(bodyOf(source)).robots, crawlers, list.paths, {
        signal,
        onProgress: (fraction) => onProgress((step + fraction) / steps),
      });

    const after = await run(files.after, 0);
    const before = known ?? (files.before && (await run(files.before, 1)));
    signal.throwIfAborted();
    const comparison = new JudgedList(list, crawlers, after, before);
    this.tables.set(name, { comparison, beforeBody: files.before });
    return {
      overall: comparison.counts(),
      byCrawler: tokens.map((token) => ({ token, counts: comparison.counts(token) })),
    };
  }

  rows(name: TableName, query: Query, wantedPage: number) {
    const table = this.table(name);
    const indexes = table.select(query);
    const { page, start, end } = pageOf(indexes.length, wantedPage);
    const rows = Array.from(indexes.subarray(start, end), (index) => table.row(index));
    return {
      page,
      total: indexes.length,
      rows,
      tokens: table.crawlers.map(({ token }) => token),
      origin: table.list.origin,
    };
  }

  ruleHits() {
    return this.table('draft').ruleHits();
  }

  export(
    name: TableName,
    query: Query,
    format: ExportFormat,
    onProgress: OnProgress,
  ): Promise<Blob> {
    return exportComparison(this.table(name), query, format, {
      signal: this.begin('export'),
      onProgress,
    });
  }

  /** While the user edits, the live side stays the same and need not be judged again. */
  private knownEvaluation(
    name: TableName,
    list: UrlList,
    tokens: string[],
    body: Uint8Array,
  ): Evaluation | undefined {
    const { comparison, beforeBody } = this.tables.get(name) ?? {};
    const isSame =
      comparison?.list === list &&
      comparison.crawlers.map(({ token }) => token).join() === tokens.join() &&
      beforeBody &&
      sameBytes(beforeBody, body);
    return isSame ? comparison.before : undefined;
  }

  private table(name: TableName): JudgedList {
    const table = this.tables.get(name);
    if (!table) throw new Error('The URLs have not been checked yet.');
    return table.comparison;
  }

  private begin(name: JobName): AbortSignal {
    this.cancel(name);
    const controller = new AbortController();
    this.jobs.set(name, controller);
    return controller.signal;
  }
}
