import { Masthead } from '../shared/masthead';

/** Takes the workbench's place, so that nothing that it held is stored again. */
export function ErasedNotice() {
  return (
    <div class="workbench">
      <Masthead title="Workbench" />
      <main>
        <p class="empty" role="alert">
          All data was erased, and the work that was under way here has stopped.{' '}
          <button type="button" onClick={() => location.reload()}>
            Open the workbench again
          </button>
        </p>
      </main>
    </div>
  );
}
