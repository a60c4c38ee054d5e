import type { Fault } from '../checks/finding';
import type { PageLooks } from '../web/walls';
import type { RobotsTag } from './robots-tags';

/** How a crawler's answer differs from the tab's. */
export type DifferenceKind =
  | 'noindex'
  | 'error'
  | 'wall'
  | 'redirect'
  | 'language'
  | 'canonical'
  | 'spared'
  | 'refused'
  | 'unanswered'
  | 'content'
  | 'file'
  | 'tags';

export interface AnswerDifference {
  kind: DifferenceKind;
  /** The site's own text, or a few words on what came. */
  evidence: string;
  /** For `file`: that file blocks the page. */
  isGrave?: boolean;
  /** It decides nothing, but the real crawler would be kept out if it got the same. */
  mayKeepOut?: boolean;
}

/** What one requester got for a page. */
export interface Received extends PageLooks {
  /** Where the redirects led. */
  url: string;
  /** Of the page that they led to. Absent without an answer. */
  status?: number;
  /** What the page's own URL answered. */
  ownStatus?: number;
  /** Why there is no answer. */
  failure?: string;
  isEndless?: boolean;
  isChallenge?: boolean;
  /** Absent for a tab whose headers or served tags we did not see. */
  tags?: RobotsTag[];
  canonicals: string[];
  /** For a tab: another URL that was named as canonical before any script ran. */
  servedCanonical?: string;
  /** For a tab: the characters of its text that are not hidden. */
  shownLength?: number;
  /** The size of its HTML. */
  bytes?: number;
  hasScripts?: boolean;
  /** The crawler that asked would run them. */
  runsScripts?: boolean;
  /** Set when it also got another robots.txt than the control did: a few words on that. */
  otherFile?: Omit<AnswerDifference, 'kind'>;
  /** From the tab, the worst first. Set for a crawler's answer once it has been weighed. */
  differences?: AnswerDifference[];
}

/** The answers to our own requests for the page that a tab shows. It grows as they come. */
export interface CrawlerCheck {
  url: string;
  checkedAt: number;
  tab: Received;
  /** As this browser, without cookies. */
  control?: Received;
  /** By token, for every crawler that is to be asked. `null` until its answer has come. */
  answers: Record<string, Received | null>;
  /** Set once it has been weighed. */
  findings?: Fault[];
  /** Why it ended early. */
  stopped?: string;
  /** The site has asked not to be asked before this time. */
  heldUntil?: number;
  /** For a page that calls itself "not found": whether it is what a made-up URL gets. Absent if that cannot be told. */
  isMissing?: boolean;
  /** The page's canonical and alternates. */
  named?: { findings: Fault[]; checked: number; unchecked: number };
}

/** A wall, a challenge or a redirect's target may answer 200 too, but says nothing of the page. */
export const isThePage = (answer?: Received | null) =>
  answer?.status === 200 &&
  !answer.isChallenge &&
  !answer.differences?.some(({ kind }) => ['wall', 'redirect', 'language'].includes(kind));

/** What a crawler last got for a URL, which outlasts the page: a reload mends nothing. */
export interface PastAnswer {
  url: string;
  token: string;
  checkedAt: number;
  /** The worst, if there was any. */
  difference?: AnswerDifference;
}

const MAX_PAST_ANSWERS = 200;

/** A check that was refused, or got no answer, says nothing against an earlier one. */
export function withAnswersOf(
  { url, checkedAt, answers }: CrawlerCheck,
  past: PastAnswer[] = [],
): PastAnswer[] {
  const added = Object.entries(answers).flatMap(([token, answer]) => {
    const all = answer?.differences ?? [];
    const difference = all.find(({ mayKeepOut }) => mayKeepOut) ?? all[0];
    const isTold = answer && difference?.kind !== 'refused' && difference?.kind !== 'unanswered';
    return isTold ? { url, token, checkedAt, difference } : [];
  });
  const isReplaced = (old: PastAnswer) =>
    old.url === url && added.some(({ token }) => token === old.token);
  return [...past.filter((old) => !isReplaced(old)), ...added].slice(-MAX_PAST_ANSWERS);
}
