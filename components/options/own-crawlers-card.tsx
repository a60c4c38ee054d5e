import { addOwnCrawler } from '../../lib/browser/storage/own-crawler';
import { updateSettings } from '../../lib/browser/storage/stored-settings';
import { DEFAULT_SETTINGS, type Settings } from '../../lib/settings/schema';
import { Card } from '../shared/card';
import { ListEditor } from './list-editor';

export function OwnCrawlersCard({ settings }: { settings: Settings }) {
  async function add(input: string): Promise<string> {
    const { token, isNew, hint } = await addOwnCrawler(input);
    return isNew
      ? `Added ${token}: that is the token looked for in robots.txt. ${hint}`.trim()
      : `${token} is already listed; the popup now shows it.`;
  }

  const remove = (token: string) =>
    updateSettings(({ customCrawlers, shownCrawlers, primaryCrawler }) => ({
      customCrawlers: customCrawlers.filter((other) => other !== token),
      shownCrawlers: shownCrawlers.filter((other) => other !== token),
      primaryCrawler: primaryCrawler === token ? DEFAULT_SETTINGS.primaryCrawler : primaryCrawler,
    }));

  return (
    <Card title="Your own crawlers" intro="Enter a token, or paste a whole User-Agent string.">
      <ListEditor
        label="Token or User-Agent string"
        placeholder="Mozilla/5.0 (compatible; MyBot/1.0; +https://example.com/bot)"
        items={settings.customCrawlers}
        onAdd={add}
        onRemove={remove}
      />
    </Card>
  );
}
