import type { Crawler } from '../../crawlers';
import { requestHabits } from '../../crawlers/request-habits';
import { countedAmong, readCanonicals } from '../../page/canonicals';
import type { CrawlerCheck, Received } from '../../page/crawler-check';
import { readRobotsTags } from '../../page/robots-tags';
import type { PageReport } from '../../report/page-report';
import type { CheckedReport } from '../../report/report';
import { blockingRule } from '../../robots/crawler-verdict';
import { fetchRecord } from '../../site/fetch-record';
import { robotsOf, type SiteRecord } from '../../site/record';
import { isFileRead, standingOf } from '../../site/standing';
import { isSameUrl } from '../../text/web-url';
import { RequestFailure } from '../../web/failure';
import type { Requester } from '../../web/requester';
import { type FetchedPage, fetchPage, ownStatusOf } from './fetch-page';

/** Any more stay without an answer, and so show as not checked. */
const MAX_CRAWLERS = 20;

export function receivedByTab({ url, seen }: CheckedReport, page: PageReport): Received {
  const canonicals = countedAmong(page.canonicals);
  return {
    url,
    status: page.status,
    isChallenge: page.isChallenge,
    // A tag that a script adds is not in what any of our requests will get.
    tags:
      seen.headers && seen.document ? page.tags.filter(({ state }) => state !== 'live') : undefined,
    canonicals: canonicals.map((each) => each.url),
    servedCanonical: canonicals.find((each) => each.state !== 'live' && !isSameUrl(each.url, url))
      ?.url,
    title: page.contents?.title?.trim(),
    textLength: page.contents?.textLength,
    shownLength: page.contents?.shownLength,
    bytes: page.contents?.bytes,
  };
}

/**
 * Requests a page and its robots.txt as ourselves and as each crawler, one after another. Gives the check
 * each time that it has grown, so that whoever is interrupted has lost nothing.
 */
export async function* checkAsCrawlers(
  tab: Received,
  crawlers: readonly Crawler[],
  requester: Requester,
  { signal, withFile = true }: { signal?: AbortSignal; withFile?: boolean } = {},
): AsyncGenerator<CrawlerCheck> {
  const { url } = tab;
  const { origin } = new URL(url);
  const fetching = crawlers.flatMap((crawler) => {
    const { userAgent, runsScripts } = requestHabits(crawler);
    return userAgent ? { crawler, userAgent, runsScripts } : [];
  });
  const answers: CrawlerCheck['answers'] = Object.fromEntries(
    fetching.map(({ crawler }) => [crawler.token, null]),
  );
  const asked = fetching.slice(0, MAX_CRAWLERS);
  const check: CrawlerCheck = { url, checkedAt: Date.now(), tab, answers };
  async function pageAs(userAgent?: string): Promise<Received> {
    const page = await fetchPage(requester, url, { userAgent, signal, isAnonymous: true });
    // A site that only a redirect leads to may be off limits; the redirect is still an answer.
    if (page.failure?.kind === 'stopped' && page.url.startsWith(`${origin}/`)) throw page.failure;
    return receivedIn(page);
  }

  async function compareFiles(): Promise<void> {
    const ours = await fetchRecord(requester, origin, { signal, isAnonymous: true });
    for (const { crawler, userAgent } of asked) {
      const theirs = await fetchRecord(requester, origin, { userAgent, signal, isAnonymous: true });
      if (theirs.failure?.kind === 'withheld' && theirs.failure.redirects.length === 0)
        throw new RequestFailure('stopped', theirs.failure.cause ?? '');
      answers[crawler.token]!.otherFile = describeOtherFile(ours, theirs, url, crawler);
    }
  }

  try {
    check.control = await pageAs();
    for (const { crawler, userAgent, runsScripts } of asked) {
      answers[crawler.token] = { ...(await pageAs(userAgent)), runsScripts };
      yield check;
    }
    if (withFile) await compareFiles();
  } catch (error) {
    if (!(error instanceof RequestFailure)) throw error;
    check.stopped = error.message;
  }
  yield check;
}

export function receivedIn(page: FetchedPage): Received {
  const { url, facts, failure, isEndless } = page;
  const { response, contents, hasScripts, asksForPassword } = facts;
  return {
    url,
    status: response?.status,
    ownStatus: ownStatusOf(page),
    failure: failure?.message,
    isEndless,
    isChallenge: response?.isChallenge,
    tags: readRobotsTags(facts),
    canonicals: countedAmong(readCanonicals(facts, url)).map((each) => each.url),
    title: contents?.title,
    textLength: contents?.textLength,
    bytes: contents?.bytes,
    hasScripts,
    asksForPassword,
  };
}

/** For comparing two files: comments, sitemaps and other lines that change no verdict are left out. */
export const rulesOf = (record: SiteRecord) =>
  robotsOf(record)
    .directives.flatMap(({ field, octets }) =>
      /agent|allow/.test(field) ? `${field}:${octets}` : [],
    )
    .join('\n');

/** The file that a crawler's User-Agent gets, if it has other rules than ours, or fails. */
export async function fileServedTo(
  userAgent: string | null | undefined,
  ours: SiteRecord,
  requester: Requester,
  signal?: AbortSignal,
): Promise<SiteRecord | undefined> {
  if (!userAgent || !isFileRead(ours) || ours.copy?.login) return undefined;
  const options = { userAgent, signal, isAnonymous: true };
  const theirs = await fetchRecord(requester, ours.origin, options);
  const isOther = standingOf(theirs) === 'has-rules' && rulesOf(theirs) !== rulesOf(ours);
  return isOther || standingOf(theirs) === 'failing' ? theirs : undefined;
}

export function describeOtherFile(
  ours: SiteRecord,
  theirs: SiteRecord,
  url: string,
  crawler: Crawler,
): Received['otherFile'] {
  if (!isFileRead(ours)) return undefined;
  const { status } = theirs.failure ?? theirs.copy ?? {};
  const mayKeepOut = standingOf(theirs) === 'failing' && crawler.onServerError === 'stops';
  if (!isFileRead(theirs)) return { evidence: status ? `HTTP ${status}` : 'no answer', mayKeepOut };
  if (rulesOf(ours) === rulesOf(theirs)) return undefined;
  const rule = blockingRule(robotsOf(theirs), url, crawler);
  const isGrave = !!rule && !blockingRule(robotsOf(ours), url, crawler);
  const evidence = rule ? `it blocks this page by ${rule}` : 'it allows this page';
  return { evidence, isGrave, mayKeepOut: isGrave };
}
