import { crawlerFor } from '../../crawlers';
import type { CrawlerCheck, DifferenceKind } from '../../page/crawler-check';
import { bySeverity, type Finding, foldEvidence, type Severity } from '../../robots/lint/finding';
import { count } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { matters } from '../difference-words';
import { EMPTY_HTML, NEARLY_EMPTY } from '../findings/response-rules';
import { differencesOf, isSamePage } from './compare-answers';

type Words = [Severity, message: string, fix: string];

export const REFUSED: Words = [
  'warning',
  'robots.txt allows the crawler, but the site refused us when we used its name. That is no proof: firewalls know real crawlers by their address.',
  "Look for the real crawler's requests in the firewall's log.",
];

const FINDINGS: Record<DifferenceKind, [id: string, ...Words]> = {
  noindex: [
    'crawler-noindex',
    'error',
    'A crawler is served a noindex that you do not see.',
    'Find what the server or CDN does for this User-Agent, for phones or without cookies.',
  ],
  error: [
    'other-status',
    'error',
    'A crawler gets an error where you get the page.',
    'Serve the page to every User-Agent, also without cookies.',
  ],
  wall: [
    'only-in-tab',
    'error',
    'The page is there only for you. Without your cookies or login, a wall stands in its place.',
    'If it should be in search, serve it to visitors who have not logged in or consented.',
  ],
  redirect: [
    'other-redirect',
    'warning',
    'A crawler is redirected away, so it indexes the target instead.',
    'If this URL should rank, let crawlers stay on it.',
  ],
  language: [
    'language-redirect',
    'note',
    'This URL sends crawlers on to one language version.',
    'Link the versions with hreflang, so that the others are found.',
  ],
  canonical: [
    'other-canonical',
    'warning',
    'A crawler is served another canonical than you.',
    'Serve the same canonical to everyone.',
  ],
  spared: [
    'crawler-fares-better',
    'warning',
    'What keeps this page out of search in your tab is not served to a crawler.',
    'If it should stay out of search, serve everyone alike.',
  ],
  refused: ['user-agent-refused', ...REFUSED],
  unanswered: [
    'no-answer',
    'warning',
    'The site turned away every request of ours, so what crawlers get is unknown.',
    "Use the search engine's own URL inspection, or look in the server's log.",
  ],
  content: [
    'other-content',
    'warning',
    'A crawler is served another title and a very different amount of text, as on a hacked site.',
    'If you did not mean that, look for code that tests the User-Agent or cookies.',
  ],
  file: [
    'other-robots-txt',
    'warning',
    'A crawler is served another robots.txt, so the verdict here may not be its own.',
    'Serve one file to everyone.',
  ],
  tags: [
    'other-tags',
    'warning',
    'A crawler is served other robots tags than you.',
    'Serve the same tags to everyone, and name the crawler in the tag if need be.',
  ],
};

/** Sets each answer's differences, and the findings. `isAllowed` is robots.txt's verdict on the page. */
export function weighCheck(
  gathered: CrawlerCheck,
  isAllowed: (token: string) => boolean,
): CrawlerCheck {
  const weighed = Object.entries(gathered.answers).map(([token, answer]) => {
    const differences =
      answer && differencesOf(gathered, answer, crawlerFor(token), gathered.checkedAt);
    return [token, answer && { ...answer, differences }];
  });
  const check: CrawlerCheck = { ...gathered, answers: Object.fromEntries(weighed) };
  return { ...check, findings: findFaults(check, isAllowed) };
}

/** One finding for each kind of difference. Crawlers that got the same share a line of evidence. */
function findFaults(check: CrawlerCheck, isAllowed: (token: string) => boolean): Finding[] {
  const all = Object.entries(check.answers).flatMap(([token, answer]) =>
    (answer?.differences ?? [])
      .filter((each) => matters(each, isAllowed(token)))
      .map((each) => ({ token, ...each })),
  );
  const found = Object.entries(FINDINGS).flatMap(([wanted, [id, severity, message, fix]]) =>
    foldEvidence(
      { id, severity, message, fix },
      byEvidence(all.filter(({ kind }) => kind === wanted)),
    ),
  );
  return [
    ...found,
    ...emptyHtml(check, isAllowed),
    ...(check.named?.findings ?? []),
    ...(found.length > 0 ? [] : visitorsDiffer(check)),
  ].sort(bySeverity);
}

function byEvidence(items: { token: string; evidence: string }[]): string[] {
  return [...groupBy(items, ({ evidence }) => evidence)].map(
    ([evidence, group]) => `${group.map(({ token }) => token).join(', ')}: ${evidence}`,
  );
}

/** A site may serve crawlers a filled page, and browsers an empty one. */
function emptyHtml(
  { url, tab, answers }: CrawlerCheck,
  isAllowed: (token: string) => boolean,
): Finding[] {
  const { id, severity, message, fix } = EMPTY_HTML;
  // A page that is as bare in the tab has nothing more to show to anyone.
  const limit = Math.min(NEARLY_EMPTY, (tab.textLength ?? Number.POSITIVE_INFINITY) / 2);
  const empty = Object.entries(answers).flatMap(([token, answer]) => {
    const { differences = [], hasScripts, status, textLength = 0, runsScripts } = answer ?? {};
    const isEmpty =
      answer && hasScripts && status === 200 && textLength < limit && isSamePage(answer, url);
    return isEmpty && isAllowed(token) && !runsScripts && differences.length === 0
      ? { token, evidence: `${count(textLength, 'character')} of text` }
      : [];
  });
  return foldEvidence({ id, severity, message, fix }, byEvidence(empty));
}

function visitorsDiffer(check: CrawlerCheck): Finding[] {
  const { control, answers, checkedAt } = check;
  const [token = ''] = Object.keys(answers);
  const [difference] =
    control && answers[token] ? differencesOf(check, control, crawlerFor(token), checkedAt) : [];
  return foldEvidence(
    {
      id: 'visitors-differ',
      severity: 'note',
      message:
        'Crawlers get what you see, but a new visitor gets something else, such as a consent page.',
      fix: 'Nothing, if that is meant.',
    },
    difference ? [difference.evidence] : [],
  );
}
