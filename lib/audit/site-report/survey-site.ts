import type { Crawler } from '../../crawlers';
import type { CrawlerCheck } from '../../page/crawler-check';
import { fileFindings } from '../../report/details/file-review';
import { fetchRecord } from '../../site/fetch-record';
import type { SiteRecord } from '../../site/record';
import { summariseSite } from '../../site/site-summary';
import { judgeOnSite } from '../../site/site-verdict';
import { mayRequestPages } from '../../site/standing';
import { robotsUrl } from '../../text/web-url';
import type { Requester } from '../../web/requester';
import type { AuditEntry } from '../entry';
import { inspectAll } from '../inspect/inspect-all';
import { Inspector } from '../inspect/inspector';
import { askAsCrawlers } from './ask-as-crawlers';
import { linkedPages, samplePages } from './choose-pages';
import { findHome } from './find-home';
import { addCanonicalProblems, addPageProblems, addTabProblems } from './page-problems';
import { ProblemList } from './problem-list';
import { siteProblem } from './problem-words';
import { readSiteSitemaps, type SiteSitemaps } from './site-sitemaps';

const PAGES_ASKED_AS_CRAWLERS = 4;
const NO_SITEMAPS: SiteSitemaps = {
  rows: [],
  listedIn: new Map(),
  unjudged: [],
  urls: [],
  gaps: [],
};

export interface SurveyProgress {
  step: string;
  done: number;
  total: number;
}

export interface SurveyOptions {
  /** The main one first. */
  crawlers: readonly [Crawler, ...Crawler[]];
  maxPages: number;
  requester: Requester;
  signal?: AbortSignal;
  /** Told where the site lives, before its pages are asked for. It may give the audit log's pages. */
  onSite?(site: string): Promise<AuditEntry[] | undefined>;
  onProgress?(progress: SurveyProgress): void;
}

export type Survey = Awaited<ReturnType<typeof surveySite>>;

/** Makes all of a report's requests, and gathers what they show. No answer of a site makes it throw. */
export async function surveySite(asked: string, options: SurveyOptions) {
  const { crawlers, maxPages, requester, signal } = options;
  const [crawler] = crawlers;
  function progress(step: string, done = 0, total = 0): void {
    if (done === 0) signal?.throwIfAborted();
    options.onProgress?.({ step, done, total });
  }
  const records = new Map<string, Promise<SiteRecord>>();
  function siteOf(origin: string): Promise<SiteRecord> {
    records.set(origin, records.get(origin) ?? fetchRecord(requester, origin, { signal }));
    return records.get(origin)!;
  }
  const inspector = new Inspector({ crawler, requester, siteOf, signal });
  const problems = new ProblemList();

  progress('Finding the site');
  const { site, home, forms } = await findHome(asked, inspector, siteOf, problems);
  const logged = (await options.onSite?.(site)) ?? [];
  const record = await siteOf(site);
  // What a visit found no longer holds once the file's verdict on that page has changed.
  const visited = logged.filter(
    ({ url, crawler: token, status }) =>
      token === crawler.token &&
      judgeOnSite(record, url, crawler)?.allowed === (status !== 'blocked'),
  );
  for (const finding of fileFindings(summariseSite(record), record.copy?.body ?? new Uint8Array()))
    problems.addFinding(finding, 'file', robotsUrl(site));

  progress('Reading sitemaps');
  const sitemaps = mayRequestPages(record)
    ? await readSiteSitemaps(record, crawler, siteOf, problems, {
        requester,
        signal,
        onProgress: ({ read, found }) => progress('Reading sitemaps', read, found),
      })
    : NO_SITEMAPS;

  const homeUrl =
    home.page.url.startsWith(`${site}/`) && !home.page.isEndless ? home.page.url : `${site}/`;
  const pool = sitemaps.urls.length > 0 ? sitemaps.urls : linkedPages(home.page, site);
  const others = pool.filter((url) => url !== homeUrl);
  const room = pool.length <= maxPages ? maxPages : maxPages - 1;
  const urls = [homeUrl, ...samplePages(others, room, (url) => sitemaps.listedIn.get(url))];
  const inspected = new Map<string, AuditEntry>();
  const stops = new Set<string>();
  let hasStopped = false;
  const delay = judgeOnSite(record, homeUrl, crawler)?.crawlDelay?.value;
  const inspecting = delay
    ? `Inspecting a page every ${delay} s, as robots.txt asks`
    : 'Inspecting pages';
  progress(inspecting, 0, urls.length);
  await inspectAll(inspector, urls, ({ entry, page, stopped }) => {
    // A copy, since the text taken from a page would keep all of its HTML in memory.
    inspected.set(entry.url, structuredClone(entry));
    if (stopped) stops.add(stopped);
    hasStopped ||= !!stopped && page.url.startsWith(`${site}/`);
    progress(inspecting, inspected.size, urls.length);
    return !signal?.aborted;
  });
  const standingOf = (url: string) => ({
    isListed: sitemaps.listedIn.has(url),
    isHome: url === homeUrl,
  });
  for (const [url, entry] of inspected) addPageProblems(entry, standingOf(url), 'page', problems);
  addCanonicalProblems(inspected, problems);
  for (const entry of visited) {
    const { url, outcome } = inspected.get(entry.url) ?? entry;
    if (inspected.has(url)) addTabProblems(entry, problems);
    else addPageProblems(entry, standingOf(url), 'visit', problems);
    const isWhole = sitemaps.urls.length > 0 && sitemaps.gaps.length === 0;
    if (isWhole && outcome === 'indexable' && !sitemaps.listedIn.has(url))
      problems.add(siteProblem('unlisted-url'), 'visit', url);
  }

  const isSound = (url: string) =>
    url.startsWith(`${site}/`) && inspected.get(url)?.outcome === 'indexable';
  const few = [
    ...(inspected.get(homeUrl)?.httpStatus === 200 ? [homeUrl] : []),
    ...samplePages(urls.slice(1).filter(isSound), PAGES_ASKED_AS_CRAWLERS - 1),
  ];
  const checks = new Map<string, CrawlerCheck>();
  for (const [at, url] of few.entries()) {
    progress('Asking as crawlers', at, few.length);
    const { entry } = await inspector.inspect(url, async (page) => {
      const check = await askAsCrawlers(page, {
        record,
        crawlers,
        requester,
        signal,
        withFile: at === 0,
      });
      if (check) checks.set(url, check);
      return check;
    });
    const { findings = [], stopped } = checks.get(url) ?? {};
    for (const finding of findings) problems.addFinding(finding, 'crawlers', url);
    if (findings.length > 0) inspected.set(url, structuredClone(entry));
    if (stopped) stops.add(stopped);
  }
  signal?.throwIfAborted();
  const unsampled = others.length - (urls.length - 1);
  return {
    asked,
    site,
    crawlers,
    home,
    forms,
    record,
    sitemaps,
    inspected,
    unsampled,
    visited,
    checks,
    stops: [...stops],
    hasStopped,
    problems,
  };
}
