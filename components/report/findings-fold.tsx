import type { Details } from '../../lib/report/details';
import type { CheckedReport } from '../../lib/report/report';
import { bySeverity, type Finding, SEVERITIES } from '../../lib/robots/lint/finding';
import { count } from '../../lib/text/format';
import { FindingItem } from '../shared/finding-item';
import { SEVERITY_TONES } from '../shared/status-look';
import { CHECK_TITLE } from './check-fold';
import { Fold } from './fold';

interface Props {
  report: CheckedReport;
  details: Details;
  /** Absent until the file has been linted. */
  fileFindings?: Finding[];
}

export function FindingsFold({
  report,
  details: { pageFindings, checkFindings },
  fileFindings,
}: Props) {
  const all = [...pageFindings, ...checkFindings, ...(fileFindings ?? [])];
  const tally = SEVERITIES.map((severity) => {
    const amount = all.filter((finding) => finding.severity === severity).length;
    return (
      amount > 0 && (
        <span key={severity} class={`tag ${SEVERITY_TONES[severity]}`}>
          {count(amount, severity)}
        </span>
      )
    );
  });
  const isGreen = report.status === 'allowed';
  const sections = [
    ['This page', pageFindings],
    ['robots.txt', fileFindings ?? []],
  ] as const;
  return (
    <Fold
      title="Findings"
      gist={all.length > 0 ? tally : fileFindings && (isGreen ? 'none' : 'none besides')}
    >
      {all.length === 0 && fileFindings && (
        <p class="muted">
          {isGreen
            ? 'Nothing is wrong in this page or its robots.txt, as far as they could be read.'
            : 'No findings besides the verdict above.'}
        </p>
      )}
      {checkFindings.length > 0 && (
        <p class="muted">
          {count(checkFindings.length, 'finding is', 'findings are')} under “{CHECK_TITLE}”, above.
        </p>
      )}
      {sections.map(
        ([title, findings]) =>
          findings.length > 0 && (
            <div key={title} class="stack">
              <h3>{title}</h3>
              {findings.toSorted(bySeverity).map((finding) => (
                <FindingItem key={finding.id} finding={finding} />
              ))}
            </div>
          ),
      )}
    </Fold>
  );
}
