import { crawlerFor } from '../../crawlers';
import { type FileRecords, readRecords } from '../../robots';
import type { Finding } from '../../robots/lint/finding';
import { parsedFile } from '../../robots/parsed-file';
import { type AiPolicy, buildAiPolicy } from '../ai-policy/ai-policy';
import { findPageFaults } from '../findings';
import { buildPageReport, type OtherSites, type PageReport } from '../page-report';
import { type CheckedReport, ownFacts, type ReportInput } from '../report';

export interface PageDetails {
  page: PageReport;
  pageFindings: Finding[];
}

/** The part of a report that the badge does not need, built only for those who look at it. */
export interface Details extends PageDetails {
  records: FileRecords;
  aiPolicy: AiPolicy;
}

export function judgePage(
  report: CheckedReport,
  { url, record, page: shown = {}, now }: ReportInput,
  sites: OtherSites,
): PageDetails {
  const facts = ownFacts(shown);
  const crawler = crawlerFor(report.crawler);
  const page = buildPageReport(facts, url, crawler, new Map([...sites, [record.origin, record]]));
  return { page, pageFindings: findPageFaults({ report, page, facts, crawler, now }) };
}

export function buildDetails(
  report: CheckedReport,
  input: ReportInput,
  sites: OtherSites,
): Details {
  const { url, record, page = {}, now } = input;
  return {
    ...judgePage(report, input, sites),
    records: readRecords(parsedFile(record.copy?.body ?? new Uint8Array()).robots),
    aiPolicy: buildAiPolicy(record, url, ownFacts(page), now),
  };
}
