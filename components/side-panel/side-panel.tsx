import { useEffect, useState } from 'preact/hooks';
import { describeOutcome } from '../../lib/audit/entry';
import { entryOf } from '../../lib/audit/outcome';
import type { PageRecord } from '../../lib/audit/page-record';
import { browser } from '../../lib/browser/api';
import { followTab } from '../../lib/browser/messages/client';
import type { ShownTab, TabUpdate } from '../../lib/browser/messages/protocol';
import { auditChannel, readPageRecords } from '../../lib/browser/storage/audit-store';
import { auditsItem } from '../../lib/browser/storage/running-audits';
import { indexability, OUTCOMES } from '../../lib/report/indexability';
import { type CheckedReport, isChecked } from '../../lib/report/report';
import { count, formatAge, formatNumber } from '../../lib/text/format';
import { groupBy } from '../../lib/text/group-by';
import { shortUrl } from '../../lib/text/web-url';
import { unfoldAtFirst } from '../report/fold';
import { ReportView } from '../report/report-view';
import { WebLink } from '../shared/links';
import { OUTCOME_TONES } from '../shared/status-look';
import { useStored } from '../shared/use-async';

unfoldAtFirst('Problems');

export function SidePanel({ windowId }: { windowId: number }) {
  const active = useActiveTab(windowId);
  const [shown, setShown] = useState<TabUpdate & { tab: ShownTab }>();
  useEffect(
    () => active && followTab(active.id, (update) => setShown({ ...update, tab: active })),
    [active],
  );
  const audits = useStored(auditsItem);
  if (!shown) return null;
  const { report, tab } = shown;
  const isRecording =
    isChecked(report) && !tab.incognito && audits?.running[report.site.origin] !== undefined;
  return (
    <ReportView {...shown}>
      {isRecording && <VisitTally key={report.site.origin} report={report} />}
    </ReportView>
  );
}

function useActiveTab(windowId: number): ShownTab | undefined {
  const [tab, setTab] = useState<ShownTab>();
  useEffect(() => {
    async function look() {
      const [{ id, incognito = false } = {}] = await browser.tabs.query({ windowId, active: true });
      if (id !== undefined) setTab((before) => (before?.id === id ? before : { id, incognito }));
    }
    const events = [browser.tabs.onActivated, browser.tabs.onReplaced];
    for (const event of events) event.addListener(look);
    void look();
    return () => {
      for (const event of events) event.removeListener(look);
    };
  }, [windowId]);
  return tab;
}

const LAST_PAGES = 5;

/** The site's visited pages, kept current, the latest first. */
function useVisited(origin: string): PageRecord[] {
  const [records, setRecords] = useState<PageRecord[]>([]);
  useEffect(() => {
    const load = () => readPageRecords(origin).then(setRecords);
    const take = (record: PageRecord) =>
      record.visit?.origin === origin &&
      setRecords((all) => [...all.filter(({ url }) => url !== record.url), record]);
    auditChannel().onmessage = ({ data }) => (data ? take(data) : load());
    void load();
    return () => {
      auditChannel().onmessage = null;
    };
  }, [origin]);
  return records
    .filter(({ visit }) => visit)
    .sort((a, b) => b.visit!.visitedAt - a.visit!.visitedAt);
}

function VisitTally({ report }: { report: CheckedReport }) {
  const { url, crawler } = report;
  const { origin } = report.site;
  const entries = useVisited(origin).map((record) => entryOf(record, crawler));
  const here = entries.find((entry) => entry.url === url && entry.seenBy !== 'visit');
  const isOverruled =
    here &&
    !report.doubt &&
    here.outcome !== 'indexable' &&
    here.outcome !== indexability(report).outcome;
  const byOutcome = groupBy(entries, ({ outcome }) => outcome);
  const counts = [
    [entries.length === 1 ? 'page' : 'pages', entries] as const,
    ...OUTCOMES.map((outcome) => [outcome, byOutcome.get(outcome) ?? []] as const),
    ['with problems', entries.filter(({ findings }) => findings.length > 0)] as const,
  ].filter(([, { length }], at) => length > 0 || at < 2);
  return (
    <section class="audit-tally stack" aria-label="Visits so far">
      {isOverruled && (
        <p class="caveat">
          The verdict above is this tab's. Requested {formatAge(here.visitedAt, Date.now())} without
          your cookies, the page was <b>{here.outcome}</b>: {describeOutcome(here)}.
        </p>
      )}
      <ul class="counts">
        {counts.map(([label, { length }]) => (
          <li key={label}>
            <strong>{formatNumber(length)}</strong> {label}
          </li>
        ))}
      </ul>
      <ul>
        {entries.slice(0, LAST_PAGES).map((entry) => (
          <li key={entry.url} class="reference" title={entry.url}>
            <span class={`tag ${OUTCOME_TONES[entry.outcome]}`}>{entry.outcome}</span>
            <WebLink url={entry.url}>{shortUrl(entry.url, origin)}</WebLink>
            {entry.findings.length > 0 && (
              <span class="tag neutral">{count(entry.findings.length, 'problem')}</span>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
