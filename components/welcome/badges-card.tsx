import { BADGE_LOOKS } from '../../lib/report/badge';
import { Card } from '../shared/card';

const MEANINGS = [
  ['allowed', 'The crawler may fetch this page'],
  ['blocked', 'A rule in robots.txt blocks it'],
  ['noindex', 'Allowed, but noindex or an error page'],
  ['canonicalised', 'Allowed, but another URL gets indexed'],
  ['server-error', 'robots.txt fails, so the crawler stops'],
  ['unknown', 'Unknown: offline, a login or a bot check'],
] as const;

export function BadgesCard() {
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
