import { ask } from '../../lib/browser/messages/client';
import { loadSettings } from '../../lib/browser/storage/stored-settings';
import { CrawlerSelect } from '../shared/crawler-select';
import { Icon } from '../shared/icon';
import { useAsync } from '../shared/use-async';

/** The headline already names the crawler, so the native list lies unseen over a short label. */
export function PrimaryCrawler({ token }: { token: string }) {
  // Filling the list after the first paint lets the verdict appear sooner.
  const { value: settings } = useAsync(loadSettings, []);
  return (
    <span class="primary-crawler button">
      Crawler <Icon name="chevron" />
      {settings && (
        <CrawlerSelect
          label="Primary crawler"
          value={token}
          custom={[...settings.customCrawlers, ...settings.shownCrawlers]}
          isShort
          onChange={(chosen) => ask('setPrimaryCrawler', chosen)}
        />
      )}
    </span>
  );
}
