import { crawlerFor } from '../crawlers';
import { describeReason } from '../robots/crawler-verdict';
import { siteSentence } from '../site/site-notice';
import { clip, sentences } from '../text/format';
import { headline, obstacleOf, UNCHECKED } from './headline';
import { isChecked, type Report } from './report';

export interface Badge {
  text: string;
  color: string;
  title: string;
}

const GREEN = '#15803d';
const RED = '#c81e1e';
const AMBER = '#b45309';
const BLUE = '#1d4ed8';
const GREY = '#646b78';

export const BADGE_LOOKS: Record<Report['status'], [text: string, color: string]> = {
  allowed: ['OK', GREEN],
  blocked: ['NO', RED],
  noindex: ['!', AMBER],
  'error-page': ['!', AMBER],
  'soft-404': ['!', AMBER],
  canonicalised: ['ALT', BLUE],
  redirected: ['ALT', BLUE],
  challenged: ['?', GREY],
  'not-loaded': ['?', GREY],
  doubted: ['?', GREY],
  login: ['?', GREY],
  'server-error': ['ERR', AMBER],
  unknown: ['?', GREY],
  'no-permission': ['?', GREY],
  'not-web': ['', GREY],
  excluded: ['', GREY],
  pending: ['', GREY],
};

export function badgeFor(report: Report): Badge {
  const [text, color] = BADGE_LOOKS[report.status];
  return { text, color, title: tooltip(report) };
}

function tooltip(report: Report): string {
  if (report.status === 'pending') return 'Robots Lens has not checked this page yet.';
  if (!isChecked(report)) return `${headline(report)}. ${UNCHECKED[report.status]}`;
  const notice = siteSentence(report.site, crawlerFor(report.crawler));
  const [verdict] = report.verdicts;
  const isAnswer = report.status === 'allowed' || report.status === 'blocked';
  const isExplained = verdict && isAnswer && (verdict.rule || !notice);
  const reason = isExplained ? `: ${clip(describeReason(verdict), 120)}` : '';
  const { sentence, evidence = '' } = obstacleOf(report) ?? {};
  const remarks = sentences([sentence, clip(evidence, 160), notice, ...report.caveats.slice(-2)]);
  return [`${headline(report)}${reason}.`, ...remarks].join(' ');
}
