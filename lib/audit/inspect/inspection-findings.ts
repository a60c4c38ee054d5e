import { HREFLANG_FAULTS } from '../../page/hreflang-set';
import { REFUSED } from '../../report/check/weigh-check';
import { type Finding, foldEvidence, type Severity } from '../../robots/lint/finding';

/** What only a request of our own can show. */
const REQUEST_FINDINGS = {
  'not-requested': [
    'warning',
    'The page was not requested, so nothing is known of it.',
    'Remove the cause, and inspect it again.',
  ],
  'no-answer': [
    'warning',
    'The page gave no usable answer.',
    'Open it in a tab. If it fails there too, repair it or stop listing it.',
  ],
  'redirect-loop': [
    'error',
    'The redirects do not end within 10 hops, where Googlebot gives up.',
    'Redirect straight to the final page.',
  ],
  redirected: [
    'warning',
    'The URL redirects, so only its target can be indexed.',
    'List the target instead.',
  ],
  'user-agent-refused': REFUSED,
  'needs-login': [
    'warning',
    'The page came only with your login, which crawlers lack. Its tags show what would hold if it were public.',
    'Nothing, for a private page. If it should be in search, serve it to visitors who are not logged in.',
  ],
  'not-indexable': [
    'warning',
    'The URL is listed, but will not be indexed.',
    'Take it off the list, or remove the cause.',
  ],
  'target-noindex': [
    'warning',
    'The canonical, or an hreflang alternate, says noindex.',
    'Name a page that can be indexed.',
  ],
  'target-broken': [
    'warning',
    'The canonical, or an hreflang alternate, is broken.',
    'Repair it, or name a page that works.',
  ],
  'target-redirected': [
    'warning',
    'The canonical, or an hreflang alternate, redirects.',
    'Name the URL that it leads to.',
  ],
  'target-canonicalised': [
    'warning',
    'The canonical, or an hreflang alternate, names yet another URL as its canonical.',
    'Name that URL directly.',
  ],
  'no-return-link': HREFLANG_FAULTS['no-return-link'],
} satisfies Record<string, [Severity, message: string, fix: string]>;

export type RequestFindingId = keyof typeof REQUEST_FINDINGS;

export function requestFinding(
  id: RequestFindingId,
  evidence: readonly (string | false | undefined)[],
): Finding[] {
  const [severity, message, fix] = REQUEST_FINDINGS[id];
  return foldEvidence(
    { id, severity, message, fix },
    evidence.filter((each) => typeof each === 'string'),
  );
}
