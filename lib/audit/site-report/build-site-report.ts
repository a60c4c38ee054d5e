import { CHECKS } from '../../checks';
import { OUTCOMES, searchConsoleName } from '../../report/indexability';
import { formatNumber } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { shortUrl } from '../../text/web-url';
import type { PageRecord } from '../page-record';
import { noteCauses } from './causes';
import { judgePages } from './page-problems';
import { describeLimits, summariseReport } from './report-wording';
import { compareReports } from './since';
import { REPORT_FORMAT, REPORT_VERSION, type SiteReport } from './site-report';
import type { Survey } from './survey';
import { foldSymptoms } from './symptoms';

/** Makes no request, so it can be done again whenever a record changes. */
export function buildSiteReport(
  survey: Survey,
  records: ReadonlyMap<string, PageRecord>,
): SiteReport {
  const { site, asked, plan, sitemaps, earlier, endedAt } = survey;
  const judged = judgePages(survey, records);
  const { ledger, unasked, unanswered } = judged;
  const pages = judged.checked
    .map((each) => ({
      url: each.url,
      outcome: each.outcome,
      searchConsole: searchConsoleName(each),
    }))
    .sort((a, b) => (a.url < b.url ? -1 : 1));
  const causes = noteCauses(judged);
  const { problems: found, ran } = ledger.noted();
  const problems = foldSymptoms(found, causes, survey.software);
  const names = new Map(pages.map(({ url, searchConsole }) => [url, searchConsole]));
  for (const problem of problems) {
    const urls = CHECKS[problem.id].isOfOutcome ? problem.urls : [];
    const named = new Set(urls.flatMap((url) => names.get(url) ?? []));
    if (named.size > 0) problem.searchConsole = [...named];
    const among = problem.area === 'listed' ? sitemaps.listedIn : names;
    if (['listed', 'page', 'visit'].includes(problem.area))
      problem.pattern = sharedPattern(problem.urls, [...among.keys()], site);
  }
  const notKnown = [...groupBy(ledger.notKnown, ([, why]) => why)]
    .map(([why, group]) => ({ why, urls: group.map(([url]) => url).sort() }))
    .sort((a, b) => b.urls.length - a.urls.length);
  const report: SiteReport = {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    site,
    asked,
    folder: survey.folder,
    createdAt: new Date(endedAt ?? plan.startedAt).toISOString(),
    crawler: plan.tokens[0]!,
    askedAs: plan.isImitating ? 'crawler' : 'us',
    answered: judged.hasAnswered && !survey.stopped,
    unfinished: !endedAt,
    complete:
      !!endedAt &&
      sitemaps.isWhole &&
      survey.unsampled + notKnown.length + unasked.size + unanswered.size === 0,
    tried: pages.filter(({ outcome }) => outcome !== 'blocked').length + judged.pending,
    notKnown,
    outcomes: Object.fromEntries(
      OUTCOMES.map((wanted) => [wanted, pages.filter(({ outcome }) => outcome === wanted).length]),
    ) as SiteReport['outcomes'],
    problems,
    since: earlier && compareReports(earlier, problems, judged),
    forms: survey.forms,
    access: survey.access,
    reach: survey.reach,
    aiPolicy: survey.aiPolicy,
    sitemaps: sitemaps.rows.map(({ depth, findings, ...row }) => row),
    listedCount: sitemaps.listedIn.size,
    pages,
    notChecked: describeLimits(judged, notKnown),
    ran,
    summary: [],
  };
  return { ...report, summary: summariseReport(report, judged) };
}

const MIN_URLS = 3;
const MAX_COMPARED = 5000;

function traitsOf(url: string, site: string): string[] {
  const [, origin, path = '', query = ''] =
    /^(\w+:\/\/[^/]+)?([^?]*)\??(.*)/s.exec(shortUrl(url, site)) ?? [];
  const folders = path.split('/').slice(1, -1).slice(0, 3);
  const ending = /\.\w{2,5}$/.exec(path)?.[0];
  return [
    ...(origin ? [`are on ${origin}`] : []),
    ...folders.map((_name, at) => `are under /${folders.slice(0, at + 1).join('/')}/`),
    ...new Set([...new URLSearchParams(query).keys()].map((name) => `have the parameter ${name}`)),
    ending ? `end in ${ending}` : path.endsWith('/') ? 'end in a slash' : 'lack a closing slash',
    ...(/[A-Z]/.test(path.replace(/%\w\w/g, '')) ? ['have capital letters'] : []),
  ];
}

function tally(urls: readonly string[], site: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const url of urls)
    for (const trait of traitsOf(url, site)) counts.set(trait, (counts.get(trait) ?? 0) + 1);
  return counts;
}

/** What most of these URLs have, and most of the others that were checked do not. */
export function sharedPattern(
  urls: readonly string[],
  checked: readonly string[],
  site: string,
): string | undefined {
  if (urls.length < MIN_URLS) return undefined;
  const affected = new Set(urls);
  const rest = checked.filter((url) => !affected.has(url));
  if (rest.length === 0) return 'Every URL that was checked has it';
  if (rest.length === 1) return undefined;
  const stride = Math.ceil(rest.length / MAX_COMPARED);
  const others = rest.filter((_url, at) => at % stride === 0);
  const elsewhere = tally(others, site);
  const [best] = [...tally(urls, site)]
    .map(([trait, amount]) => {
      const shareOfOthers = (elsewhere.get(trait) ?? 0) / others.length;
      return { trait, amount, lead: amount / urls.length - shareOfOthers };
    })
    .filter(({ amount, lead }) => amount >= urls.length * 0.8 && lead >= 0.5)
    .sort((a, b) => b.lead - a.lead || b.trait.length - a.trait.length);
  return (
    best &&
    `${best.amount === urls.length ? 'All' : `${formatNumber(best.amount)} of them`} ${best.trait}`
  );
}
