import { crawlerFor } from '../crawlers';
import type { DifferenceKind } from '../page/crawler-check';
import type { CrawlerVerdict } from '../robots/crawler-verdict';
import { listNames } from '../text/format';
import { groupBy } from '../text/group-by';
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

const DOUBT_LABELS: Partial<Record<DifferenceKind, string>> = {
  spared: 'fares better',
  refused: 'refused',
  unanswered: 'not checked',
  content: 'other content',
  file: 'other robots.txt',
  tags: 'other tags',
};

/** A crawler's verdict in a word or two. A difference that decides nothing still casts doubt on it. */
export function briefly({ allowed, status, differences: [difference] = [] }: ShownVerdict) {
  const own = status ?? (allowed ? 'allowed' : 'blocked');
  return difference && own === 'allowed'
    ? { status: 'doubted' as const, label: DOUBT_LABELS[difference.kind] ?? VERDICT_LABELS.doubted }
    : { status: own, label: VERDICT_LABELS[own] };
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
    const names = group.map((each) => [each.token, reservationOn(each)] as const);
    const isPlain = group.length === verdicts.length && names.every(([, but]) => !but);
    return {
      ...briefly(group[0]!),
      who:
        isPlain && group.length > 3
          ? `all ${group.length} of your crawlers`
          : listNames(
              names.map(([token, but]) => (but ? `${token} (${but})` : token)),
              MOST_NAMES,
            ),
    };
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
