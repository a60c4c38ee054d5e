import { crawlerFor } from '../crawlers';
import { type FileRecords, readRecords } from '../robots';
import { lintRobots } from '../robots/lint';
import type { Finding } from '../robots/lint/finding';
import { parsedFile } from '../site/parsed';
import type { Copy } from '../site/record';
import { type AiPolicy, buildAiPolicy } from './ai-policy';
import { findPageFaults } from './page-findings';
import { buildPageReport, type OtherSites, type PageReport } from './page-report';
import type { CheckedReport, ReportInput } from './report';

/** The part of a report that the badge does not need, built only for those who look at it. */
export interface Details {
  records: FileRecords;
  page: PageReport;
  pageFindings: Finding[];
  fileFindings: Finding[];
  /** Absent when no file could be read. */
  aiPolicy?: AiPolicy;
}

const linted = new WeakMap<Copy, Finding[]>();

export function buildDetails(
  report: CheckedReport,
  { url, record, page = {} }: ReportInput,
  sites: OtherSites,
): Details {
  const { copy } = record;
  const { robots } = parsedFile(copy?.body ?? new Uint8Array());
  const pageReport = buildPageReport(
    page,
    crawlerFor(report.crawler),
    new Map([...sites, [record.origin, record]]),
  );
  return {
    records: readRecords(robots),
    page: pageReport,
    pageFindings: findPageFaults(report, pageReport),
    fileFindings: copy?.kind === 'file' ? fileFindings(copy) : [],
    aiPolicy: copy && buildAiPolicy(robots, url, page.response?.headers?.contentUsage),
  };
}

function fileFindings(copy: Copy): Finding[] {
  const { body, truncated, contentType = null } = copy;
  const findings =
    linted.get(copy) ??
    lintRobots({ body, truncated, contentType, robots: parsedFile(body).robots }).map(
      ({ finding }) => finding,
    );
  linted.set(copy, findings);
  return findings;
}
