import type { ComponentChildren } from 'preact';
import { sourceOfFinding } from '../../lib/report/findings/finding-sources';
import type { Finding } from '../../lib/robots/lint/finding';
import { formatNumber } from '../../lib/text/format';
import { SEVERITY_TONES } from './status-look';
import { WebLink } from './web-link';
import './finding-item.css';

export function FindingItem({
  finding,
  origin,
  children,
}: {
  finding: Finding;
  /** Its URLs are shown as paths. */
  origin?: string;
  children?: ComponentChildren;
}) {
  const { id, severity, message, evidence, fix, count } = finding;
  const source = sourceOfFinding(id);
  return (
    <div class={`finding ${SEVERITY_TONES[severity]}`} data-finding={id}>
      <p>
        <span class="tag">{severity}</span> {message}
      </p>
      {evidence.map((text) => (
        <code key={text}>{origin ? text.replaceAll(` ${origin}/`, ' /') : text}</code>
      ))}
      {count > evidence.length && (
        <p class="muted">and {formatNumber(count - evidence.length)} more</p>
      )}
      <p class="muted">
        Fix: {fix} {source && <WebLink url={source.url}>See {source.name}</WebLink>}
      </p>
      {children}
    </div>
  );
}
