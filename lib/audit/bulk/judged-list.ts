import type { Crawler } from '../../crawlers';
import type { UrlList } from '../../inputs/url-list';
import { ruleText, selectGroup } from '../../robots';
import type { RuleQuote } from '../../robots/crawler-verdict';
import { isRule } from '../../robots/groups';
import { clip } from '../../text/format';
import type { Evaluation } from './evaluate';

export type RowFilter =
  'all' | 'blocked' | 'allowed' | 'changed' | 'newly-blocked' | 'newly-allowed';

export interface Query {
  filter: RowFilter;
  /** The crawler that the filter speaks of. Without one: any crawler, or for `allowed`, all. */
  token?: string;
  search: string;
  /** By URL, or by a crawler's position. Without it, the order is the list's. */
  sort?: { column: 'url' | number; descending: boolean };
}

export interface CellVerdict {
  allowed: boolean;
  rule?: RuleQuote;
}

export interface Row {
  path: string;
  /** One for each crawler; `before` is there when two files are compared. */
  cells: (CellVerdict & { before?: CellVerdict })[];
}

export interface RuleHits extends RuleQuote {
  /** The URLs that it decides for at least one crawler. */
  hits: number;
  /** False when it stands in a group that none of the crawlers reads. */
  isRead: boolean;
}

const TESTS: Record<RowFilter, (after: number, before: number) => boolean> = {
  all: () => true,
  blocked: (after) => after < 0,
  allowed: (after) => after >= 0,
  changed: (after, before) => after < 0 !== before < 0,
  'newly-blocked': (after, before) => after < 0 && before >= 0,
  'newly-allowed': (after, before) => after >= 0 && before < 0,
};

/** A list's verdicts under one file, and optionally under the file that it replaces. */
export class JudgedList {
  private readonly quotes;
  private lastSelection: { key: string; indexes: Int32Array } | undefined;

  constructor(
    readonly list: UrlList,
    readonly crawlers: readonly Crawler[],
    readonly after: Evaluation,
    readonly before?: Evaluation,
  ) {
    this.quotes = { after: quotesOf(after), before: before && quotesOf(before) };
  }

  counts(token?: string): Record<RowFilter, number> {
    const entries = (Object.keys(TESTS) as RowFilter[]).map((filter) => {
      const passes = this.test(filter, token);
      let amount = 0;
      for (let index = 0; index < this.list.paths.length; index++) if (passes(index)) amount++;
      return [filter, amount];
    });
    return Object.fromEntries(entries);
  }

  /** Positions in the list. The last answer is kept, because turning a page asks again. */
  select({ filter, token, search, sort }: Query): Int32Array {
    const key = JSON.stringify([filter, token, search, sort]);
    if (this.lastSelection?.key === key) return this.lastSelection.indexes;
    const { paths, origin } = this.list;
    const passes = this.test(filter, token);
    const wanted = encodeURI(search.trim().replace(origin, '').toWellFormed())
      .replaceAll('%25', '%')
      .toLowerCase();
    const found: number[] = [];
    paths.forEach((path, index) => {
      if (passes(index) && (wanted === '' || path.toLowerCase().includes(wanted)))
        found.push(index);
    });
    if (sort) found.sort(this.order(sort));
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
    const cells = this.crawlers.map((_crawler, at) => ({
      ...cellOf('after', at)!,
      before: cellOf('before', at),
    }));
    return { path: this.list.paths[index]!, cells };
  }

  ruleHits(): RuleHits[] {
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

  private test(filter: RowFilter, token?: string): (index: number) => boolean {
    const passes = TESTS[filter];
    const pairs = this.crawlers
      .map((crawler, at) => ({
        crawler,
        after: this.after.columns[at]!,
        before: (this.before ?? this.after).columns[at]!,
      }))
      .filter(({ crawler }) => token === undefined || crawler.token === token)
      .filter(
        (pair, at, all) =>
          all.findIndex(({ after, before }) => after === pair.after && before === pair.before) ===
          at,
      );
    // One crawler settles it: by passing, or for `allowed`, by failing.
    const settling = filter !== 'allowed';
    return (index) => {
      for (const { after, before } of pairs)
        if (passes(after[index]!, before[index]!) === settling) return settling;
      return !settling;
    };
  }

  private order({
    column,
    descending,
  }: NonNullable<Query['sort']>): (a: number, b: number) => number {
    const keys = (column === 'url' ? undefined : this.after.columns[column]) ?? this.list.paths;
    const direction = descending ? -1 : 1;
    return (a, b) => (keys[a] === keys[b] ? 0 : keys[a]! < keys[b]! ? -direction : direction);
  }
}

function quotesOf({ robots }: Evaluation): Map<number, RuleQuote> {
  const rules = robots.directives.filter((each) => isRule(each) && each.octets !== '');
  return new Map(
    rules.map((rule) => [rule.line, { line: rule.line, text: clip(ruleText(rule), 500) }]),
  );
}
