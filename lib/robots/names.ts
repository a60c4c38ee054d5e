import {
  type Crawler,
  catalogued,
  crawlerFor,
  tokenFromUserAgent,
  wholeCatalogue,
} from '../crawlers';
import { meansTrainingToken, oneSlipFrom, sameLetters, TRAINING_TOKEN } from '../crawlers/meant';
import { clip } from '../text/format';
import { agentMatcher, agentToken } from './agents';
import { selectGroup } from './check';
import { type Directive, readValue } from './lines';
import type { Robots } from './parse';
import { type Access, accessOf } from './reach';

interface NameReading {
  /** The names that the line should be written as. */
  meant: string[];
  /** Only the punctuation is wrong, so there is no doubt who is meant. */
  isCertain: boolean;
}

const withoutVersion = (name: string) => name.replace(/\/.*|\s+v?\d[\d.]*$/, '').trim();

/** The catalogue's crawlers that a User-agent line seems to mean, but that no line of the file names. */
export function crawlersMissedBy(robots: Robots, agent: Directive) {
  const reading = read(robots, readValue(agent));
  const missed = reading.meant.filter(
    (name) => (catalogued(name) || name === TRAINING_TOKEN) && !robots.sectionFor(name),
  );
  return { ...reading, missed };
}

/** The catalogue's crawler that does answer to a User-agent line. */
export function crawlerNamedBy({ octets }: Directive): Crawler | undefined {
  const candidates = [withoutVersion(octets), /^[a-z_-]*/i.exec(octets)?.[0] ?? ''];
  return candidates
    .map(catalogued)
    .find((crawler) => crawler && agentMatcher(crawler.token)(octets));
}

function read(robots: Robots, value: string): NameReading {
  if (value === '*' || catalogued(value) || value.length > 500 || /allow ?:/i.test(value))
    return { meant: [], isCertain: false };
  if (/^mozilla\//i.test(value)) return { meant: tokenIn(value), isCertain: false };
  const name = withoutVersion(value);
  if (meansTrainingToken(name)) return { meant: [TRAINING_TOKEN], isCertain: true };
  const whole = sameLetters(name);
  if (whole) return { meant: [whole.token], isCertain: true };

  const items = value
    .split(/[,;|]/.test(value) ? /[,;|]/ : /\s+/)
    .map(withoutVersion)
    .filter(Boolean);
  const isList =
    items.length > 1 && !value.includes('(') && (value.includes(',') || items.every(sameLetters));
  if (isList)
    return { meant: items.map((item) => sameLetters(item)?.token ?? item), isCertain: true };
  const guess = oneSlipFrom(name) ?? byBrand(robots, name);
  return { meant: guess ? [guess.token] : [], isCertain: false };
}

function tokenIn(userAgent: string): string[] {
  // Some crawlers carry another's name beside their own.
  if ((userAgent.match(/bot\/\d/gi)?.length ?? 0) > 1) return [];
  try {
    const token = tokenFromUserAgent(userAgent);
    return [catalogued(token)?.token ?? token];
  } catch {
    return [];
  }
}

const brandOf = (token: string) => token.replace(/bot$|-user$/i, '').toLowerCase();
const BY_BRAND = new Map<string, Crawler>();
for (const crawler of wholeCatalogue().filter(({ isMajor }) => isMajor))
  for (const brand of [crawler.operator.toLowerCase(), brandOf(crawler.token)])
    if (!BY_BRAND.has(brand)) BY_BRAND.set(brand, crawler);

/** `OpenAI` or `Claude` names no crawler. Where the file names one of that operator, the author knows. */
function byBrand(robots: Robots, name: string): Crawler | undefined {
  const crawler = BY_BRAND.get(name.toLowerCase());
  const isNamed = ({ operator, token }: Crawler) =>
    operator === crawler?.operator && !!robots.sectionFor(token);
  return crawler?.isAi && !wholeCatalogue().some(isNamed) ? crawler : undefined;
}

/** Finding each name's group takes a pass over the file. */
const MAX_NAMES = 5000;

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
