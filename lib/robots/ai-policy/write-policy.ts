import { CATALOGUE, type Crawler, PURPOSE_LABELS } from '../../crawlers';
import {
  type Directive,
  MAX_FILE_BYTES,
  parseRobots,
  type Robots,
  selectGroup,
  splitLines,
} from '..';
import { agentsOf } from '../groups';
import { isManagedLine } from '../managed-block';
import { accessOf } from '../reach';
import { AI_PURPOSES, type AiPurpose } from './preference';

export type PolicyChoices = Partial<Record<AiPurpose, 'allow' | 'block'>>;

/** These speak for the whole file wherever they stand, so they outlive the group around them. */
const FILE_WIDE: readonly Directive['field'][] = [
  'sitemap',
  'host',
  'clean-param',
  'license',
  'unknown',
];

const parse = (text: string) => parseRobots(new TextEncoder().encode(text));
const headingFor = (purpose: AiPurpose) => `# ${PURPOSE_LABELS[purpose]}`;

/**
 * Blocking gives crawlers a group that blocks everything. Allowing takes them out of such a group,
 * so that they get the rules of `*`; a crawler with milder rules of its own keeps them.
 */
export function writePolicy(
  text: string,
  choices: PolicyChoices,
): { text: string; notes: string[] } {
  const before = parse(text);
  const isShutOut = ({ token }: Crawler) => accessOf(selectGroup(before, [token])) === 'none';
  const plans = AI_PURPOSES.map((purpose) => {
    const choice = choices[purpose];
    const crawlers = CATALOGUE.filter((each) => each.isAi && each.purpose === purpose).filter(
      (each) =>
        choice === 'block'
          ? !each.successor && !isShutOut(each)
          : choice === 'allow' && isShutOut(each),
    );
    return { purpose, choice, crawlers };
  }).filter(({ crawlers }) => crawlers.length > 0);

  const agents = plans.flatMap(({ crawlers }) =>
    crawlers.flatMap(({ token }) => before.sectionFor(token)?.agents ?? []),
  );
  const groups = plans
    .filter(({ choice }) => choice === 'block')
    .map(({ purpose, crawlers }) =>
      [
        headingFor(purpose),
        ...crawlers.map(({ token }) => `User-agent: ${token}`),
        'Disallow: /',
      ].join('\n'),
    );
  const written = append(withoutAgents(text, before, new Set(agents)), groups);
  if (written !== text && new TextEncoder().encode(written).length > MAX_FILE_BYTES)
    throw new Error(
      'Nothing was changed: the file would be over 500 KiB, past which crawlers read nothing.',
    );

  const notes = [
    Object.values(choices).includes('allow') &&
      accessOf(selectGroup(before, ['*'])) === 'none' &&
      'The * group blocks the whole site, so the allowed crawlers stay out too. To let them in, add their User-agent lines to a group that is open.',
    agents.some(({ line }) => isManagedLine(before, line)) &&
      "Some of the changed lines are Cloudflare's. Change those in its dashboard too, or it adds them again.",
    choices['user-triggered'] === 'block' && 'Some user-triggered fetchers ignore robots.txt.',
  ];
  return { text: written, notes: notes.filter((note) => note !== false) };
}

/** Lines that belonged to these agents alone go with them, or they would pass to a neighbour. */
function withoutAgents(text: string, robots: Robots, leaving: ReadonlySet<Directive>): string {
  const lines = splitLines(text);
  const dropped = new Set([...leaving].map(({ line }) => line));
  for (const group of robots.groups) {
    for (const { agents, records } of group.runs) {
      if (!agents.every((agent) => leaving.has(agent))) continue;
      for (const { field, line } of records) if (!FILE_WIDE.includes(field)) dropped.add(line);
    }
    const agents = agentsOf(group);
    if (!agents.every((agent) => leaving.has(agent))) continue;
    for (const { line } of group.rules) dropped.add(line);
    const above = (agents[0]?.line ?? 0) - 1;
    if (AI_PURPOSES.some((purpose) => lines[above - 1] === headingFor(purpose))) dropped.add(above);
  }
  const kept: string[] = [];
  lines.forEach((line, at) => {
    const isLeftOverGap = line === '' && dropped.has(at) && !kept.at(-1);
    if (!dropped.has(at + 1) && !isLeftOverGap) kept.push(line);
  });
  return dropped.size > 0 ? kept.join('\n') : text;
}

function append(text: string, groups: string[]): string {
  if (groups.length === 0) return text;
  // Without a rule, the last group would run on into ours.
  const closing = parse(text).groups.at(-1)?.rules.length === 0 ? '\nDisallow:' : '';
  return `${[text.trimEnd() + closing, ...groups].filter(Boolean).join('\n\n')}\n`;
}
