import { crawlerFor } from '../crawlers';
import { standingOf } from '../site/standing';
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
