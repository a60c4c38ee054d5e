import { crawlerFor } from '../crawlers';
import { type Notice, siteNotice } from '../site/site-notice';
import { standingOf } from '../site/standing';
import { ROBOTS_TXT } from '../web/request-kinds';
import { DECIDED_BY, describeDifference } from './difference-words';
import { type CheckedReport, isChecked, type Report, type UncheckedReport } from './report';

const UNCHECKED_HEADLINES: Record<UncheckedReport['status'], string> = {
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
    doubt?.mayBeMissing ? 'May be a missing page' : `In doubt for ${crawler}`,
  redirected: ({ crawler }) => `Redirected for ${crawler}`,
  canonicalised: () => 'Another URL is canonical',
  challenged: () => 'Bot challenge',
  'not-loaded': () => 'The page did not load',
  login({ site, crawler, httpStatus, differences }) {
    if (differences[0]?.kind === 'wall') return `Behind a wall for ${crawler}`;
    const wasRead = site.copy?.login === 'used' && httpStatus !== 401;
    return wasRead ? `Behind a login, allowed for ${crawler}` : 'Behind a login';
  },
  'server-error': () => 'Server error on robots.txt',
  unknown: ({ site }) =>
    `Could not check: ${standingOf(site) === 'challenged' ? 'bot challenge' : 'no answer'}`,
};

export function headline(report: Report): string {
  return isChecked(report) ? CHECKED[report.status](report) : UNCHECKED_HEADLINES[report.status];
}

const NOINDEX_ORIGINS = {
  served: ' A script takes this away, but may never be run:',
  live: ' A script added this:',
};

/** Why a page that may be crawled is still not green. `evidence` is the site's own text. */
export function obstacleOf(
  report: CheckedReport,
): { sentence: string; evidence?: string } | undefined {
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
  if (status === 'doubted') return doubt;
  const isOwnLogin = httpStatus === 401 && report.site.copy?.status !== 401;
  const reasons: Partial<Record<typeof status, string | false>> = {
    'error-page': `${mayCrawl} it answered HTTP ${httpStatus}, and error pages are not indexed.`,
    'soft-404': `${mayCrawl} it says “not found” and answers like a made-up address, and missing pages are not indexed.`,
    challenged: 'A bot challenge came in place of the page, so what a crawler gets is unknown.',
    'not-loaded': `${mayCrawl} the browser got no answer from it, so its tags are unknown.`,
    login: isOwnLogin && 'The page asks for a login (HTTP 401), so crawlers cannot get in.',
  };
  const sentence = reasons[status];
  return sentence ? { sentence } : undefined;
}

export const UNCHECKED: Record<UncheckedReport['status'], string> = {
  'not-web': 'Only http and https pages have a robots.txt.',
  excluded: 'This site is on your excluded list, so nothing is requested or read.',
  'no-permission': 'Robots Lens has no permission to read this site.',
  pending: 'Waiting for the page and its robots.txt.',
};

export function noticeFor(report: Report): Notice | undefined {
  if (isChecked(report)) return siteNotice(report.site, crawlerFor(report.crawler));
  const nextStep = {
    'not-web': 'Open a website to see its verdict.',
    excluded: 'Remove it in Settings to check it.',
    'no-permission': 'Grant access so that it can fetch robots.txt.',
    pending: `The answer appears here within ${ROBOTS_TXT.seconds} seconds.`,
  }[report.status];
  return { sentence: UNCHECKED[report.status], nextStep };
}
