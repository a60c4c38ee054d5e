import { CATALOGUE, type Crawler, crawlerFor, groupByPurpose } from '../../lib/crawlers';
import type { Settings } from '../../lib/settings/schema';
import { updateSettings } from '../../lib/settings/store';
import { Card } from '../shared/card';
import { CrawlerSelect } from '../shared/crawler-select';
import { useAction } from '../shared/use-action';
import { WebLink } from '../shared/web-link';

const DELAY = { yes: 'Honours', no: 'Ignores', unknown: 'Unknown' };
const OBEYS = { no: 'Obeys', may: 'May ignore', yes: 'Ignores', unknown: 'Unknown' };

export function CrawlersCard({ settings }: { settings: Settings }) {
  const { run, outcome } = useAction();
  const isShown = ({ token }: Crawler) => settings.shownCrawlers.includes(token);
  const setShown = (token: string, shown: boolean) =>
    run(() =>
      updateSettings(({ shownCrawlers }) => ({
        shownCrawlers: [
          ...shownCrawlers.filter((other) => other !== token),
          ...(shown ? [token] : []),
        ],
      })),
    );
  return (
    <Card
      title="Crawlers"
      intro="The badge speaks for the primary crawler. The popup also shows those that you tick."
    >
      <div class="row">
        <span>Primary crawler</span>
        <CrawlerSelect
          label="Primary crawler"
          value={settings.primaryCrawler}
          custom={settings.customCrawlers}
          onChange={(primaryCrawler) => run(() => updateSettings(() => ({ primaryCrawler })))}
        />
      </div>
      {outcome}
      <div>
        {groupByPurpose([...CATALOGUE, ...settings.customCrawlers.map(crawlerFor)]).map(
          ({ label, items }) => (
            <details key={label} class="purpose">
              <summary>
                <strong>{label}</strong>{' '}
                <span class="muted">
                  {items
                    .filter(isShown)
                    .map(({ token }) => token)
                    .join(', ') || `none of ${items.length}`}
                </span>
              </summary>
              <table>
                <thead>
                  <tr>
                    {['Show', 'Operator', 'robots.txt', 'Crawl-delay', 'Source'].map((heading) => (
                      <th key={heading}>{heading}</th>
                    ))}
                  </tr>
                </thead>
                <tbody>
                  {items.map((crawler) => (
                    <CrawlerRow
                      key={crawler.token}
                      crawler={crawler}
                      shown={isShown(crawler)}
                      onChange={setShown}
                    />
                  ))}
                </tbody>
              </table>
            </details>
          ),
        )}
      </div>
    </Card>
  );
}

interface RowProps {
  crawler: Crawler;
  shown: boolean;
  onChange(token: string, shown: boolean): void;
}

function CrawlerRow({ crawler, shown, onChange }: RowProps) {
  const { token, chain, source, note } = crawler;
  return (
    <tr>
      <td>
        <label class="choice">
          <input
            type="checkbox"
            value={token}
            checked={shown}
            onChange={(event) => onChange(token, event.currentTarget.checked)}
          />
          {token}
        </label>
        <p class="muted crawler-note">
          {chain.length > 1 ? `Falls back on ${chain.slice(1).join(', then ')}.` : 'Ignores *.'}{' '}
          {note}
        </p>
      </td>
      <td>{crawler.operator}</td>
      <td>{OBEYS[crawler.ignoresRobots]}</td>
      <td>{DELAY[crawler.honoursCrawlDelay]}</td>
      <td>
        {source && (
          <WebLink url={source.url}>{source.secondHand ? 'Second-hand' : 'Operator'}</WebLink>
        )}
      </td>
    </tr>
  );
}
