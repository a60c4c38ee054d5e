import { useState } from 'preact/hooks';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { GEMINI } from '../../../lib/robots/ai-policy/our-blocks';
import type { Picks, PolicyChoices, PolicyStep } from '../../../lib/robots/ai-policy/plan-policy';
import { AI_PURPOSES, type AiPurpose } from '../../../lib/robots/ai-policy/preference';
import { isFileRead } from '../../../lib/site/standing';
import { Card } from '../../shared/card';
import { Choice, Notes, Warning } from '../../shared/controls';
import { useAction } from '../../shared/use-action';
import { useAsync } from '../../shared/use-async';
import type { Bench } from '../state/use-bench';
import type { DraftEditor } from './draft-editor';
import { describeStep, PolicyExceptions } from './policy-step';

const LABELS: Record<PolicyStep['purpose'], string> = {
  'ai-training': 'AI training',
  'ai-search': 'AI search',
  'user-triggered': 'User-triggered fetches',
  others: 'Others to let in',
};
const UNREAD =
  "The live file could not be read, so the draft may lack the site's own rules. Publishing it would drop them.";
const OPTIONS = [
  [undefined, 'As is'],
  ['allow', 'Allow'],
  ['block', 'Block'],
] as const;
const GEMINI_ANSWERS = [
  [true, 'Yes, block both'],
  [false, "No, keep Gemini's answers, and let Google train"],
] as const;

/** Its tick would pass for an answer to the question. */
const withoutGemini = (step: PolicyStep) => ({
  ...step,
  touched: step.touched.filter(({ token }) => token !== GEMINI),
});

export function AiPolicyCard({ bench, editor }: { bench: Bench; editor?: DraftEditor }) {
  const { text, session, origin, live, draft } = bench;
  const [choices, setChoices] = useState<PolicyChoices>({});
  const [picks, setPicks] = useState<Picks>({});
  const [written, setWritten] = useState<{ before: string | null; after: string }>();
  const { run, outcome } = useAction();
  const isChosen = Object.values(choices).some(Boolean);
  const { value: plan, error } = useAsync(
    async () =>
      isChosen
        ? { from: text, ...(await worker.analysis.writePolicy(text, choices, picks)) }
        : undefined,
    [text, choices, picks],
  );
  const isUnread = origin && !(live.site && isFileRead(live.site));
  const isWritten = written?.after === text;

  async function write(): Promise<void> {
    const { text: after } = await worker.analysis.writePolicy(text, choices, picks);
    const changed = await worker.analysis.lineDiff(text, after);
    setWritten({ before: draft?.text ?? null, after });
    editor?.showChange(after, changed);
    await session.edit(after);
  }
  function choose(purpose: AiPurpose, choice: PolicyChoices[AiPurpose]): void {
    setChoices({ ...choices, [purpose]: choice });
    // A tick means the opposite under the other choice.
    const touched = plan?.steps.find((step) => step.purpose === purpose)?.touched ?? [];
    const isKept = ([name]: [string, boolean]) => !touched.some(({ token }) => token === name);
    setPicks(Object.fromEntries(Object.entries(picks).filter(isKept)));
  }
  const pick = (more: Picks) => setPicks({ ...picks, ...more });
  const isUnanswered = plan?.asksAboutGemini && picks[GEMINI] === undefined;
  const detailed =
    plan?.steps.filter(({ choice, touched }) => choice === 'block' || touched.length > 0) ?? [];
  const effectOf = (purpose: PolicyStep['purpose']) => {
    const step = plan?.steps.find((each) => each.purpose === purpose);
    const isOpen = isUnanswered && purpose === 'ai-training';
    return step && !isOpen && <p class="aside">{describeStep(step)}</p>;
  };

  return (
    <Card
      id="ai-policy"
      title="AI policy"
      intro="Choose, see what it would do, and then write it into the draft."
    >
      {AI_PURPOSES.map((purpose) => (
        <div key={purpose}>
          <div class="row policy-choice" role="radiogroup" aria-label={LABELS[purpose]}>
            <span class="grow">{LABELS[purpose]}</span>
            {OPTIONS.map(([choice, label]) => (
              <Choice
                key={label}
                name={purpose}
                checked={choices[purpose] === choice}
                onChange={() => choose(purpose, choice)}
              >
                {label}
              </Choice>
            ))}
          </div>
          {purpose === 'ai-training' && plan?.asksAboutGemini && (
            <div class="policy-step" role="radiogroup" aria-labelledby="gemini-question">
              <p id="gemini-question">
                <strong>Block Google's training too?</strong> That also takes the site out of
                Gemini's answers, since Google has one name for both. Google Search is not affected.
              </p>
              {GEMINI_ANSWERS.map(([isBlocked, label]) => (
                <Choice
                  key={label}
                  name="gemini"
                  checked={picks[GEMINI] === isBlocked}
                  onChange={() => pick({ [GEMINI]: isBlocked })}
                >
                  {label}
                </Choice>
              ))}
            </div>
          )}
          {effectOf(purpose)}
        </div>
      ))}
      {effectOf('others')}
      {detailed.length > 0 && (
        <details class="policy-exceptions">
          <summary>Names, exceptions and dates</summary>
          {detailed.map((step) => (
            <section key={step.purpose} class="policy-step stack">
              <h3>{LABELS[step.purpose]}</h3>
              <PolicyExceptions step={isUnanswered ? withoutGemini(step) : step} onPick={pick} />
            </section>
          ))}
        </details>
      )}
      <Notes items={plan?.notes} />
      <Warning>{isChosen && (error ?? (isUnread && UNREAD))}</Warning>
      <div class="row">
        <button
          type="button"
          class="primary"
          disabled={!plan || plan.text === plan.from}
          onClick={() => run(write)}
        >
          Write into the draft
        </button>
        {isWritten && (
          <button type="button" onClick={() => run(() => session.edit(written.before))}>
            Undo
          </button>
        )}
      </div>
      <p role="status" class="muted">
        {isWritten
          ? `Written into the draft, where the changed lines are marked.${isUnread ? '' : ' Download it to publish it.'}`
          : isUnanswered
            ? 'Answer the question on Google first.'
            : plan && plan.text === plan.from && 'The draft already says that.'}
      </p>
      {outcome}
    </Card>
  );
}
