import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { crawlerFor, groupByPurpose } from '../../lib/crawlers';
import { type CrawlerVerdict, describeReason } from '../../lib/robots/crawler-verdict';
import { Icon } from './icon';
import { Reason } from './reason';
import { STATUS_LOOKS } from './status-look';
import './crawler-chips.css';

interface Props {
  verdicts: readonly CrawlerVerdict[];
  /** One run without the purposes, in which only those that differ from the first stand out. */
  isBrief?: boolean;
  /** Follows the last chip. */
  children?: ComponentChildren;
}

/** Verdicts by purpose. Pressing one unfolds its reason. */
export function CrawlerChips({ verdicts, isBrief, children }: Props) {
  const [opened, setOpened] = useState<string>();
  const groups = isBrief ? [{ label: 'Crawlers', items: verdicts }] : groupByPurpose(verdicts);
  const [first] = verdicts;
  return (
    <dl class={`chips ${isBrief ? 'brief' : ''}`}>
      {groups.map(({ label, items }, at) => {
        const explained = items.find(({ token }) => token === opened);
        return (
          // By position, so that the button among the chips keeps the focus when it regroups them.
          <div key={groups.length - at}>
            <dt class={isBrief ? 'visually-hidden' : undefined}>{label}</dt>
            <dd>
              {items.map((verdict) => (
                <Chip
                  key={verdict.token}
                  verdict={verdict}
                  isQuiet={isBrief && statusOf(verdict) === statusOf(first!)}
                  isOpen={verdict === explained}
                  onToggle={() => setOpened(verdict === explained ? undefined : verdict.token)}
                />
              ))}
              {at === groups.length - 1 && children}
            </dd>
            {explained && (
              <dd class="chip-reason">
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

const statusOf = ({ allowed, noindex }: CrawlerVerdict) =>
  allowed ? (noindex ? 'noindex' : 'allowed') : 'blocked';

interface ChipProps {
  verdict: CrawlerVerdict;
  isQuiet?: boolean;
  isOpen: boolean;
  onToggle(): void;
}

function Chip({ verdict, isQuiet, isOpen, onToggle }: ChipProps) {
  const { token, allowed, noindex, crawlDelay } = verdict;
  const { tone, icon } = STATUS_LOOKS[statusOf(verdict)];
  const { honoursCrawlDelay, ignoresRobots } = crawlerFor(token);
  const remarks = [
    crawlDelay && `${crawlDelay.value} s delay${honoursCrawlDelay === 'no' ? ', ignored' : ''}`,
    !allowed && ignoresRobots === 'may' && 'may ignore it',
    !allowed && ignoresRobots === 'yes' && 'ignores it',
  ].filter(Boolean);
  return (
    <button
      type="button"
      class={`chip ${tone} ${isQuiet ? 'agrees' : ''}`}
      title={describeReason(verdict)}
      aria-expanded={isOpen}
      onClick={onToggle}
    >
      <Icon name={icon} />
      {token}
      <span class="visually-hidden">
        {allowed ? ` allowed${noindex ? ' noindex' : ''}` : ' blocked'}
      </span>
      {remarks.length > 0 && <small> {remarks.join(' · ')}</small>}
    </button>
  );
}

function aboutCrawler(token: string): string {
  const { operator, note = '', purpose, successor } = crawlerFor(token);
  return purpose === 'custom'
    ? ''
    : `Run by ${operator}. ${successor ? `Retired in favour of ${successor}.` : note}`;
}
