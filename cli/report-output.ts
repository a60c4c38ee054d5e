import { reportCsv, reportMarkdown } from '../lib/audit/site-report/export-report';
import {
  accessRowsOf,
  examplesOf,
  extentOf,
  logRowsOf,
  logSentencesOf,
  newsOf,
  outcomesOf,
  sinceOf,
  sitemapRowsOf,
} from '../lib/audit/site-report/report-parts';
import { formatDate } from '../lib/audit/site-report/report-wording';
import type { Problem, SiteReport } from '../lib/audit/site-report/site-report';
import { formatNumber } from '../lib/text/format';
import { printAnnotations } from './github';
import type { Options } from './options';
import { print, printCsv, printJson } from './output';

const BAR_WIDTH = 30;

export async function printReport(
  report: SiteReport,
  { json, csv, format }: Options,
): Promise<void> {
  if (json) return printJson(report);
  if (csv) return printCsv(reportCsv(report));
  if (format === 'markdown') return print(reportMarkdown(report).trimEnd().split('\n'));
  if (format === 'html') {
    const { reportHtml } = await import('../components/site-report/report-html');
    return print(
      reportHtml(report)
        .replaceAll('\n', '&#10;')
        .replace(/(?=<(?:section|li|div)\b)/g, '\n')
        .split('\n'),
    );
  }
  if (format !== 'github') return print(textOf(report));
  await printAnnotations(
    report.problems.map((problem) => ({
      // With --since, what was known before does not fail the run.
      severity:
        report.since && problem.severity === 'error' && !newsOf(problem, report)
          ? 'warning'
          : problem.severity,
      title: problem.id,
      source: report.site,
      message: `${problem.message} ${factsOf(problem, report)}: ${examplesOf(problem, report)
        .map(({ path }) => path)
        .join(', ')}. Fix: ${problem.fix}`,
    })),
  );
  return print(report.summary);
}

const factsOf = (problem: Problem, report: SiteReport) =>
  [extentOf(problem, report), newsOf(problem, report), problem.pattern].filter(Boolean).join('. ');

const block = (title: string, lines: string[]) =>
  lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];

function textOf(report: SiteReport): string[] {
  const { site, createdAt, crawler, summary, pages, problems, forms, aiPolicy, notChecked } =
    report;
  return [
    `${site}, for ${crawler}, ${formatDate(createdAt)}`,
    '',
    ...summary,
    ...block(
      'URLs by outcome',
      outcomesOf(report).map(
        ({ outcome, amount }) =>
          `${outcome.padEnd(13)} ${formatNumber(amount).padStart(7)}  ${'█'.repeat(Math.ceil((amount / pages.length) * BAR_WIDTH))}`,
      ),
    ),
    ...problems.flatMap((problem) => {
      const { severity, id, message, why, fix, source, count: total } = problem;
      const examples = examplesOf(problem, report);
      return block(`${severity} [${id}] ${message}`, [
        factsOf(problem, report),
        ...examples.flatMap(({ path, lines: [first = '', ...more] }) => [
          `  ${path}  ${first}`.trimEnd(),
          ...more.map((line) => `${' '.repeat(path.length + 4)}${line}`),
        ]),
        ...(total > examples.length ? [`  and ${formatNumber(total - examples.length)} more`] : []),
        `Why: ${why}`,
        `Fix: ${fix}`,
        ...(source ? [`See: ${source.url}`] : []),
      ]);
    }),
    ...sinceOf(report).flatMap(({ title, rows }) =>
      block(
        title,
        rows.map(({ message, paths }) => `${message} ${paths}`),
      ),
    ),
    ...block(
      'Addresses',
      forms.map(({ origin, leads, robotsTxt }) => `${origin}  ${leads}; robots.txt: ${robotsTxt}`),
    ),
    ...block('Who may crawl', [
      ...accessRowsOf(report).map(({ words, tokens }) => `${words}: ${tokens}`),
      ...aiPolicy,
    ]),
    ...block(
      'Sitemaps',
      sitemapRowsOf(report).map(({ path, holds }) => `${path}  ${holds}`),
    ),
    ...block('Who came', [
      ...logSentencesOf(report),
      ...logRowsOf(report).map(({ token, did }) => `${token}: ${did}`),
    ]),
    ...block('Not checked', notChecked),
  ];
}
