import { useEffect, useState } from 'preact/hooks';
import type {
  BulkService,
  ListSummary,
  TableName,
} from '../../../lib/browser/workbench/bulk-service';
import type { FileSource } from '../../../lib/browser/workbench/draft-analysis';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { type JobState, useJob } from './use-job';

type Counts = Awaited<ReturnType<BulkService['compare']>>;

export interface ComparisonState {
  /** Absent before the list's first result, and after Cancel, when the last one is outdated. */
  counts?: Counts;
  /** The counts are those of other files, until the job that is running ends. */
  isOutdated: boolean;
  hasBefore: boolean;
  job: JobState;
}

interface Inputs {
  list?: ListSummary;
  after?: FileSource;
  before?: Uint8Array;
  tokens: string[];
}

/** Judges the list again whenever a file, the list or the crawlers change. */
export function useComparison(
  name: TableName,
  { list, after, before, tokens }: Inputs,
): ComparisonState {
  const job = useJob(name);
  const [result, setResult] = useState<Omit<Inputs, 'tokens'> & { counts: Counts }>();
  const compare = () => {
    if (!list || after === undefined) return;
    void job.run(
      (onProgress) => worker.bulk.compare(name, { after, before }, tokens, onProgress),
      (counts) => setResult({ list, after, before, counts }),
    );
  };
  useEffect(compare, [list, after, before, tokens]);
  const counts = result?.list === list && !job.error ? result?.counts : undefined;
  const isOutdated = result?.after !== after || result?.before !== before;
  return { counts, isOutdated, hasBefore: !!before, job: { ...job, retry: compare } };
}
