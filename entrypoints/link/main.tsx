import { render } from 'preact';
import { VerdictPanel } from '../../components/report/verdict-panel';
import { Warning } from '../../components/shared/controls';
import { CrawlerChips } from '../../components/shared/crawler-chips';
import { NewTab, workbenchUrl } from '../../components/shared/links';
import { useAsync, useStored } from '../../components/shared/use-async';
import { browser } from '../../lib/browser/api';
import { ask } from '../../lib/browser/messages/client';
import { loginsItem } from '../../lib/browser/storage/login-choices';
import { settingsItem } from '../../lib/browser/storage/stored-settings';
import { isChecked, type Report } from '../../lib/report/report';
import { crawlableUrl, parseWebUrl } from '../../lib/text/web-url';
import '../../components/shared/theme.css';
import '../../components/report/report.css';

const link = new URLSearchParams(location.search).get('url') ?? '';

function LinkCheck({ incognito }: { incognito: boolean }) {
  const target = parseWebUrl(link);
  const url = target ? crawlableUrl(target) : link;
  const { value, error } = useAsync(
    () => target && ask('testUrl', { url, incognito, mayFetch: true, allCrawlers: false }),
    [useStored(settingsItem), useStored(loginsItem)],
  );
  const report: Report = value ?? { status: target ? 'pending' : 'not-web', url };
  if (error) return <Warning tone="bad">{error}</Warning>;
  return (
    <main>
      <VerdictPanel report={report} incognito={incognito} />
      {isChecked(report) && (
        <section class="link-crawlers stack" aria-label="Crawlers">
          {!report.site.failure && report.verdicts.length > 0 && (
            <CrawlerChips verdicts={report.verdicts} />
          )}
          <p class="muted">
            This is robots.txt alone. The page was not requested, so its status, redirects and
            noindex are unknown.
          </p>
          <NewTab href={workbenchUrl(report.site.origin)}>Open the file in the workbench</NewTab>
        </section>
      )}
    </main>
  );
}

addEventListener('keydown', ({ key }) => key === 'Escape' && close());
browser.windows
  .getCurrent()
  .then(({ incognito }) => render(<LinkCheck incognito={incognito} />, document.body));
