import { isChecked, type Report } from './report';

const HEADLINES: Record<Report['status'], (crawler: string) => string> = {
  allowed: (crawler) => `Allowed for ${crawler}`,
  blocked: (crawler) => `Blocked for ${crawler}`,
  noindex: (crawler) => `Noindex for ${crawler}`,
  'server-error': () => 'Server error',
  unknown: () => 'Could not check',
  'no-permission': () => 'No access to this site',
  'not-web': () => 'Not a web page',
  excluded: () => 'Site excluded',
  pending: () => 'Checking…',
};

export function headline(report: Report): string {
  return HEADLINES[report.status](isChecked(report) ? report.crawler : '');
}
