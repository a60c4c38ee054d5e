import { crawlerFor } from '../crawlers';
import { clip } from '../text/format';
import { type Robots, readValue, selectGroup } from '.';
import { agentToken } from './agents';
import { crawlerNamedBy, crawlersMissedBy } from './names';
import { type Access, accessOf } from './reach';

/** Finding each name's group takes a pass over the file. */
export const MAX_NAMES = 5000;

export interface NamedCrawler {
  name: string;
  line: number;
  /** The catalogue's token for it. */
  token?: string;
  /** Those that it seems to mean, but does not reach. */
  missed: string[];
  access: Access;
}

/** Every distinct name in a file, in order. `*` is always among them. */
export function namedCrawlers(robots: Robots): { rows: NamedCrawler[]; isCapped: boolean } {
  const rows = new Map<string, NamedCrawler>();
  for (const agent of robots.directives) {
    if (agent.field !== 'user-agent' || agent.octets === '') continue;
    const name = agentToken(agent.octets) === '*' ? '*' : readValue(agent);
    if (rows.has(name.toLowerCase())) continue;
    if (rows.size === MAX_NAMES) return { rows: [...rows.values()], isCapped: true };
    const token = crawlerNamedBy(agent)?.token;
    rows.set(name.toLowerCase(), {
      name: clip(name, 200),
      line: agent.line,
      token,
      missed: crawlersMissedBy(robots, agent).missed,
      access: accessOf(selectGroup(robots, crawlerFor(token ?? name).chain)),
    });
  }
  if (!rows.has('*')) rows.set('*', { name: '*', line: 0, missed: [], access: 'all' });
  return { rows: [...rows.values()], isCapped: false };
}
