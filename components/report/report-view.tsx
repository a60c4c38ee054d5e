import type { ComponentChildren } from 'preact';
import type { TabUpdate } from '../../lib/browser/messages/protocol';
import { isChecked } from '../../lib/report/report';
import { Footer } from './footer';
import { SiteSections } from './site-sections';
import type { ShownTab } from './tab';
import { UnreadAlerts } from './unread-alerts';
import { useFileReview } from './use-file-review';
import { VerdictPanel } from './verdict-panel';

interface Props extends TabUpdate {
  tab: ShownTab;
  /** Spreads out what the popup keeps brief. */
  isRoomy?: boolean;
  /** Stands above the sections that unfold. */
  children?: ComponentChildren;
  /** Stands in the footer. */
  action?: ComponentChildren;
}

/** A tab's report, for the popup and the side panel. */
export function ReportView({ tab, report, details, isRoomy, children, action }: Props) {
  const file = useFileReview({ report, details }, tab.incognito);
  return (
    <>
      <main>
        <VerdictPanel report={report} incognito={tab.incognito} />
        {!tab.incognito && <UnreadAlerts />}
        {isChecked(report) && (
          <SiteSections tab={tab} report={report} details={details} file={file} isRoomy={isRoomy}>
            {children}
          </SiteSections>
        )}
      </main>
      <Footer tab={tab} report={report} details={details} file={file}>
        {action}
      </Footer>
    </>
  );
}
