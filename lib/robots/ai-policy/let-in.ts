import { crawlerFor } from '../../crawlers';
import { TRAINING_TOKEN } from '../../crawlers/meant';
import { type Directive, selectGroup } from '..';
import { agentsOf, ownRecords } from '../groups';
import { parseText } from '../parse';
import { accessOf } from '../reach';
import { LineEdits, withGroup, withNamesBesideStar } from './line-edits';

const blocksAll = ({ field, octets }: Directive) =>
  field === 'disallow' && /^(?:\/|\/?\*+\$?)$/.test(octets);

/**
 * Ends the owner's own block of these crawlers. They keep their other limits and their Crawl-delay, and
 * stay within the rules of `*`. No comment is lost.
 */
export function letIn(text: string, tokens: string[]): string {
  if (tokens.length === 0) return text;
  const edits = new LineEdits(text);
  const freed = edits.agentsFor(tokens);
  const areFreed = (agents: Directive[]) => agents.every((agent) => freed.has(agent));
  const uncommented = ({ line }: Directive) => edits.at(line).replace(/\s*#.*/s, '');
  const remove = ({ line }: Directive, ...instead: string[]) =>
    edits.replace(line, ...instead, ...(/#.*/s.exec(edits.at(line)) ?? []));
  const moved: string[][] = [];

  for (const group of edits.robots.groups) {
    const [agents, bans] = [agentsOf(group), group.rules.filter(blocksAll)];
    const runs = group.runs.filter((run) => run.agents.some((agent) => freed.has(agent)));
    if (runs.length === 0 || bans.length === 0) continue;
    const limits = group.rules.filter(
      (rule) => rule.field === 'disallow' && rule.octets && !bans.includes(rule),
    );
    const hasMore = limits.length > 0 || runs.some((run) => ownRecords(run).length > 0);
    if (areFreed(agents) && hasMore) {
      const isLeftBare = bans.length === group.rules.length;
      for (const ban of bans) remove(ban, ...(isLeftBare && ban === bans[0] ? ['Disallow:'] : []));
    } else if (areFreed(agents)) {
      for (const each of [...agents, ...group.rules]) remove(each);
      const [above, below] = [agents[0]!.line - 1, group.rules.at(-1)!.line + 1];
      if (edits.at(above) === '' && edits.at(below) === '') edits.replace(above || below);
    } else {
      for (const run of runs) {
        const leaving = run.agents.filter((agent) => freed.has(agent));
        const records = ownRecords(run);
        const rules = limits.length > 0 ? limits.map(uncommented) : ['Disallow:'];
        if (limits.length + records.length > 0)
          moved.push([...leaving, ...records].map(uncommented).concat(rules));
        for (const each of [...leaving, ...(areFreed(run.agents) ? records : [])]) remove(each);
      }
    }
  }

  const opened = moved.reduce(withGroup, edits.toString());
  const robots = parseText(opened);
  const isStarOpen = accessOf(selectGroup(robots, ['*'])) === 'all';
  const strays = tokens.filter((token) => {
    const followed = selectGroup(robots, crawlerFor(token).chain);
    if (token === TRAINING_TOKEN || followed?.token === '*') return false;
    return !isStarOpen || (!!followed && followed.via !== 'own');
  });
  return withNamesBesideStar(opened, strays);
}
