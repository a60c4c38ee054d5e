import { crawlerFor } from '../crawlers';
import { standingOf } from '../site/standing';
import { DECIDED_BY, describeDifference } from './difference-words';
import { type CheckedReport, isChecked, type Report, type UncheckedReport } from './report';

const UNCHECKED: Record<UncheckedReport['status'], string> = {
  'no-permission': 'No access to this site',
  'not-web': 'Not a web page',
  excluded: 'Site excluded',
  pending: 'Checking…',
};

const CHECKED: Record<CheckedReport['status'], (report: CheckedReport) => string> = {
  allowed: ({ crawler }) => `Allowed for ${crawler}`,
  blocked: ({ crawler }) =>
    crawlerFor(crawler).ignoresRobots === 'yes'
      ? `Disallowed, but ${crawler} ignores robots.txt`
      : `Blocked for ${crawler}`,
  noindex: ({ crawler }) => `Noindex for ${crawler}`,
  'error-page': ({ httpStatus, crawler, differences }) =>
    differences[0]?.kind === 'error'
      ? `Error page for ${crawler}`
      : `Error page: HTTP ${httpStatus}`,
  'soft-404': () => 'Missing page: soft 404',
  doubted: ({ doubt, crawler }) =>
    doubt?.kind === 'missing' ? 'May be a missing page' : `In doubt for ${crawler}`,
  redirected: ({ crawler }) => `Redirected for ${crawler}`,
  canonicalised: () => 'Another URL is canonical',
  challenged: () => 'Bot challenge',
  'not-loaded': () => 'The page did not load',
  login: ({ site, crawler, httpStatus, differences }) =>
    differences[0]?.kind === 'wall'
      ? `Behind a wall for ${crawler}`
      : site.copy?.login === 'used' && httpStatus !== 401
        ? `Behind a login, allowed for ${crawler}`
        : 'Behind a login',
  'server-error': () => 'Server error on robots.txt',
  unknown: ({ site }) =>
    standingOf(site) === 'challenged'
      ? 'Could not check: bot challenge'
      : 'Could not check: no answer',
};

export function headline(report: Report): string {
  return isChecked(report) ? CHECKED[report.status](report) : UNCHECKED[report.status];
}

/** Why a page that may be crawled is still not green. `evidence` is the site's own text. */
interface Obstacle {
  sentence: string;
  evidence?: string;
}

const NOINDEX_ORIGINS = {
  served: ' A script takes this away, but may never be run:',
  live: ' A script added this:',
};

export function obstacleOf(report: CheckedReport): Obstacle | undefined {
  const { status, crawler, httpStatus, indexing, defersTo, differences, doubt } = report;
  const mayCrawl = `${crawler} may crawl this page, but`;
  const [difference] = differences;
  if (difference && DECIDED_BY[difference.kind] === status) {
    const sentence = `Unlike this tab, ${crawler} ${describeDifference(difference.kind)}:`;
    return { sentence, evidence: difference.evidence };
  }
  const tag = indexing.noindex.find(({ state }) => !state) ?? indexing.noindex[0];
  if (status === 'noindex' && tag) {
    const sentence = `${mayCrawl} is told not to index it${tag.state ? `.${NOINDEX_ORIGINS[tag.state]}` : ':'}`;
    return { sentence, evidence: tag.text };
  }
  if (status === 'canonicalised')
    return { sentence: `${mayCrawl} is asked to index this one instead:`, evidence: defersTo };
  if (status === 'error-page')
    return {
      sentence: `${mayCrawl} it answered HTTP ${httpStatus}, and error pages are not indexed.`,
    };
  if (status === 'soft-404')
    return {
      sentence: `${mayCrawl} it says “not found” and answers like a made-up address, and missing pages are not indexed.`,
    };
  if (status === 'doubted' && doubt) return { ...doubt, sentence: describeDoubt(doubt, crawler) };
  if (status === 'challenged')
    return {
      sentence: 'A bot challenge came in place of the page, so what a crawler gets is unknown.',
    };
  if (status === 'not-loaded')
    return { sentence: `${mayCrawl} the browser got no answer from it, so its tags are unknown.` };
  return status === 'login' && httpStatus === 401 && report.site.copy?.status !== 401
    ? { sentence: 'The page asks for a login (HTTP 401), so crawlers cannot get in.' }
    : undefined;
}

function describeDoubt(
  { kind, checkedAt, fault }: NonNullable<CheckedReport['doubt']>,
  crawler: string,
) {
  if (kind === 'rewritten')
    return `A script changed the URL as the page loaded, from one ${fault}:`;
  if (kind === 'unseen')
    return `The server's own answer was not seen. Before, this tab got a page ${fault}:`;
  if (kind === 'missing')
    return `A check ${checkedAt ? 'could not' : 'may'} tell whether this is a soft 404. The server gave no error, but the page says:`;
  const when = new Date(checkedAt ?? 0).toLocaleString('en-GB', {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  return `On ${when}, a check found that ${crawler} ${describeDifference(kind)}:`;
}
