import { describeGroup, describePacing } from '../../lib/report/crawler-lines';
import { type CrawlerVerdict, describeReason } from '../../lib/robots/crawler-verdict';
import { count } from '../../lib/text/format';
import './reason.css';

/** Why a crawler got its verdict: the rule, its group and the rules that it beat. `isBrief` names only the first of those, and no delay. */
export function Reason({ verdict, isBrief }: { verdict: CrawlerVerdict; isBrief?: boolean }) {
  const { rule, outranked, outrankedCount, allowed } = verdict;
  const [runnerUp, ...others] = outranked;
  const pacing = !isBrief && describePacing(verdict);
  return (
    <div class={`reason ${allowed ? 'good' : 'bad'} ${isBrief ? 'brief' : ''}`}>
      {rule ? (
        <p class="reason-rule">
          <span class="line-number">line {rule.line}</span>{' '}
          <code title={rule.text}>{rule.text}</code>{' '}
          {verdict.isManaged && <span class="tag neutral">added by Cloudflare</span>}
        </p>
      ) : (
        <p class="reason-rule no-rule">{describeReason(verdict)}</p>
      )}
      <p class="muted">{describeGroup(verdict)}</p>
      {runnerUp && (
        <p class="muted">
          Beats <code>{runnerUp.text}</code> (line&nbsp;{runnerUp.line})
          {isBrief && others.length > 0 && ` and ${count(outrankedCount - 1, 'more rule')}`}
        </p>
      )}
      {!isBrief && others.length > 0 && (
        <details class="muted">
          <summary>and {count(outrankedCount - 1, 'more rule')}</summary>
          {others.map(({ line, text }) => (
            <p key={line}>
              <code>{text}</code> (line {line})
            </p>
          ))}
        </details>
      )}
      {pacing && <p class="muted">{pacing}</p>}
    </div>
  );
}
