import { Masthead } from '../shared/masthead';
import { AuditView } from './audit/audit-view';

export function Workbench({ origin }: { origin?: string }) {
  return (
    <div class="workbench">
      <Masthead title="Workbench" />
      <main>
        <AuditView origin={origin} />
      </main>
    </div>
  );
}
