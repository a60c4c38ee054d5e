import { useState } from 'preact/hooks';
import type { TableName } from '../../../lib/browser/workbench/bulk-service';
import type { FileSource } from '../../../lib/browser/workbench/draft-analysis';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { useAsync } from '../../shared/use-async';

interface Inputs {
  /** Stands for the URLs that the worker has been told to hold. */
  urls: { size: number };
  after?: FileSource;
  before?: Uint8Array;
  tokens: string[];
}

export type ComparisonState = ReturnType<typeof useComparison>;

/** Judges the URLs again whenever they, a file or the crawlers change. */
export function useComparison(name: TableName, { urls, after, before, tokens }: Inputs) {
  const [attempt, setAttempt] = useState(0);
  const inputs = [urls, after, before, tokens];
  const { value: last } = useAsync(async () => {
    const counts = urls.size
      ? await worker.bulk.compare(name, { after, before }, tokens)
      : undefined;
    return { inputs, counts };
  }, [...inputs, attempt]);
  return {
    /** Absent before the first result, and after Cancel, when the last one is outdated. */
    counts: last?.counts,
    /** The counts are those of other URLs, files or crawlers, until the job that is running ends. */
    isOutdated: inputs.some((each, at) => each !== last?.inputs[at]),
    hasChanges: !!before && before !== after,
    retry: () => setAttempt(attempt + 1),
  };
}
