import { type CheckId, type Fault, foldEvidence } from '../../checks/finding';
import { crawlerFor } from '../../crawlers';
import type { CrawlerCheck } from '../../page/crawler-check';
import { ownFacts, type PageFacts } from '../../page/facts';
import { type FileRecords, readRecords } from '../../robots';
import { robotsOf } from '../../site/record';
import { buildPageReport, type OtherSites, type PageReport } from '../page-report';
import type { CheckedReport, ReportInput } from '../report';
import { applyPageRules } from './page-rules';

export interface PageDetails {
  page: PageReport;
  pageFindings: Fault[];
  /** From our own requests for the page. */
  checkFindings: Fault[];
}

/** The part of a report that the badge does not need, built only for those who look at it. */
export interface Details extends PageDetails {
  records: FileRecords;
  /** What the page says of itself, for the AI policy and a check. */
  facts: Pick<PageFacts, 'response' | 'head' | 'served' | 'callsItselfMissing'>;
  check?: CrawlerCheck;
}

export function judgePage(
  report: CheckedReport,
  { url, record, page: shown, check, now }: ReportInput,
  sites: OtherSites,
): PageDetails {
  const facts = ownFacts(shown);
  const crawler = crawlerFor(report.crawler);
  const page = buildPageReport(facts, url, crawler, new Map([...sites, [record.origin, record]]));
  const pageFindings = Object.entries(applyPageRules(report, page, facts, now)).flatMap(
    ([id, occurrences]) => foldEvidence(id as CheckId, occurrences),
  );
  return { page, pageFindings, checkFindings: check?.findings ?? [] };
}

export function buildDetails(
  report: CheckedReport,
  input: ReportInput,
  sites: OtherSites,
): Details {
  const { record, check, page: { response, head, served, callsItselfMissing } = {} } = input;
  return {
    ...judgePage(report, input, sites),
    records: readRecords(robotsOf(record)),
    facts: { response, head, served, callsItselfMissing },
    check,
  };
}
