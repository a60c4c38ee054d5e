import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { ALL_SITES, browser } from '../../lib/browser/api';
import { ask } from '../../lib/browser/messages/client';
import { type Audits, MAX_VISITED_PAGES } from '../../lib/browser/storage/running-audits';
import type { Tone } from '../../lib/document/document';
import type { Notice } from '../../lib/site/site-notice';
import type { SiteSummary } from '../../lib/site/site-summary';
import { isFileRead } from '../../lib/site/standing';
import { count } from '../../lib/text/format';
import { Button, Warning } from './controls';
import { useAction } from './use-action';
import { useAsync } from './use-async';

interface Props {
  notice: Notice;
  tone?: Tone;
  children?: ComponentChildren;
}

export function NoticeBox({ notice, tone = 'neutral', children }: Props) {
  return (
    <div class={`notice callout stack ${tone}`}>
      <p>
        {notice.sentence} <span class="muted">{notice.nextStep}</span>
      </p>
      {children}
    </div>
  );
}

export function GrantButton() {
  // Browsers show the prompt only when the request comes straight from the click.
  const grant = () => browser.permissions.request({ origins: ALL_SITES });
  return (
    <Button class="primary" onClick={grant}>
      Grant access
    </Button>
  );
}

interface LoginProps {
  site: SiteSummary;
  incognito: boolean;
  onChanged?(): void;
}

/** Offers the browser's login for a file that asks for one, and takes that back. */
export function LoginButton({ site: { origin, copy }, incognito, onChanged }: LoginProps) {
  const { run, busy, outcome } = useAction();
  const isOn = !!copy?.login;
  if (!isOn && (!copy || isFileRead({ copy }))) return null;
  const toggle = () => ask('setLogin', { origin, incognito, isOn: !isOn }).then(onChanged);
  return (
    <>
      <Button
        disabled={busy}
        title="Remembered for this site. Robots Lens never sees or stores a password."
        onClick={() => run(toggle)}
      >
        {isOn ? 'Stop using my login' : 'Read it with my login'}
      </Button>
      {outcome}
    </>
  );
}

export function MissedVisits({ missed }: Pick<Audits, 'missed'>) {
  if (!missed) return null;
  const cause =
    missed.cause === 'limit'
      ? `the limit of ${count(MAX_VISITED_PAGES, 'visited page')} is reached`
      : "the browser's storage is full or failing";
  return (
    <Warning>
      {count(missed.visits, 'visit was', 'visits were')} not recorded: {cause}. Download and clear a
      site's visits to make room.
    </Warning>
  );
}

const NOTIFICATIONS = { permissions: ['notifications' as const] };

export function NotificationsButton({ onlyOffers }: { onlyOffers?: boolean }) {
  const [answer, setAnswer] = useState<boolean>();
  const { value: mayNotify } = useAsync(
    () => browser.permissions.contains(NOTIFICATIONS),
    [answer],
  );
  if (onlyOffers && mayNotify !== false) return mayNotify ? 'You get a notification too.' : null;
  // Browsers show the prompt only when the request comes straight from the click.
  const toggle = () =>
    mayNotify
      ? browser.permissions.remove(NOTIFICATIONS).then(() => setAnswer(false))
      : browser.permissions.request(NOTIFICATIONS).then(setAnswer);
  return (
    <Button class={onlyOffers ? 'link' : undefined} onClick={toggle}>
      {mayNotify ? 'Turn notifications off' : 'Turn notifications on'}
    </Button>
  );
}
