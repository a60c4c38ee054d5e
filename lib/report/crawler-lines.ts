import { crawlerFor } from '../crawlers';
import type { CrawlerVerdict } from '../robots/crawler-verdict';
import { listNames } from '../text/format';
import { groupBy } from '../text/group-by';
import { DIFFERENCES } from './difference-words';
import { describeDelay } from './explain';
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
