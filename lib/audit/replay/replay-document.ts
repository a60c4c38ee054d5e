import {
  type Block,
  bullets,
  code,
  type Document,
  factList,
  type Line,
  paragraphs,
  section,
} from '../../document/document';
import {
  count,
  DAY_MS,
  formatBytes,
  formatNumber,
  formatShare,
  listNames,
  sentences,
} from '../../text/format';
import { sum } from '../../text/group-by';
import type { CrawlPace } from './activity';
import type { Breach, Confirmation, CrawlerReplay } from './crawler-tally';
import { describeDraftEffect, isKnownCount, type Replay } from './replay-wording';
import type { Share } from './top-counts';

const BARS = '▁▂▃▄▅▆▇█';
const DETAILED = 8;
/** Of the crawlers with nothing to tell, the busiest get a row, and fewer their details. */
const QUIET = { rows: 10, detailed: 3 };
const OLD_LIST_DAYS = 30;
const TONES = { passed: 'info', failed: 'bad', unknown: 'warn' } as const;

export function replayOpening({ summary: [lead = '', ...rest], notes, result }: Replay): Block[] {
  return [
    { kind: 'lead', text: lead, tone: TONES[result] },
    ...paragraphs(rest),
    ...bullets(notes),
  ];
}

export function replayDocument(replay: Replay): Document {
  const { hosts, formats, crawlers, findings } = replay;
  const hasNews = (crawler: CrawlerReplay) =>
    findings.some(({ token }) => token === crawler.token) ||
    !!(crawler.ignoring || crawler.inDoubt || crawler.stoppedByDraft || crawler.letInByDraft);
  const quiet = crawlers.filter((each, at) => at >= QUIET.rows && !hasNews(each));
  const folded = quiet.length > 1 ? quiet : [];
  const shown = crawlers.filter((each) => !folded.includes(each));
  const rowOf = (name: string, some: CrawlerReplay[], access = '') => [
    name,
    formatNumber(sum(some, ({ requests }) => requests)),
    formatBytes(sum(some, ({ bytes }) => bytes)),
    formatNumber(sum(some, ({ forbidden }) => forbidden)),
    ...(['refused', 'failed'] as const)
      .map((field) => sum(some, (each) => each[field]))
      .map((amount) => (isKnownCount(amount, replay) ? formatNumber(amount) : '?')),
    access,
  ];
  const rows = [
    ['Crawler', 'Requests', 'Bytes', 'Forbidden', 'Refused', 'Failed', 'May fetch'],
    ...shown.map((each) => rowOf(each.token, [each], each.access)),
    ...(folded.length > 0 ? [rowOf(`${formatNumber(folded.length)} others`, folded)] : []),
  ];
  const first = [...findings, ...crawlers.slice(0, QUIET.detailed)].map(({ token }) => token);
  const notable = [...new Set(first)]
    .slice(0, DETAILED)
    .flatMap((token) => crawlers.filter((each) => each.token === token));
  const more = crawlers.length > notable.length && 'The JSON has these details for every crawler.';
  const sections = [
    section(undefined, replayOpening(replay), crawlers.length > 0 ? { kind: 'table', rows } : []),
    ...notable.map((crawler) =>
      section(crawler.token, crawlerDetails(crawler, replay, sparkline(crawler))),
    ),
    section(undefined, paragraphs([more])),
  ];
  const byline = `Format: ${listNames(formats)}. Made with Robots Lens.`;
  return { kicker: 'Log replay', title: hosts[0] ?? 'Who came', byline, sections: sections.flat() };
}

function sparkline({ overTime }: CrawlerReplay): string {
  const peak = Math.max(...overTime);
  return overTime
    .map((amount) => BARS[Math.ceil((amount / peak) * BARS.length) - 1] ?? '·')
    .join('');
}

/** A screen draws its own chart, and so gives no `overTime`. */
export function crawlerDetails(crawler: CrawlerReplay, replay: Replay, overTime?: string): Block[] {
  const { token, requests, ignoring, confirmation } = crawler;
  const shareLine = (each: Share): Line => [
    code(each.name),
    ` ${formatShare(each.requests, requests)}, ${formatBytes(each.bytes)}`,
  ];
  const breachLine = ({ requests: amount, line, rule, file }: Breach): Line => [
    `${formatNumber(amount)} by line ${line}${file ? ` of ${file}` : ''}, `,
    code(rule),
  ];
  const ignored = `${count(ignoring, 'request')} for blocked URLs. Its operator says that it ignores robots.txt.`;
  return [
    ...factList([
      ['Over time', overTime],
      ['Folders', ...crawler.folders.map(shareLine)],
      ['Parameters', ...crawler.parameters.map(shareLine)],
      ['Forbidden', ...crawler.forbiddenBy.map(breachLine)],
      ['Ignored', ignoring > 0 && ignored],
      ['Not served', ...crawler.unserved.map(shareLine)],
      ['robots.txt', describeRobotsAnswers(crawler)],
      ['Pace', describePace(crawler.pace)],
      ['Addresses', confirmation && describeConfirmation(confirmation, replay)],
      ['Draft', crawler.stoppedByDraft !== undefined && describeDraftEffect([crawler])],
    ]),
    ...replay.findings
      .filter((finding) => finding.token === token)
      .map((finding): Block => ({ ...finding, kind: 'problem', examples: [], count: 0 })),
  ];
}

function describePace({ busiestMinute, crawlDelay, tooFast, stretches }: CrawlPace): string {
  const most = `At most ${count(busiestMinute, 'request')} a minute`;
  if (!crawlDelay) return `${most}. It has no Crawl-delay.`;
  return tooFast > 0
    ? `${most}. It was faster than its Crawl-delay of ${crawlDelay} s for ${formatShare(tooFast, stretches)} of its time.`
    : `${most}. It was never clearly faster than its Crawl-delay of ${crawlDelay} s, taken by the minute.`;
}

function describeRobotsAnswers({ robotsTxt }: CrawlerReplay): string {
  const answers = Object.entries(robotsTxt).map(
    ([status, amount]) =>
      `${status === '0' ? 'an unknown answer' : `HTTP ${status}`} (${count(amount, 'time')})`,
  );
  return answers.length > 0
    ? `It got ${listNames(answers, 8)}.`
    : 'It did not ask for it in this log.';
}

export function describeConfirmation(confirmation: Confirmation, { period }: Replay): string {
  const { confirmed, notConfirmed, behindProxy, listDate, error } = confirmation;
  if (error) return `Not checked: ${error}`;
  const isLater =
    !!listDate && Date.parse(listDate) - Date.parse(period?.from ?? '') > OLD_LIST_DAYS * DAY_MS;
  return sentences([
    `${formatNumber(confirmed)} confirmed${notConfirmed > 0 ? ` and ${formatNumber(notConfirmed)} not confirmed` : ''}, by the operator's ${listDate ? `list of ${listDate}` : 'undated list'}.`,
    behindProxy > 0 && `A proxy seems to hide the address of ${formatNumber(behindProxy)}.`,
    notConfirmed > behindProxy &&
      isLater &&
      'The list is newer than the log, and addresses change.',
  ]).join(' ');
}
