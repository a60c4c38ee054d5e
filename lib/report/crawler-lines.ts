import { crawlerFor } from '../crawlers';
import type { CrawlerVerdict } from '../robots/crawler-verdict';
import { listNames, sentences } from '../text/format';
import { groupBy } from '../text/group-by';
import { DIFFERENCES } from './difference-words';
import type { PageVerdict } from './report';

/** Without a page, robots.txt alone decides. */
export type ShownVerdict = CrawlerVerdict & Partial<PageVerdict>;

export const VERDICT_LABELS: Record<PageVerdict['status'], string> = {
  allowed: 'allowed',
  blocked: 'blocked',
  noindex: 'noindex',
  'error-page': 'error page',
  'soft-404': 'soft 404',
  canonicalised: 'not canonical',
  redirected: 'redirected',
  challenged: 'challenged',
  'not-loaded': 'not loaded',
  doubted: 'in doubt',
  login: 'login',
};

/** A crawler's verdict in a word or two. A difference that decides nothing still casts doubt on it. */
export function briefly({ allowed, status, differences: [difference] = [] }: ShownVerdict) {
  const own = status ?? (allowed ? 'allowed' : 'blocked');
  if (!difference || own !== 'allowed') return { status: own, label: VERDICT_LABELS[own] };
  const [, , label = VERDICT_LABELS.doubted] = DIFFERENCES[difference.kind];
  return { status: 'doubted' as const, label };
}

/** Why a crawler may not act on its verdict. */
export function reservationOn({ token, allowed, mayFollow }: CrawlerVerdict): string | undefined {
  const { ignoresRobots } = crawlerFor(token);
  if (mayFollow?.length) return `may follow ${mayFollow[0]}`;
  if (!allowed && ignoresRobots === 'yes') return 'ignores it';
  return !allowed && ignoresRobots === 'may' ? 'may ignore it' : undefined;
}

const MOST_NAMES = 7;

/** Crawlers that agree share a line, the primary one's first. */
export function crawlerLines(verdicts: readonly ShownVerdict[]) {
  return [...groupBy(verdicts, (each) => briefly(each).label).values()].map((group) => {
    const isPlain = group.length === verdicts.length && !group.some(reservationOn);
    const names = group.map((each) =>
      reservationOn(each) ? `${each.token} (${reservationOn(each)})` : each.token,
    );
    const who =
      isPlain && group.length > 3
        ? `all ${group.length} of your crawlers`
        : listNames(names, MOST_NAMES);
    return { ...briefly(group[0]!), who };
  });
}

/** Each delay once, the primary crawler's first. */
export function describeDelays(verdicts: readonly CrawlerVerdict[]): string {
  const [primary] = verdicts;
  if (!primary) return 'Unknown';
  const seconds = primary.crawlDelay?.value;
  const delayed = verdicts.slice(1).filter(({ crawlDelay }) => crawlDelay);
  const groups = groupBy(delayed, ({ crawlDelay }) => crawlDelay?.value);
  if (groups.get(seconds)?.length === verdicts.length - 1)
    return `${describeDelay(primary)} (set for all)`;
  const sameFirst = [...groups].sort(([a], [b]) => Number(b === seconds) - Number(a === seconds));
  const others = sameFirst.map(([value, group]) => {
    const names = group.map(({ token }) => token);
    return `${value === seconds ? 'the same' : `${value} s`} for ${listNames(names, 2)}`;
  });
  return [describeDelay(primary), ...others].join(' · ');
}

export function describeGroup({ token, group, reason }: CrawlerVerdict): string {
  if (reason === 'waived') return `${crawlerFor(token).operator} says so of ${token}.`;
  if (!group) {
    return crawlerFor(token).chain.includes('*')
      ? `The file has no rules for ${token}, nor for all crawlers.`
      : `The file has no rules for ${token}, which ignores those for all crawlers.`;
  }
  if (group.via === 'own') return `${token} has its own rules, from line ${group.line}.`;
  return `${token} follows the rules for ${group.token === '*' ? 'all crawlers' : group.token}, from line ${group.line}.`;
}

export function describeDelay({ token, crawlDelay }: CrawlerVerdict): string {
  if (!crawlDelay) return `None for ${token}`;
  const support = {
    yes: ` for ${token}`,
    no: `, which ${token} ignores`,
    unknown: `; ${token} may not honour it`,
  };
  return `${crawlDelay.value} s${support[crawlerFor(token).honoursCrawlDelay]}`;
}

/** Empty without a Request-rate or a Visit-time. */
export function describeSchedule({ requestRate, visitTime }: CrawlerVerdict): string {
  const window = requestRate?.value.window;
  return sentences([
    requestRate &&
      `Request-rate ${requestRate.value.requests} per ${requestRate.value.seconds} s${window ? `, ${window.from}–${window.to} UTC` : ''}.`,
    visitTime && `Visit-time ${visitTime.value.from}–${visitTime.value.to} UTC.`,
  ]).join(' ');
}

/** Empty when the file sets no pace for this crawler. */
export function describePacing(verdict: CrawlerVerdict): string {
  const delay = verdict.crawlDelay ? `Crawl-delay ${describeDelay(verdict)}.` : '';
  return `${delay} ${describeSchedule(verdict)}`.trim();
}
