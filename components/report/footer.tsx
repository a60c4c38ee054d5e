import type { ComponentChildren } from 'preact';
import { browser } from '../../lib/browser/api';
import { ask } from '../../lib/browser/messages/client';
import type { ShownTab, TabUpdate } from '../../lib/browser/messages/protocol';
import type { FileReview } from '../../lib/report/details/file-review';
import { isChecked } from '../../lib/report/report';
import { IconButton, RefreshButton } from '../shared/icon';
import { NewTab, workbenchUrl } from '../shared/links';
import { useAction } from '../shared/use-action';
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
  return (
    <footer>
      {outcome}
      <div class="footer-bar">
        {site && !tab.incognito && (
          <>
            <WatchSwitch origin={site.origin} />
            <RecordSwitch origin={site.origin} />
          </>
        )}
        <span class="grow" />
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
            title="Copy all this as Markdown"
            onClick={() => run(async () => (await loadCopy()).copyReport(report, details, file))}
          />
        )}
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
        {children}
        <IconButton
          icon="settings"
          label="Settings"
          onClick={() => browser.runtime.openOptionsPage()}
        />
      </div>
    </footer>
  );
}
