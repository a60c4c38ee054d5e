import { SEVERITIES, type Severity } from '../../robots/lint/finding';
import { ACCESS_WORDS } from '../../robots/reach';
import { describeSite } from '../../site/site-notice';
import { isPlainAnswer } from '../../site/standing';
import { clip, count, formatNumber, listNames, sentences } from '../../text/format';
import { groupBy } from '../../text/group-by';
import type { ProblemPart, Since, SiteReport } from './site-report';
import type { Survey } from './survey-site';

const MAX_CAUSES = 3;

export function formatDate(iso: string): string {
  const day = new Date(iso).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  return `${day}, ${iso.slice(11, 16)} UTC`;
}

/** As in `2 errors and 1 note`. Empty without any. */
function countSeverities(all: readonly { severity: Severity }[]): string {
  return listNames(
    SEVERITIES.flatMap((wanted) => {
      const amount = all.filter(({ severity }) => severity === wanted).length;
      return amount > 0 ? count(amount, wanted) : [];
    }),
  );
}

/** The colour of the first sentence. Green is for a site of which nothing is in doubt. */
export function reportTone({ answered, complete, problems: [worst] }: SiteReport) {
  if (worst?.severity === 'error') return 'bad';
  if (!answered || worst?.severity === 'warning') return 'warn';
  return complete ? 'good' : 'info';
}

/** The few sentences that a report opens with. */
export function summariseReport(report: Omit<SiteReport, 'summary'>, survey: Survey): string[] {
  const { site, asked, answered, complete, problems, crawler, access, since } = report;
  const [worst] = problems;
  const hasPages = [...survey.inspected.values()].some(({ indexable }) => indexable !== 'unknown');
  const reach = Object.entries(ACCESS_WORDS).find(([key]) =>
    access?.[key as 'all'].includes(crawler),
  );
  return sentences([
    !answered &&
      `The site ${hasPages ? 'stopped answering, so this report is unfinished' : 'gave no answer, so nothing is known of its pages'}.`,
    worst
      ? `Found ${countSeverities(problems)}.${worst.severity === 'error' ? ` The worst${worst.count > 1 ? `, on ${count(worst.count, 'URL')}` : ''}: ${worst.message.replace(/^(?:An?|The|It) /, (word) => word.toLowerCase())}` : ''}`
      : answered && `No problem was found${complete ? '' : ' in what was checked'}.`,
    site !== asked && `The site lives at ${site}, not at ${asked}.`,
    isPlainAnswer(survey.record)
      ? reach && `${crawler} may crawl ${reach[1]}.`
      : describeSite(survey.record),
    hasPages && describePages(report, survey),
    since && describeSince(since),
  ]);
}

function describePages(
  { listedCount, pages, outcomes }: Omit<SiteReport, 'summary'>,
  { unsampled, inspected }: Survey,
): string {
  const visited = pages.length - inspected.size;
  const source =
    listedCount > 0
      ? `The sitemaps list ${count(listedCount, 'URL')}${unsampled > 0 ? ', of which a sample was checked' : ''}.`
      : `Without a list of its pages, the home page and ${unsampled > 0 ? 'a sample of ' : ''}those that it links to were checked.`;
  const extras = sentences([
    listedCount > 0 && unsampled === 0 && inspected.size > listedCount && 'the home page',
    visited > 0 && `${formatNumber(visited)} from the audit log`,
  ]);
  const indexable = outcomes.indexable === pages.length ? 'all' : formatNumber(outcomes.indexable);
  const among = extras.length > 0 ? `, with ${listNames(extras)}` : '';
  return `${source} Of the ${count(pages.length, 'URL')} checked${among}, ${indexable} can be indexed.`;
}

function describeSince({ createdAt, new: added, fixed, notCheckedAgain }: Since): string {
  const part = (parts: ProblemPart[], words: string) => {
    const urls = new Set(parts.flatMap((each) => each.urls)).size;
    return (
      parts.length > 0 && `${count(parts.length, 'problem')} ${words} on ${count(urls, 'URL')}`
    );
  };
  const news = sentences([
    part(added, 'new'),
    part(fixed, 'fixed'),
    part(notCheckedAgain, 'not checked again'),
  ]);
  return `Since ${formatDate(createdAt)}: ${news.join('; ') || 'no change'}.`;
}

/** What a reader might otherwise take for granted. */
export function describeLimits(survey: Survey): string[] {
  const { sitemaps, inspected, unsampled, checks, stops, crawlers, visited } = survey;
  const entries = [...inspected.values()];
  const blocked = entries.filter(({ outcome }) => outcome === 'blocked').length;
  const unknown = groupBy(
    entries.filter(({ indexable }) => indexable === 'unknown'),
    ({ indexableWhy }) => indexableWhy,
  );
  const askedAs = new Set(
    [...checks.values()].flatMap(({ answers }) =>
      Object.keys(answers).filter((token) => answers[token]),
    ),
  );
  const some = (all: string[]) => [
    ...all.slice(0, MAX_CAUSES),
    all.length > MAX_CAUSES && `${count(all.length - MAX_CAUSES, 'more such cause')}.`,
  ];
  return sentences([
    unsampled > 0 &&
      (sitemaps.urls.length > 0
        ? `${count(unsampled, 'listed URL')} outside the sample, which ${unsampled === 1 ? 'was' : 'were'} held against robots.txt but not fetched. The sample favours small sitemaps and folders, so its shares are not the site's.`
        : `${count(unsampled, 'more page')} that the home page links to.`),
    ...some(sitemaps.gaps.map((gap) => `Sitemaps: ${clip(gap, 300)}`)),
    ...some(
      [...unknown].map(
        ([why, group]) =>
          `${count(group.length, 'URL')} without an answer: ${why.replace(/\.$/, '')}.`,
      ),
    ),
    ...stops.filter((reason) => !unknown.has(reason)),
    blocked > 0 &&
      `The content of ${count(blocked, 'blocked URL')}, which robots.txt told us not to fetch.`,
    sitemaps.urls.length > 0
      ? 'Pages that no sitemap lists: links were not followed.'
      : 'Pages that the home page does not link to.',
    `What scripts change in a page${visited.length > 0 ? ', except on the pages of the audit log' : ''}: they were not run.`,
    askedAs.size > 0
      ? `What crawlers get, beyond ${count(checks.size, 'page')} requested as ${listNames([...askedAs], 8)}. A firewall can tell those requests from the real crawlers'.`
      : `What ${crawlers[0].token} itself gets: no page was requested under its name.`,
    'Whether a search engine has in fact indexed a page.',
  ]);
}
