import type { ComponentChildren } from 'preact';
import { browser } from '../../lib/browser/api';
import { ask } from '../../lib/browser/messages/client';
import type { ShownTab, TabUpdate } from '../../lib/browser/messages/protocol';
import { type Audits, auditsItem } from '../../lib/browser/storage/running-audits';
import type { FileReview } from '../../lib/report/details/file-review';
import { isChecked } from '../../lib/report/report';
import { count } from '../../lib/text/format';
import { Icon, IconButton, RefreshButton } from '../shared/icon';
import { NewTab, workbenchUrl } from '../shared/links';
import { MissedVisits } from '../shared/notice-box';
import { useAction } from '../shared/use-action';
import { useStored } from '../shared/use-async';
import { useKept } from './fold';
import { RecordSwitch, WatchSwitch } from './site-switches';

interface Props extends TabUpdate {
  tab: ShownTab;
  file?: FileReview;
  children?: ComponentChildren;
}

const loadCopy = () => import('../../lib/browser/views/copy-report');

export function Footer({ tab, report, details, file, children }: Props) {
  const { run, busy, outcome } = useAction();
  const site = isChecked(report) ? report.site : undefined;
  const near = isChecked(report) && /^\/[^/]+\//.exec(new URL(report.url).pathname)?.[0];
  const [showsMore, setShowsMore] = useKept('more', false);
  const audits = useStored(auditsItem);
  const isRecording = !tab.incognito && audits?.running[site?.origin ?? ''] !== undefined;
  return (
    <footer>
      {outcome}
      <div class="footer-bar">
        {site && (
          <NewTab
            class="button quiet"
            href={`${workbenchUrl(site.origin)}&start${near ? `&near=${encodeURIComponent(near)}` : ''}#report`}
            title="Audit the whole site"
          >
            Audit
          </NewTab>
        )}
        <NewTab class="button quiet" href={workbenchUrl(site?.origin)}>
          Workbench
        </NewTab>
        <span class="grow">
          {isRecording && !showsMore && <RecordingTag missed={audits?.missed} />}
        </span>
        {site && (
          <RefreshButton
            isBusy={busy}
            onClick={() =>
              run(() => ask('refresh', { origin: site.origin, incognito: tab.incognito }))
            }
          />
        )}
        {isChecked(report) && details && file && (
          <IconButton
            icon="copy"
            label="Copy"
            title="Copy this page's verdict and details as Markdown"
            onClick={() => run(async () => (await loadCopy()).copyReport(report, details, file))}
          />
        )}
        <button
          type="button"
          class="quiet more"
          aria-expanded={showsMore}
          onClick={() => setShowsMore(!showsMore)}
        >
          More <Icon name="chevron" />
        </button>
      </div>
      {showsMore && (
        <div class="footer-bar">
          {site && !tab.incognito && (
            <>
              <WatchSwitch origin={site.origin} />
              <RecordSwitch origin={site.origin} isOn={isRecording} />
            </>
          )}
          <span class="grow" />
          {children}
          <button type="button" class="quiet" onClick={() => browser.runtime.openOptionsPage()}>
            Settings
          </button>
        </div>
      )}
      {showsMore && isRecording && <MissedVisits missed={audits?.missed} />}
    </footer>
  );
}

function RecordingTag({ missed }: Pick<Audits, 'missed'>) {
  return missed ? (
    <span class="tag warn" role="alert" title="More tells why they were not recorded">
      {count(missed.visits, 'visit')} missed
    </span>
  ) : (
    <span class="tag info">Recording</span>
  );
}
