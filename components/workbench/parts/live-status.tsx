import { IS_PRIVATE } from '../../../lib/browser/api';
import { noticeFor } from '../../../lib/report/headline';
import { fetchSummary } from '../../../lib/site/site-summary';
import { RefreshButton } from '../../shared/icon';
import { GrantButton, LoginButton, NoticeBox } from '../../shared/notice-box';
import { useAction } from '../../shared/use-action';
import type { LiveFile } from '../state/use-live-file';

export function LiveSummary({ live: { site, isLoading, refresh } }: { live: LiveFile }) {
  const { run, busy, outcome } = useAction();
  if (isLoading) return <span class="muted">Fetching the live file…</span>;
  if (!site) return null;
  return (
    <>
      {outcome}
      <span class="muted">Live file: {fetchSummary(site, Date.now())}</span>
      <RefreshButton isBusy={busy} onClick={() => run(refresh)} />
    </>
  );
}

export function LiveNotice({ live: { report, site, body, error, reload } }: { live: LiveFile }) {
  const notice = report && noticeFor(report);
  if (error) return <p class="callout bad">The live file could not be read: {error}</p>;
  if (!notice) return null;

  return (
    <NoticeBox notice={notice} tone="warn">
      {site?.failure && body && <p>“Live” below means the last good copy.</p>}
      {site?.copy?.truncated && (
        <p>Only that first part was fetched. To edit all of it, open your own copy of the file.</p>
      )}
      {site && <LoginButton site={site} incognito={IS_PRIVATE} onChanged={reload} />}
      {report.status === 'no-permission' && <GrantButton />}
    </NoticeBox>
  );
}
