import { ask } from '../../lib/browser/messages/client';
import { auditsItem } from '../../lib/browser/storage/running-audits';
import { MissedVisits } from '../shared/missed-visits';
import { useAction } from '../shared/use-action';
import { useStored } from '../shared/use-stored';
import { workbenchUrl } from '../shared/workbench-url';

export function AuditSwitch({ origin }: { origin: string }) {
  const audits = useStored(auditsItem);
  const { run, outcome } = useAction();
  const isOn = audits?.running[origin] !== undefined;
  return (
    <>
      <label class="choice" title="Records each page that you visit on this site">
        <input
          type="checkbox"
          aria-label="Audit this site"
          checked={isOn}
          onChange={(event) =>
            run(() => ask('setAuditing', { origin, isOn: event.currentTarget.checked }))
          }
        />
        Audit
      </label>
      {isOn && (
        <>
          <a
            aria-label="Open the log"
            href={workbenchUrl(origin, 'audit')}
            target="_blank"
            rel="noreferrer"
          >
            log
          </a>
          <MissedVisits missed={audits?.missed} />
        </>
      )}
      {outcome}
    </>
  );
}
