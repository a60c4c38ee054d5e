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
import { sentences } from '../../text/format';
import { checkCaveats } from '../caveats';
import { summariseCheck } from '../check/check-summary';
import { briefly, describePacing, VERDICT_LABELS } from '../crawler-lines';
import { DECIDED_BY, DIFFERENCES } from '../difference-words';
import { headline, noticeFor, obstacleOf } from '../headline';
import { INDEXABLE_WORDS, indexability, searchConsoleName } from '../indexability';
import type { Reference } from '../page-report';
import type { CheckedReport, PageVerdict } from '../report';
import type { Details } from '.';
import type { FileReview } from './file-review';

function reference({ url, verdict, rule }: Reference, before = ''): Line {
  const why = rule ? [` by line ${rule.line}, `, code(rule.text)] : [];
  return [before, code(url), `: ${verdict}`, ...why];
}

function verdictLine(verdict: PageVerdict): Line {
  const { token, allowed } = verdict;
  const { status } = briefly(verdict);
  const obstacle = allowed && status !== 'allowed' ? `, ${VERDICT_LABELS[status]}` : '';
  return [
    `${token}: ${allowed ? 'allowed' : 'blocked'}${obstacle} (`,
    code(describeReason(verdict)),
    `). ${describePacing(verdict)}`.trim(),
  ];
}

/** What the popup's Copy gives. What a check found is said once, among the problems. */
export function pageDocument(
  report: CheckedReport,
  { page, records, check }: Details,
  { findings, pageFindings, checkFindings, aiPolicy }: FileReview,
  { browser, now }: { browser: string; now: number },
): Document {
  const { crawler, status, httpStatus, indexing, differences } = report;
  const checked = check && summariseCheck(report, check);
  const { outcome, why, remark } = indexability(report);
  const predicted = searchConsoleName({ ...report, outcome });
  // A check that was weighed under an earlier robots.txt may have left a difference out.
  const isListed = differences.every(({ kind }) =>
    checkFindings.some(
      ({ id, crawlers }) => id === DIFFERENCES[kind][0] && crawlers?.includes(crawler),
    ),
  );
  const isByCheck =
    status === 'soft-404' ||
    (isListed &&
      differences.some(
        ({ kind, mayKeepOut }) => (mayKeepOut ? 'doubted' : DECIDED_BY[kind]) === status,
      ));
  const { sentence, evidence } = (!isByCheck && obstacleOf(report)) || {};
  const reason = outcome === 'redirected' ? code(why) : why;
  const contents = [...(page.contents?.resources ?? []), ...(page.contents?.links ?? [])];
  const listing = (title: string, lines: Parameters<typeof bullets>[0]) =>
    section(title, bullets(lines));
  const opening = paragraphs([
    `${new Date(now).toISOString().slice(0, 16).replace('T', ' ')} UTC, by Robots Lens ${version} in ${browser}`,
    sentence && [sentence, evidence && ' ', evidence && code(evidence)],
    noticeFor(report)?.sentence,
    ...report.caveats.filter((each) => !isListed || !checkCaveats(report).includes(each)),
  ]);
  const sections = [
    section(undefined, opening),
    section('Problems', [...checkFindings, ...pageFindings, ...findings].map(problemBlock)),
    listing(
      report.site.failure ? 'Crawlers, by the last good copy' : 'Crawlers',
      report.verdicts.map(verdictLine),
    ),
    listing('Page', [
      `Outcome for ${crawler}: ${outcome}`,
      [
        `Indexable: ${INDEXABLE_WORDS[outcome]} (`,
        isByCheck ? 'see Problems' : reason,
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
      checked && sentences([checked.lead, ...checked.remarks]).join(' '),
      ...(checked?.rows ?? []).map(({ who, facts }) => [`${who}: `, code(facts.join(' · '))]),
    ]),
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
