import type { TabUpdate } from '../../lib/browser/messages/protocol';
import { openSidePanel } from '../../lib/browser/side-panel';
import { ReportView } from '../report/report-view';
import type { ShownTab } from '../report/tab';
import { Icon } from '../shared/icon';

export function Popup(props: TabUpdate & { tab: ShownTab }) {
  const action = (
    <button
      type="button"
      class="quiet"
      aria-label="Side panel"
      title="Keep this open in the side panel"
      onClick={() => openSidePanel(props.tab.windowId).then(() => close())}
    >
      <Icon name="panel" />
    </button>
  );
  return <ReportView {...props} action={action} />;
}
