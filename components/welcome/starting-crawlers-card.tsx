import { useState } from 'preact/hooks';
import { addOwnCrawler } from '../../lib/browser/storage/own-crawler';
import { updateSettings } from '../../lib/browser/storage/stored-settings';
import { DEFAULT_SETTINGS, type Settings } from '../../lib/settings/schema';
import { Card } from '../shared/card';
import { submitting } from '../shared/controls';
import { useAction } from '../shared/use-action';

const OWN = 'My own crawler';

/** The first of each is the badge's. */
const STARTS = [
  {
    name: 'SEO',
    about: 'Googlebot on the badge, with Bingbot and the main AI crawlers beside it',
    crawlers: DEFAULT_SETTINGS.shownCrawlers,
  },
  {
    name: 'AI policy',
    about: 'GPTBot on the badge, with other crawlers for training and for AI search',
    crawlers: [
      'GPTBot',
      'ClaudeBot',
      'Google-Extended',
      'CCBot',
      'OAI-SearchBot',
      'Claude-SearchBot',
      'PerplexityBot',
    ],
  },
  { name: OWN, about: 'Yours on the badge, by its token or User-Agent string', crawlers: [] },
];

const isOwnChoice = (token: string) => !STARTS.some(({ crawlers }) => crawlers.includes(token));

export function StartingCrawlersCard({ settings }: { settings: Settings }) {
  const [picked, setPicked] = useState<string>();
  const [input, setInput] = useState('');
  const { run, outcome } = useAction();
  const current = STARTS.find(({ crawlers }) => crawlers[0] === settings.primaryCrawler)?.name;
  const chosen = picked ?? current ?? OWN;

  async function start([primaryCrawler, ...others]: string[]) {
    if (!primaryCrawler) return '';
    await updateSettings(({ customCrawlers, shownCrawlers }) => ({
      primaryCrawler,
      shownCrawlers: [
        ...new Set([
          primaryCrawler,
          ...others,
          ...customCrawlers,
          ...shownCrawlers.filter(isOwnChoice),
        ]),
      ],
    }));
    return `The badge now speaks for ${primaryCrawler}.`;
  }

  async function startWithOwn() {
    const { token, hint } = await addOwnCrawler(input);
    await updateSettings(() => ({ primaryCrawler: token }));
    return `The badge now speaks for ${token}. ${hint}`;
  }

  return (
    <Card title="Whose verdict do you want?" intro="You can change this at any time in Settings.">
      <div class="starts" role="radiogroup" aria-label="Starting crawlers">
        {STARTS.map(({ name, about, crawlers }) => (
          <label key={name}>
            <input
              type="radio"
              name="start"
              checked={chosen === name}
              onChange={() => {
                setPicked(name);
                void run(() => start(crawlers));
              }}
            />
            <strong>{name}</strong> <span class="muted">{about}</span>
          </label>
        ))}
      </div>
      {chosen === OWN && (
        <form class="row" onSubmit={submitting(() => run(startWithOwn))}>
          <input
            class="grow mono"
            aria-label="Token or User-Agent string"
            placeholder="MyBot"
            required
            value={input}
            onInput={(event) => setInput(event.currentTarget.value)}
          />
          <button type="submit" class="primary">
            Use it
          </button>
        </form>
      )}
      {outcome}
    </Card>
  );
}
