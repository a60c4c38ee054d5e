import { useState } from 'preact/hooks';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { limitsOfBlocking } from '../../../lib/robots/ai-policy/limits-of-policy';
import { GEMINI } from '../../../lib/robots/ai-policy/our-blocks';
import type {
  Picks,
  PolicyChoices,
  PolicyStep,
  Touched,
} from '../../../lib/robots/ai-policy/plan-policy';
import { AI_PURPOSES, type AiPurpose } from '../../../lib/robots/ai-policy/preference';
import { isFileRead } from '../../../lib/site/standing';
import { count, listNames, sentences } from '../../../lib/text/format';
import { Card } from '../../shared/card';
import { Button, Choice, Notes, Warning } from '../../shared/controls';
import { useAction } from '../../shared/use-action';
import { useAsync } from '../../shared/use-async';
import type { Bench } from '../state/use-bench';
import type { DraftEditor } from './draft-editor';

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
        <Button
          class="primary"
          disabled={!plan || plan.text === plan.from}
          onClick={() => run(write)}
        >
          Write into the draft
        </Button>
        {isWritten && <Button onClick={() => run(() => session.edit(written.before))}>Undo</Button>}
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

/** What one choice would do, in a line. */
function describeStep(step: PolicyStep): string {
  const { purpose, choice, touched, leftToWildcard, confined = [] } = step;
  const left = touched.flatMap(({ token, isIncluded }) => (isIncluded ? [] : token));
  const included = touched.length - left.length;
  const [names, wildcard] = [count(included, 'name'), count(leftToWildcard, 'crawler')];
  if (purpose === 'others')
    return `${count(left.length, 'other name stays', 'other names stay')} blocked in the same groups.`;
  const parts = sentences([
    included > 0 && (choice === 'block' ? `Blocks ${names}.` : `Ends the block of ${names}.`),
    left.length > 0 && `Leaves out ${listNames(left, 3)}.`,
    confined.length > 0 && `Your own rules keep ${listNames(confined, 3)} to a part of the site.`,
    leftToWildcard > 0 &&
      (choice === 'block'
        ? `Your rule for * already blocks ${wildcard}.`
        : `Your rule for * still blocks ${wildcard}. To let one in, name it in a group that is open.`),
  ]);
  return (
    parts.join(' ') ||
    `None of these is ${choice === 'block' ? 'left to block' : 'blocked from the whole site'}.`
  );
}

interface Props {
  step: PolicyStep;
  onPick(picks: Picks): void;
}

/** Whom one choice concerns, what that costs, and what it cannot do. */
function PolicyExceptions({ step: { purpose, choice, touched }, onPick }: Props) {
  const plain = touched.filter(({ remark }) => !remark);
  const box = ({ token, operator, isIncluded, remark }: Touched) => (
    <label key={token} class="policy-name" title={operator}>
      <input
        type="checkbox"
        value={token}
        checked={isIncluded}
        onChange={() => onPick({ [token]: !isIncluded })}
      />
      <span>
        {token} {remark && <span class="aside">{remark}</span>}
      </span>
    </label>
  );
  return (
    <>
      {touched.filter(({ remark }) => remark).map(box)}
      <div class="policy-names">{plain.map(box)}</div>
      {plain.length > 4 && (
        <p class="row">
          {[true, false].map((isOn) => (
            <Button
              key={isOn}
              class="link"
              onClick={() => onPick(Object.fromEntries(plain.map(({ token }) => [token, isOn])))}
            >
              {isOn ? 'Tick all' : 'Tick none'}
            </Button>
          ))}
        </p>
      )}
      {choice === 'block' && purpose !== 'others' && (
        <div class="stack aside">
          <strong>What robots.txt cannot block</strong>
          {limitsOfBlocking(purpose, Date.now()).map(({ what, how, tag }) => (
            <p key={what}>
              <strong>{what}.</strong> {how} {tag && <code class="policy-tag">{tag}</code>}
            </p>
          ))}
        </div>
      )}
    </>
  );
}
