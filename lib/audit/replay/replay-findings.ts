import type { Check } from '../../checks/definition';
import { LOG_CHECKS, SEARCH_ENGINE_FIXES } from '../../checks/log-checks';
import { catalogued, crawlerFor, wholeCatalogue } from '../../crawlers';
import { requestHabits } from '../../crawlers/request-habits';
import { type Robots, selectGroup } from '../../robots';
import { accessOf } from '../../robots/reach';
import { count, formatNumber, formatShare, listNames } from '../../text/format';
import { sum, takeTurns } from '../../text/group-by';
import type { CrawlerReplay } from './crawler-tally';
import { answerOf } from './robots-answers';

/** A stray refusal or failure is ordinary. */
const NOTABLE = { share: 0.1, requests: 5 };

/** Its `message` speaks of this crawler, with its figures. */
export type ReplayFinding = Check & { id: keyof typeof LOG_CHECKS; token: string };

type Rule = Pick<ReplayFinding, 'id'> & {
  /** Who is told of first. Without it, the busiest of the major crawlers. */
  weigh?(crawler: CrawlerReplay): number;
  tell(crawler: CrawlerReplay, robots: Robots, all: CrawlerReplay[]): string | false | undefined;
};

const isNotable = (amount: number, total: number) =>
  amount >= Math.min(NOTABLE.requests, total) && amount > 1 && amount >= total * NOTABLE.share;

const statusesOf = ({ robotsTxt }: CrawlerReplay, answer: ReturnType<typeof answerOf>) =>
  Object.keys(robotsTxt).filter((status) => answerOf(Number(status)) === answer);

/** In the order of what they cost a site. */
const REPLAY_RULES: Rule[] = [
  {
    id: 'robots-txt-refused',
    tell(crawler, robots) {
      const { token, withoutRules } = crawler;
      const [denials, failures] = [statusesOf(crawler, 'none'), statusesOf(crawler, 'failure')];
      const wasNeverGiven = statusesOf(crawler, 'file').length === 0;
      const hadNoRules = withoutRules > 0 || (wasNeverGiven && denials.length > 0);
      if (robots.groups.length === 0 || !hadNoRules) return false;
      return `${token} asked for robots.txt and ${wasNeverGiven ? 'only ever' : 'at one time'} got HTTP ${listNames([...denials, ...failures])}, so it had no rules${wasNeverGiven && crawler.forbidden === 0 ? '' : ' then'}${withoutRules > 0 ? `, and made ${count(withoutRules, 'request')} that the file blocks` : ''}.`;
    },
  },
  {
    id: 'allowed-but-refused',
    tell: ({ token, refused, allowed, access }) =>
      access !== 'none' &&
      isNotable(refused, allowed) &&
      `${token} is allowed, but ${formatShare(refused, allowed)} of its requests were refused.`,
  },
  {
    id: 'server-failed',
    tell(crawler) {
      const { token, failed, allowed, robotsTxt } = crawler;
      const ofFile = sum(statusesOf(crawler, 'failure'), (status) => robotsTxt[status]);
      if (isNotable(failed, allowed))
        return `The server failed on ${formatShare(failed, allowed)} of ${token}'s allowed requests.`;
      return ofFile > 0 && `robots.txt failed ${count(ofFile, 'time')} for ${token}.`;
    },
  },
  {
    id: 'forbidden-requests',
    weigh: ({ forbidden }) => forbidden,
    tell({ token, forbidden, forbiddenBy: [top] }) {
      const excuse = crawlerFor(token).ignoresRobots === 'may' ? ' It may ignore robots.txt.' : '';
      if (!top) return false;
      const share = top.requests === forbidden ? '' : `${formatNumber(top.requests)} of them `;
      return `${token} made ${count(forbidden, 'forbidden request')}, ${share}against line ${top.line}${top.file ? ` of ${top.file}` : ''}.${excuse}`;
    },
  },
  {
    id: 'other-crawler-comes',
    tell({ token, access, requests, operator }, robots, all) {
      if (!crawlerFor(token).isAi || access === 'none' || selectGroup(robots, [token]))
        return false;
      const blocked = wholeCatalogue().filter(
        (other) =>
          other.operator === operator &&
          other.isAi &&
          // A token that only states a preference never comes.
          (requestHabits(other).userAgent !== null || other.successor) &&
          accessOf(selectGroup(robots, [other.token])) === 'none' &&
          (all.find((each) => each.token === other.token)?.requests ?? 0) < requests,
      );
      const names = listNames(blocked.map((other) => other.token));
      return names && `You block ${names}, but it is ${token} that comes.`;
    },
  },
  {
    id: 'faster-than-delay',
    weigh: ({ pace }) => pace.busiestMinute,
    tell: ({ token, pace: { crawlDelay, tooFast, stretches, busiestMinute } }) =>
      crawlerFor(token).ignoresRobots !== 'yes' &&
      tooFast > 0 &&
      tooFast >= stretches * NOTABLE.share &&
      `${token} made up to ${count(busiestMinute, 'request')} a minute, against a Crawl-delay of ${crawlDelay} s${crawlerFor(token).honoursCrawlDelay === 'no' ? ', which it does not read' : ''}.`,
  },
];

const isMajor = ({ token }: CrawlerReplay) => Number(!!catalogued(token)?.isMajor);

/** With its operator's others, such as those for ads, since a firewall may not tell them apart. */
const isOfSearchEngine = ({ operator, purpose }: CrawlerReplay) =>
  purpose === 'search' ||
  (!purpose?.startsWith('ai-') &&
    wholeCatalogue().some((other) => other.operator === operator && other.purpose === 'search'));

/** Of each crawler's findings, the one that costs a site most. */
export function gravestOf(findings: readonly ReplayFinding[]): ReplayFinding[] {
  const gravity = ({ id }: ReplayFinding) => REPLAY_RULES.findIndex((rule) => rule.id === id);
  return findings.filter(
    (one) => !findings.some((other) => other.token === one.token && gravity(other) < gravity(one)),
  );
}

/** The worst of each kind comes first, so that the first few tell different things. */
export function findInReplay(crawlers: CrawlerReplay[], robots: Robots): ReplayFinding[] {
  return takeTurns(
    REPLAY_RULES.map(({ tell, weigh = isMajor, id }) =>
      crawlers
        .toSorted((a, b) => weigh(b) - weigh(a))
        .flatMap((crawler) => {
          const message = tell(crawler, robots, crawlers);
          const fix = (isOfSearchEngine(crawler) && SEARCH_ENGINE_FIXES[id]) || LOG_CHECKS[id].fix;
          return message ? { id, ...LOG_CHECKS[id], token: crawler.token, message, fix } : [];
        }),
    ),
  );
}
