import { useState } from 'preact/hooks';
import { ask } from '../../lib/browser/messages/client';
import { loginsItem } from '../../lib/browser/storage/login-choices';
import { addOwnCrawler } from '../../lib/browser/storage/own-crawler';
import { updateSettings } from '../../lib/browser/storage/stored-settings';
import {
  DEFAULT_SETTINGS,
  MAX_LIST_LENGTH,
  parseExcludedSite,
  type Settings,
} from '../../lib/settings/schema';
import { formatNumber } from '../../lib/text/format';
import { Card } from '../shared/card';
import { submitting } from '../shared/controls';
import { IconButton } from '../shared/icon';
import { useAction } from '../shared/use-action';
import { useStored } from '../shared/use-async';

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

async function exclude(input: string): Promise<string> {
  const site = parseExcludedSite(input);
  if (!site) throw new Error('Enter one host name, such as example.com, or a URL on the site.');
  await updateSettings(({ excludedSites }) => ({
    excludedSites: [...new Set([...excludedSites, site])],
  }));
  return `Excluded ${site}.`;
}

const include = (site: string) =>
  updateSettings(({ excludedSites }) => ({
    excludedSites: excludedSites.filter((other) => other !== site),
  }));

export function ExcludedCard({ settings }: { settings: Settings }) {
  return (
    <Card
      title="Excluded sites"
      intro="Robots Lens requests and reads nothing on these hosts and their subdomains."
    >
      <ListEditor
        label="Site to exclude"
        placeholder="intranet.example.com"
        items={settings.excludedSites}
        onAdd={exclude}
        onRemove={include}
      />
    </Card>
  );
}

export function LoginsCard() {
  const origins = useStored(loginsItem)?.origins ?? [];
  const { run, outcome } = useAction();
  if (origins.length === 0) return null;
  return (
    <Card
      title="Sites read with your login"
      intro="When these ask for a login, their robots.txt is requested again with the browser's. No password is stored."
    >
      <RemovableList
        items={origins}
        onRemove={(origin) => run(() => ask('setLogin', { origin, incognito: false, isOn: false }))}
      />
      {outcome}
    </Card>
  );
}

interface EditorProps {
  label: string;
  placeholder: string;
  items: readonly string[];
  /** Says what was taken, or throws why nothing was. */
  onAdd(input: string): Promise<string>;
  onRemove(item: string): Promise<void>;
}

function ListEditor({ label, placeholder, items, onAdd, onRemove }: EditorProps) {
  const [input, setInput] = useState('');
  const { run, outcome } = useAction();
  const add = async () => {
    if (items.length >= MAX_LIST_LENGTH) {
      throw new Error(
        `The list is full at ${formatNumber(MAX_LIST_LENGTH)} entries. Remove one first.`,
      );
    }
    const message = await onAdd(input);
    setInput('');
    return message;
  };
  return (
    <>
      <form class="row" onSubmit={submitting(() => run(add))}>
        <input
          class="grow"
          aria-label={label}
          placeholder={placeholder}
          spellcheck={false}
          value={input}
          onInput={(event) => setInput(event.currentTarget.value)}
        />
        <button type="submit">Add</button>
      </form>
      {outcome}
      <RemovableList items={items} onRemove={(item) => run(() => onRemove(item))} />
    </>
  );
}

interface ListProps {
  items: readonly string[];
  onRemove(item: string): void;
}

function RemovableList({ items, onRemove }: ListProps) {
  if (items.length === 0) return null;
  return (
    <ul class="row">
      {items.map((item) => (
        <li key={item} class="removable">
          {item}
          <IconButton icon="cross" label={`Remove ${item}`} onClick={() => onRemove(item)} />
        </li>
      ))}
    </ul>
  );
}
