import type { ComponentChildren } from 'preact';
import type { ShownTab, TabUpdate } from '../../lib/browser/messages/protocol';
import { alertsItem } from '../../lib/browser/storage/watch-list';
import { isChecked } from '../../lib/report/report';
import { count } from '../../lib/text/format';
import { NewTab, workbenchUrl } from '../shared/links';
import { useStored } from '../shared/use-async';
import { CheckRow } from './check-row';
import { CrawlersFold } from './crawlers-fold';
import { FileFold } from './file-fold';
import { FindingsFold, useFileReview } from './findings-fold';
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

/** A tab's report, for the popup and the side panel. A tested path takes the page's place in the verdict. */
export function ReportView({ tab, report, details, children, action }: Props) {
  const file = useFileReview({ report, details }, tab.incognito);
  const test = usePathTest(report, tab);
  const shown = test.report ?? report;
  const alerts = useStored(alertsItem)?.alerts ?? [];
  const unread = tab.incognito ? [] : alerts.filter(({ isRead }) => !isRead);
  const [alert] = unread;
  return (
    <>
      <main>
        <VerdictPanel
          report={shown}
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
        {isChecked(report) && (
          <>
            <CheckRow tab={tab} report={report} details={details} isOff={!!test.report} />
            <SiteAnswers page={report} shown={shown} details={details} />
            <PathTester test={test} />
            {children}
            <CrawlersFold tab={tab} page={report} shown={shown} file={file} />
            <FindingsFold report={report} file={file} />
            <PageFold tab={tab} report={report} details={details} isBehindTest={!!test.report} />
            <FileFold
              site={report.site}
              records={details?.records}
              body={file?.body}
              verdict={
                (isChecked(shown) && shown.site.origin === report.site.origin ? shown : report)
                  .verdicts[0]
              }
            />
          </>
        )}
      </main>
      <Footer key={report.url} tab={tab} report={report} details={details} file={file}>
        {action}
      </Footer>
    </>
  );
}
