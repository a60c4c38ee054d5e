import { CHECKS } from '../../checks';
import { countSeverities, isError } from '../../checks/finding';
import { isTooUnknown } from '../../checks/result';
import { clip, count, formatNumber, listNames, sentences } from '../../text/format';
import { shortUrl } from '../../text/web-url';
import { READ_WITH_LOGIN } from '../entry';
import { isOfSitemaps } from './check-ledger';
import type { Judged } from './page-problems';
import {
  type Development,
  hiddenSitemaps,
  isOfWholeSite,
  type Problem,
  type Since,
  type SiteReport,
  tallyOf,
  withoutSymptoms,
} from './site-report';

const MAX_CAUSES = 3;
const NO_PROBLEM = 'No problem was found';

export function formatDate(iso: string): string {
  const day = new Date(iso).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  return `${day}, ${iso.slice(11, 16)} UTC`;
}

export const DEVELOPMENT_WORDS: Record<Development, string> = {
  fixed: 'fixed',
  new: 'new',
  newlySeen: 'newly seen',
  notCheckedAgain: 'not checked again',
};

const asSentence = (text: string) =>
  text.replace(/^(?!robots\.txt)./, (first) => first.toUpperCase()).replace(/\.?$/, '.');

/** The few sentences that a report opens with. The first is its headline. */
export function summariseReport(report: SiteReport, survey: Judged): string[] {
  const { site, asked, complete, reach, crawler, since } = report;
  const problems = withoutSymptoms(report.problems);
  const tally = tallyOf(report);
  const isDoubtful = isTooUnknown(tally);
  const notKnown = describeNotKnown(report, survey);
  const [diagnosis, ...others] = diagnosesOf(problems);
  const found =
    problems.length > 0
      ? `Found ${listNames(countSeverities(problems).map(({ words }) => words))}.`
      : !isDoubtful && `${NO_PROBLEM}${complete ? '' : ' in what was checked'}.`;
  const newReach = since?.site === site && describeNewReach(report, survey.earlier);
  const isSettled = report.notKnown.length === 0 && !isDoubtful;
  const none = isSettled ? 'no change' : 'nothing new in what could be checked';
  const news = since && describeSince(since, newReach ? 'no new problem was seen' : none);
  const isOfSite =
    !!diagnosis && (!!problems[0]?.diagnosis || !!CHECKS[problems[0]!.id].isSiteWide);
  const [first, ...later] = sentences([diagnosis, ...others, found]);
  // A fault of the whole site comes first. Any other is only the worst of what is known, or of what is left.
  const opening =
    isDoubtful && !isOfSite
      ? [notKnown, first, ...later, news]
      : since?.fixed.length && !isOfSite
        ? [`${news} ${first}`, notKnown, ...later]
        : [first, notKnown, ...later, news];
  const { fileDoubt, isSiteBlocked } = survey;
  return sentences([
    ...opening,
    newReach,
    site !== asked && `The site lives at ${site}, not at ${asked}.`,
    fileDoubt
      ? !notKnown.includes(fileDoubt) && fileDoubt
      : reach && !isSiteBlocked && `${crawler} may crawl ${reach[0]?.words}.`,
    survey.hasAnswered &&
      !isTooUnknown({ ...tally, hasGaps: false }) &&
      describePages(report, survey),
  ]);
}

/** A log is opened apart from the audit. What is wrong or unknown in it then comes before any all-clear. */
export function summaryWithLog({ summary, problems, log }: SiteReport): string[] {
  const warning = log?.warning && `In the access log: ${log.warning}`;
  const own = warning
    ? summary.map((each) => each.replace(NO_PROBLEM, 'No other problem was found'))
    : summary;
  const leads = log?.isTooUnknown || (warning && problems.length === 0);
  return own.toSpliced(leads ? 0 : 1, 0, ...sentences([log?.notKnown, warning]));
}

/** Opening a folder, or losing the file, mends problems and raises none. */
function describeNewReach({ reach = [] }: SiteReport, earlier: Judged['earlier']) {
  const changes = (earlier?.reach ?? []).flatMap((was) =>
    reach.flatMap(({ words, crawlers }) => {
      const tokens = crawlers.filter((token) => was.crawlers.includes(token));
      return words !== was.words && tokens.length > 0
        ? `${listNames(tokens, 3)} could crawl ${was.words}, and now ${words}`
        : [];
    }),
  );
  return changes.length > 0 && `robots.txt has changed: ${changes.slice(0, 3).join('; ')}.`;
}

