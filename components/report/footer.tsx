import type { ComponentChildren } from 'preact';
import { browser } from '../../lib/browser/api';
import { ask } from '../../lib/browser/messages/client';
import type { TabUpdate } from '../../lib/browser/messages/protocol';
import type { FileReview } from '../../lib/report/details/file-review';
import { isChecked } from '../../lib/report/report';
import { Icon } from '../shared/icon';
import { useAction } from '../shared/use-action';
import { workbenchUrl } from '../shared/workbench-url';
import { AuditSwitch } from './audit-switch';
import type { ShownTab } from './tab';
import { WatchSwitch } from './watch-switch';

interface Props extends TabUpdate {
  tab: ShownTab;
  file?: FileReview;
  children?: ComponentChildren;
}

export function Footer({ tab, report, details, file, children }: Props) {
  const { run, busy, outcome } = useAction();
  const site = isChecked(report) ? report.site : undefined;
  return (
    <footer>
      {outcome}
      <div class="footer-bar">
        {site && !tab.incognito && (
          <>
            <WatchSwitch origin={site.origin} />
            <AuditSwitch origin={site.origin} />
          </>
        )}
        <span class="grow" />
        {site && (
          <button
            type="button"
            class={`quiet ${busy ? 'spinning' : ''}`}
            aria-label="Refresh"
            title="Fetch robots.txt again"
            onClick={() =>
              run(() => ask('refresh', { origin: site.origin, incognito: tab.incognito }))
            }
          >
            <Icon name="refresh" />
          </button>
        )}
        {isChecked(report) && details && file && (
          <button
            type="button"
            class="quiet"
            aria-label="Copy"
            title="Copy this report as Markdown"
            onClick={() =>
              run(() =>
                import('../../lib/browser/views/copy-report').then(({ copyReport }) =>
                  copyReport(report, details, file),
                ),
              )
            }
          >
            <Icon name="copy" />
          </button>
        )}
        {site && (
          <a
            class="button quiet"
            href={`${workbenchUrl(site.origin)}&start#report`}
            title="Make a report on the whole site"
            target="_blank"
            rel="noreferrer"
          >
            Report
          </a>
        )}
        <a class="button quiet" href={workbenchUrl(site?.origin)} target="_blank" rel="noreferrer">
          Workbench
        </a>
        {children}
        <button
          type="button"
          class="quiet"
          aria-label="Settings"
          title="Settings"
          onClick={() => browser.runtime.openOptionsPage()}
        >
          <Icon name="settings" />
        </button>
      </div>
    </footer>
  );
}
