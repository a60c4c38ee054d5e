import { limitsOfBlocking } from '../../../lib/robots/ai-policy/limits-of-policy';
import type { Picks, PolicyStep, Touched } from '../../../lib/robots/ai-policy/plan-policy';
import { count, listNames, sentences } from '../../../lib/text/format';

/** What one choice would do, in a line. */
export function describeStep({
  purpose,
  choice,
  touched,
  leftToWildcard,
  confined = [],
}: PolicyStep): string {
  const included = touched.filter(({ isIncluded }) => isIncluded).length;
  const [names, left] = [count(included, 'name'), touched.length - included];
  const wildcard = count(leftToWildcard, 'crawler');
  if (purpose === 'others')
    return `${count(left, 'other name stays', 'other names stay')} blocked in the same groups.`;
  const parts = sentences([
    included > 0 && (choice === 'block' ? `Blocks ${names}.` : `Ends the block of ${names}.`),
    left > 0 &&
      `Leaves out ${listNames(
        touched.flatMap(({ token, isIncluded }) => (isIncluded ? [] : token)),
        3,
      )}.`,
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
export function PolicyExceptions({ step: { purpose, choice, touched }, onPick }: Props) {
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
            <button
              key={isOn}
              type="button"
              class="link"
              onClick={() => onPick(Object.fromEntries(plain.map(({ token }) => [token, isOn])))}
            >
              {isOn ? 'Tick all' : 'Tick none'}
            </button>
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
