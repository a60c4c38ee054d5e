import type { CheckId } from '../checks/finding';
import type { AnswerDifference, DifferenceKind, Received } from '../page/crawler-check';
import type { PageStatus } from './report';

/** For each: its check, what follows a crawler's name, and a label for one that only casts doubt. */
export const DIFFERENCES: Record<DifferenceKind, [CheckId, words: string, label?: string]> = {
  noindex: ['crawler-noindex', 'is served a noindex'],
  error: ['other-status', 'gets an error'],
  wall: ['only-in-tab', 'meets a login or consent wall'],
  redirect: ['other-redirect', 'is redirected elsewhere'],
  language: ['language-redirect', 'is redirected to a language version'],
  canonical: ['other-canonical', 'is served another canonical'],
  spared: ['crawler-fares-better', 'fares better than this tab', 'fares better'],
  refused: ['user-agent-refused', 'is refused', 'refused'],
  unanswered: ['no-answer', 'could not be checked', 'not checked'],
  content: ['other-content', 'is served other content', 'other content'],
  file: ['other-robots-txt', 'is served another robots.txt', 'other robots.txt'],
  tags: ['other-tags', 'is served other robots tags', 'other tags'],
};

export const describeDifference = (kind: DifferenceKind) => DIFFERENCES[kind][1];

export function describeStatus({ status, isChallenge, isEndless, failure = '' }: Received): string {
  if (isEndless) return 'redirects that never end';
  return status ? `HTTP ${status}${isChallenge ? ', a bot challenge' : ''}` : failure;
}

/** The differences that decide a verdict. The others only cast doubt on it. */
export const DECIDED_BY: Partial<Record<DifferenceKind, PageStatus>> = {
  noindex: 'noindex',
  error: 'error-page',
  wall: 'login',
  redirect: 'redirected',
  language: 'redirected',
  canonical: 'canonicalised',
};

/** What a blocked crawler would be served changes nothing, unless it is another robots.txt. */
export const matters = ({ kind }: AnswerDifference, isAllowed: boolean) =>
  isAllowed || kind === 'file';
