import type { Crawler } from '../../crawlers';
import { breather, type Job } from '../../jobs/job';
import { checkPath, pathOf, type Robots, ruleText, selectGroup } from '../../robots';
import type { RuleQuote } from '../../robots/crawler-verdict';
import { isRule } from '../../robots/groups';
import { clip } from '../../text/format';
import { PAGE_FILTERS, PAGE_SORT_KEYS, type PageRow } from './page-rows';

export interface TableUrls {
  /** Empty when the paths belong to no site. */
  origin: string;
  paths: string[];
  /** URLs of other origins, which come last and get no verdict from this file. */
  elsewhere: string[];
}

export type RowFilter =
  'all' | 'blocked' | 'allowed' | 'changed' | 'newly-blocked' | 'newly-allowed';

/** A number is a crawler's position. */
export type SortColumn = 'url' | keyof typeof PAGE_SORT_KEYS | number;

export interface Query {
  /** Or the label of one of `PAGE_FILTERS`. */
  filter: RowFilter | (string & {});
  /** The crawler that the filter speaks of. Without one: any crawler, or for `allowed`, all. */
  token?: string;
  search: string;
  /** Without it, the order is the list's. */
  sort?: { column: SortColumn; descending: boolean };
}

export interface CellVerdict {
  allowed: boolean;
  rule?: RuleQuote;
}

export interface Row extends Partial<PageRow> {
  url: string;
  /** The first sitemap that lists it. */
  listedIn?: string;
  /** One for each crawler; `before` is there when two files are compared. */
  cells: (CellVerdict & { before?: CellVerdict })[];
}

const TESTS: Record<RowFilter, (after: number, before: number) => boolean> = {
  all: () => true,
  blocked: (after) => after < 0,
  allowed: (after) => after >= 0,
  changed: (after, before) => after < 0 !== before < 0,
  'newly-blocked': (after, before) => after < 0 && before >= 0,
  'newly-allowed': (after, before) => after >= 0 && before < 0,
};

/** A table's URLs, with their verdicts under one file, and optionally under the file that it replaces. */
export class JudgedList {
  /** For each of `PAGE_FILTERS`. Absent while nothing is known of any page. */
  pageCounts?: Record<string, number>;
  private rows?: ReadonlyMap<string, PageRow>;
  private listedIn?: ReadonlyMap<string, string>;
  private pages: (PageRow | undefined)[] = [];
  /** The paths, and then the other origins' URLs. */
  private readonly names: string[];
  private readonly quotes;
  private lastSelection: { key: string; indexes: Int32Array } | undefined;

  constructor(
    readonly list: TableUrls,
    readonly crawlers: readonly Crawler[],
    readonly after: Evaluation,
    readonly before?: Evaluation,
  ) {
    this.quotes = { after: quotesOf(after), before: before && quotesOf(before) };
    this.names = list.paths.concat(list.elsewhere);
  }

  show(rows: ReadonlyMap<string, PageRow>, listedIn?: ReadonlyMap<string, string>): void {
    if (rows === this.rows && listedIn === this.listedIn) return;
    this.rows = rows;
    this.listedIn = listedIn;
    this.lastSelection = undefined;
    this.pages = rows.size > 0 ? this.names.map((_name, index) => rows.get(this.urlAt(index))) : [];
    this.pageCounts = this.pages.some(Boolean) ? this.countEach(PAGE_FILTERS) : undefined;
  }

  counts(token?: string): Record<RowFilter, number> {
    return this.countEach(TESTS, token);
  }

  /** Positions in the list. The last answer is kept, because turning a page asks again. */
  select({ filter, token, search, sort }: Query): Int32Array {
    const key = JSON.stringify([filter, token, search, sort]);
    if (this.lastSelection?.key === key) return this.lastSelection.indexes;
    const passes = this.test(filter, token);
    const words = search.trim().replace(this.list.origin, '').toWellFormed().toLowerCase();
    const wanted = encodeURI(words).replaceAll('%25', '%').toLowerCase();
    const mentions = (name: string, page?: PageRow) =>
      name.toLowerCase().includes(wanted) ||
      page?.entry?.rule?.toLowerCase().includes(words) ||
      page?.problems.some(({ id }) => id.replaceAll('-', ' ').includes(words));
    const found: number[] = [];
    this.names.forEach((name, index) => {
      if (passes(index) && (wanted === '' || mentions(name, this.pages[index]))) found.push(index);
    });
    if (sort) {
      const [keys, direction] = [this.keysOf(sort.column), sort.descending ? -1 : 1];
      found.sort((a, b) =>
        keys[a] === keys[b] ? 0 : keys[a]! < keys[b]! ? -direction : direction,
      );
    }
    this.lastSelection = { key, indexes: Int32Array.from(found) };
    return this.lastSelection.indexes;
  }

