import { useEffect, useRef, useState } from 'preact/hooks';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { AI_PURPOSES, type AiPurpose } from '../../../lib/robots/ai-policy/preference';
import type { PolicyChoices } from '../../../lib/robots/ai-policy/write-policy';
import { isFileRead } from '../../../lib/site/standing';
import { Card } from '../../shared/card';
import { useAction } from '../../shared/use-action';
import type { Bench } from '../state/use-bench';

const LABELS: Record<AiPurpose, string> = {
  'ai-training': 'AI training',
  'ai-search': 'AI search',
  'user-triggered': 'User-triggered fetches',
};
const UNREAD =
  "The live file could not be read, so the draft may lack the site's own rules. Publishing it would drop them.";
const OPTIONS = [
  [undefined, 'As is'],
  ['allow', 'Allow'],
  ['block', 'Block'],
] as const;

export function AiPolicyCard({ bench: { text, session, origin, live } }: { bench: Bench }) {
  const [choices, setChoices] = useState<PolicyChoices>({});
  const [warnings, setWarnings] = useState<string[]>([]);
  const { run, outcome, busy } = useAction();
  const end = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!busy && end.current?.textContent) end.current.scrollIntoView({ block: 'nearest' });
  }, [busy]);
  const isUnread = origin && !(live.site && isFileRead(live.site));

  async function write(): Promise<string> {
    setWarnings([]);
    const written = await worker.analysis.writePolicy(text, choices);
    if (written.text !== text) await session.edit(written.text);
    setWarnings([...(isUnread ? [UNREAD] : []), ...written.notes]);
    return written.text === text
      ? 'The draft already says that.'
      : 'Written into the draft. Download it to publish it.';
  }

  return (
    <Card title="AI policy" intro="Allowed crawlers still keep to what * blocks.">
      <div>
        {AI_PURPOSES.map((purpose) => (
          <div
            key={purpose}
            class="row policy-choice"
            role="radiogroup"
            aria-label={LABELS[purpose]}
          >
            <span class="grow">{LABELS[purpose]}</span>
            {OPTIONS.map(([choice, label]) => (
              <label key={label} class="choice">
                <input
                  type="radio"
                  name={purpose}
                  checked={choices[purpose] === choice}
                  onChange={() => setChoices({ ...choices, [purpose]: choice })}
                />
                {label}
              </label>
            ))}
          </div>
        ))}
      </div>
      <button
        type="button"
        disabled={!Object.values(choices).some(Boolean)}
        onClick={() => run(write)}
      >
        Write into the draft
      </button>
      <div class="stack" ref={end} aria-live="polite">
        {outcome}
        {warnings.map((warning) => (
          <p key={warning} class="callout warn">
            {warning}
          </p>
        ))}
      </div>
    </Card>
  );
}
