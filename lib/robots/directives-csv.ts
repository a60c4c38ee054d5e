import { toCsv } from '../text/csv';
import { clip } from '../text/format';
import { type Directive, type Robots, readValue } from '.';
import { fieldLabel } from './fields';
import { agentsOf, ownRecords } from './groups';
import { octetsToText } from './octets';

/** Line, group, field and value of every directive. A group is named by its agents. */
export function directivesCsv(robots: Robots): string {
  const groupNames = new Map<Directive, string>();
  for (const group of robots.groups) {
    const agents = agentsOf(group);
    const name = clip(agents.map(readValue).join(', '), 1000);
    for (const directive of [...agents, ...group.runs.flatMap(ownRecords), ...group.rules])
      groupNames.set(directive, name);
  }
  const rows = robots.directives.map((directive) => [
    directive.line,
    groupNames.get(directive),
    directive.field === 'unknown' ? octetsToText(directive.name) : fieldLabel(directive.field),
    readValue(directive),
  ]);
  return toCsv(['line', 'group', 'field', 'value'], rows);
}
