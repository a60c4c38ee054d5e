import { readLiveFile } from '../../lib/browser/messages/client';
import type { TabUpdate } from '../../lib/browser/messages/protocol';
import { bySeverity, countSeverities } from '../../lib/checks/finding';
import type { FileReview } from '../../lib/report/details/file-review';
import { type CheckedReport, isChecked } from '../../lib/report/report';
import { FindingItem } from '../shared/finding-item';
import { SEVERITY_TONES } from '../shared/status-look';
import { useAsync } from '../shared/use-async';
import { Fold } from './fold';

export type ReviewedFile = FileReview & { body: Uint8Array };

/** The site's file and its findings. Both arrive after the verdict has been painted. */
export function useFileReview(
  { report, details }: TabUpdate,
  incognito: boolean,
): ReviewedFile | undefined {
  const site = isChecked(report) ? report.site : undefined;
  const version = `${site?.origin} ${site?.copy?.fetchedAt}`;
  const { value: file } = useAsync(
    async () => site && { version, body: await readLiveFile({ origin: site.origin, incognito }) },
    [version],
  );
  const { value } = useAsync(async () => {
    if (!isChecked(report) || !details || file?.version !== version) return undefined;
    const { reviewFile } = await import('../../lib/report/details/file-review');
    return { ...file, ...reviewFile(report, details, file.body) };
  }, [report, details, file]);
  return value?.version === version ? value : undefined;
}

/** `file` is absent until the file has been linted. */
export function FindingsFold({ report, file }: { report: CheckedReport; file?: FileReview }) {
  const { pageFindings = [], checkFindings = [], findings: fileFindings } = file ?? {};
  const all = [...pageFindings, ...checkFindings, ...(fileFindings ?? [])];
  const tally = countSeverities(all).map(({ severity, words }) => (
    <span key={severity} class={`tag ${SEVERITY_TONES[severity]}`}>
      {words}
    </span>
  ));
  const isGreen = report.status === 'allowed';
  const sections = [
    ['Found by the check', checkFindings],
    ['This page', pageFindings],
    ['robots.txt', fileFindings ?? []],
  ] as const;
  return (
    <Fold title="Problems" gist={all.length > 0 ? tally : fileFindings && isGreen && 'none'}>
      {all.length === 0 && fileFindings && (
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
