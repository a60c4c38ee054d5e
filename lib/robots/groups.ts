import { isFileWide } from './fields';
import type { Directive } from './lines';

/** User-agent lines with no other directive between them. Pacing lines belong to a run. */
interface AgentRun {
  agents: Directive[];
  /** The directives below the run that are neither User-agent nor a rule. */
  records: Directive[];
}

export interface Group {
  /** More than one when a line such as Crawl-delay stands between User-agent lines. */
  runs: AgentRun[];
  /** Allow and Disallow lines, empty ones included. */
  rules: Directive[];
}

export function isRule(directive: Directive): boolean {
  return directive.field === 'disallow' || directive.field === 'allow';
}

export function agentsOf(group: Group): Directive[] {
  return group.runs.flatMap((run) => run.agents);
}

/** The lines that speak to a run's agents alone, such as Crawl-delay. */
export const ownRecords = ({ records }: AgentRun) =>
  records.filter(({ field }) => !isFileWide(field));

export const firstLineOf = ({ runs }: Group) => runs[0]!.agents[0]!.line;

/** Only Allow or Disallow ends a list of User-agent lines, unless `splitRuns` says otherwise. */
export function buildGroups(directives: readonly Directive[], splitRuns = false): Group[] {
  const groups: Group[] = [];
  let group: Group | undefined;
  let run: AgentRun | undefined;
  for (const directive of directives) {
    if (directive.field !== 'user-agent') {
      if (isRule(directive)) group?.rules.push(directive);
      else run?.records.push(directive);
      continue;
    }
    if (!group || group.rules.length > 0 || (splitRuns && run?.records.length)) {
      group = { runs: [], rules: [] };
      groups.push(group);
      run = undefined;
    }
    if (!run || run.records.length > 0) {
      run = { agents: [], records: [] };
      group.runs.push(run);
    }
    run.agents.push(directive);
  }
  return groups;
}
