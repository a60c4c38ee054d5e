import { draftedOrigins } from '../../lib/browser/storage/drafts';
import { useAsync } from '../shared/use-async';

/** An ordinary form: each site's workbench has an address of its own. */
export function SiteForm({ origin, typed }: { origin?: string; typed: string }) {
  const { value: drafted = [] } = useAsync(draftedOrigins, []);
  return (
    <form class="row site-form">
      {typed && !origin && (
        <p class="toned bad" role="alert">
          That is not a web address.
        </p>
      )}
      <input
        name="site"
        aria-label="Site"
        placeholder="example.com"
        list="drafted"
        spellcheck={false}
        defaultValue={origin ?? typed}
      />
      <datalist id="drafted">
        {drafted.map((site) => (
          <option key={site} value={site} label="has a draft" />
        ))}
      </datalist>
      <button type="submit">Open site</button>
    </form>
  );
}