  row(index: number): Row {
    const cellOf = (side: 'after' | 'before', crawler: number): CellVerdict | undefined => {
      const cell = this[side]?.columns[crawler]?.[index];
      return cell === undefined
        ? undefined
        : { allowed: cell >= 0, rule: this.quotes[side]?.get(Math.abs(cell)) };
    };
    const cells = this.crawlers.flatMap((_crawler, at) => {
      const cell = cellOf('after', at);
      return cell ? { ...cell, before: cellOf('before', at) } : [];
    });
    const url = this.urlAt(index);
    return { url, cells, listedIn: this.listedIn?.get(url), ...this.pages[index] };
  }

  /** For each rule: how many URLs it decides for at least one crawler, and whether any of them reads its group. */
  ruleHits() {
    const { robots, columns } = this.after;
    const distinct = [...new Set(columns)];
    const lineCount = (robots.directives.at(-1)?.line ?? 0) + 1;
    const hits = new Int32Array(lineCount);
    const lastCounted = new Int32Array(lineCount).fill(-1);
    for (let index = 0; index < this.list.paths.length; index++) {
      for (const column of distinct) {
        const line = Math.abs(column[index]!);
        if (lastCounted[line] !== index) hits[line]!++;
        lastCounted[line] = index;
      }
    }
    const groups = new Set(
      this.crawlers.flatMap(({ chain }) => selectGroup(robots, chain)?.section.groups ?? []),
    );
    const read = new Set([...groups].flatMap(({ rules }) => rules.map(({ line }) => line)));
    return [...this.quotes.after.values()].map((rule) => ({
      ...rule,
      hits: hits[rule.line]!,
      isRead: read.has(rule.line),
    }));
  }

  private urlAt(index: number): string {
    return (index < this.list.paths.length ? this.list.origin : '') + this.names[index];
  }

  private countEach<Filter extends string>(filters: Record<Filter, unknown>, token?: string) {
    const entries = Object.keys(filters).map((filter) => {
      const passes = this.test(filter, token);
      let amount = 0;
      for (let index = 0; index < this.names.length; index++) if (passes(index)) amount++;
      return [filter, amount];
    });
    return Object.fromEntries(entries) as Record<Filter, number>;
  }

  private test(filter: string, token?: string): (index: number) => boolean {
    if (filter === 'all') return () => true;
    const { pages, listedIn } = this;
    const ofPage = PAGE_FILTERS[filter];
    if (ofPage)
      return (index) => ofPage(pages[index], pages[index] && listedIn?.has(this.urlAt(index)));
    const passes = TESTS[filter as RowFilter];
    const judged = this.crawlers.length > 0 ? this.list.paths.length : 0;
    const pairs: { after: Int32Array; before: Int32Array }[] = [];
    for (const [at, crawler] of this.crawlers.entries()) {
      const [after, before] = [this.after.columns[at]!, (this.before ?? this.after).columns[at]!];
      const isRepeat = pairs.some((pair) => pair.after === after && pair.before === before);
      if (!isRepeat && (!token || crawler.token === token)) pairs.push({ after, before });
    }
    // One crawler settles it: by passing, or for `allowed`, by failing.
    const settling = filter !== 'allowed';
    return (index) => {
      if (index >= judged) return false;
      for (const { after, before } of pairs)
        if (passes(after[index]!, before[index]!) === settling) return settling;
      return !settling;
    };
  }

  private keysOf(column: SortColumn): (string | number)[] {
    if (column === 'url') return this.names;
    return typeof column === 'number'
      ? this.names.map((_name, index) => -(this.after.columns[column]?.[index] ?? 0))
      : this.pages.map((page) => (page ? PAGE_SORT_KEYS[column](page) : 0));
  }
}

function quotesOf({ robots }: Evaluation): Map<number, RuleQuote> {
  const rules = robots.directives.filter((each) => isRule(each) && each.octets !== '');
  return new Map(
    rules.map((rule) => [rule.line, { line: rule.line, text: clip(ruleText(rule), 500) }]),
  );
}

const STRIDE = 64;

/**
 * One file's verdicts on a list. A cell is the deciding line, negative when it blocks and 0 when no
 * rule decided: four bytes for each URL, shared between the crawlers that read the same groups.
 */
export interface Evaluation {
  robots: Robots;
  /** One for each crawler. */
  columns: Int32Array[];
}

export async function evaluate(
  robots: Robots,
  crawlers: readonly Crawler[],
  paths: readonly string[],
  job: Job = {},
): Promise<Evaluation> {
  const groups = crawlers.map(({ chain }) => selectGroup(robots, chain));
  const keys = groups.map((group) =>
    group?.section.groups.map(({ runs }) => runs[0]?.agents[0]?.line).join(),
  );
  const distinct = [...new Set(keys)].map((key) => ({
    key,
    group: groups[keys.indexOf(key)],
    column: new Int32Array(paths.length),
  }));

  const breathe = breather(job);
  for (let index = 0; index < paths.length; index++) {
    // The host keeps a path that starts with // from being read as one.
    const path = pathOf(`//host${paths[index]}`);
    for (const { group, column } of distinct) {
      const { allowed, line = 0 } = checkPath(group, path);
      column[index] = allowed ? line : -line;
    }
    if (index % STRIDE === 0) await breathe(index / paths.length);
  }
  return { robots, columns: keys.map((key) => distinct.find((each) => each.key === key)!.column) };
}
