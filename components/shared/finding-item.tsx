import type { ComponentChildren } from 'preact';
import type { Finding, Severity } from '../../lib/robots/lint/finding';
import { formatNumber } from '../../lib/text/format';
import type { Tone } from './status-look';
import './finding-item.css';

export const SEVERITY_TONES: Record<Severity, Tone> = {
  error: 'bad',
  warning: 'warn',
  note: 'neutral',
};

export function FindingItem({
  finding,
  children,
}: {
  finding: Finding;
  children?: ComponentChildren;
}) {
  const { id, severity, message, evidence, fix, count } = finding;
  return (
    <div class={`finding ${SEVERITY_TONES[severity]}`} data-finding={id}>
      <p>
        <span class="tag">{severity}</span> {message}
      </p>
      {evidence.map((text) => (
        <code key={text}>{text}</code>
      ))}
      {count > evidence.length && (
        <p class="muted">and {formatNumber(count - evidence.length)} more</p>
      )}
      <p class="muted">Fix: {fix}</p>
      {children}
    </div>
  );
}
