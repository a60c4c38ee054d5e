import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { browser } from '../../lib/browser/api';
import { ask } from '../../lib/browser/messages/client';
import type { ShownTab, TabUpdate } from '../../lib/browser/messages/protocol';
import { type Audits, auditsItem } from '../../lib/browser/storage/running-audits';
import { watchesItem } from '../../lib/browser/storage/watch-list';
import type { FileReview } from '../../lib/report/details/file-review';
import { isChecked } from '../../lib/report/report';
import { count } from '../../lib/text/format';
import { Button, Choice } from '../shared/controls';
import { Icon, IconButton, RefreshButton } from '../shared/icon';
import { NewTab, workbenchUrl } from '../shared/links';
import { MissedVisits, NotificationsButton } from '../shared/notice-box';
import { useAction } from '../shared/use-action';
import { useStored } from '../shared/use-async';
import { useKept } from './fold';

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
  const refresh = (origin: string) =>
    run(() => ask('refresh', { origin, incognito: tab.incognito }));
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
        {site && <RefreshButton isBusy={busy} onClick={() => refresh(site.origin)} />}
        {isChecked(report) && details && file && (
          <IconButton
            icon="copy"
            label="Copy"
            title="Copy this page's verdict and details as Markdown"
            onClick={() => run(async () => (await loadCopy()).copyReport(report, details, file))}
          />
        )}
        <Button
          class="quiet more"
          aria-expanded={showsMore}
          onClick={() => setShowsMore(!showsMore)}
        >
          More <Icon name="chevron" />
        </Button>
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
          <Button class="quiet" onClick={() => browser.runtime.openOptionsPage()}>
            Settings
          </Button>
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

function RecordSwitch({ origin, isOn }: { origin: string; isOn: boolean }) {
  const { run, outcome } = useAction();
  return (
    <>
      <Choice
        title="Records each page that you visit on this site"
        checked={isOn}
        onChange={(wanted) => run(() => ask('setAuditing', { origin, isOn: wanted }))}
      >
        Record visits
      </Choice>
      {isOn && (
        <div class="recording">
          <NewTab href={workbenchUrl(origin, 'audit')}>See the visited pages</NewTab>
        </div>
      )}
      {outcome}
    </>
  );
}

function WatchSwitch({ origin }: { origin: string }) {
  const isOn = !!useStored(watchesItem)?.sites.some((watch) => watch.origin === origin);
  const { run, outcome } = useAction();
  const [ticked, setTicked] = useState<string>();
  async function toggle() {
    await ask('setWatch', { origin, every: isOn ? undefined : 'hourly' });
    setTicked(origin);
  }
  return (
    <>
      <Choice
        title="Checks this site's robots.txt every hour while the browser is open, and tells you of changes"
        aria-label="Watch this site"
        checked={isOn}
        onChange={() => run(toggle)}
      >
        Watch
      </Choice>
      {outcome}
      {isOn && ticked === origin && (
        <p class="callout good" role="status">
          This robots.txt is now checked every hour while the browser is open. If it changes, the
          toolbar icon turns pink. <NotificationsButton onlyOffers />
        </p>
      )}
    </>
  );
}
