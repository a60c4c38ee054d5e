import { type Crawler, crawlerFor, isToken, wholeCatalogue } from '../../crawlers';
import { once } from '../../jobs/once';
import { type Robots, readValue } from '..';
import { agentKeys, tokenKey } from '../agents';
import { readPacing } from '../pacing';

/** What a file holds for one name. */
interface Named {
  /** The positions of its groups. */
  groups: number[];
  crawlDelay?: number;
}

/** Crawlers that read the same groups as one another, in both files. */
export interface Audience {
  before?: Named;
  after?: Named;
  /** One of them. */
  chain: readonly string[];
  /** Listing them all costs more than most differences do, so it waits until there is one. */
  tokens(): string[];
}

const ANYONE = crawlerFor('*');
const keysOf = ({ chain }: Crawler) => chain.map(tokenKey);
const catalogue = once(() => {
  const keys = new Map(wholeCatalogue().map((crawler) => [crawler, keysOf(crawler)]));
  const readers = new Map<string, Crawler[]>();
  for (const [crawler, own] of keys)
    for (const key of own) if (!readers.get(key)?.push(crawler)) readers.set(key, [crawler]);
  return { keys, readers, wildcardReaders: readers.get('*')!.map(({ token }) => token) };
});

/** `own` alone, or else the catalogue, `own`, every name in either file, and `*`. */
export function audiencesOf(
  before: Robots,
  after: Robots,
  own: readonly Crawler[],
  isExclusive = false,
): Audience[] {
  const { keys, readers, wildcardReaders } = catalogue();
  const names = new Map<string, string>();
  const [was, is] = [indexOf(before, names), indexOf(after, names)];
  const singled = new Map(own.map((crawler) => [tokenKey(crawler.token), crawler]));
  for (const [key, name] of isExclusive ? [] : names) {
    for (const crawler of readers.get(key) ?? []) singled.set(keys.get(crawler)![0]!, crawler);
    if (name !== '' && !singled.has(key)) singled.set(key, crawlerFor(name));
  }

  const audiences = new Map<string, Audience & { members: string[] }>();
  function audienceOf(crawler: Crawler) {
    const chain = keys.get(crawler) ?? keysOf(crawler);
    const a = was.get(chain.find((key) => was.has(key)) ?? '');
    const b = is.get(chain.find((key) => is.has(key)) ?? '');
    const id = `${a?.groups} ${a?.crawlDelay} ${b?.groups} ${b?.crawlDelay}`;
    let audience = audiences.get(id);
    if (!audience) {
      const members: string[] = [];
      audience = { before: a, after: b, chain: crawler.chain, members, tokens: () => members };
      audiences.set(id, audience);
    }
    return audience;
  }
  for (const crawler of singled.values()) audienceOf(crawler).members.push(crawler.token);
  if (!isExclusive) {
    const rest = audienceOf(ANYONE);
    rest.tokens = () => {
      const apart = new Set([...singled.values()].map(({ token }) => token));
      const others =
        apart.size === 0 ? wildcardReaders : wildcardReaders.filter((token) => !apart.has(token));
      return rest.members.concat(others, '*');
    };
  }
  return [...audiences.values()];
}

/** Also notes in `names` how each key is written; empty for a key that only cutting a name short gives. */
function indexOf({ groups }: Robots, names: Map<string, string>): Map<string, Named> {
  const index = new Map<string, Named>();
  groups.forEach(({ runs }, position) => {
    for (const { agents, records } of runs) {
      const crawlDelay = records.length > 0 ? readPacing(records).crawlDelay?.value : undefined;
      for (const agent of agents) {
        const keys = agentKeys(agent.octets);
        for (const key of keys) {
          const named = index.get(key) ?? { groups: [] };
          if (named.groups.at(-1) !== position) named.groups.push(position);
          named.crawlDelay ??= crawlDelay;
          index.set(key, named);
          if (key !== '*' && !names.get(key)) names.set(key, nameFor(key, keys, readValue(agent)));
        }
      }
    }
  });
  return index;
}

function nameFor(key: string, keys: string[], value: string): string {
  const whole = value.split('/')[0]?.trim() ?? '';
  if (keys.length === 1 && key.length === whole.length && /^[\w-]+$/.test(whole)) return whole;
  // A value that is no name as a whole still names the crawler that its start spells.
  if (isToken(whole)) return key === keys.at(-1) ? whole : '';
  return /^[a-z_-]+$/.test(key) ? value.slice(0, key.length) : '';
}
