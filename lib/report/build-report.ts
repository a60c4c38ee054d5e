import { type Crawler, crawlerFor } from '../crawlers';
import { countedAmong, readCanonicals } from '../page/canonicals';
import { isThePage, type Received } from '../page/crawler-check';
import { isErrorStatus, ownFacts } from '../page/facts';
import { resolveIndexing } from '../page/indexing';
import { keyOfTag, type RobotsTag, readRobotsTags } from '../page/robots-tags';
import { hopsOf } from '../page/visits';
import { parsedFile } from '../robots/parsed-file';
import { chosenCrawlers } from '../settings/schema';
import { summariseSite } from '../site/site-summary';
import { footingOf, judgeOnSite } from '../site/standing';
import { isSameUrl } from '../text/web-url';
import { caveatsFor, faultIn, pageCaveats } from './caveats';
import { DECIDED_BY, describeDifference, matters } from './difference-words';
import type { CheckedReport, PageAsSeen, PageInput, PageVerdict, ReportInput } from './report';

export function buildReport(input: ReportInput): CheckedReport {
  const { url, record, settings, now, alsoFor = [] } = input;
  const page = ownFacts(input.page);
  const crawler = crawlerFor(settings.primaryCrawler);
  const footing = footingOf(record, crawler);
  const see = pageSeer(input);
  const crawlers =
    record.copy || footing === 'waived' ? new Set([...chosenCrawlers(settings), ...alsoFor]) : [];
  const verdicts = verdictsFor(input, [...crawlers], see);
  const seen = see(crawler, verdicts[0]?.allowed ?? true);

  function status(): CheckedReport['status'] {
    if (footing !== 'answered' && footing !== 'waived') return footing;
    if (!verdicts[0]?.allowed) return 'blocked';
    return seen.status === 'allowed' && record.copy?.login === 'used' ? 'login' : seen.status;
  }

  const isFetchedWhole = isThePage(seen.answer);
  const report = {
    ...seen,
    status: status(),
    url,
    crawler: crawler.token,
    site: summariseSite(record),
    verdicts,
    hops: hopsOf(page),
    // A PDF or an image has no meta tags, so there is nothing more to see.
    seen: {
      headers: !!page.response?.headers || isFetchedWhole,
      document:
        (!!page.head && !page.isHeadOpen) || page.response?.isMarkup === false || isFetchedWhole,
      isCutShort: page.isCutShort,
    },
  };
  const ofFile =
    record.copy && footing !== 'waived'
      ? caveatsFor(parsedFile(record.copy.body), url, crawler)
      : [];
  return { ...report, caveats: [...ofFile, ...pageCaveats(page, report, now)] };
}

/** Crawlers without a verdict are left out. */
export function verdictsFor(input: PageInput, crawlers: readonly Crawler[], see = pageSeer(input)) {
  return crawlers.flatMap((crawler): PageVerdict | [] => {
    const verdict = judgeOnSite(input.record, input.url, crawler);
    if (!verdict) return [];
    const { status, differences } = see(crawler, verdict.allowed);
    return { ...verdict, status: verdict.allowed ? status : 'blocked', differences };
  });
}

const DAY_AND_MINUTE = { dateStyle: 'medium', timeStyle: 'short' } as const;

/** Reads the page once, and gives a function that sees it as any crawler does. */
function pageSeer({ url, page: shown, check, pastAnswers = [], now }: PageInput) {
  const page = ownFacts(shown);
  const tags = readRobotsTags(page);
  const canonical = countedAmong(readCanonicals(page, url)).find(
    (each) => !isSameUrl(each.url, url),
  )?.url;
  const { callsItselfMissing: heading } = page;

  function doubtFor(crawler: Crawler, answer?: Received): PageAsSeen['doubt'] {
    const past = pastAnswers.find((each) => each.url === url && each.token === crawler.token);
    const difference = answer?.differences?.find((each) => each.mayKeepOut) ?? past?.difference;
    if (difference && (difference.mayKeepOut || DECIDED_BY[difference.kind])) {
      const { checkedAt } = (past ?? check)!;
      const when = new Date(checkedAt).toLocaleString('en-GB', DAY_AND_MINUTE);
      const sentence = `On ${when}, a check found that ${crawler.token} ${describeDifference(difference.kind)}:`;
      return { sentence, evidence: difference.evidence, checkedAt };
    }
    const hidden = page.isMoved === 'unasked' ? page.loadedFrom : page.lastSeen;
    const fault =
      hidden && !page.response?.headers && !isThePage(answer) && faultIn(hidden, crawler, now);
    if (fault) {
      const sentence = page.isMoved
        ? `A script changed the URL as the page loaded, from one ${fault}:`
        : `The server's own answer was not seen. Before, this tab got a page ${fault}:`;
      return { sentence, evidence: hidden.url };
    }
    if (!heading || check?.isMissing === false) return undefined;
    const checkedAt = check?.named && check.checkedAt;
    const sentence = `A check ${checkedAt ? 'could not' : 'may'} tell whether this is a soft 404. The server gave no error, but the page says:`;
    return { sentence, evidence: heading, checkedAt, mayBeMissing: true };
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
