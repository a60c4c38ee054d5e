import { checkUrl, type Verdict } from './check';
import type { Directive } from './lines';
import { Robots } from './parse';

export interface Leniency {
  kind: 'typo' | 'missing-colon' | 'index-html' | 'joined-groups';
  line: number;
}

type Kind = Leniency['kind'];

const strictReadings = new WeakMap<Robots, Map<Kind, Robots>>();

const isTypo = (directive: Directive) => directive.misspelt;
const lacksColon = (directive: Directive) => directive.missingColon;

const READ_WITHOUT: Record<Kind, (robots: Robots) => Robots> = {
  typo: (robots) => dropLines(robots, isTypo),
  'missing-colon': (robots) => dropLines(robots, lacksColon),
  'index-html': (robots) => new Robots(robots, { noImpliedIndex: true }),
  'joined-groups': (robots) => new Robots(robots, { splitRuns: true }),
};

/** The leniencies without which the verdict would be the opposite. */
export function decidingLeniencies(
  robots: Robots,
  url: string,
  tokens: readonly string[],
): Leniency[] {
  const verdict = checkUrl(robots, url, tokens);
  const joined = verdict.group?.section.groups.find((group) => group.runs.length > 1);
  const suspects: [Kind, Directive | undefined][] = [
    ['typo', nearestLine(robots, verdict, isTypo)],
    ['missing-colon', nearestLine(robots, verdict, lacksColon)],
    ['index-html', verdict.rule?.implied ? verdict.rule.directive : undefined],
    ['joined-groups', joined?.runs[0]?.records[0]],
  ];
  return suspects.flatMap(([kind, directive]) =>
    directive && checkUrl(strictReading(robots, kind), url, tokens).allowed !== verdict.allowed
      ? [{ kind, line: directive.line }]
      : [],
  );
}

function nearestLine(robots: Robots, verdict: Verdict, test: (directive: Directive) => boolean) {
  if (verdict.rule && test(verdict.rule.directive)) return verdict.rule.directive;
  return verdict.group?.section.agents.find(test) ?? robots.directives.find(test);
}

function dropLines(robots: Robots, test: (directive: Directive) => boolean): Robots {
  return new Robots({
    directives: robots.directives.filter((line) => !test(line)),
    unreadable: [],
  });
}

function strictReading(robots: Robots, kind: Kind): Robots {
  const readings = strictReadings.get(robots) ?? new Map<Kind, Robots>();
  const reading = readings.get(kind) ?? READ_WITHOUT[kind](robots);
  strictReadings.set(robots, readings.set(kind, reading));
  return reading;
}
