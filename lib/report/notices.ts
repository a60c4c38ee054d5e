import { crawlerFor } from '../crawlers';
import { type Notice, siteNotice } from '../site/site-notice';
import { ROBOTS_TXT } from '../web/request-kinds';
import { isChecked, type Report, type UncheckedReport } from './report';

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
