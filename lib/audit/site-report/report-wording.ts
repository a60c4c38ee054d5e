import { countSeverities } from '../../checks/finding';
import { isTooUnknown } from '../../checks/result';
import { ACCESS_WORDS } from '../../robots/reach';
import { clip, count, formatNumber, listNames, sentences } from '../../text/format';
import { shortUrl } from '../../text/web-url';
import { READ_WITH_LOGIN } from '../entry';
import type { Judged } from './page-problems';
import {
  type Development,
  hiddenSitemaps,
  type Since,
  type SiteReport,
  tallyOf,
} from './site-report';

const MAX_CAUSES = 3;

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
  text.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, '.');

type Unworded = Omit<SiteReport, 'summary'>;

/** The few sentences that a report opens with. The first is its headline. */
export function summariseReport(report: Unworded, survey: Judged): string[] {
  const { site, asked, complete, problems, crawler, access, since } = report;
  const [worst] = problems;
  const tally = tallyOf(report);
  const isDoubtful = isTooUnknown(tally);
  const notKnown = describeNotKnown(report, survey);
  const found = worst
    ? `Found ${listNames(countSeverities(problems).map(({ words }) => words))}.${worst.severity === 'error' ? ` The worst${worst.count > 1 ? `, on ${count(worst.count, 'URL')}` : ''}: ${worst.message.replace(/^(?:An?|The|It) /, (word) => word.toLowerCase())}` : ''}`
    : !isDoubtful && `No problem was found${complete ? '' : ' in what was checked'}.`;
  const news = since && describeSince(since, report.notKnown.length === 0 && !isDoubtful);
  const reach = Object.entries(ACCESS_WORDS).find(([key]) =>
    access?.[key as 'all'].includes(crawler),
  );
  const opening = isDoubtful
    ? [notKnown, found, news]
    : since?.fixed.length
      ? [`${news} ${found}`, notKnown]
      : [found, notKnown, news];
  return sentences([
    ...opening,
    site !== asked && `The site lives at ${site}, not at ${asked}.`,
    survey.fileDoubt ?? (reach && `${crawler} may crawl ${reach[1]}.`),
    survey.hasAnswered &&
      !isTooUnknown({ ...tally, hasGaps: false }) &&
      describePages(report, survey),
  ]);
}

/** Empty when all is known. */
function describeNotKnown(report: Unworded, survey: Judged): string {
  const { hasAnswered, stopped, fileDoubt, done, total } = survey;
  const { site, since, tried, unfinished } = report;
  if (unfinished && !stopped)
    return `This audit is unfinished: ${formatNumber(done)} of ${count(total, 'page')} so far.`;
  const [most, ...others] = report.notKnown;
  const [{ unknown = 0 }, hidden] = [tallyOf(report), hiddenSitemaps(report)];
  const share =
    tried === 1
      ? 'the one page that we tried'
      : `${unknown === tried ? 'all' : `${formatNumber(unknown)} of the`} ${count(tried, 'page')}`;
  const pages =
    most?.why === READ_WITH_LOGIN && others.length === 0
      ? `Crawlers meet a login on ${share}, so we used yours. What follows would hold if the site were public.`
      : most &&
        `${asSentence(`${share} could not be checked`)} ${asSentence(others.length > 0 ? `most often: ${most.why}` : most.why)}`;
  return sentences([
    since &&
      since.site !== site &&
      `The earlier report is on ${since.site}, so nothing can be compared.`,
    hasAnswered
      ? stopped && 'The site stopped answering, so this audit is unfinished.'
      : fileDoubt
        ? 'The site gave no answer.'
        : tried === 0 && 'No page could be checked.',
    pages,
    hidden > 0 && `${count(hidden, 'sitemap')} could not be read, so pages may be missing.`,
  ]).join(' ');
}

function describePages(
  { listedCount, pages, outcomes, notKnown }: Unworded,
  { plan, unsampled, pages: chosen, sitemaps, homeUrl, home }: Judged,
): string {
  const visited = pages.filter(({ url }) => !chosen.has(url)).length;
  const hasSite = plan.sources.includes('sitemaps');
  const source = sentences([
    listedCount > 0
      ? `The sitemaps list ${count(listedCount, 'URL')}.`
      : hasSite &&
        `Without a list of its pages, we went by the home page${home === 'not known' ? '' : ' and those that it links to'}.`,
    plan.list && `The list that we were given has ${count(plan.list.urls.length, 'URL')}.`,
    unsampled > 0 && 'A sample was checked.',
  ]);
  const extras = sentences([
    listedCount > 0 && unsampled === 0 && !sitemaps.listedIn.has(homeUrl) && 'the home page',
    notKnown.length > 0 && outcomes.blocked > 0 && count(outcomes.blocked, 'blocked one'),
    visited > 0 && visited < pages.length && count(visited, 'visited one'),
  ]);
  const indexable = outcomes.indexable === pages.length ? 'all' : formatNumber(outcomes.indexable);
  const among = extras.length > 0 ? `, with ${listNames(extras)}` : '';
  const result = `Of the ${count(pages.length, 'URL')} ${notKnown.length > 0 ? 'looked at' : 'checked'}${among}, ${indexable} can be indexed.`;
  return [...source, result].join(' ');
}

/** Progress comes first. */
function describeSince(since: Since, isAllKnown: boolean): string {
  const news = Object.entries(DEVELOPMENT_WORDS).flatMap(([key, words]) => {
    const parts = since[key as Development];
    const [kinds, urls] = [
      new Set(parts.map(({ id }) => id)),
      new Set(parts.flatMap((each) => each.urls)),
    ];
    return parts.length > 0
      ? `${count(kinds.size, 'problem')} ${words} on ${count(urls.size, 'URL')}`
      : [];
  });
  const none = isAllKnown ? 'no change' : 'nothing new in what could be checked';
  return `Since ${formatDate(since.createdAt)}: ${news.join('; ') || none}.`;
}

/** What a reader might otherwise take for granted. */
export function describeLimits(survey: Judged, notKnown: SiteReport['notKnown']): string[] {
  const { plan, sitemaps, entries, unsampled, checkedAs, stops, leftOut, home } = survey;
  const blocked = [...entries.values()].filter(({ outcome }) => outcome === 'blocked').length;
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
          `${count(urls.length, 'URL')}, such as ${clip(shortUrl(urls[0]!, survey.site), 80)}. ${asSentence(why)}`,
      ),
    ),
    ...[...stops].filter((reason) => !notKnown.some(({ why }) => why === reason)),
    blocked > 0 &&
      `The content of ${count(blocked, 'blocked URL')}, which robots.txt told us not to fetch.`,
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
