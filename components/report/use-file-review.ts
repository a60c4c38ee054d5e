import { readLiveFile } from '../../lib/browser/messages/client';
import type { FileReview } from '../../lib/report/details/file-review';
import { isChecked, type Report } from '../../lib/report/report';
import { useAsync } from '../shared/use-async';

export type ReviewedFile = FileReview & { body: Uint8Array };

/** The site's file and its findings. Both arrive after the verdict has been painted. */
export function useFileReview(report: Report, incognito: boolean): ReviewedFile | undefined {
  const site = isChecked(report) ? report.site : undefined;
  const version = `${site?.origin} ${site?.copy?.fetchedAt}`;
  const { value: file } = useAsync(
    async () => site && { version, body: await readLiveFile({ origin: site.origin, incognito }) },
    [version],
  );
  const { value } = useAsync(async () => {
    if (!isChecked(report) || file?.version !== version) return undefined;
    const { reviewFile } = await import('../../lib/report/details/file-review');
    return { ...file, ...reviewFile(report, file.body) };
  }, [report, file]);
  return value?.version === version ? value : undefined;
}
