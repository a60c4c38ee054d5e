import type { EarlierReport, Problem, ProblemPart, Since } from './site-report';

type Earlier = EarlierReport['problems'][number];

const partOf = ({ id, severity, message }: ProblemPart, urls: string[]): ProblemPart[] =>
  urls.length > 0 ? [{ id, severity, message, urls }] : [];

function byId<T extends ProblemPart>(problems: readonly T[]): Map<string, Map<string, T>> {
  const known = new Map<string, Map<string, T>>();
  for (const problem of problems) {
    const urls = known.get(problem.id) ?? new Map();
    known.set(problem.id, urls);
    for (const url of problem.urls) urls.set(url, problem);
  }
  return known;
}

/** A problem that is gone counts as fixed only where it would have been found again. */
export function compareReports(
  earlier: EarlierReport,
  problems: readonly Problem[],
  wasCheckedAgain: (problem: Earlier, url: string) => boolean,
): Since {
  const [before, now] = [byId(earlier.problems), byId(problems)];
  function isNew({ id, severity, area, occurrences }: Problem, url: string): boolean {
    const known = before.get(id)?.get(url);
    if (!known || (severity === 'error' && known.severity !== 'error')) return true;
    return (area === 'file' || area === 'sitemap') && occurrences > known.occurrences;
  }
  const gone = (isChecked: boolean) =>
    earlier.problems.flatMap((problem) =>
      partOf(
        problem,
        problem.urls.filter(
          (url) => !now.get(problem.id)?.has(url) && wasCheckedAgain(problem, url) === isChecked,
        ),
      ),
    );
  return {
    createdAt: earlier.createdAt,
    new: problems.flatMap((problem) =>
      partOf(
        problem,
        problem.urls.filter((url) => isNew(problem, url)),
      ),
    ),
    fixed: gone(true),
    notCheckedAgain: gone(false),
  };
}
