import { isError } from '../../checks/finding';
import { SITEMAP_CHECKS } from '../../checks/sitemap-checks';
import { catalogued } from '../../crawlers';
import { groupBy } from '../../text/group-by';
import { BY_SCRIPTS } from '../outcome';
import { CheckLedger, isOfPages, isOfSitemaps } from './check-ledger';
import type { Judged } from './page-problems';
import type { Development, EarlierReport, Problem, ProblemPart, Since } from './site-report';

const OF_OUTCOME = [
  'listed-noindex',
  'listed-canonicalised',
  'home-not-indexable',
  'not-indexable',
];

type Judge = (part: ProblemPart, url: string, crawler?: string) => Development | undefined;

export function compareReports(
  earlier: EarlierReport,
  problems: readonly Problem[],
  { site, ledger, sitemaps, entries, pages, isOwnFileKnown }: Judged,
): Since {
  const own = earlier.ran ? earlier.problems : earlier.problems.map(withCrawlers);
  const carried = (earlier.since?.notCheckedAgain ?? []).map(withArea);
  const before: ProblemPart[] = [...own, ...carried].map((part) => ({
    ...part,
    site: part.site ?? earlier.site,
  }));
  const [failedBefore, failsNow] = [failuresIn(before), failuresIn(problems)];
  const passedBefore = passesIn(earlier);

  // An earlier release had no causes, and told the same error by its symptoms.
  const wasToldBySymptoms = ({ id }: ProblemPart) =>
    !earlier.ran?.some(({ checks }) => checks.includes(id)) &&
    problems.some(
      (each) =>
        each.causedBy === id &&
        isError(each) &&
        each.urls.every((url) => failedBefore(each.id, url)),
    );

  const gained = sortOut(problems, (problem, url, crawler) => {
    const known = failedBefore(problem.id, url, crawler);
    if (!known && wasToldBySymptoms(problem)) return undefined;
    if (!known)
      return earlier.site === site && passedBefore(problem, url, crawler) ? 'new' : 'newlySeen';
    const isGraver = problem.severity === 'error' && known.severity !== 'error';
    const isInFile = problem.area === 'file' || problem.area === 'sitemap';
    return isGraver || (isInFile && problem.occurrences > known.occurrences) ? 'new' : undefined;
  });
  // While the file that shut the crawler out is not read again, ours says nothing of what it may fetch.
  const isOwnFile = (part: ProblemPart) => part.id === 'other-robots-txt' && isError(part);
  const isFileInDoubt = before.some(isOwnFile) && !isOwnFileKnown;
  const lost = sortOut(before, (part, url, crawler) => {
    if (failsNow(part.id, url, crawler) && !(isFileInDoubt && isOwnFile(part))) return undefined;
    const isAbsent = !sitemaps.listedIn.has(url) && !pages.has(url) && !entries.has(url);
    // Such a page may need the user's cookies, or its visit has been forgotten.
    if (isAbsent && part.area === 'visit') return undefined;
    if (part.site !== site || isFileInDoubt) return 'notCheckedAgain';
    // What a script did to a page's outcome is not undone by our fetching it without scripts.
    const script = Object.keys(BY_SCRIPTS).find((id) => failedBefore(id, url));
    const isUnseen = script && pages.has(url) && !ledger.hasRun({ id: script, area: 'visit' }, url);
    if (ledger.hasRun(part, url, crawler) && !(isUnseen && OF_OUTCOME.includes(part.id)))
      return 'fixed';
    // A page that has left the site would otherwise be carried for ever.
    const isGone = sitemaps.isWhole && isAbsent;
    const wasCarried = before.indexOf(part) >= own.length;
    return isGone && wasCarried && isOfPages(part.area) ? undefined : 'notCheckedAgain';
  });
  return {
    site: earlier.site,
    createdAt: earlier.createdAt,
    fixed: lost('fixed'),
    new: gained('new'),
    newlySeen: gained('newlySeen'),
    notCheckedAgain: lost('notCheckedAgain'),
  };
}

/** Judges each URL, for each crawler where that matters, and gives the parts that were judged alike. */
function sortOut(parts: readonly ProblemPart[], judge: Judge) {
  const judged = parts.map((part) => {
    const cases = part.urls.flatMap((url) =>
      (part.crawlers?.[url] ?? [undefined]).map((crawler) => ({ url, crawler })),
    );
    return { part, groups: groupBy(cases, ({ url, crawler }) => judge(part, url, crawler)) };
  });
  return (wanted: Development): ProblemPart[] =>
    judged.flatMap(({ part, groups }) => {
      const { id, severity, area, message, occurrences, site, causedBy } = part;
      const byUrl = groupBy(groups.get(wanted) ?? [], ({ url }) => url);
      if (byUrl.size === 0) return [];
      const named = [...byUrl].flatMap(([url, cases]) =>
        cases[0]?.crawler ? [[url, cases.map(({ crawler }) => crawler)]] : [],
      );
      const crawlers = named.length > 0 ? Object.fromEntries(named) : undefined;
      const urls = [...byUrl.keys()];
      return { id, severity, area, message, urls, crawlers, occurrences, site, causedBy };
    });
}

function failuresIn(parts: readonly ProblemPart[]) {
  const cases = parts.flatMap((part) =>
    part.urls.map((url) => ({ key: `${part.id} ${url}`, part })),
  );
  const byKey = groupBy(cases, ({ key }) => key);
  return (id: string, url: string, crawler?: string) =>
    byKey
      .get(`${id} ${url}`)
      ?.find(({ part }) => !crawler || (part.crawlers?.[url]?.includes(crawler) ?? true))?.part;
}

/** Asked only of what did not fail then. */
function passesIn({ ran, complete, listedCount, pages = [] }: EarlierReport) {
  const ledger = ran && new CheckLedger({ ran });
  const known = new Set(pages.flatMap(({ url, outcome }) => (outcome === 'unknown' ? [] : url)));
  return (problem: ProblemPart, url: string, crawler?: string): boolean => {
    const { area } = problem;
    // Even a complete run visits no page, and asks for only a few as crawlers.
    if (complete && area !== 'visit' && area !== 'crawlers') return true;
    if (ledger) return ledger.hasRun(problem, url, crawler);
    if (isOfSitemaps(area)) return !!listedCount;
    return area === 'file' ? known.size > 0 : area !== 'visit' && known.has(url);
  };
}

/** A report of release 1.2 carries problems without their sites and areas. */
const withArea = (part: ProblemPart): ProblemPart =>
  part.site ? part : { ...part, area: part.id in SITEMAP_CHECKS ? 'listed' : 'page' };

/** A report of release 1.2 names crawlers only in its details. */
function withCrawlers(problem: EarlierReport['problems'][number]): ProblemPart {
  if (problem.area !== 'crawlers' && problem.id !== 'site-blocked') return problem;
  const named = problem.urls.flatMap((url, at) => {
    const words = problem.details?.[at]?.match(/[\w-]+(?=[,:;)]| and )/g) ?? [];
    const tokens = words.filter((word) => catalogued(word)?.token === word);
    return tokens.length > 0 ? [[url, tokens]] : [];
  });
  return { ...problem, crawlers: Object.fromEntries(named) };
}
