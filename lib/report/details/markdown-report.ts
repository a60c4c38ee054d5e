import { version } from '../../../package.json';
import { canonicalRemark } from '../../page/canonicals';
import { describeReason } from '../../robots/crawler-verdict';
import type { Finding } from '../../robots/lint/finding';
import { code, prose, section } from '../../text/markdown';
import { summariseCheck } from '../check/check-summary';
import { DIFFERENCE_WORDS } from '../difference-words';
import { describePacing } from '../explain';
import { sourceOfFinding } from '../findings/finding-sources';
import { headline } from '../headline';
import { INDEXABLE_WORDS, indexability } from '../indexability';
import { noticeFor } from '../notices';
import { obstacleOf } from '../obstacle';
import type { Reference } from '../page-report';
import type { CheckedReport } from '../report';
import type { Details } from '.';
import type { FileReview } from './file-review';

function reference({ url, verdict, rule }: Reference): string {
  return `${code(url)}: ${verdict}${rule ? ` by line ${rule.line}, ${code(rule.text)}` : ''}`;
}

function finding({ id, severity, message, evidence, fix, count }: Finding): string {
  const more = count > evidence.length ? [`and ${count - evidence.length} more`] : [];
  const source = sourceOfFinding(id);
  return [
    `**${severity}**: ${prose(message)}`,
    ...evidence.map(code),
    ...more,
    `Fix: ${prose(fix)}${source ? ` See [${source.name}](${source.url}).` : ''}`,
  ].join('\n  - ');
}

export function markdownReport(
  report: CheckedReport,
  details: Details,
  { findings: fileFindings, aiPolicy }: FileReview,
  { browser, now }: { browser: string; now: number },
): string {
  const { page, records, check } = details;
  const checked = check && summariseCheck(report, check);
  const { outcome, why, remark = '' } = indexability(report);
  const obstacle = obstacleOf(report);
  const { restrictions } = report.indexing;
  const contents = [...(page.contents?.resources ?? []), ...(page.contents?.links ?? [])];
  const blocks = [
    `# ${prose(headline(report))}`,
    code(report.url),
    `${new Date(now).toISOString().slice(0, 16).replace('T', ' ')} UTC, by Robots Lens ${version} in ${browser}`,
    ...(obstacle
      ? [`${prose(obstacle.sentence)} ${obstacle.evidence ? code(obstacle.evidence) : ''}`.trim()]
      : []),
    ...[noticeFor(report)?.sentence ?? [], report.caveats].flat().map(prose),
    ...section(
      report.site.failure ? 'Crawlers, by the last good copy' : 'Crawlers',
      report.verdicts.map((verdict) =>
        `${prose(verdict.token)}: ${verdict.allowed ? 'allowed' : 'blocked'}${verdict.allowed && verdict.status !== 'allowed' ? `, ${verdict.status.replace('-', ' ')}` : ''} (${code(describeReason(verdict))}). ${verdict.differences.map(({ kind }) => `It ${DIFFERENCE_WORDS[kind][0]}. `).join('')}${describePacing(verdict)}`.trim(),
      ),
    ),
    ...section('Page', [
      `Outcome for ${prose(report.crawler)}: ${outcome}`,
      `Indexable: ${INDEXABLE_WORDS[outcome]} (${outcome === 'redirected' ? code(why) : prose(why)}) ${remark}`.trim(),
      `HTTP status: ${page.status ?? 'unknown'}${report.httpStatus === page.status ? '' : ` in the tab, ${report.httpStatus ?? 'none'} for ${prose(report.crawler)}`}`,
      restrictions.length > 0 && `Restrictions: ${code(restrictions.join(', '))}`,
      ...page.canonicals.map(
        (canonical) => `Canonical (${prose(canonicalRemark(canonical))}) ${reference(canonical)}`,
      ),
      ...page.hops.map((hop) => `Redirect (${hop.via}) from ${reference(hop)}`),
    ]),
    ...section('What crawlers get', [
      checked && prose([checked.lead, ...checked.remarks].join(' ')),
      ...(checked?.rows ?? []).map(
        ({ names, facts }) => `${prose(names.join(', '))}: ${code(facts.join(' · '))}`,
      ),
    ]),
    ...section(
      'Findings',
      [...details.checkFindings, ...details.pageFindings, ...fileFindings].map(finding),
    ),
    ...section(
      'Blocked resources and links',
      contents.filter(({ verdict }) => verdict === 'blocked').map(reference),
    ),
    ...section('AI policy', aiPolicy.summary),
    ...section('Stated AI preferences', [
      ...aiPolicy.preferences.map(
        ({ use, answer: wish, source, draft, place, honouredBy }) =>
          `${use}: ${wish} (${code(source)}${draft ? ', a draft' : ''}; ${code(place)}). Honoured by: ${honouredBy}.`,
      ),
      ...aiPolicy.licenses.map(({ value }) => `License: ${code(value)}`),
    ]),
    ...section(
      'Sitemaps',
      records.sitemaps.map(({ value }) => code(value)),
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}
