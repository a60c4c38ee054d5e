import { version } from '../../../package.json';
import {
  bullets,
  code,
  type Document,
  type Line,
  paragraphs,
  problemBlock,
  section,
} from '../../document/document';
import { canonicalRemark } from '../../page/canonicals';
import { describeReason } from '../../robots/crawler-verdict';
import { summariseCheck } from '../check/check-summary';
import { VERDICT_LABELS } from '../crawler-lines';
import { describeDifference } from '../difference-words';
import { describePacing } from '../explain';
import { headline, obstacleOf } from '../headline';
import { INDEXABLE_WORDS, indexability } from '../indexability';
import { noticeFor } from '../notices';
import type { Reference } from '../page-report';
import type { CheckedReport, PageVerdict } from '../report';
import { searchConsoleName } from '../search-console';
import type { Details } from '.';
import type { FileReview } from './file-review';

function reference({ url, verdict, rule }: Reference, before = ''): Line {
  return [
    before,
    code(url),
    `: ${verdict}`,
    rule && ` by line ${rule.line}, `,
    rule && code(rule.text),
  ];
}

function verdictLine(verdict: PageVerdict): Line {
  const { token, allowed, status, differences } = verdict;
  const obstacle = allowed && status !== 'allowed' ? `, ${VERDICT_LABELS[status]}` : '';
  const remarks = differences.map(({ kind }) => `It ${describeDifference(kind)}.`);
  return [
    `${token}: ${allowed ? 'allowed' : 'blocked'}${obstacle} (`,
    code(describeReason(verdict)),
    [').', ...remarks, describePacing(verdict)].join(' ').trim(),
  ];
}

/** What the popup's Copy gives. */
export function pageDocument(
  report: CheckedReport,
  { page, records, check }: Details,
  { findings, pageFindings, checkFindings, aiPolicy }: FileReview,
  { browser, now }: { browser: string; now: number },
): Document {
  const { crawler, httpStatus, indexing } = report;
  const checked = check && summariseCheck(report, check);
  const { outcome, why, remark } = indexability(report);
  const predicted = searchConsoleName({ ...report, outcome });
  const { sentence, evidence } = obstacleOf(report) ?? {};
  const contents = [...(page.contents?.resources ?? []), ...(page.contents?.links ?? [])];
  const listing = (title: string, lines: Parameters<typeof bullets>[0]) =>
    section(title, bullets(lines));
  const opening = paragraphs([
    `${new Date(now).toISOString().slice(0, 16).replace('T', ' ')} UTC, by Robots Lens ${version} in ${browser}`,
    sentence && [sentence, evidence && ' ', evidence && code(evidence)],
    noticeFor(report)?.sentence,
    ...report.caveats,
  ]);
  const sections = [
    section(undefined, opening),
    listing(
      report.site.failure ? 'Crawlers, by the last good copy' : 'Crawlers',
      report.verdicts.map(verdictLine),
    ),
    listing('Page', [
      `Outcome for ${crawler}: ${outcome}`,
      [
        `Indexable: ${INDEXABLE_WORDS[outcome]} (`,
        outcome === 'redirected' ? code(why) : why,
        ')',
        remark && ` ${remark}`,
      ],
      predicted && `Search Console: likely “${predicted}”`,
      `HTTP status: ${page.status ?? 'unknown'}${httpStatus === page.status ? '' : ` in the tab, ${httpStatus ?? 'none'} for ${crawler}`}`,
      indexing.restrictions.length > 0 && [
        'Restrictions: ',
        code(indexing.restrictions.join(', ')),
      ],
      ...page.canonicals.map((each) => reference(each, `Canonical (${canonicalRemark(each)}) `)),
      ...page.hops.map((hop) => reference(hop, `Redirect (${hop.via}) from `)),
    ]),
    listing('What crawlers get', [
      checked && [checked.lead, ...checked.remarks].join(' '),
      ...(checked?.rows ?? []).map(({ names, facts }) => [
        `${names.join(', ')}: `,
        code(facts.join(' · ')),
      ]),
    ]),
    section('Problems', [...checkFindings, ...pageFindings, ...findings].map(problemBlock)),
    listing(
      'Blocked resources and links',
      contents.map((each) => each.verdict === 'blocked' && reference(each)),
    ),
    listing('AI policy', aiPolicy.summary),
    listing('Stated AI preferences', [
      ...aiPolicy.preferences.map(({ use, answer, source, draft, place, honouredBy }) => [
        `${use}: ${answer} (`,
        code(source),
        `${draft ? ', a draft' : ''}; `,
        code(place),
        `). Honoured by: ${honouredBy}.`,
      ]),
      ...aiPolicy.licenses.map(({ value }) => ['License: ', code(value)]),
    ]),
    listing(
      'Sitemaps',
      records.sitemaps.map(({ value }) => code(value)),
    ),
  ];
  return { title: headline(report), byline: code(report.url), sections: sections.flat() };
}
