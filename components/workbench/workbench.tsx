import { useEffect, useRef, useState } from 'preact/hooks';
import type { UrlSource } from '../../lib/audit/page-record';
import { draftedOrigins } from '../../lib/browser/storage/drafts';
import { settingsItem } from '../../lib/browser/storage/stored-settings';
import type { Settings } from '../../lib/settings/schema';
import { withoutLogin } from '../../lib/text/web-url';
import { Masthead } from '../shared/card';
import { Button } from '../shared/controls';
import { useAsync, useStored } from '../shared/use-async';
import { AuditView } from './audit/audit-view';
import { ChangesView } from './changes/changes-view';
import { CrawlersView } from './crawlers/crawlers-view';
import { EditorView } from './editor/editor-view';
import { LiveNotice, LiveSummary } from './parts/live-status';
import { useBench } from './state/use-bench';

/** Each view, with the fragments that lead to it. The first is its own. */
const VIEWS = [
  ['Audit', AuditView, ['report', 'table', 'inspect', 'pages', 'sitemaps', 'urls', 'audit']],
  ['File', EditorView, ['editor']],
  ['Crawlers', CrawlersView, ['crawlers']],
  ['Changes', ChangesView, ['changes', 'history', 'watched']],
] as const;

/** These released addresses each showed one source. */
const SOURCE_AT: Record<string, UrlSource> = {
  pages: 'sitemaps',
  sitemaps: 'sitemaps',
  urls: 'list',
  audit: 'visited',
};

/** Keeps what an address names in sight while the cards around it load, until the user takes over. */
function bringIntoView(fragment: string): () => void {
  const id = fragment === 'inspect' || fragment === 'audit' ? 'table' : fragment;
  const observer = new ResizeObserver(() => document.getElementById(id)?.scrollIntoView());
  const stop = () => observer.disconnect();
  observer.observe(document.body);
  for (const name of ['wheel', 'keydown', 'pointerdown'])
    addEventListener(name, stop, { once: true });
  return stop;
}

interface Address {
  origin?: string;
  /** Only an audit goes by it. */
  path?: string;
  typed: string;
}

export function Workbench({ site }: { site: Address }) {
  const settings = useStored(settingsItem);
  return (
    <div class="workbench">
      <Masthead title="Workbench">
        <SiteForm {...site} />
      </Masthead>
      {settings && <Views {...site} settings={settings} />}
    </div>
  );
}

function Views({ origin, path, settings }: Address & { settings: Settings }) {
  const bench = useBench(origin, path, settings);
  const [fragment, setFragment] = useState(location.hash.slice(1));
  const [current] = VIEWS.find(([, , keys]) => keys.some((key) => key === fragment)) ?? VIEWS[1];
  // A view is built when first shown and then kept, so that it holds its state.
  const built = useRef(new Set<string>()).current.add(current);
  useEffect(() => {
    const follow = () => setFragment(location.hash.slice(1));
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    if (Object.hasOwn(SOURCE_AT, fragment)) bench.setSources([SOURCE_AT[fragment]!]);
    return bringIntoView(fragment);
  }, [fragment]);
  return (
    <>
      <nav class="row views" aria-label="Views">
        {VIEWS.map(([name, , [own]]) => (
          <a key={name} href={`#${own}`} aria-current={name === current ? 'page' : undefined}>
            {name}
          </a>
        ))}
        <span class="grow" />
        <LiveSummary live={bench.live} />
      </nav>
      <main class="stack column">
        <LiveNotice live={bench.live} />
        {VIEWS.map(
          ([name, View]) =>
            built.has(name) && (
              <div key={name} data-view={name} hidden={name !== current}>
                <View bench={bench} />
              </div>
            ),
        )}
      </main>
    </>
  );
}

/** Takes the workbench's place, so that nothing that it held is stored again. */
export function ErasedNotice() {
  return (
    <div class="workbench">
      <Masthead title="Workbench" />
      <main>
        <p class="empty" role="alert">
          All data was erased, and the work that was under way here has stopped.{' '}
          <Button onClick={() => location.reload()}>Open the workbench again</Button>
        </p>
      </main>
    </div>
  );
}

/** What is sent becomes the tab's address, and so enters the browser's history. */
function dropLogin(field: HTMLInputElement): void {
  field.value = withoutLogin(field.value.trim()).replace(/^[^/]*@/, '');
}

/** An ordinary form: each site's workbench has an address of its own. */
function SiteForm({ origin, path = '', typed }: Address) {
  const { value: drafted = [] } = useAsync(draftedOrigins, []);
  return (
    <form class="row site-form" onSubmit={({ currentTarget }) => dropLogin(currentTarget.site)}>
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
        defaultValue={origin ? origin + path : typed}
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
