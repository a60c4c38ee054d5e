import { ask } from '../../lib/browser/messages/client';
import type { SiteSummary } from '../../lib/site/site-summary';
import { isFileRead } from '../../lib/site/standing';
import { useAction } from './use-action';

interface Props {
  site: SiteSummary;
  incognito: boolean;
  onChanged?(): void;
}

/** Offers the browser's login for a file that asks for one, and takes that back. */
export function LoginButton({ site: { origin, copy }, incognito, onChanged }: Props) {
  const { run, busy, outcome } = useAction();
  const isOn = !!copy?.login;
  if (!isOn && (!copy || isFileRead({ copy }))) return null;
  return (
    <>
      <button
        type="button"
        disabled={busy}
        title="Remembered for this site. Robots Lens never sees or stores a password."
        onClick={() =>
          run(() => ask('setLogin', { origin, incognito, isOn: !isOn }).then(onChanged))
        }
      >
        {isOn ? 'Stop using my login' : 'Read it with my login'}
      </button>
      {outcome}
    </>
  );
}
