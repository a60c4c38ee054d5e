import { CHECKS, explained } from '../../checks';
import type { Check } from '../../checks/definition';
import { bySeverity, type CheckId, type Fault } from '../../checks/finding';
import { formatNumber } from '../../text/format';
import { AREAS, type Area, type CheckRun, type Problem } from './site-report';

type Table = Record<string, Check> | readonly CheckId[];
const idsIn = (table: Table) => (Array.isArray(table) ? table : Object.keys(table));
type Failed = Omit<Problem, 'count' | 'urls' | 'details'> & { found: Map<string, string> };
type OpenRun = Omit<CheckRun, 'urls'> & { urls?: { has(url: string): boolean } };

/** A ledger's contents, to be stored and taken up again. */
export type Noted = { problems: Problem[]; ran: CheckRun[] };

/** A sitemap and a page have some checks in common, and a pass in one says nothing of the other. */
export const isOfSitemaps = (area: Area) => area === 'sitemap' || area === 'listed';

export const isOfPages = (area: Area) => AREAS.indexOf(area) >= AREAS.indexOf('page');

/**
 * Each check's results, noted by whoever runs it.
 *
 * Invariant: a check has passed on a URL only if it is noted to have run there, and not to have failed.
 * All else is not known.
 */
export class CheckLedger {
  /** The pages of which nothing is known, each with the reason. */
  readonly notKnown = new Map<string, string>();
  private readonly runs: OpenRun[];
  private readonly urlsOfRun = new Map<string, Set<string>>();
  private readonly failed = new Map<string, Failed>();

  constructor({ problems = [], ran = [] }: Partial<Noted> = {}) {
    for (const { count: _count, urls, details, crawlers, ...problem } of problems) {
      const found = new Map(urls.map((url, at) => [url, details[at]!]));
      this.failed.set(keyOf(problem), { ...problem, found, crawlers: crawlers && { ...crawlers } });
    }
    this.runs = ran.map(({ urls, ...run }) => ({ ...run, urls: urls && new Set(urls) }));
  }

  ran(table: Table, area: Area, url: string, crawler?: string): void {
    const checks = idsIn(table);
    const key = `${area} ${crawler} ${checks[0]} ${checks.length}`;
    const urls = this.urlsOfRun.get(key) ?? new Set();
    if (urls.size === 0) this.runs.push({ area, checks, crawler, urls });
    this.urlsOfRun.set(key, urls.add(url));
  }

  /** For more URLs than can be listed. Without `has`, for every one. */
  ranWhere(table: Table, area: Area, has?: (url: string) => boolean): void {
    this.runs.push({ area, checks: idsIn(table), urls: has && { has } });
  }

  fail(fault: Omit<Fault, 'count'> & { count?: number }, area: Area, url: string): void {
    const { id, evidence, count = 1, crawlers } = fault;
    const { severity, message, why, fix, source } = explained({ ...fault, count });
    const key = keyOf({ id, area });
    const words = { id, severity, area, message, why, fix, source };
    const failed: Failed = this.failed.get(key) ?? { ...words, occurrences: 0, found: new Map() };
    this.failed.set(key, failed);
    if (bySeverity({ severity }, failed) < 0) failed.severity = severity;
    if (AREAS.indexOf(area) > AREAS.indexOf(failed.area)) failed.area = area;
    if (failed.found.has(url)) return;
    if (crawlers) failed.crawlers = Object.assign(failed.crawlers ?? {}, { [url]: crawlers });
    const more = count - Math.max(1, evidence.length);
    const rest = more > 0 ? `\nand ${formatNumber(more)} more` : '';
    failed.found.set(url, evidence.join('\n') + rest);
    failed.occurrences += count;
  }

  /** Whether a check ran that would have found the problem. One file's checks speak for every crawler. */
  hasRun({ id, area }: { id: string; area: Area }, url: string, crawler?: string): boolean {
    return this.runs.some(
      (run) =>
        isOfSitemaps(run.area) === isOfSitemaps(area) &&
        (run.crawler === crawler || run.area === 'file') &&
        (run.urls?.has(url) ?? true) &&
        run.checks.includes(id),
    );
  }

  /** By URL, what was found where a check of pages failed. */
  failedAt(id: CheckId): ReadonlyMap<string, string> {
    return this.failed.get(keyOf({ id, area: 'page' }))?.found ?? new Map();
  }

  /** The worst problem first, and those runs whose URLs can be listed. */
  noted(): Noted {
    const problems = [...this.failed.values()].map(({ found, ...problem }) => {
      const urls = [...found.keys()].sort();
      return { ...problem, count: urls.length, urls, details: urls.map((url) => found.get(url)!) };
    });
    const ran = this.runs.flatMap(({ urls, ...run }) =>
      urls instanceof Set ? { ...run, urls: [...urls].sort() } : urls ? [] : run,
    );
    return { problems: problems.sort(worstFirst), ran };
  }
}

const keyOf = ({ id, area }: Pick<Problem, 'id' | 'area'>) =>
  `${id} ${isOfSitemaps(area)} ${area === 'file'}`;

const isSiteWide = ({ id }: Problem) => Number(!!CHECKS[id].isSiteWide);

const worstFirst = (a: Problem, b: Problem) =>
  bySeverity(a, b) ||
  isSiteWide(b) - isSiteWide(a) ||
  b.count - a.count ||
  a.id.localeCompare(b.id);
