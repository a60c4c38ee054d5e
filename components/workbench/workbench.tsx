import type { ComponentType } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { settingsItem } from '../../lib/browser/storage/stored-settings';
import type { Settings } from '../../lib/settings/schema';
import { Masthead } from '../shared/masthead';
import { useStored } from '../shared/use-stored';
import { AuditView } from './audit/audit-view';
import { CrawlersView } from './crawlers/crawlers-view';
import { EditorView } from './editor/editor-view';
import { HistoryView } from './history/history-view';
import { InspectView } from './inspect/inspect-view';
import { LiveNotice, LiveSummary } from './parts/live-status';
import { SiteForm } from './site-form';
import { SitemapsView } from './sitemaps/sitemaps-view';
import { type Bench, useBench } from './state/use-bench';
import { UrlsView } from './urls/urls-view';
import { WatchedView } from './watched/watched-view';

/** The key is the address's fragment. The first is the default. */
const VIEWS: [key: string, label: string, view: ComponentType<{ bench: Bench }>][] = [
  ['editor', 'Editor', EditorView],
  ['crawlers', 'Crawlers', CrawlersView],
  ['urls', 'URLs', UrlsView],
  ['sitemaps', 'Sitemaps', SitemapsView],
  ['inspect', 'Inspect', InspectView],
  ['history', 'History', HistoryView],
  ['audit', 'Audit log', ({ bench }) => <AuditView origin={bench.origin} />],
  ['watched', 'Watched', WatchedView],
];

const currentView = () => VIEWS.find(([key]) => `#${key}` === location.hash)?.[0] ?? 'editor';

export function Workbench({ site }: { site: { origin?: string; typed: string } }) {
  const settings = useStored(settingsItem);
  return (
    <div class="workbench">
      <Masthead title="Workbench">
        <SiteForm {...site} />
      </Masthead>
      {settings && <Views origin={site.origin} settings={settings} />}
    </div>
  );
}

function Views({ origin, settings }: { origin?: string; settings: Settings }) {
  const bench = useBench(origin, settings);
  const [current, setCurrent] = useState(currentView);
  // A view is built when first shown and then kept, so that it holds its state.
  const built = useRef(new Set<string>()).current.add(current);
  useEffect(() => {
    const follow = () => setCurrent(currentView());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return (
    <>
      <nav class="row views" aria-label="Views">
        {VIEWS.map(([key, label]) => (
          <a key={key} href={`#${key}`} aria-current={key === current ? 'page' : undefined}>
            {label}
          </a>
        ))}
        <span class="grow" />
        <LiveSummary live={bench.live} />
      </nav>
      <main class="stack column">
        <LiveNotice live={bench.live} />
        {VIEWS.map(
          ([key, , View]) =>
            built.has(key) && (
              <div key={key} data-view={key} hidden={key !== current}>
                <View bench={bench} />
              </div>
            ),
        )}
      </main>
    </>
  );
}
