import { crawlerFor, wholeCatalogue } from '../../crawlers';
import { codePoint } from '../../text/format';
import { checkPath, checkUrl, type Robots, readValue, selectGroup } from '..';
import { agentToken } from '../agents';
import { firstLineOf } from '../groups';
import { crawlersMissedBy } from '../names';
import { literalsOf } from '../pattern';
import { accessOf, blockedSamples } from '../reach';
import {
  citing,
  eachDirective,
  eachRule,
  type Hit,
  type LintFinders,
  withValue,
} from './lint-rule';

const SAMPLED_RULES = 200;
/** A path that no rule would name. */
const ANY_PAGE = '/~any/page';

/** Those that find pages for search: for the rest, a group with other rules is usually the point. */
const SEARCH_CRAWLERS = wholeCatalogue().filter(
  ({ purpose }) => purpose === 'search' || purpose === 'ai-search',
);

/** An Allow that names the path is a decision; no rule, or `Allow: /`, may be an oversight. */
function isAllowedInPassing(robots: Robots, path: string, chain: readonly string[]): boolean {
  const { allowed, rule } = checkUrl(robots, `https://host${path}`, chain);
  return allowed && (!rule || /^\/?\*?$/.test(rule.pattern));
}

const MAIN_ENGINES = ['Googlebot', 'Bingbot'].map(crawlerFor);
const NOT_A_PAGE = /\.txt|\.xml|\.ico|sitemap|\.well-known/i;

/** For a search engine, the advice would be to block what the site may live on. */
const RETIRED_AI_NAMES = wholeCatalogue().filter(
  ({ successor, isAi, ignoresRobots }) => successor && isAi && ignoresRobots !== 'yes',
);

export const GROUP_RULES = {
  'empty-agent': eachDirective(({ field, octets }) => field === 'user-agent' && octets === ''),

  'rule-on-agent-line': eachDirective(
    ({ field, octets }) => field === 'user-agent' && /allow ?:/i.test(octets),
  ),

  'rule-before-group': eachRule(
    ({ line }, { robots: { groups } }) => !groups[0] || line < firstLineOf(groups[0]),
  ),

  'joined-groups': ({ robots }) =>
    robots.groups.flatMap(({ runs, rules }) => {
      const blocking = rules.find(({ field, octets }) => field === 'disallow' && octets !== '');
      const owners = new Set(runs.at(-1)?.agents.map(({ octets }) => octets.toLowerCase()));
      return runs.slice(0, -1).flatMap(({ agents, records }) => {
        const agent = agents.find(({ octets }) => !owners.has(octets.toLowerCase()));
        const record = records.find(({ field }) => field !== 'unknown');
        if (!blocking || !agent || !record) return [];
        const detail = `${readValue(agent)} gets ${citing(blocking)}`;
        return { line: record.line, detail };
      });
    }),

  'wildcard-rules-dropped'({ robots }) {
    // Blocking everyone and then admitting a few is deliberate.
    if (!checkUrl(robots, ANY_PAGE, ['*']).allowed) return [];
    const samples = (robots.sectionFor('*')?.ruleSet.rules ?? [])
      .filter((rule) => !rule.allow && /^[/*]/.test(rule.pattern))
      .slice(0, SAMPLED_RULES)
      .map((rule) => ({ rule, path: literalsOf(rule.pattern.replace(/^\*/, '/')).join('x') }))
      .filter(({ path }) => !checkUrl(robots, `https://host${path}`, ['*']).allowed);
    const hits = new Map<number, Hit>();
    for (const { chain } of SEARCH_CRAWLERS) {
      const agent = selectGroup(robots, chain)?.section.agents[0];
      if (!agent || agentToken(agent.octets) === '*' || hits.has(agent.line)) continue;
      const dropped = samples.find(({ path }) => isAllowedInPassing(robots, path, chain))?.rule;
      const { line } = agent;
      if (dropped) hits.set(line, { line, detail: `lacks ${citing(dropped.directive)}` });
    }
    return [...hits.values()];
  },

  'site-blocked'({ robots }) {
    const blocked = new Map<number, string[]>();
    const joined = new Set<number>();
    for (const { token, chain } of MAIN_ENGINES) {
      const { allowed, line, group } = checkUrl(robots, ANY_PAGE, chain);
      if (allowed || !line || checkUrl(robots, '/', chain).allowed) continue;
      const opensPages = group?.section.ruleSet.rules.some(
        ({ allow, pattern }) => allow && !NOT_A_PAGE.test(pattern),
      );
      if (opensPages) continue;
      blocked.set(line, [...(blocked.get(line) ?? []), token]);
      const lastRun = group?.section.groups
        .find(({ rules }) => rules.some((rule) => rule.line === line))
        ?.runs.at(-1);
      if (!group?.section.agents.some((agent) => lastRun?.agents.includes(agent))) joined.add(line);
    }
    return [...blocked].map(([line, tokens]) => ({
      line,
      detail: `for ${tokens.join(' and ')}`,
      crawlers: tokens,
      fix: joined.has(line)
        ? 'End the upper group with an empty "Disallow:", so that it no longer runs on into this one.'
        : undefined,
    }));
  },

  'misnamed-crawler': eachDirective((agent, file) => {
    if (agent.field !== 'user-agent') return false;
    const { meant, missed, isCertain } = crawlersMissedBy(file.robots, agent);
    if (missed.length === 0) return false;
    const foreign = /[^ -~]/u.exec(readValue(agent))?.[0];
    const [first = '', ...others] = meant;
    const lines = [withValue(file, agent, first), ...others.map((name) => `User-agent: ${name}`)];
    return {
      detail: `misses ${missed.join(', ')}${foreign ? `; it holds ${codePoint(foreign)}` : ''}`,
      replacement: isCertain ? lines.join('\n') : undefined,
    };
  }),

  'retired-name': ({ robots, textOf }) =>
    RETIRED_AI_NAMES.flatMap(({ token, successor = '' }): Hit | [] => {
      const retired = selectGroup(robots, [token]);
      const line = retired?.section.agents[0]?.line;
      const current = selectGroup(robots, crawlerFor(successor).chain);
      if (!line || current?.via === 'own') return [];
      if (!blockedSamples(retired).some((path) => checkPath(current, path).allowed)) return [];
      // A group that blocks less than everything would free the successor from the rules of *.
      const replacement =
        accessOf(retired) === 'none' ? `${textOf(line)}\nUser-agent: ${successor}` : undefined;
      return { line, detail: `${successor} has taken its place`, replacement };
    }),
} satisfies LintFinders;
