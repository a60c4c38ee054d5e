import type { AnswerDifference, DifferenceKind } from '../page/crawler-check';
import type { PageStatus } from './report';

/** What follows a crawler's name, and what follows several. */
export const DIFFERENCE_WORDS: Record<DifferenceKind, [one: string, many: string]> = {
  noindex: ['is served a noindex', 'are served a noindex'],
  error: ['gets an error', 'get an error'],
  wall: ['meets a login or consent wall', 'meet a login or consent wall'],
  redirect: ['is redirected elsewhere', 'are redirected elsewhere'],
  language: ['is redirected to a language version', 'are redirected to a language version'],
  canonical: ['is served another canonical', 'are served another canonical'],
  spared: ['fares better than this tab', 'fare better than this tab'],
  refused: ['is refused', 'are refused'],
  unanswered: ['could not be checked', 'could not be checked'],
  content: ['is served other content', 'are served other content'],
  file: ['is served another robots.txt', 'are served another robots.txt'],
  tags: ['is served other robots tags', 'are served other robots tags'],
};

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
