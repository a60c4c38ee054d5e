import { useEffect, useState } from 'preact/hooks';
import { browser } from '../../lib/browser/api';
import { BADGE_LOOKS } from '../../lib/report/badge';
import { Card, Masthead } from '../shared/card';
import { Icon } from '../shared/icon';
import { StartingCrawlersCard } from './starting-crawlers-card';

export function Welcome() {
  return (
    <div class="welcome">
      <Masthead title="is installed" />
      <main class="stack">
        <PinCard />
        <BadgesCard />
        <StartingCrawlersCard />
        <Card title="Beyond the popup">
          <ul class="beyond">
            <li>
              <strong>Check as Googlebot</strong>, in the popup, shows what crawlers are served that
              you are not.
            </li>
            <li>
              <strong>Watch</strong>, under More, tells you when a site's robots.txt changes.
            </li>
            <li>
              The <a href="/workbench.html">workbench</a> edits a file, blocks AI training, and
              audits a whole site.
            </li>
          </ul>
        </Card>
        <Card title="What is requested">
          <p>
            The robots.txt of each site that you open, without cookies. Anything else waits for your
            click. What Robots Lens learns stays in this browser: it has no server and no account.
          </p>
          <p class="row">
            <a href="/options.html">Exclude sites, or check only on demand</a>
            <a href="/PRIVACY.txt">Privacy and permissions</a>
          </p>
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
            Open any site to see its badge, and press it for the reason.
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
