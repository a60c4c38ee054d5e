import browser from 'webextension-polyfill';
import { ask } from '../../lib/messages/client';
import { isChecked, type Report } from '../../lib/report/report';
import type { SiteSummary } from '../../lib/report/site-summary';
import { formatAge, formatBytes } from '../../lib/text/format';
import { Icon } from '../shared/icon';
import { useAction } from '../shared/use-action';
import type { PopupTab } from './tab';

export function Footer({ tab, report }: { tab: PopupTab; report: Report }) {
  const { run, busy, outcome } = useAction();
  const site = isChecked(report) ? report.site : undefined;
  return (
    <footer>
      {outcome}
      <div class="footer-bar">
        <span class="fetch-summary muted">{site ? fetchSummary(site) : 'Robots Lens'}</span>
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
        <span class="grow" />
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

function fetchSummary({ copy, failure }: SiteSummary): string {
  const now = Date.now();
  if (failure)
    return `${failure.status ?? 'No answer'} · tried ${formatAge(failure.failedAt, now)}`;
  if (!copy) return '';
  const size = copy.bytes > 0 && `${formatBytes(copy.bytes)}${copy.truncated ? '+' : ''}`;
  return [copy.status, size, formatAge(copy.fetchedAt, now)].filter(Boolean).join(' · ');
}
