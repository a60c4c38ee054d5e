import { toCsv } from '../../text/csv';
import { newsOf } from './report-document';
import type { SiteReport } from './site-report';

const COLUMNS = [
  'url',
  'severity',
  'problem',
  'message',
  'detail',
  'fix',
  'source',
  'new',
  'since',
  'caused_by',
];

/** A row for each URL and problem. */
export function reportCsv(report: SiteReport): string {
  const rows = report.problems.flatMap((problem) => {
    const { id, severity, message, fix, source, urls, details, causedBy } = problem;
    const news = new Map(
      newsOf(problem, report).flatMap((each) => each.urls.map((url) => [url, each.words] as const)),
    );
    return urls.map((url, at) => {
      const since = report.since && (news.get(url) ?? 'old');
      const detail = details[at]?.replaceAll('\n', '; ');
      const isNew = since && (since === 'new' ? 'yes' : 'no');
      return [url, severity, id, message, detail, fix, source.url, isNew, since, causedBy];
    });
  });
  return toCsv(COLUMNS, rows);
}
