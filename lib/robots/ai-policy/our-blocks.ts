import { crawlerFor, PURPOSE_LABELS } from '../../crawlers';
import type { Directive } from '..';
import { agentsOf, type Group, ownRecords } from '../groups';
import { agentLine, LineEdits, nameIn, withGroup, withNamesBesideStar } from './line-edits';
import { AI_PURPOSES, type AiPurpose } from './preference';

// What we write to block crawlers can be told from the owner's lines, and taken off again to the byte.

export const GEMINI = 'Google-Extended';

export interface OurBlocks {
  /** The names that are blocked, each with the heading that it stands under. */
  names: Map<string, AiPurpose>;
  /** Google takes `__usage_ai-training` for a block of Gemini, unless that is named. */
  sparesGemini: boolean;
}

/** Before a line of the owner's that would undo a block, so that it is neither obeyed nor lost. */
const SET_ASIDE = '# set aside: ';
/** After a line of ours in one of the owner's groups. */
const BLOCKS = ' # added by Robots Lens';
const SPARES = " # keeps Gemini's answers";
/** Above the copy of the rules of `*` with which version 1.2 spared Gemini. */
const SPARES_BY_COPY = '# Named, so that Google does not apply __usage_ai-training to it';

const headingFor = (purpose: AiPurpose) => `# ${PURPOSE_LABELS[purpose]}`;

/** The owner's own file, and what we had added to it. */
export function takeOffBlocks(text: string): { own: string; blocks: OurBlocks } {
  const edits = new LineEdits(text);
  const blocks: OurBlocks = { names: new Map(), sparesGemini: false };
  function remove(first: number, last: number): void {
    const isAfterGap = first > 1 && edits.at(first - 1) === '';
    for (let line = isAfterGap ? first - 1 : first; line <= last; line++) edits.replace(line);
  }
  const endsWith = (mark: string) => (each: Directive) => edits.at(each.line).endsWith(mark);

  for (const group of edits.robots.groups) {
    const agents = agentsOf(group);
    const [first, last] = [agents[0]!.line, group.rules.at(-1)?.line ?? 0];
    const heading = AI_PURPOSES.find((purpose) => headingFor(purpose) === edits.at(first - 1));
    const [block, sparing] = [group.rules.find(endsWith(BLOCKS)), agents.filter(endsWith(SPARES))];
    const isCopy = edits.at(first - 1) === SPARES_BY_COPY && agents.length === 1;
    blocks.sparesGemini ||= isCopy || sparing.length > 0;
    if (isCopy) remove(first - 1, last);
    else if (sparing.length === agents.length && group.rules.every(endsWith(SPARES)))
      remove(first, last);
    else if (heading && isPlainBlock(group, edits)) {
      for (const agent of agents) blocks.names.set(nameIn(agent), heading);
      remove(first - 1, last);
    } else {
      for (const { line } of sparing.length < agents.length ? sparing : []) edits.replace(line);
      if (block) edits.replace(block.line);
      for (const name of block ? agents.map(nameIn) : []) {
        const { purpose } = crawlerFor(name);
        blocks.names.set(name, AI_PURPOSES.find((each) => each === purpose) ?? 'ai-training');
      }
    }
  }
  // Without one of these, such a comment is the owner's own.
  const isOurs =
    text.includes(BLOCKS) || new RegExp(`^${SET_ASIDE}\\s*user.?agent`, 'im').test(text);
  const rest = edits.toString();
  const own = isOurs ? rest.replace(new RegExp(`(?<![^\r\n])${SET_ASIDE}`, 'g'), '') : rest;
  return { own, blocks };
}

/** With anything more in it, the owner has made the group their own. */
function isPlainBlock(group: Group, edits: LineEdits): boolean {
  const agents = agentsOf(group);
  const written = [...agents.map(nameIn).map(agentLine), 'Disallow: /'];
  return (
    group.rules.length === 1 &&
    group.runs.flatMap(ownRecords).length === 0 &&
    written.every((text, at) => edits.at(agents[0]!.line + at) === text)
  );
}

/** A group for blocked crawlers alone gets one more line. From any other group, their names move to ours. */
export function putOnBlocks(own: string, { names, sparesGemini }: OurBlocks): string {
  const edits = new LineEdits(own);
  const blocked = edits.agentsFor(names.keys());
  const areBlocked = (agents: Directive[]) => agents.every((agent) => blocked.has(agent));
  const setAside = ({ line }: Directive) => edits.replace(line, SET_ASIDE + edits.at(line));
  const closed = new Set<Group>();
  for (const group of edits.robots.groups) {
    if (areBlocked(agentsOf(group))) {
      closed.add(group);
      // Above its other rules, for crawlers that go by the first match.
      const above = group.rules[0] ? group.rules[0].line - 1 : agentsOf(group).at(-1)!.line;
      edits.addBelow(above, `Disallow: /${BLOCKS}`);
      group.rules.filter(({ field, octets }) => field === 'allow' && octets).forEach(setAside);
    } else {
      for (const run of group.runs) {
        run.agents.filter((agent) => blocked.has(agent)).forEach(setAside);
        // They would pass to a neighbour.
        if (areBlocked(run.agents)) ownRecords(run).forEach(setAside);
      }
    }
  }
  const listed = [...names].filter(
    ([name]) => !edits.robots.sectionFor(name)?.groups.some((group) => closed.has(group)),
  );
  const text = AI_PURPOSES.reduce((soFar, purpose) => {
    const lines = listed.flatMap(([name, under]) => (under === purpose ? agentLine(name) : []));
    lines.sort((a, b) => a.localeCompare(b, 'en'));
    return lines[0] ? withGroup(soFar, [headingFor(purpose), ...lines, 'Disallow: /']) : soFar;
  }, edits.toString());
  return withNamesBesideStar(text, sparesGemini ? [GEMINI] : [], SPARES);
}
