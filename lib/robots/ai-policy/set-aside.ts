import { type Directive, parseRobots, type Robots, splitLines } from '..';
import { isFileWide } from '../fields';
import { agentsOf } from '../groups';

/** Marks a line of the owner's that a block has replaced, so that it is neither obeyed nor lost. */
const MARK = '# set aside: ';

export const parseText = (text: string) => parseRobots(new TextEncoder().encode(text));

/** The file with the lines that were set aside put back. Its line numbers stay the same. */
export const withAllLines = (text: string) => parseText(splitLines(text).map(unmarked).join('\n'));

const unmarked = (line: string) => (line.startsWith(MARK) ? line.slice(MARK.length) : line);

/** These agents' lines, with the lines that belong to them alone and would otherwise pass to a neighbour. */
function linesOfAgents(robots: Robots, agentLines: ReadonlySet<number>): Set<number> {
  const lines = new Set(agentLines);
  const allAmong = (agents: Directive[]) => agents.every(({ line }) => agentLines.has(line));
  for (const group of robots.groups) {
    for (const { agents, records } of group.runs)
      if (allAmong(agents))
        for (const { field, line } of records)
          if (!isFileWide(field) && field !== 'unknown') lines.add(line);
    if (allAmong(agentsOf(group))) for (const { line } of group.rules) lines.add(line);
  }
  return lines;
}

/** Sets some User-agent lines aside and deletes others, each with what belongs to them. */
export function takeOut(
  text: string,
  setAside: number[],
  deleted: number[],
  isHeading: (line: string) => boolean,
): string {
  if (setAside.length + deleted.length === 0) return text;
  const lines = splitLines(text);
  const [live, whole] = [parseText(text), withAllLines(text)];
  const off = linesOfAgents(live, new Set([...setAside, ...deleted]));
  const gone = linesOfAgents(whole, new Set(deleted));
  for (const group of whole.groups) {
    const agents = agentsOf(group);
    const above = (agents[0]?.line ?? 0) - 1;
    if (isHeading(lines[above - 1] ?? '') && agents.every(({ line }) => gone.has(line)))
      gone.add(above);
  }
  const kept: string[] = [];
  lines.forEach((line, at) => {
    const isLeftOverGap = line === '' && gone.has(at) && !kept.at(-1);
    if (!gone.has(at + 1) && !isLeftOverGap) kept.push(off.has(at + 1) ? MARK + line : line);
  });
  return kept.join('\n');
}

export function appendGroups(text: string, groups: string[]): string {
  if (groups.length === 0) return text;
  // Without a rule, the last group would run on into ours.
  const isOpen = (robots: Robots) => robots.groups.at(-1)?.rules.length === 0;
  const closing = isOpen(parseText(text))
    ? '\nDisallow:'
    : isOpen(withAllLines(text))
      ? `\n${MARK}Disallow:`
      : '';
  return `${[text.trimEnd() + closing, ...groups].filter(Boolean).join('\n\n')}\n`;
}
