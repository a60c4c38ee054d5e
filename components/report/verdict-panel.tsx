import { useState } from 'preact/hooks';
import { ask } from '../../lib/browser/messages/client';
import { settingsItem } from '../../lib/browser/storage/stored-settings';
import { crawlerFor } from '../../lib/crawlers';
import { headline, noticeFor, obstacleOf } from '../../lib/report/headline';
import { type CheckedReport, isChecked, type Report } from '../../lib/report/report';
import { footingOf, standingOf } from '../../lib/site/standing';
import { count, DAY_MS, formatAge } from '../../lib/text/format';
import { parseWebUrl, robotsUrl, shortUrl } from '../../lib/text/web-url';
import { Button, Notes } from '../shared/controls';
import { CrawlerSelect } from '../shared/crawler-select';
import { Icon, VerdictMark } from '../shared/icon';
import { NewTab, WebLink, workbenchUrl } from '../shared/links';
import { GrantButton, LoginButton, NoticeBox } from '../shared/notice-box';
import { Reason } from '../shared/reason';
import { STATUS_LOOKS } from '../shared/status-look';
import { useAsync } from '../shared/use-async';

interface Props {
  report: Report;
  incognito: boolean;
  /** The tab's site, if the report is of a path that the user typed there. */
  testedOn?: string;
  /** The site of which an alert already tells. */
  alerted?: string;
}

/** The headline, with one reason. */
export function VerdictPanel({ report, incognito, testedOn, alerted }: Props) {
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
            <p class="url-line" title={report.url}>
              {testedOn && <span class="tag">Tested path</span>}{' '}
              {url.origin !== testedOn && <strong>{url.host}</strong>}
              {(testedOn || url.href !== `${url.origin}/`) && shortUrl(report.url, url.origin)}
            </p>
          )}
        </div>
        {isChecked(report) && <PrimaryCrawler token={report.crawler} />}
      </div>
      <section class={`verdict grounds stack ${tone}`} aria-label="Reason">
        {obstacle && (
          <p class="notice callout">
            {obstacle.sentence}{' '}
            {obstacle.evidence && (
              <code class="clamped" title={obstacle.evidence}>
                {obstacle.evidence}
              </code>
            )}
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
            {!obstacle && <Grounds report={report} />}
            <Caveats key={report.url} caveats={report.caveats} />
            {alerted !== report.site.origin && (
              <ChangeNote key={report.site.origin} report={report} />
            )}
            <Arrival report={report} />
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
      {(verdict.group || site.copy.kind === 'text') && <Reason verdict={verdict} isBrief />}
    </>
  );
}

function Arrival({ report: { hops, site } }: { report: CheckedReport }) {
  if (!hops[0]) return null;
  const ways = hops.map(({ via }) => via).join(', then ');
  return (
    <p class="url-line" title={hops.map(({ url }) => url).join('\n')}>
      Redirected here ({ways}) from {shortUrl(hops[0].url, site.origin)}
    </p>
  );
}

/** The last are of the page, and weigh most. */
function Caveats({ caveats }: { caveats: string[] }) {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <>
      <Notes items={caveats.toReversed().slice(0, showsAll ? undefined : 1)} />
      {caveats.length > 1 && (
        <Button class="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Fewer' : count(caveats.length - 1, 'more note')}
        </Button>
      )}
    </>
  );
}

/** The headline already names the crawler, so the native list lies unseen over a short label. */
function PrimaryCrawler({ token }: { token: string }) {
  // Filling the list after the first paint lets the verdict appear sooner.
  const { value: settings } = useAsync(settingsItem.load, []);
  return (
    <span class="primary-crawler button">
      Crawler <Icon name="chevron" />
      {settings && (
        <CrawlerSelect
          label="Primary crawler"
          value={token}
          custom={[...settings.customCrawlers, ...settings.shownCrawlers]}
          isShort
          onChange={(chosen) => ask('setPrimaryCrawler', chosen)}
        />
      )}
    </span>
  );
}

/** How long a change of the file counts as news. */
const NEWS_MS = 7 * DAY_MS;

function ChangeNote({ report: { site, crawler } }: { report: CheckedReport }) {
  const { origin, changedAt = 0 } = site;
  const { value: change } = useAsync(async () => {
    const since = Date.now() - NEWS_MS;
    if (changedAt < since) return undefined;
    const { recentChange } = await import('../../lib/browser/storage/recent-change');
    return recentChange(origin, since, [crawler]);
  }, [origin, changedAt, crawler]);
  if (!change) return null;
  return (
    <p class="caveat">
      {change.sentence}: robots.txt changed; noticed {formatAge(change.seenAt, Date.now())}.{' '}
      <NewTab href={workbenchUrl(origin, 'history')}>See what changed</NewTab>
    </p>
  );
}