/** A sentence for the worst error, and for each cause. */
function diagnosesOf([worst, ...rest]: Problem[]): string[] {
  if (!worst) return [];
  const { id, area, message, count: total, diagnosis } = worst;
  const { several, isSiteWide } = CHECKS[id];
  const place = area === 'file' ? 'robots.txt' : isOfSitemaps(area) && 'sitemap';
  const placed =
    place && !message.includes(place) && !isSiteWide
      ? `In ${place === 'sitemap' ? 'the ' : ''}${place}, ${message.replace(/^./, (first) => first.toLowerCase())}`
      : message;
  const more = `The same goes for ${count(total - 1, area === 'sitemap' ? 'other sitemap' : 'other URL')}.`;
  const plain =
    total === 1 ? placed : several ? `${formatNumber(total)} ${several}` : `${placed} ${more}`;
  return sentences([
    diagnosis ?? ((isError(worst) || (several && total > 1)) && plain),
    ...rest.map((each) => each.diagnosis),
  ]);
}

/** Empty when all is known. */
function describeNotKnown(report: SiteReport, survey: Judged): string {
  const { hasAnswered, stopped, fileDoubt, done, total } = survey;
  const { site, since, tried, unfinished } = report;
  if (unfinished && !stopped)
    return `This audit is unfinished: ${formatNumber(done)} of ${count(total, 'page')} so far.`;
  const [most, ...others] = report.notKnown;
  const [{ unknown = 0 }, hidden] = [tallyOf(report), hiddenSitemaps(report)];
  const all = count(tried, 'page');
  const share =
    tried === 1
      ? 'the one page that we tried'
      : `${unknown === tried ? 'all' : `${formatNumber(unknown)} of the`} ${all}`;
  const missed =
    tried > 1 && unknown === tried
      ? `the ${all} that we tried could not be checked`
      : `${share} could not be checked`;
  const pages =
    most?.why === READ_WITH_LOGIN && others.length === 0
      ? `Crawlers meet a login on ${share}, so we used yours. What follows would hold if the site were public.`
      : most &&
        `${asSentence(missed)} ${asSentence(others.length > 0 ? `most often: ${most.why}` : most.why)}`;
  return sentences([
    since &&
      since.site !== site &&
      `The earlier report is on ${since.site}, so nothing can be compared.`,
    hasAnswered
      ? stopped && 'The site stopped answering, so this audit is unfinished.'
      : fileDoubt && !report.problems.some(isError)
        ? 'The site gave no answer.'
        : tried === 0 && 'No page could be checked.',
    pages,
    hidden > 0 && `${count(hidden, 'sitemap')} could not be read, so pages may be missing.`,
  ]).join(' ');
}

function describePages(
  { listedCount, pages, outcomes, notKnown }: SiteReport,
  { plan, unsampled, pages: chosen, sitemaps, homeUrl, home, otherAddress }: Judged,
): string {
  const isListedHere = pages.some(({ url }) => sitemaps.listedIn.has(url));
  const visited = pages.filter(({ url }) => !chosen.has(url)).length;
  const hasSite = plan.sources.includes('sitemaps');
  const source = sentences([
    otherAddress &&
    !isListedHere &&
    sitemaps.rows.some(({ entries, format }) => entries > 0 && format !== 'index')
      ? `The sitemaps list pages under ${otherAddress.home}, so we checked the same paths here.`
      : listedCount > 0
        ? `The sitemaps list ${count(listedCount, 'URL')}.`
        : hasSite &&
          `Without a list of its pages, we went by the home page${home === 'not known' ? '' : ' and those that it links to'}.`,
    plan.list && `The list that we were given has ${count(plan.list.urls.length, 'URL')}.`,
  ]);
  const extras = sentences([
    isListedHere && !sitemaps.listedIn.has(homeUrl) && 'the home page',
    notKnown.length > 0 && outcomes.blocked > 0 && count(outcomes.blocked, 'blocked one'),
    visited > 0 && visited < pages.length && count(visited, 'visited one'),
  ]);
  const among = extras.length > 0 ? `, with ${listNames(extras)}` : '';
  const verb = notKnown.length > 0 ? 'looked at' : 'checked';
  const { indexable } = outcomes;
  const result =
    pages.length === 1
      ? `The one URL that we ${verb} ${indexable ? 'can be indexed' : 'cannot be indexed as it is'}.`
      : `We ${verb} ${unsampled > 0 ? 'a sample of ' : ''}${count(pages.length, 'URL')}${among}, and ${indexable === pages.length ? 'all' : indexable ? formatNumber(indexable) : 'none'} of them can be indexed.`;
  return [...source, result].join(' ');
}

