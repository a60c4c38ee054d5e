import type { ComponentChildren } from 'preact';
import type { CrawlerReplay } from '../../../lib/audit/replay/crawler-tally';
import {
  describeConfirmation,
  describeDraftEffect,
  describePace,
  describeRobotsAnswers,
  type Replay,
} from '../../../lib/audit/replay/replay-wording';
import type { Share } from '../../../lib/audit/replay/top-counts';
import { formatBytes, formatNumber, formatShare } from '../../../lib/text/format';
import { SEVERITY_TONES } from '../../shared/status-look';
import { ActivityChart } from './activity-chart';

export function VisitDetails({ crawler, replay }: { crawler: CrawlerReplay; replay: Replay }) {
  const { token, requests, overTime, folders, parameters, forbiddenBy, unserved, confirmation } =
    crawler;
  const shares = (all: Share[]) =>
    all.map((each) => (
      <p key={each.name}>
        <code>{each.name}</code>{' '}
        <span class="muted">
          {formatShare(each.requests, requests)}, {formatBytes(each.bytes)}
        </span>
      </p>
    ));
  const facts: [string, ComponentChildren][] = [
    ['Over time', <ActivityChart key="chart" bars={overTime} axis={replay.axis} isLarge />],
    ['Folders', shares(folders)],
    ['Query parameters', shares(parameters)],
    [
      'Forbidden',
      forbiddenBy.map(({ requests: amount, line, rule, file, example }) => (
        <p key={`${file} ${line}`}>
          {formatNumber(amount)} by line {line}
          {file && ` of ${file}`}, <code>{rule}</code>, such as <code>{example}</code>
        </p>
      )),
    ],
    ['Allowed, but not served', shares(unserved)],
    ['robots.txt', describeRobotsAnswers(crawler)],
    ['Pace', describePace(crawler.pace)],
    ['Addresses', confirmation && describeConfirmation(confirmation, replay)],
    ['Draft', crawler.stoppedByDraft !== undefined && describeDraftEffect([crawler])],
  ];
  return (
    <div class="stack">
      {replay.findings
        .filter((finding) => finding.token === token)
        .map(({ id, severity, message, fix }) => (
          <p key={id} class={`callout ${SEVERITY_TONES[severity]}`}>
            <b>{message}</b> {fix}
          </p>
        ))}
      <dl class="visit-facts">
        {facts
          .filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value))
          .map(([label, value]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
    </div>
  );
}
