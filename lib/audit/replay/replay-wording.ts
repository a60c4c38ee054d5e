import { isTooUnknown, type Result, resultOf } from '../../checks/result';
import { OWN_TOKEN, OWN_USER_AGENT } from '../../crawlers/request-habits';
import {
  count,
  formatBytes,
  formatNumber,
  formatShare,
  listNames,
  sentences,
} from '../../text/format';
import { sum } from '../../text/group-by';
import type { DraftFigures } from './draft-effect';
import type { FileTimeline } from './files-in-force';
import type { Replayed } from './log-replay';
import { findInReplay, gravestOf, type ReplayFinding } from './replay-findings';

const LEADING_FINDINGS = 4;

export interface Replay extends Replayed {
  /** The few sentences that matter. */
  summary: string[];
  findings: ReplayFinding[];
  result: Result;
  /** A sentence on what could not be judged, if anything. The summary has it too. */
  notKnown?: string;
  isTooUnknown: boolean;
  /** What was assumed or left out. */
  notes: string[];
}

export function explainReplay(replayed: Replayed, { periods, knownSince }: FileTimeline): Replay {
  const { crawlers, requests, period, badLines, otherHosts, hosts, gaps } = replayed;
  const findings = findInReplay(crawlers, periods.at(-1)!.robots);
  const leading = (field: 'forbidden' | 'ignoring') =>
    crawlers
      .filter((each) => each[field] > 0)
      .sort((a, b) => b[field] - a[field])
      .map((each) => `${each.token} (${formatNumber(each[field])})`);
  const [named, heedless] = [leading('forbidden'), leading('ignoring')];
  const theirs = sum(crawlers, (each) => each.requests);
  const bytes = sum(crawlers, (each) => each.bytes);
  const [from, to] = [period?.from.slice(0, 10), period?.to.slice(0, 10)];
  const isAssumed = period && Date.parse(period.from) < knownSince;
  const inDoubt = sum(crawlers, (each) => each.inDoubt);
  const inGrace = sum(crawlers, (each) => each.inGrace);
  const tally = {
    hasFailed: named.length > 0,
    unknown: badLines.count + inDoubt,
    tried: requests + badLines.count + otherHosts.count + replayed.emptyLines,
    hasGaps: gaps.length > 0,
  };
  const notKnown = sentences([
    badLines.count > 0 &&
      `${formatNumber(badLines.count)} of the log's ${count(tally.tried, 'line')} could not be read.`,
    gaps.length > 0 && `${count(gaps.length, 'log file')} could not be read in full.`,
    inDoubt > 0 &&
      `${count(inDoubt, 'request is', 'requests are')} in doubt: it is not known which file was in force${periods.some(({ isRefusal }) => isRefusal) ? ', and robots.txt was refused to us at one time' : ''}.`,
  ]).join(' ');
  const [result, isDoubtful] = [resultOf(tally), isTooUnknown(tally)];
  const ignored =
    heedless.length > 0 &&
    `Blocked URLs were fetched by ${listNames(heedless, 6)}. By ${heedless.length > 1 ? "their operators' word, they ignore" : "its operator's word, it ignores"} robots.txt, so no rule stops ${heedless.length > 1 ? 'them' : 'it'}.`;
  const ours = crawlers.find(
    ({ token }) => OWN_USER_AGENT.startsWith(`${token}/`) || token === OWN_TOKEN,
  );
  const verdict = {
    failed:
      named.length > 1
        ? `Forbidden requests came from ${listNames(named, 6)}.`
        : findings.find(({ id }) => id === 'forbidden-requests')?.message,
    unknown: 'Whether a request was forbidden is not known.',
    passed: `${ignored ? `${ignored} No other` : 'No'} request was forbidden${notKnown && ' in what could be judged'}.`,
  }[result];
  return {
    ...replayed,
    findings,
    result,
    notKnown: notKnown || undefined,
    isTooUnknown: isDoubtful,
    summary: sentences([
      isDoubtful && notKnown,
      period && verdict,
      !isDoubtful && notKnown,
      period
        ? `${count(crawlers.length, 'crawler')} made ${formatNumber(theirs)} of ${count(requests, 'request')} (${formatShare(theirs, requests)}${bytes > 0 ? `, ${formatBytes(bytes)}` : ''}) ${from === to ? `on ${from}` : `from ${from} to ${to}`}.`
        : `None of the ${count(requests, 'request')} names a crawler. If a cache stands before the server, use its log.`,
      ours &&
        `Robots Lens itself made ${count(ours.requests, 'request')}. An audit or a check also asks under crawlers' names, so some of theirs may be ours.`,
      !replayed.hasStatuses &&
        'We found no status with their requests, so it is not known which were refused or failed.',
      ...gravestOf(findings)
        .filter(({ id }) => id !== 'forbidden-requests')
        .slice(0, LEADING_FINDINGS)
        .map(({ message }) => message),
      result !== 'passed' && ignored,
    ]),
    notes: sentences([
      isAssumed &&
        `${knownSince > Date.parse(period.to) ? 'The file of that time is not known' : `Before ${new Date(knownSince).toISOString().slice(0, 10)} the file is not known`}, so ${periods[0]?.name ?? 'the current one'} was assumed. A request may have been allowed then.`,
      inGrace > 0 &&
        `${count(inGrace, 'request')} for blocked URLs came while the crawler could still hold an earlier file.`,
      otherHosts.count > 0 &&
        `${count(otherHosts.count, 'line is', 'lines are')} of other hosts${hosts[0] ? ` than ${hosts[0]}` : ''}: ${listNames(otherHosts.examples.map(({ name }) => name))}.`,
      ...gaps,
      ...replayed.copies,
      ...replayed.layouts,
    ]),
  };
}

/** For a count of refused or failed requests. Without statuses, none seen is not none. */
export const isKnownCount = (amount: number, { hasStatuses }: Replayed) =>
  amount > 0 || hasStatuses;

export function describeDraftEffect(effects: readonly Partial<DraftFigures>[]): string {
  const total = (figure: keyof DraftFigures) => sum(effects, (each) => each[figure]);
  const part = (verb: string, requests: number, bytes: number) =>
    requests > 0 && `${verb} ${count(requests, 'request')} (${formatBytes(bytes)})`;
  const parts = sentences([
    part('stop', total('stoppedByDraft'), total('bytesStoppedByDraft')),
    part('let in', total('letInByDraft'), total('bytesLetInByDraft')),
  ]);
  return `The draft would ${listNames(parts) || 'change none of these requests'}.`;
}
