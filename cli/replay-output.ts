import type { CrawlerReplay } from '../lib/audit/replay/crawler-tally';
import {
  describeConfirmation,
  describeDraftEffect,
  describePace,
  describeRobotsAnswers,
  type Replay,
} from '../lib/audit/replay/replay-wording';
import type { Share } from '../lib/audit/replay/top-counts';
import { formatBytes, formatNumber, formatShare } from '../lib/text/format';

const BARS = '▁▂▃▄▅▆▇█';
const DETAILED = 8;

export function describeReplay(replay: Replay): string[] {
  const { summary, crawlers, findings } = replay;
  const rows = [
    ['Crawler', 'Requests', 'Bytes', 'Forbidden', 'Refused', 'Failed', 'May fetch'],
    ...crawlers.map(({ token, requests, bytes, forbidden, refused, failed, access }) => [
      token,
      formatNumber(requests),
      formatBytes(bytes),
      ...[forbidden, refused, failed].map(formatNumber),
      access,
    ]),
  ];
  const widths = rows[0]!.map((_cell, column) =>
    Math.max(...rows.map((row) => row[column]!.length)),
  );
  const table = rows.map((row) =>
    row
      .map((cell, column) =>
        column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!),
      )
      .join('  '),
  );
  const tokens = new Set([...findings, ...crawlers].map(({ token }) => token));
  const notable = [...tokens]
    .slice(0, DETAILED)
    .flatMap((token) => crawlers.filter((each) => each.token === token));
  const more =
    crawlers.length > notable.length ? ['', '--json has these details for every crawler.'] : [];
  return [
    ...summary,
    ...replay.notes,
    ...(crawlers.length > 0 ? ['', ...table] : []),
    ...notable.flatMap((crawler) => [
      '',
      crawler.token,
      ...detailsOf(crawler, replay).map((line) => `  ${line}`),
    ]),
    ...more,
  ];
}

function detailsOf(crawler: CrawlerReplay, replay: Replay): string[] {
  const { token, requests, overTime, folders, parameters, forbiddenBy, unserved, confirmation } =
    crawler;
  const shares = (all: Share[]) =>
    all.map((each) => `${each.name} ${formatShare(each.requests, requests)}`).join(', ');
  const peak = Math.max(...overTime);
  const facts: [string, string | false | undefined][] = [
    [
      'Over time',
      overTime.map((amount) => BARS[Math.ceil((amount / peak) * BARS.length) - 1] ?? '·').join(''),
    ],
    ['Folders', shares(folders)],
    ['Parameters', shares(parameters)],
    ...forbiddenBy.map(({ requests: amount, line, rule, file, example }): [string, string] => [
      'Forbidden',
      `${formatNumber(amount)} by line ${line}${file ? ` of ${file}` : ''}, ${rule}, such as ${example}`,
    ]),
    [
      'Not served',
      unserved.map((each) => `${each.name} (${formatNumber(each.requests)})`).join(', '),
    ],
    ['robots.txt', describeRobotsAnswers(crawler)],
    ['Pace', describePace(crawler.pace)],
    ['Addresses', confirmation && describeConfirmation(confirmation, replay)],
    ['Draft', crawler.stoppedByDraft !== undefined && describeDraftEffect([crawler])],
  ];
  return [
    ...facts.flatMap(([label, text]) => (text ? `${label.padEnd(12)}${text}` : [])),
    ...replay.findings
      .filter((each) => each.token === token)
      .flatMap(({ severity, id, message, fix }) => [
        `${severity} [${id}] ${message}`,
        `  Fix: ${fix}`,
      ]),
  ];
}
