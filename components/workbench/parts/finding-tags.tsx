import type { Finding } from '../../../lib/robots/lint/finding';
import { FindingItem } from '../../shared/finding-item';
import { SEVERITY_TONES } from '../../shared/status-look';

/** A row's findings by name. Each unfolds. */
export function FindingTags({ findings, isOpen }: { findings: Finding[]; isOpen?: boolean }) {
  return findings.map((finding) => (
    <details key={finding.id} open={isOpen}>
      <summary>
        <span class={`tag ${SEVERITY_TONES[finding.severity]}`}>
          {finding.id.replaceAll('-', ' ')}
        </span>
      </summary>
      <FindingItem finding={finding} />
    </details>
  ));
}
