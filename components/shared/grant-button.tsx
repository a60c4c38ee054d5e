import { ALL_SITES } from '../../lib/browser/all-sites';
import { browser } from '../../lib/browser/api';

export function GrantButton() {
  // Browsers show the prompt only when the request comes straight from the click.
  return (
    <button
      type="button"
      class="primary"
      onClick={() => browser.permissions.request({ origins: ALL_SITES })}
    >
      Grant access
    </button>
  );
}
