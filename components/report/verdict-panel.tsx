import { crawlerFor } from '../../lib/crawlers';
import { describeArrival } from '../../lib/report/explain';
import { headline } from '../../lib/report/headline';
import { noticeFor } from '../../lib/report/notices';
import { obstacleOf } from '../../lib/report/obstacle';
import { type CheckedReport, isChecked, type Report } from '../../lib/report/report';
import { footingOf, standingOf } from '../../lib/site/standing';
import { formatAge } from '../../lib/text/format';
import { parseWebUrl, robotsUrl, shortUrl } from '../../lib/text/web-url';
import { GrantButton } from '../shared/grant-button';
import { Icon } from '../shared/icon';
import { LoginButton } from '../shared/login-button';
import { NoticeBox } from '../shared/notice-box';
import { Reason } from '../shared/reason';
import { STATUS_LOOKS } from '../shared/status-look';
import { VerdictMark } from '../shared/verdict-mark';
import { WebLink } from '../shared/web-link';
import { ChangeNote } from './change-note';
import { PrimaryCrawler } from './primary-crawler';

export function VerdictPanel({ report, incognito }: { report: Report; incognito: boolean }) {
  const { tone, icon } = STATUS_LOOKS[report.status];
  const notice = noticeFor(report);
  const obstacle = isChecked(report) && obstacleOf(report);
  const url = parseWebUrl(report.url);
  return (
    <>
      <div class={`verdict verdict-head ${tone}`} data-status={report.status}>
        <span class={`verdict-icon ${report.status === 'pending' ? 'spinning' : ''}`}>
          <Icon name={icon} />
        </span>
        <div class="grow">
          <h1 aria-live="polite">{headline(report)}</h1>
          {url && (
            <p class="verdict-url" title={report.url}>
              <strong>{url.host}</strong>
              {url.href !== `${url.origin}/` && shortUrl(report.url, url.origin)}
            </p>
          )}
        </div>
        {isChecked(report) && <PrimaryCrawler token={report.crawler} />}
      </div>
      <section class={`verdict grounds stack ${tone}`} aria-label="Reason">
        {obstacle && (
          <p class="notice callout">
            {obstacle.sentence}{' '}
            {obstacle.evidence && <code class="evidence">{obstacle.evidence}</code>}
          </p>
        )}
        {notice && (
          <NoticeBox notice={notice}>
            {report.status === 'no-permission' && <GrantButton />}
            {isChecked(report) && standingOf(report.site) === 'challenged' && (
              <WebLink url={robotsUrl(report.site.origin)}>Open robots.txt</WebLink>
            )}
            {isChecked(report) && <LoginButton site={report.site} incognito={incognito} />}
          </NoticeBox>
        )}
        {isChecked(report) && (
          <>
            <Grounds report={report} />
            {report.caveats.map((caveat) => (
              <p key={caveat} class="caveat">
                {caveat}
              </p>
            ))}
            {report.hops.length > 0 && (
              <p class="arrival muted" title={report.hops.map((hop) => hop.url).join('\n')}>
                {describeArrival(report.hops, report.site.origin)}
              </p>
            )}
          </>
        )}
      </section>
    </>
  );
}

function Grounds({ report }: { report: CheckedReport }) {
  const { site, verdicts, crawler } = report;
  const [verdict] = verdicts;
  const footing = footingOf(site, crawlerFor(crawler));
  if (!verdict || !site.copy || footing === 'waived') return null;
  return (
    <>
      {site.failure && (
        <p>
          {footing === 'answered' ? 'Using the' : 'The'} last good copy, fetched{' '}
          {formatAge(site.copy.fetchedAt, Date.now())}: <VerdictMark allowed={verdict.allowed} />
        </p>
      )}
      {(verdict.group || site.copy.kind === 'text') && <Reason verdict={verdict} omitsPacing />}
      <ChangeNote key={site.origin} report={report} />
    </>
  );
}
