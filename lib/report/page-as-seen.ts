import type { Crawler } from '../crawlers';
import { countedAmong, readCanonicals } from '../page/canonicals';
import { isThePage, type Received } from '../page/crawler-check';
import { isErrorStatus, type PageFacts } from '../page/facts';
import { resolveIndexing } from '../page/indexing';
import { keyOfTag, type RobotsTag, readRobotsTags } from '../page/robots-tags';
import { isSameUrl } from '../text/web-url';
import { faultIn } from './caveats';
import { DECIDED_BY, matters } from './difference-words';
import type { PageAsSeen, ReportInput } from './report';

/** Reads the page once, and gives a function that sees it as any crawler does. */
export function pageSeer(
  { url, check, pastAnswers = [], now }: Omit<ReportInput, 'settings'>,
  page: PageFacts,
) {
  const tags = readRobotsTags(page);
  const canonical = countedAmong(readCanonicals(page, url)).find(
    (each) => !isSameUrl(each.url, url),
  )?.url;
  const { callsItselfMissing: heading } = page;

  function doubtFor(crawler: Crawler, answer?: Received): PageAsSeen['doubt'] {
    const past = pastAnswers.find((each) => each.url === url && each.token === crawler.token);
    if (past?.difference && DECIDED_BY[past.difference.kind])
      return { ...past.difference, checkedAt: past.checkedAt };
    const hidden = page.isMoved === 'unasked' ? page.loadedFrom : page.lastSeen;
    if (hidden && !page.response?.headers && !isThePage(answer)) {
      const fault = faultIn(hidden, crawler, now);
      if (fault)
        return { kind: page.isMoved ? 'rewritten' : 'unseen', evidence: hidden.url, fault };
    }
    return heading && check?.isMissing !== false
      ? { kind: 'missing', evidence: heading, checkedAt: check?.named && check.checkedAt }
      : undefined;
  }

  return (crawler: Crawler, isAllowed: boolean): PageAsSeen => {
    const answer = check?.answers[crawler.token] ?? undefined;
    const differences = (answer?.differences ?? []).filter((each) => matters(each, isAllowed));
    const own = resolveIndexing(tags, crawler, now);
    const indexing =
      isAllowed && isThePage(answer)
        ? resolveIndexing(withServed(tags, own.noindex, answer?.tags ?? []), crawler, now)
        : own;
    // Once its own answer decides, how the tab fared is beside the point.
    const isDecided = differences.some(({ kind }) => DECIDED_BY[kind]);
    const httpStatus = isDecided
      ? answer?.ownStatus
      : (page.response?.status ?? (isThePage(answer) ? 200 : undefined));
    const defersTo =
      differences.find(({ kind }) => kind === 'canonical')?.evidence ??
      (crawler.indexes ? canonical : undefined);
    const isSoft404 = !isDecided && !!heading && check?.isMissing;
    const doubt = doubtFor(crawler, answer);

    function status(): PageAsSeen['status'] {
      const [worst] = differences;
      if (worst && worst.kind !== 'canonical' && isDecided) return DECIDED_BY[worst.kind]!;
      if (page.response?.isChallenge && !isDecided) return 'challenged';
      if (httpStatus === 401) return 'login';
      if (isErrorStatus(httpStatus ?? 200)) return 'error-page';
      if (indexing.noindex.length > 0) return 'noindex';
      if (isSoft404) return 'soft-404';
      if (page.needsLogin) return 'login';
      if (defersTo) return 'canonicalised';
      if (page.failed) return 'not-loaded';
      return doubt ? 'doubted' : 'allowed';
    }
    return { status: status(), indexing, httpStatus, defersTo, answer, differences, doubt };
  };
}

/** What the crawler got. The tab's own tags stay where scripts have a hand in them, and so does its noindex. */
function withServed(tags: RobotsTag[], noindex: RobotsTag[], served: RobotsTag[]): RobotsTag[] {
  const isAmong = (others: RobotsTag[]) => (tag: RobotsTag) =>
    others.some((other) => other.source === tag.source && keyOfTag(other) === keyOfTag(tag));
  const kept = tags.filter((tag) => tag.state || noindex.includes(tag) || isAmong(served)(tag));
  return [...kept, ...served.filter((tag) => !isAmong(kept)(tag))];
}
