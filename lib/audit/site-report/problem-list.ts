import { sourceOfFinding } from '../../report/findings/finding-sources';
import { bySeverity, type Finding } from '../../robots/lint/finding';
import { formatNumber } from '../../text/format';
import { whyItMatters } from './problem-words';
import { AREAS, type Area, type Problem } from './site-report';

type Words = Pick<Finding, 'id' | 'severity' | 'message' | 'fix'>;

/** These undo everything else, however few URLs they name. */
const SITE_WIDE = /^(?:site-blocked|robots-txt-|home-)/;

/** Folds the findings of many URLs into one problem each. */
export class ProblemList {
  private readonly found = new Map<
    string,
    Words & { area: Area; details: Map<string, string>; occurrences: number }
  >();

  add(
    { id, severity, message, fix }: Words,
    area: Area,
    url: string,
    detail = '',
    occurrences = 1,
  ): void {
    const key = `${id} ${message}`;
    const problem = this.found.get(key) ?? {
      id,
      severity,
      message,
      fix,
      area,
      details: new Map(),
      occurrences: 0,
    };
    this.found.set(key, problem);
    if (bySeverity({ severity }, problem) < 0) problem.severity = severity;
    if (AREAS.indexOf(area) > AREAS.indexOf(problem.area)) problem.area = area;
    if (problem.details.has(url)) return;
    problem.details.set(url, detail);
    problem.occurrences += occurrences;
  }

  addFinding(finding: Finding, area: Area, url: string): void {
    const { evidence, count } = finding;
    const more =
      count > evidence.length ? [`and ${formatNumber(count - evidence.length)} more`] : [];
    this.add(finding, area, url, [...evidence, ...more].join('\n'), count);
  }

  has = (wanted: string) => [...this.found.values()].some(({ id }) => id === wanted);

  /** The worst first. */
  list(patternOf: (urls: string[], area: Area) => string | undefined = () => undefined): Problem[] {
    return [...this.found.values()]
      .map(({ id, severity, area, message, fix, details, occurrences }): Problem => {
        const urls = [...details.keys()].sort();
        return {
          id,
          severity,
          area,
          message,
          why: whyItMatters(id, area),
          fix,
          source: sourceOfFinding(id),
          count: urls.length,
          urls,
          details: urls.map((url) => details.get(url) ?? ''),
          occurrences,
          pattern: patternOf(urls, area),
        };
      })
      .sort(worstFirst);
  }
}

function worstFirst(a: Problem, b: Problem): number {
  return (
    bySeverity(a, b) ||
    Number(SITE_WIDE.test(b.id)) - Number(SITE_WIDE.test(a.id)) ||
    b.count - a.count ||
    a.id.localeCompare(b.id)
  );
}
