import { bySeverity, countSeverities } from '../../lib/checks/finding';
import { FindingItem } from '../shared/finding-item';
import { SEVERITY_TONES } from '../shared/status-look';
import { Fold, type TabView } from './fold';

export function FindingsFold({ report, file }: TabView) {
  const { pageFindings = [], checkFindings = [], findings: fileFindings = [] } = file ?? {};
  const all = [...pageFindings, ...checkFindings, ...fileFindings];
  const tally = countSeverities(all).map(({ severity, words }) => (
    <span key={severity} class={`tag ${SEVERITY_TONES[severity]}`}>
      {words}
    </span>
  ));
  const isGreen = report.status === 'allowed';
  const sections = [
    ['Found by the check', checkFindings],
    ['This page', pageFindings],
    ['robots.txt', fileFindings],
  ] as const;
  return (
    <Fold title="Problems" gist={all.length > 0 ? tally : file && isGreen && 'none'}>
      {all.length === 0 && file && (
        <p class="muted">
          {isGreen
            ? 'Nothing is wrong in this page or its robots.txt, as far as they could be read.'
            : 'Apart from the verdict above, nothing was found.'}
        </p>
      )}
      {sections.map(
        ([title, findings]) =>
          findings.length > 0 && (
            <div key={title} class="stack">
              <h3>{title}</h3>
              {findings.toSorted(bySeverity).map((finding) => (
                <FindingItem
                  key={finding.id}
                  finding={finding}
                  origin={findings === checkFindings ? report.site.origin : undefined}
                />
              ))}
            </div>
          ),
      )}
    </Fold>
  );
}
