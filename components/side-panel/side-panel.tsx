import { useEffect, useState } from 'preact/hooks';
import { followTab } from '../../lib/browser/messages/client';
import type { TabUpdate } from '../../lib/browser/messages/protocol';
import { isChecked } from '../../lib/report/report';
import { UnfoldedAtFirst } from '../report/fold';
import { ReportView } from '../report/report-view';
import type { ShownTab } from '../report/tab';
import { AuditTally } from './audit-tally';
import { useActiveTab } from './use-active-tab';

export function SidePanel({ windowId }: { windowId: number }) {
  const active = useActiveTab(windowId);
  const [shown, setShown] = useState<TabUpdate & { tab: ShownTab }>();
  useEffect(
    () => active && followTab(active.id, (update) => setShown({ ...update, tab: active })),
    [active],
  );
  if (!shown) return null;
  const { report, tab } = shown;
  return (
    <UnfoldedAtFirst.Provider value="Findings">
      <ReportView {...shown} isRoomy>
        {isChecked(report) && !tab.incognito && <AuditTally origin={report.site.origin} />}
      </ReportView>
    </UnfoldedAtFirst.Provider>
  );
}