/** Progress comes first. */
function describeSince(since: Since, none: string): string {
  const news = Object.entries(DEVELOPMENT_WORDS).flatMap(([key, words]) => {
    const parts = withoutSymptoms(since[key as Development]);
    const kinds = new Set(parts.map(({ id }) => id));
    const urls = new Set(parts.flatMap((each) => each.urls));
    const extent = parts.some(isOfWholeSite) ? 'the whole site' : count(urls.size, 'URL');
    return parts.length > 0 ? `${count(kinds.size, 'problem')} ${words} on ${extent}` : [];
  });
  return `Since ${formatDate(since.createdAt)}: ${news.join('; ') || none}.`;
}

/** What a reader might otherwise take for granted. */
export function describeLimits(survey: Judged, notKnown: SiteReport['notKnown']): string[] {
  const { plan, sitemaps, checked, unsampled, checkedAs, stops, leftOut, home } = survey;
  const { unasked, unanswered, missingPages, endedAt, unprobed = 0 } = survey;
  const isFull = survey.total + (survey.targets?.size ?? 0) >= plan.maxPages;
  const whyUnasked = !endedAt
    ? ' yet'
    : isFull
      ? `: this audit was limited to ${count(plan.maxPages, 'page')}`
      : ' into a private network';
  const example = ([url = '']: Iterable<string>) => clip(shortUrl(url, survey.site), 80);
  const targets = (urls: Set<string>) =>
    `${count(urls.size, 'canonical or hreflang alternate', 'canonicals and hreflang alternates')}, such as ${example(urls)}`;
  const blocked = checked.filter(({ outcome }) => outcome === 'blocked').length;
  const askedAs = new Set([...checkedAs.values()].flat());
  const isListed = sitemaps.listedIn.size > 0;
  const some = (all: string[]) => [
    ...all.slice(0, MAX_CAUSES),
    all.length > MAX_CAUSES && `${count(all.length - MAX_CAUSES, 'more such cause')}.`,
  ];
  return sentences([
    unsampled > 0 &&
      `${count(unsampled, isListed ? 'listed URL' : 'URL')} outside the sample, which ${unsampled === 1 ? 'was' : 'were'} ${isListed ? 'held against robots.txt but ' : ''}not fetched. The sample favours small sitemaps and folders, so its shares are not the site's.`,
    ...some(sitemaps.gaps.map((gap) => `Sitemaps: ${clip(gap, 300)}`)),
    ...some(
      notKnown.map(
        ({ why, urls }) =>
          `${count(urls.length, 'URL')}, such as ${example(urls)}. ${asSentence(why)}`,
      ),
    ),
    ...[...stops].filter((reason) => !notKnown.some(({ why }) => why === reason)),
    blocked > 0 &&
      `The content of ${count(blocked, 'blocked URL')}, which robots.txt told us not to fetch.`,
    unasked.size > 0 && `${targets(unasked)}, which we did not follow${whyUnasked}.`,
    unanswered.size > 0 &&
      `${targets(unanswered)}, from which robots.txt, a login or a firewall kept us.`,
    missingPages === 'shell' || checked.some((entry) => entry.sharesShell)
      ? "Which of the app's pages exist: an address that we made up gets the same HTML."
      : missingPages
        ? unprobed > 0 &&
          `Whether ${count(unprobed, 'page in a small folder is', 'pages in small folders are')} really missing: we made up no address there.`
        : survey.seen.length > 0 &&
          'Whether a page that answers 200 is really missing: we could not see what a made-up address gets.',
    leftOut > 0 && `${count(leftOut, 'visited page')} that may not be public.`,
    !plan.sources.includes('sitemaps')
      ? 'The sitemaps, and every other page of the site.'
      : isListed
        ? 'Pages that no sitemap lists: links were not followed.'
        : home === 'behind a login'
          ? 'Every other page: your login is never sent to a link that we found. List them in a sitemap.'
          : 'Pages that the home page does not link to.',
    `What scripts change in a page${survey.hasVisits ? ', except as of its last recorded visit' : ''}: they were not run.`,
    askedAs.size > 0
      ? `What ${plan.isImitating ? 'other ' : ''}crawlers get, beyond ${count(checkedAs.size, 'page')} requested as ${listNames([...askedAs], 8)}. A firewall can tell those requests from the real crawlers'.`
      : !plan.isImitating &&
        `What ${plan.tokens[0]} itself gets: no page was requested under its name.`,
    'Whether a search engine has in fact indexed a page.',
  ]);
}
