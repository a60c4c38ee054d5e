import {
  count,
  formatBytes,
  formatNumber,
  formatShare,
  listNames,
  sentences,
} from '../../text/format';
import type { CrawlPace } from './activity';
import type { Confirmation } from './confirm-addresses';
import type { CrawlerReplay } from './crawler-tally';
import type { DraftFigures } from './draft-effect';
import { DAY_MS, type FileTimeline } from './files-in-force';
import type { Replayed } from './log-replay';
import { findInReplay, type ReplayFinding } from './replay-findings';

const LEADING_FINDINGS = 4;
const OLD_LIST_DAYS = 30;

export interface Replay extends Replayed {
  /** The few sentences that matter. */
  summary: string[];
  findings: ReplayFinding[];
  /** What was assumed or left out. */
  notes: string[];
}

const sum = <T>(items: readonly T[], amountOf: (item: T) => number | undefined) =>
  items.reduce((total, item) => total + (amountOf(item) ?? 0), 0);

export function explainReplay(replayed: Replayed, { periods, knownSince }: FileTimeline): Replay {
  const { crawlers, requests, period, badLines, otherHosts, hosts, gaps } = replayed;
  const findings = findInReplay(crawlers, periods.at(-1)!.robots);
  const offenders = crawlers
    .filter(({ forbidden }) => forbidden > 0)
    .sort((a, b) => b.forbidden - a.forbidden);
  const theirs = sum(crawlers, (each) => each.requests);
  const [from, to] = [period?.from.slice(0, 10), period?.to.slice(0, 10)];
  const isAssumed = period && Date.parse(period.from) < knownSince;
  return {
    ...replayed,
    findings,
    summary: sentences([
      period
        ? `${count(crawlers.length, 'crawler')} made ${formatNumber(theirs)} of ${count(requests, 'request')} (${formatShare(theirs, requests)}, ${formatBytes(sum(crawlers, ({ bytes }) => bytes))}) ${from === to ? `on ${from}` : `from ${from} to ${to}`}.`
        : `None of the ${count(requests, 'request')} names a crawler. If a cache stands before the server, use its log.`,
      offenders.length > 1 &&
        `Forbidden requests came from ${listNames(
          offenders.map(({ token, forbidden }) => `${token} (${formatNumber(forbidden)})`),
          6,
        )}.`,
      ...findings
        .filter(({ id }) => id !== 'forbidden-requests' || offenders.length === 1)
        .slice(0, LEADING_FINDINGS)
        .map(({ message }) => message),
      period &&
        offenders.length === 0 &&
        `No request was forbidden${gaps.length > 0 ? ' in what could be read' : ''}.`,
    ]),
    notes: sentences([
      isAssumed &&
        `${knownSince > Date.parse(period.to) ? 'The file of that time is not known' : `Before ${new Date(knownSince).toISOString().slice(0, 10)} the file is not known`}, so ${periods[0]?.name ?? 'the current one'} was assumed. A request may have been allowed then.`,
      badLines.count > 0 && `${count(badLines.count, 'line')} could not be read.`,
      otherHosts.count > 0 &&
        `${count(otherHosts.count, 'line is', 'lines are')} of other hosts${hosts[0] ? ` than ${hosts[0]}` : ''}: ${listNames(otherHosts.examples.map(({ name }) => name))}.`,
      ...gaps,
    ]),
  };
}

export function describeDraftEffect(effects: readonly Partial<DraftFigures>[]): string {
  const [stopped, letIn] = [
    sum(effects, (each) => each.stoppedByDraft),
    sum(effects, (each) => each.letInByDraft),
  ];
  const parts = sentences([
    stopped > 0 &&
      `stop ${count(stopped, 'request')} (${formatBytes(sum(effects, (each) => each.bytesStoppedByDraft))})`,
    letIn > 0 &&
      `let in ${count(letIn, 'request')} (${formatBytes(sum(effects, (each) => each.bytesLetInByDraft))})`,
  ]);
  return `The draft would ${listNames(parts) || 'change none of these requests'}.`;
}

export function describePace({ busiestMinute, crawlDelay, tooFast, stretches }: CrawlPace): string {
  const most = `At most ${count(busiestMinute, 'request')} a minute`;
  if (!crawlDelay) return `${most}. It has no Crawl-delay.`;
  return `${most}. It ${tooFast > 0 ? `was faster than its Crawl-delay of ${crawlDelay} s for ${formatShare(tooFast, stretches)} of its time` : `was never clearly faster than its Crawl-delay of ${crawlDelay} s, taken by the minute`}.`;
}

export function describeRobotsAnswers({ robotsTxt }: CrawlerReplay): string {
  const answers = Object.entries(robotsTxt).map(
    ([status, amount]) => `HTTP ${status} (${count(amount, 'time')})`,
  );
  return answers.length > 0
    ? `It got ${listNames(answers, 8)}.`
    : 'It did not ask for it in this log.';
}

export function describeConfirmation(
  confirmation: Confirmation,
  { period }: Pick<Replayed, 'period'>,
): string {
  const { confirmed, notConfirmed, behindProxy, listDate, error } = confirmation;
  if (error && confirmed === 0) return `Not checked: ${error}`;
  const isLater =
    !!listDate && Date.parse(listDate) - Date.parse(period?.from ?? '') > OLD_LIST_DAYS * DAY_MS;
  return sentences([
    `${formatNumber(confirmed)} confirmed${notConfirmed > 0 ? ` and ${formatNumber(notConfirmed)} not confirmed` : ''}, by the operator's ${listDate ? `list of ${listDate}` : 'undated list'}.`,
    behindProxy > 0 && `A proxy seems to hide the address of ${formatNumber(behindProxy)}.`,
    notConfirmed > behindProxy &&
      isLater &&
      'The list is newer than the log, and addresses change.',
    error,
  ]).join(' ');
}
