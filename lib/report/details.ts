import { type FileRecords, readRecords } from '../robots';
import { parsedFile } from '../site/parsed';
import type { ReportInput } from './report';

/** The part of a report that the badge does not need, built only for those who look at it. */
export interface Details {
  records: FileRecords;
}

export function buildDetails({ record }: ReportInput): Details {
  const { robots } = parsedFile(record.copy?.body ?? new Uint8Array());
  return { records: readRecords(robots) };
}
