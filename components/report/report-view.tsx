import type { ComponentChildren } from 'preact';
import { readLiveFile } from '../../lib/browser/messages/client';
import type { ShownTab, TabUpdate } from '../../lib/browser/messages/protocol';
import { alertsItem, isUnread } from '../../lib/browser/storage/watch-list';
import { isChecked } from '../../lib/report/report';
import { count } from '../../lib/text/format';
import { NewTab, workbenchUrl } from '../shared/links';
import { useAsync, useStored } from '../shared/use-async';
import { CheckRow } from './check-row';
import { CrawlersFold } from './crawlers-fold';
import { FileFold } from './file-fold';
import { FindingsFold } from './findings-fold';
import { Footer } from './footer';
import { PageFold } from './page-fold';
import { PathTester, usePathTest } from './path-tester';
import { SiteAnswers } from './site-answers';
import { VerdictPanel } from './verdict-panel';

interface Props extends TabUpdate {
  tab: ShownTab;
  /** Stands above the sections that unfold. */
  children?: ComponentChildren;
  /** Stands among the footer's further actions. */
  action?: ComponentChildren;
}

/** A tab's report, for the popup and the side panel. */
export function ReportView({ tab, report, details, children, action }: Props) {
  const file = useFileReview({ report, details }, tab.incognito);
  const test = usePathTest(report, tab);
  const view = isChecked(report) && { tab, report, details, file, tested: test.report };
  const alerts = useStored(alertsItem)?.alerts ?? [];
  const unread = tab.incognito ? [] : alerts.filter(isUnread);
  const [alert] = unread;
  return (
    <>
      <main>
        <VerdictPanel
          report={test.report ?? report}
          incognito={tab.incognito}
          testedOn={test.report && new URL(report.url).origin}
          alerted={alert?.origin}
        />
        {alert && (
          <p class="unread-alerts callout warn" role="alert" title={alert.sentence}>
            <span class="gives-way">
              <strong>{new URL(alert.origin).host}</strong>: {alert.sentence}
            </span>
            <NewTab href={workbenchUrl(undefined, 'watched')}>
              See {count(unread.length, 'alert')}
            </NewTab>
          </p>
        )}
        {view && (
          <>
            <CheckRow {...view} />
            <SiteAnswers {...view} />
            <PathTester {...test} />
            {children}
            <CrawlersFold {...view} />
            <FindingsFold {...view} />
            <PageFold {...view} />
            <FileFold {...view} />
          </>
        )}
      </main>
      <Footer key={report.url} tab={tab} report={report} details={details} file={file}>
        {action}
      </Footer>
    </>
  );
}

function useFileReview({ report, details }: TabUpdate, incognito: boolean) {
  const site = isChecked(report) ? report.site : undefined;
  const version = `${site?.origin} ${site?.copy?.fetchedAt}`;
  const { value: file } = useAsync(
    async () => site && { version, body: await readLiveFile({ origin: site.origin, incognito }) },
    [version],
  );
  const { value } = useAsync(async () => {
    if (!isChecked(report) || !details || file?.version !== version) return undefined;
    const { reviewFile } = await import('../../lib/report/details/file-review');
    return { version, ...reviewFile(report, details, file.body) };
  }, [report, details, file]);
  return value?.version === version ? value : undefined;
}
