import type { Crawler } from '../../crawlers';
import { breather, type Job } from '../../jobs/job';
import { checkPath, pathOf, type Robots, selectGroup } from '../../robots';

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
