import { perObject } from '../jobs/once';
import { checkUrl, type Verdict } from './check';
import type { Directive } from './lines';
import { Robots } from './parse';

export interface Leniency {
  kind: 'typo' | 'missing-colon' | 'index-html' | 'joined-groups';
  line: number;
}

interface Suspect {
  kind: Leniency['kind'];
  /** The line nearest to the verdict that is read leniently, if there is one. */
  find(verdict: Verdict, robots: Robots): Directive | undefined;
  readStrictly(robots: Robots): Robots;
}

function sloppyLines(kind: Leniency['kind'], isSloppy: (line: Directive) => boolean): Suspect {
  // Remembered, so that checking many URLs does not search the whole file for each.
  const firstIn = perObject((robots: Robots) => robots.directives.find(isSloppy));
  return {
    kind,
    find({ rule, group }, robots) {
      if (rule && isSloppy(rule.directive)) return rule.directive;
      const first = firstIn(robots);
      return first && (group?.section.agents.find(isSloppy) ?? first);
    },
    readStrictly: perObject(
      (robots) =>
        new Robots({ ...robots, directives: robots.directives.filter((line) => !isSloppy(line)) }),
    ),
  };
}

/** The line between User-agent lines at which a stricter reader would end the verdict's group. */
export const joiningLine = ({ group }: Verdict) =>
  group?.section.groups.find(({ runs }) => runs.length > 1)?.runs[0]?.records[0];

const SUSPECTS: Suspect[] = [
  sloppyLines('typo', ({ misspelt }) => misspelt),
  sloppyLines('missing-colon', ({ missingColon }) => missingColon),
  {
    kind: 'index-html',
    find: ({ rule }) => (rule?.implied ? rule.directive : undefined),
    readStrictly: perObject((robots) => new Robots(robots, { noImpliedIndex: true })),
  },
  {
    kind: 'joined-groups',
    find: joiningLine,
    readStrictly: perObject((robots) => new Robots(robots, { splitRuns: true })),
  },
];

/** The leniencies without which the verdict would be the opposite. */
export function decidingLeniencies(
  robots: Robots,
  url: string,
  tokens: readonly string[],
): Leniency[] {
  const verdict = checkUrl(robots, url, tokens);
  return SUSPECTS.flatMap(({ kind, find, readStrictly }) => {
    const line = find(verdict, robots)?.line;
    return line && checkUrl(readStrictly(robots), url, tokens).allowed !== verdict.allowed
      ? { kind, line }
      : [];
  });
}
