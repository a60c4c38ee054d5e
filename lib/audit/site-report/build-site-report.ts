import { wholeCatalogue } from '../../crawlers';
import { buildAiPolicy } from '../../report/ai-policy/ai-policy';
import { OUTCOMES } from '../../report/indexability';
import { selectGroup } from '../../robots';
import { parsedFile } from '../../robots/parsed-file';
import { accessOf } from '../../robots/reach';
import { hasVerdict, isPlainAnswer } from '../../site/standing';
import type { AuditEntry } from '../entry';
import { describeLimits, summariseReport } from './report-wording';
import { sharedPattern } from './shared-pattern';
import { compareReports } from './since';
import { type EarlierReport, REPORT_FORMAT, REPORT_VERSION, type SiteReport } from './site-report';
import type { Survey } from './survey-site';

/** The inspected pages, and then those that only the audit log has. */
function entriesOf({ inspected, visited }: Survey): AuditEntry[] {
  return [...inspected.values(), ...visited.filter(({ url }) => !inspected.has(url))];
}

/** The pages for a table, each with the report's own problems as its findings. */
export function pageRowsOf(survey: Survey, { problems }: SiteReport): AuditEntry[] {
  const rows = new Map(
    entriesOf(survey).map((entry): [string, AuditEntry] => [entry.url, { ...entry, findings: [] }]),
  );
  for (const { id, severity, message, fix, urls, details } of problems)
    for (const [at, url] of urls.entries())
      rows.get(url)?.findings.push({
        id,
        severity,
        message,
        fix,
        evidence: details[at] ? [details[at]] : [],
        count: 1,
      });
  return [...rows.values()];
}

/** Makes no request. */
export function buildSiteReport(
  survey: Survey,
  earlier?: EarlierReport,
  now = Date.now(),
): SiteReport {
  const { site, asked, crawlers, record, home, sitemaps, inspected } = survey;
  const pages = entriesOf(survey)
    .map(({ url, outcome }) => ({ url, outcome }))
    .sort((a, b) => (a.url < b.url ? -1 : 1));
  const checked = pages.map(({ url }) => url);
  const problems = survey.problems.list((urls, area) =>
    area === 'listed' || area === 'page' || area === 'visit'
      ? sharedPattern(urls, area === 'listed' ? sitemaps.urls : checked, site)
      : undefined,
  );
  const unknown = [...inspected.values()].filter(({ indexable }) => indexable === 'unknown').length;
  const access = accessTable(survey);
  const report: Omit<SiteReport, 'summary'> = {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    site,
    asked,
    createdAt: new Date(now).toISOString(),
    crawler: crawlers[0].token,
    answered: unknown < inspected.size && !survey.hasStopped,
    complete: sitemaps.urls.length > 0 && survey.unsampled + sitemaps.gaps.length + unknown === 0,
    outcomes: Object.fromEntries(
      OUTCOMES.map((wanted) => [wanted, pages.filter(({ outcome }) => outcome === wanted).length]),
    ) as SiteReport['outcomes'],
    problems,
    since: earlier && compareReports(earlier, problems, recheckOf(survey, earlier)),
    forms: survey.forms,
    access,
    aiPolicy: access
      ? buildAiPolicy({ url: home.page.url, record, page: home.page.facts, now }, 'the home page')
          .summary
      : [],
    sitemaps: sitemaps.rows.map(({ url, format, entries, error }) => ({
      url,
      format,
      entries,
      error,
    })),
    listedCount: sitemaps.urls.length,
    pages,
    notChecked: describeLimits(survey),
  };
  return { ...report, summary: summariseReport(report, survey) };
}

function accessTable({ record, crawlers }: Survey): SiteReport['access'] {
  if (!hasVerdict(record, crawlers[0])) return undefined;
  const { robots } = parsedFile(record.copy?.body ?? new Uint8Array());
  const table = { all: new Set<string>(), part: new Set<string>(), none: new Set<string>() };
  for (const { token, chain } of [
    ...crawlers,
    ...wholeCatalogue().filter(
      ({ isMajor, isAi, purpose }) => isMajor && (isAi || purpose === 'search'),
    ),
  ])
    table[accessOf(selectGroup(robots, chain))].add(token);
  return { all: [...table.all], part: [...table.part], none: [...table.none] };
}

/** Whether this survey would have found an earlier problem again, if the URL still had it. */
function recheckOf(
  { forms, record, sitemaps, inspected, checks, visited }: Survey,
  earlier: EarlierReport,
): Parameters<typeof compareReports>[2] {
  const read = new Set(sitemaps.rows.flatMap(({ url, error }) => (error ? [] : url)));
  const revisited = new Set(
    visited.flatMap(({ url, visitedAt, pageRead }) =>
      pageRead && visitedAt > Date.parse(earlier.createdAt) ? url : [],
    ),
  );
  return ({ id, area }, url) => {
    if (area === 'file') return isPlainAnswer(record);
    if (area === 'sitemap') return read.has(url);
    if (area === 'addresses')
      return forms.some(({ origin, isJudged }) => url.startsWith(`${origin}/`) && isJudged);
    if (id === 'blocked-url')
      return isPlainAnswer(record) && sitemaps.listedIn.has(url) && sitemaps.unjudged.length === 0;
    if (area === 'listed')
      return (
        isPlainAnswer(record) &&
        sitemaps.gaps.length === 0 &&
        (id === 'blocked-media' ? read.size > 0 : sitemaps.listedIn.has(url))
      );
    if (area === 'crawlers') {
      const { answers = {}, stopped, findings = [] } = checks.get(url) ?? {};
      const wasRefused = findings.some((each) =>
        ['no-answer', 'user-agent-refused'].includes(each.id),
      );
      return Object.keys(answers).length > 0 && !stopped && !wasRefused;
    }
    if (area === 'visit' && id !== 'hidden-noindex')
      return revisited.has(url) || (id === 'unlisted-url' && sitemaps.listedIn.has(url));
    const { outcome, indexable = 'unknown', canonical = '' } = inspected.get(url) ?? {};
    const isTargetUnseen =
      outcome === 'canonicalised' &&
      (inspected.get(canonical)?.indexable ?? 'unknown') === 'unknown';
    if (indexable === 'unknown' || (id.startsWith('target-') && isTargetUnseen)) return false;
    // These are problems only while the URL is listed, so their absence proves nothing otherwise.
    if (/^listed-|^redirected$/.test(id) && !sitemaps.listedIn.has(url))
      return outcome === 'indexable';
    return outcome !== 'blocked' && outcome !== 'broken';
  };
}
