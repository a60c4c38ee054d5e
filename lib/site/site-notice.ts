import type { Crawler } from '../crawlers';
import { sentences } from '../text/format';
import { ROBOTS_TXT } from '../web/request-kinds';
import type { Failure, SiteRecord } from './record';
import { type CopySummary, type SiteSummary, summariseSite } from './site-summary';

/** One plain sentence on a state that is not an ordinary file, and what to do about it. */
export interface Notice {
  sentence: string;
  nextStep: string;
}

function afterServerError(crawler: Crawler | undefined): string {
  if (!crawler) return ', so most crawlers stop crawling this site for now.';
  const { token, operator, onServerError, ignoresRobots } = crawler;
  if (ignoresRobots === 'yes') return `. Most crawlers stop, but ${token} ignores robots.txt.`;
  return {
    stops: `, so ${token} stops crawling this site for now.`,
    crawls: `. Most crawlers stop, but ${operator} takes that to allow everything.`,
    'uses-last-copy': `. Most crawlers stop, but ${operator} goes by its last copy, or by none.`,
    unknown: `. The standard tells crawlers to stop for now; whether ${token} does is not known.`,
  }[onServerError];
}

const FAILURES: Record<Failure['kind'], (failure: Failure, crawler?: Crawler) => string> = {
  'server-error': ({ status }, crawler) =>
    `robots.txt answered HTTP ${status}${afterServerError(crawler)}`,
  challenge: () => 'The site answered with a bot challenge instead of its robots.txt.',
  network: ({ cause = 'The site could not be reached.' }) => cause,
  withheld: ({ cause, redirects }) =>
    `robots.txt ${redirects.length > 0 ? 'redirects, and ' : ''}was not read: ${cause}`,
  undecodable: () =>
    'robots.txt came in a compression that was not asked for, or is damaged, so it could not be decoded.',
  timeout: () => `The site did not send its robots.txt within ${ROBOTS_TXT.seconds} seconds.`,
};

const COPIES: Record<CopySummary['kind'], (status: number) => string | undefined> = {
  text: () => undefined,
  missing: (status) => `This site has no robots.txt (HTTP ${status}), so everything is allowed.`,
  refused: (status) =>
    `The site refused its robots.txt (HTTP ${status}), which counts as having no rules.`,
  login: () => 'The site asks for a login (HTTP 401), so crawlers cannot get in.',
  'login-page': () =>
    'robots.txt redirects to a web page, perhaps a login, so crawlers find no rules.',
  'too-many-redirects': () =>
    `robots.txt redirects more than ${ROBOTS_TXT.maxHops} times, which counts as having no file.`,
  empty: () => 'robots.txt is empty, so everything is allowed.',
  unrelated: () => 'robots.txt holds no directive that crawlers read, so everything is allowed.',
  html: () => 'robots.txt is a web page, so only lines in it that happen to be rules count.',
  'utf-16': () => 'robots.txt is saved as UTF-16, which crawlers cannot read, so no rule applies.',
};

const READ_WITH_LOGIN = 'Read with your login: crawlers do not get this copy of robots.txt.';
const TRUNCATED = 'robots.txt is over 500 KiB, and crawlers ignore everything past that.';

/** Empty for an ordinary file. `crawler` is the one that it speaks for, if any. */
export function siteSentence({ copy, failure }: SiteSummary, crawler?: Crawler): string {
  return sentences([
    copy?.login === 'used' && READ_WITH_LOGIN,
    failure
      ? FAILURES[failure.kind](failure, crawler)
      : copy && (COPIES[copy.kind](copy.status) ?? (copy.truncated && TRUNCATED)),
  ]).join(' ');
}

export const describeSite = (record: SiteRecord) => siteSentence(summariseSite(record));

/** Apart from the sentences, since the background's tooltips need only those. */
const NEXT_STEPS: Record<Failure['kind'] | CopySummary['kind'], string | undefined> = {
  'server-error': 'Make the server answer 200 or 404, then refresh.',
  challenge: 'Open the file in a tab to read it yourself.',
  network: 'Check the site and your connection, then refresh.',
  withheld: 'Remove the cause, then refresh.',
  undecodable: 'Check the Content-Encoding that the server sends.',
  timeout: 'Refresh to try again.',
  missing: 'To set rules, publish a file at /robots.txt.',
  refused: 'A crawler may get another answer than this browser did; the server log will tell.',
  login: 'They get no rules from its robots.txt either.',
  'login-page': 'If the site is public, serve the file there, or a 404.',
  'too-many-redirects': 'Shorten the chain so that crawlers reach the file.',
  empty: 'To set rules, add a User-agent line and Disallow lines below it.',
  unrelated: 'Check that this is the right file.',
  html: 'Serve a plain text file there, or a 404.',
  'utf-16': 'Save it as UTF-8.',
  text: undefined,
};

export function siteNotice(site: SiteSummary, crawler?: Crawler): Notice | undefined {
  const { copy, failure } = site;
  const sentence = siteSentence(site, crawler);
  if (!sentence) return undefined;
  if (copy?.login === 'refused' && !failure)
    return { sentence, nextStep: 'Your login did not help. Log in to the site, then refresh.' };
  const otherwise = copy?.truncated
    ? 'Shorten it, for instance with wildcards.'
    : 'Its verdicts show what would hold if the site were public.';
  return { sentence, nextStep: NEXT_STEPS[(failure ?? copy)?.kind ?? 'text'] ?? otherwise };
}
