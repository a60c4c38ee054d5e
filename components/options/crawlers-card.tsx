import { useState } from 'preact/hooks';
import { updateSettings } from '../../lib/browser/storage/stored-settings';
import {
  type Crawler,
  crawlerFor,
  groupByPurpose,
  PURPOSE_LABELS,
  wholeCatalogue,
} from '../../lib/crawlers';
import { CATALOGUE_CHECKED, formatDay } from '../../lib/crawlers/dated-facts';
import type { Settings } from '../../lib/settings/schema';
import { Card } from '../shared/card';
import { Button, Choice } from '../shared/controls';
import { CrawlerSelect } from '../shared/crawler-select';
import { WebLink } from '../shared/links';
import { useAction } from '../shared/use-action';

const DELAY = { yes: 'Honours', no: 'Ignores', unknown: 'Unknown' };
const OBEYS = { no: 'Obeys', may: 'May ignore', yes: 'Ignores', unknown: 'Unknown' };

export function CrawlersCard({ settings }: { settings: Settings }) {
  const { run, outcome } = useAction();
  const [search, setSearch] = useState('');
  const wanted = search.trim().toLowerCase();
  const found = [
    ...new Set([...wholeCatalogue(), ...settings.customCrawlers.map(crawlerFor)]),
  ].filter(({ token, operator, purpose }) =>
    `${token} ${operator} ${PURPOSE_LABELS[purpose]}`.toLowerCase().includes(wanted),
  );
  const setPrimary = (primaryCrawler: string) =>
    run(() => updateSettings(() => ({ primaryCrawler })));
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
      intro={`The badge speaks for the primary crawler. The popup also shows those that you tick. The catalogue was last checked on ${formatDay(CATALOGUE_CHECKED)}.`}
    >
      <div class="row">
        <span>Primary crawler</span>
        <CrawlerSelect
          label="Primary crawler"
          value={settings.primaryCrawler}
          custom={settings.customCrawlers}
          onChange={setPrimary}
        />
        <span class="grow" />
        <input
          type="search"
          aria-label="Search crawlers"
          placeholder="Name or operator"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      </div>
      {outcome}
      {found.length === 0 && (
        <p class="muted">No crawler matches. You can add it as your own, below.</p>
      )}
      <div>
        {groupByPurpose(found).map(({ label, items }) => (
          <details key={label} class="purpose" open={wanted !== ''}>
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
                  {['Show', 'Operator', 'robots.txt', 'Crawl-delay', 'Source', 'Badge'].map(
                    (heading) => (
                      <th key={heading}>{heading}</th>
                    ),
                  )}
                </tr>
              </thead>
              <tbody>
                {items.map((crawler) => (
                  <CrawlerRow
                    key={crawler.token}
                    crawler={crawler}
                    shown={isShown(crawler)}
                    onChange={setShown}
                    onPrimary={crawler.token === settings.primaryCrawler ? undefined : setPrimary}
                  />
                ))}
              </tbody>
            </table>
          </details>
        ))}
      </div>
    </Card>
  );
}

interface RowProps {
  crawler: Crawler;
  shown: boolean;
  onChange(token: string, shown: boolean): void;
  /** Absent for the one that is primary already. */
  onPrimary?(token: string): void;
}

function CrawlerRow({ crawler, shown, onChange, onPrimary }: RowProps) {
  const { token, chain, source, note, successor } = crawler;
  return (
    <tr>
      <td>
        <Choice value={token} checked={shown} onChange={(isOn) => onChange(token, isOn)}>
          {token} {successor && <span class="tag warn">retired</span>}
        </Choice>
        <p class="muted crawler-note">
          {chain.length > 1 ? `Falls back on ${chain.slice(1).join(', then ')}.` : 'Ignores *.'}{' '}
          {note} {successor && `${successor} has taken its place.`}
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
      <td>
        {onPrimary ? (
          <Button
            class="link"
            aria-label={`Make primary: ${token}`}
            onClick={() => onPrimary(token)}
          >
            Make primary
          </Button>
        ) : (
          'Primary'
        )}
      </td>
    </tr>
  );
}
