import { agentMatcher } from './agents';
import { buildGroups, type Group } from './groups';
import { type Directive, type Lines, readLines } from './lines';
import { type Pacing, readPacing } from './pacing';
import { compileRules, RuleSet } from './rule';

/** Everything that a file says to one token: all the groups that name it, merged. */
export interface Section extends Pacing {
  /** The User-agent lines that name the token. */
  agents: Directive[];
  groups: Group[];
  ruleSet: RuleSet;
}

/** Departures from Google's reading, used to find out whether a leniency decided a verdict. */
interface Strictness {
  splitRuns?: boolean;
  noImpliedIndex?: boolean;
}

export class Robots implements Lines {
  readonly text: string;
  readonly directives: Directive[];
  readonly unreadable: number[];
  readonly groups: Group[];
  private readonly sections = new Map<string, Section | null>();

  constructor(
    lines: Lines,
    private readonly strictness: Strictness = {},
  ) {
    this.text = lines.text;
    this.directives = lines.directives;
    this.unreadable = lines.unreadable;
    this.groups = buildGroups(lines.directives, strictness.splitRuns);
  }

  /** Built on first use, so a file pays only for the crawlers that are asked about. */
  sectionFor(token: string): Section | null {
    let section = this.sections.get(token);
    if (section === undefined) {
      section = this.buildSection(token);
      this.sections.set(token, section);
    }
    return section;
  }

  private buildSection(token: string): Section | null {
    const names = agentMatcher(token);
    const agents: Directive[] = [];
    const records: Directive[] = [];
    const rules: Directive[] = [];
    const groups: Group[] = [];
    for (const group of this.groups) {
      const before = agents.length;
      for (const run of group.runs) {
        const beforeRun = agents.length;
        for (const agent of run.agents) if (names(agent.octets)) agents.push(agent);
        if (agents.length > beforeRun) for (const record of run.records) records.push(record);
      }
      if (agents.length === before) continue;
      groups.push(group);
      for (const rule of group.rules) rules.push(rule);
    }
    if (groups.length === 0) return null;
    const ruleSet = new RuleSet(compileRules(rules, !this.strictness.noImpliedIndex));
    return { agents, groups, ruleSet, ...readPacing(records) };
  }
}

export function parseRobots(body: Uint8Array): Robots {
  return new Robots(readLines(body));
}

export const parseText = (text: string) => parseRobots(new TextEncoder().encode(text));
