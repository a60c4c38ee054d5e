import { Card } from '../shared/card';
import { Masthead } from '../shared/masthead';
import { BadgesCard } from './badges-card';
import { PinCard } from './pin-card';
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
              <strong>Watch</strong> tells you when a site's robots.txt changes.
            </li>
            <li>
              The <a href="/workbench.html">workbench</a> edits a file, blocks AI training, and
              checks a whole site.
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
