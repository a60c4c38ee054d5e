import { useEffect, useState } from 'preact/hooks';
import { browser } from '../../lib/browser/api';
import { settingsItem } from '../../lib/browser/storage/stored-settings';
import { BADGE_LOOKS } from '../../lib/report/badge';
import { CheckModeChoice } from '../options/checking-card';
import { Card, Masthead } from '../shared/card';
import { Icon } from '../shared/icon';
import { useStored } from '../shared/use-async';
import { StartingCrawlersCard } from './starting-crawlers-card';

export function Welcome() {
  const settings = useStored(settingsItem);
  if (!settings) return null;
  return (
    <div class="welcome">
      <Masthead title="is installed" />
      <main class="stack">
        <Card title="What it reads and stores">
          <p>
            For each page that you open, Robots Lens reads its address and robots tags, and fetches
            the site's robots.txt without cookies. It stores those files, which show the sites that
            you have visited. All of it stays in this browser: there is no server and no account.
          </p>
          <CheckModeChoice settings={settings} />
          <p class="row">
            <a href="/options.html">Exclude sites, or erase the data</a>
            <a href="/PRIVACY.txt">Privacy and permissions</a>
          </p>
        </Card>
        <PinCard />
        <BadgesCard />
        <StartingCrawlersCard settings={settings} />
        <Card title="What else it does">
          <ul class="beyond">
            <li>
              <strong>Audit</strong>, in the popup, checks the whole site, and gives a report that
              you can send on.
            </li>
            <li>
              <strong>Check as Googlebot</strong> shows what crawlers are served that you are not.
            </li>
            <li>
              <strong>Watch</strong>, under More, tells you when a site's robots.txt changes.
            </li>
            <li>
              The <a href="/workbench.html">workbench</a> edits a file, blocks AI training, and
              reads an access log.
            </li>
          </ul>
        </Card>
      </main>
    </div>
  );
}

/** Not every supported browser has an event for pinning. */
const POLL_MS = 500;

function PinCard() {
  const [isPinned, setPinned] = useState(false);
  useEffect(() => {
    const look = async () => setPinned(!!(await browser.action.getUserSettings()).isOnToolbar);
    void look();
    const timer = setInterval(look, POLL_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <Card title="Keep it in sight">
      <p role="status" class={`callout ${isPinned ? 'good' : 'info'}`}>
        {isPinned ? (
          <>
            <span class="toned">
              <Icon name="check" /> It is on your toolbar.
            </span>{' '}
            Open any site, and press it for the verdict and its reason.
          </>
        ) : (
          <>
            Press the <strong>Extensions</strong> button (the puzzle piece at the top right), and{' '}
            <strong>pin</strong> Robots Lens. Until then the browser hides its badge.
          </>
        )}
      </p>
    </Card>
  );
}

const MEANINGS = [
  ['allowed', 'The crawler may fetch this page'],
  ['blocked', 'A rule in robots.txt blocks it'],
  ['noindex', 'Allowed, but noindex or an error page'],
  ['canonicalised', 'Allowed, but another URL gets indexed'],
  ['server-error', 'robots.txt fails, so the crawler stops'],
  ['unknown', 'Unknown: offline, a login, a bot check or a doubt'],
] as const;

function BadgesCard() {
  return (
    <Card title="What the badge says">
      <dl class="badges">
        {MEANINGS.map(([status, meaning]) => {
          const [text, background] = BADGE_LOOKS[status];
          return (
            <div key={status}>
              <dt style={{ background }}>{text}</dt>
              <dd>{meaning}</dd>
            </div>
          );
        })}
      </dl>
    </Card>
  );
}
