import { useState } from 'preact/hooks';
import { crawlerFor, groupByPurpose } from '../../lib/crawlers';
import { briefly, reservationOn, type ShownVerdict } from '../../lib/report/crawler-lines';
import { describeDifference } from '../../lib/report/difference-words';
import { describeReason } from '../../lib/robots/crawler-verdict';
import { sentences } from '../../lib/text/format';
import { Button } from './controls';
import { Icon } from './icon';
import { Reason } from './reason';
import { STATUS_LOOKS } from './status-look';
import './crawler-chips.css';

/** Verdicts by purpose. Pressing one unfolds its reason. */
export function CrawlerChips({ verdicts }: { verdicts: readonly ShownVerdict[] }) {
  const [opened, setOpened] = useState<string>();

  function chip(verdict: ShownVerdict) {
    const { token, allowed } = verdict;
    const { status, label } = briefly(verdict);
    const { tone, icon } = STATUS_LOOKS[status];
    // With the primary crawler, whose verdict the headline gives in words.
    const agrees = label === briefly(verdicts[0]!).label;
    const obstacle = allowed && status !== 'allowed' && label;
    const remarks = sentences([!agrees && obstacle, reservationOn(verdict)]);
    return (
      <Button
        key={token}
        class={`chip ${tone}`}
        title={describeReason(verdict)}
        aria-expanded={token === opened}
        onClick={() => setOpened(token === opened ? undefined : token)}
      >
        <Icon name={icon} />
        {token}
        <span class="visually-hidden">
          {allowed ? ' allowed' : ' blocked'} {agrees && obstacle}
        </span>
        {remarks.length > 0 && <small> {remarks.join(' · ')}</small>}
      </Button>
    );
  }

  return (
    <dl class="chips">
      {groupByPurpose(verdicts).map(({ label, items }) => {
        const explained = items.find(({ token }) => token === opened);
        return (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{items.map(chip)}</dd>
            {explained && (
              <dd class="chip-reason">
                {explained.differences?.map(({ kind, evidence }) => (
                  <p key={kind}>
                    {explained.token} {describeDifference(kind)}: <code>{evidence}</code>
                  </p>
                ))}
                <Reason verdict={explained} />
                <p class="muted">{aboutCrawler(explained.token)}</p>
              </dd>
            )}
          </div>
        );
      })}
    </dl>
  );
}

function aboutCrawler(token: string): string {
  const { operator, note = '', purpose, successor } = crawlerFor(token);
  return purpose === 'custom'
    ? ''
    : `Run by ${operator}. ${successor ? `Retired in favour of ${successor}.` : note}`;
}
