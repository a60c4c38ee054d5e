import { type Directive, type Robots, readValue, splitLines } from '..';
import { agentsOf, firstLineOf } from '../groups';
import { isManagedLine } from '../managed-block';
import { crawlerNamedBy } from '../names';
import { parseText } from '../parse';

export const nameIn = (agent: Directive) => crawlerNamedBy(agent)?.token ?? readValue(agent);

export const agentLine = (token: string) => `User-agent: ${token}`;

/** Changes to a file, by the line numbers that it had before any of them. */
export class LineEdits {
  readonly robots: Robots;
  private readonly original: string[];
  private readonly lines: string[][];

  constructor(private readonly text: string) {
    this.robots = parseText(text);
    this.original = splitLines(text);
    this.lines = this.original.map((line) => [line]);
  }

  at(line: number): string {
    return this.original[line - 1] ?? '';
  }

  replace(line: number, ...texts: string[]): void {
    this.lines[line - 1]?.splice(0, 1, ...texts);
  }

  addBelow(line: number, text: string): void {
    this.lines[line - 1]?.push(text);
  }

  /** The User-agent lines that name these tokens. */
  agentsFor(tokens: Iterable<string>): Set<Directive> {
    return new Set([...tokens].flatMap((token) => this.robots.sectionFor(token)?.agents ?? []));
  }

  toString(): string {
    return this.lines.flat().join(lineEndIn(this.text));
  }
}

const lineEndIn = (text: string) => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

/** Adds a group at the end, after an empty line. A last group without a rule would run on into it, so it goes above that. */
export function withGroup(text: string, group: string[]): string {
  const lines = splitLines(text);
  const last = parseText(text).groups.at(-1);
  let end = last?.rules.length === 0 ? firstLineOf(last) - 1 : lines.length;
  if (end < lines.length) while (lines[end - 1]?.startsWith('#')) end--;
  while (lines[end - 1]?.trim() === '') end--;
  lines.splice(end, 0, ...(end > 0 ? [''] : []), ...group);
  return lines.join(lineEndIn(text));
}

/** Names these crawlers in each group for `*`, so that they follow its rules as they change. */
export function withNamesBesideStar(text: string, tokens: string[], mark = ''): string {
  if (tokens.length === 0) return text;
  const edits = new LineEdits(text);
  const { robots } = edits;
  // Cloudflare's lines are not in the site's own file.
  const stars = [...edits.agentsFor(['*'])].filter(({ line }) => !isManagedLine(robots, line));
  const marked = (line: string) => line + mark;
  if (stars.length === 0)
    return withGroup(text, [...tokens.map(agentLine), 'Allow: /'].map(marked));
  for (const group of robots.sectionFor('*')?.groups ?? []) {
    const star = agentsOf(group).find((each) => stars.includes(each));
    for (const token of star ? tokens : [])
      if (!robots.sectionFor(token)?.groups.includes(group))
        edits.addBelow(star!.line, marked(agentLine(token)));
  }
  return edits.toString();
}
