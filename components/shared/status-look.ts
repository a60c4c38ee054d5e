import type { Severity } from '../../lib/checks/definition';
import type { Tone } from '../../lib/document/document';
import type { Outcome } from '../../lib/report/indexability';
import type { Report } from '../../lib/report/report';
import type { IconName } from './icon';

export const STATUS_LOOKS: Record<Report['status'], { tone: Tone; icon: IconName }> = {
  allowed: { tone: 'good', icon: 'check' },
  blocked: { tone: 'bad', icon: 'cross' },
  noindex: { tone: 'warn', icon: 'alert' },
  'error-page': { tone: 'warn', icon: 'alert' },
  'soft-404': { tone: 'warn', icon: 'alert' },
  canonicalised: { tone: 'info', icon: 'arrow' },
  redirected: { tone: 'info', icon: 'arrow' },
  challenged: { tone: 'neutral', icon: 'question' },
  'not-loaded': { tone: 'neutral', icon: 'question' },
  doubted: { tone: 'neutral', icon: 'question' },
  login: { tone: 'neutral', icon: 'lock' },
  'server-error': { tone: 'warn', icon: 'alert' },
  unknown: { tone: 'neutral', icon: 'question' },
  'no-permission': { tone: 'neutral', icon: 'question' },
  'not-web': { tone: 'neutral', icon: 'dash' },
  excluded: { tone: 'neutral', icon: 'dash' },
  pending: { tone: 'neutral', icon: 'busy' },
};

export const SEVERITY_TONES: Record<Severity, Tone> = {
  error: 'bad',
  warning: 'warn',
  note: 'neutral',
};

export const OUTCOME_TONES: Record<Outcome, Tone> = {
  indexable: 'good',
  redirected: 'info',
  canonicalised: 'info',
  noindex: 'warn',
  blocked: 'bad',
  broken: 'warn',
  unknown: 'neutral',
};
