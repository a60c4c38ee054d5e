import { IS_PRIVATE } from '../../../lib/browser/api';
import { auditsItem, setAuditing } from '../../../lib/browser/storage/running-audits';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { count } from '../../../lib/text/format';
import { Choice, ConfirmButton } from '../../shared/controls';
import { MissedVisits } from '../../shared/notice-box';
import { useStored } from '../../shared/use-async';
import type { Bench } from '../state/use-bench';

/** Without a site, it speaks of every site's visits. */
export function VisitSource({ bench: { site: origin, audit } }: { bench: Bench }) {
  const { running = {}, missed } = useStored(auditsItem) ?? {};
  if (!audit) return null;
  const { visits, isRunning } = audit;
  if (IS_PRIVATE) return <p class="muted row">A private window records no visits.</p>;
  async function clear() {
    await worker.audit.forget('visits');
    // Any change there has the open tabs recorded again.
    if (missed) await auditsItem.update(() => ({ missed: undefined }));
  }
  return (
    <>
      <div class="row">
        <p class="muted grow">
          {visits > 0
            ? `${count(visits, 'page')}${origin ? '' : ' of all sites'}. Those that need your cookies stay out of the report.`
            : 'None yet. Record visits while you browse, to see what scripts do to a page.'}
        </p>
        {(origin ? [origin] : Object.keys(running)).map((site) => (
          <Choice key={site} checked={site in running} onChange={(isOn) => setAuditing(site, isOn)}>
            Record visits{!origin && ` to ${new URL(site).host}`}
          </Choice>
        ))}
        {visits > 0 && !isRunning && (
          <ConfirmButton
            label="Clear visits"
            question={`This deletes ${count(visits, 'recorded visit')} to ${origin ?? 'all sites'}.`}
            onConfirm={clear}
          />
        )}
      </div>
      <MissedVisits missed={missed} />
    </>
  );
}
