import { toCsv } from '../../text/csv';
import { formatNumber } from '../../text/format';
import { code, prose, section } from '../../text/markdown';
import { AREA_LABELS } from './problem-words';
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
} from './report-parts';
import { formatDate } from './report-wording';
import type { Problem, SiteReport } from './site-report';

const MARKDOWN_URLS = 20;

/** A row for each URL and problem. */
export function reportCsv({ problems, since }: SiteReport): string {
  const added = new Set(since?.new.flatMap(({ id, urls }) => urls.map((url) => `${id} ${url}`)));
  return toCsv(
    ['url', 'severity', 'problem', 'message', 'detail', 'fix', 'source', 'new'],
    problems.flatMap(({ id, severity, message, fix, source, urls, details }) =>
      urls.map((url, at) => [
        url,
        severity,
        id,
        message,
        details[at]?.replaceAll('\n', '; '),
        fix,
        source?.url,
        since && (added.has(`${id} ${url}`) ? 'yes' : 'no'),
      ]),
    ),
  );
}

export function reportMarkdown(report: SiteReport): string {
  const { site, createdAt, crawler, summary, problems, forms, aiPolicy, notChecked } = report;
  return `${[
    `# Site report: ${prose(new URL(site).host)}`,
    `${formatDate(createdAt)}, for ${prose(crawler)}. Made with Robots Lens.`,
    ...summary.map(prose),
    ...section(
      'URLs by outcome',
      outcomesOf(report).map(({ outcome, amount }) => `${formatNumber(amount)} ${outcome}`),
    ),
    ...(problems.length > 0 ? ['## Problems'] : []),
    ...problems.flatMap((problem, at) => describeProblem(problem, at + 1, report)),
    ...sinceOf(report).flatMap(({ title, rows }) =>
      section(
        title,
        rows.map(({ message, paths }) => `${prose(message)} ${code(paths)}`),
      ),
    ),
    ...section(
      'Addresses',
      forms.map(
        ({ origin, leads, robotsTxt }) =>
          `${code(origin)}: ${prose(leads)}; robots.txt: ${robotsTxt}`,
      ),
    ),
    ...section('Who may crawl', [
      ...accessRowsOf(report).map(({ words, tokens }) => `**${words}:** ${prose(tokens)}`),
      ...aiPolicy.map(prose),
    ]),
    ...section(
      'Sitemaps',
      sitemapRowsOf(report).map(({ path, holds }) => `${code(path)}: ${holds}`),
    ),
    ...section('Who came', [
      ...logSentencesOf(report).map(prose),
      ...logRowsOf(report).map(({ token, did }) => `${code(token)}: ${did}`),
    ]),
    ...section('Not checked', notChecked.map(prose)),
  ].join('\n\n')}\n`;
}

function describeProblem(problem: Problem, number: number, report: SiteReport): string[] {
  const { severity, area, message, why, fix, source, count: total, pattern } = problem;
  const examples = examplesOf(problem, report, MARKDOWN_URLS);
  const facts = [
    `**${severity}**`,
    AREA_LABELS[area],
    extentOf(problem, report),
    newsOf(problem, report),
    pattern && prose(pattern),
  ];
  return [
    `### ${number}. ${prose(message)}`,
    facts.filter(Boolean).join(' · '),
    `**Why it matters:** ${prose(why)}`,
    `**Fix:** ${prose(fix)}${source ? ` See [${source.name}](${source.url}).` : ''}`,
    [
      ...examples.map(({ path, lines }) => `- ${[path, ...lines].map(code).join(' · ')}`),
      ...(total > examples.length
        ? [`- and ${formatNumber(total - examples.length)} more, which the CSV lists`]
        : []),
    ].join('\n'),
  ];
}
