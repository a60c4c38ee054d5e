import { readLiveFile } from '../../lib/browser/messages/client';
import type { TabUpdate } from '../../lib/browser/messages/protocol';
import type { FileReview } from '../../lib/report/details/file-review';
import { isChecked } from '../../lib/report/report';
import { useAsync } from '../shared/use-async';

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
