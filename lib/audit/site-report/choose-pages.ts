import { Parser } from 'htmlparser2';
import { bySeverity } from '../../checks/finding';
import { decodeHtml } from '../../page/html/decode-html';
import { hashOf } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { crawlableUrl, parseWebUrl } from '../../text/web-url';
import { headerOf } from '../../web/transport';
import { endsSession } from '../../web/walls';
import type { FetchedPage } from '../inspect/fetch-page';
import { entryOf, isPublic } from '../outcome';
import type { PageRecord, UrlSource } from '../page-record';
import type { Area, EarlierReport } from './site-report';
import type { Survey } from './survey';

const MIN_VARIED = 20;
const PAGES_ASKED_AS_CRAWLERS = 4;

/** A query or an e-mail address may hold a key or a name, though the page answers anyone. */
const MAY_BE_PERSONAL = /\?|[^/](?:@|%40)/;

type Records = ReadonlyMap<string, PageRecord>;

/** Last time's failures, the worst first. A sample takes them before any other page. */
function failedBefore(earlier: EarlierReport | undefined, ...areas: Area[]): string[] {
  return [...(earlier?.problems ?? []), ...(earlier?.since?.notCheckedAgain ?? [])]
    .filter(({ area }) => areas.includes(area))
    .sort(bySeverity)
    .flatMap(({ urls }) => urls);
}

/** The pages to fetch. Those that were only visited stand apart, so that forgetting the visits forgets them. */
export function choosePages(
  known: Pick<Survey, 'plan' | 'site' | 'homeUrl' | 'sitemaps' | 'earlier'>,
  home: FetchedPage,
  records: Records,
) {
  const { plan, site, homeUrl, sitemaps, earlier } = known;
  const { listedIn } = sitemaps;
  const withHome = plan.sources.includes('sitemaps');
  const withVisits = plan.sources.includes('visited');
  // Links get no login, so behind one there is nothing to learn from them.
  const hasLinks = withHome && listedIn.size === 0 && !home.anonymous && !home.isWalled;
  const visits = [...records.values()].flatMap(({ url, visit }) =>
    withVisits && visit?.origin === site && !endsSession(url) && !MAY_BE_PERSONAL.test(url)
      ? url
      : [],
  );
  const pool = new Map<string, UrlSource>();
  for (const url of visits) pool.set(url, 'visited');
  for (const url of hasLinks ? linkedPages(home, site) : []) pool.set(url, 'sitemaps');
  for (const url of plan.list?.urls ?? []) pool.set(url, 'list');
  for (const url of listedIn.keys()) pool.set(url, 'sitemaps');

  const room = pool.size <= plan.maxPages || !withHome ? plan.maxPages : plan.maxPages - 1;
  if (withHome) pool.delete(homeUrl);
  const wanted = [
    ...failedBefore(earlier, 'page', 'crawlers', 'visit'),
    ...(listedIn.size > 0 || hasLinks ? (plan.list?.urls ?? []) : []),
    ...visits,
  ];
  const sample = samplePages([...pool.keys()], room, wanted, (url) => listedIn.get(url));
  const pages = new Map<string, UrlSource>(withHome ? [[homeUrl, 'sitemaps']] : []);
  for (const url of sample) if (pool.get(url) !== 'visited') pages.set(url, pool.get(url)!);
  const visited = sample.filter((url) => !pages.has(url));
  return { pages, visited, unsampled: pool.size - sample.length };
}

/** The pages to ask for as crawlers, each with their tokens: a few sound ones, and any that an old check faults. */
export function chooseChecks(survey: Survey, records: Records): Map<string, string[]> {
  const { site, homeUrl, pages, plan, earlier } = survey;
  const [main = ''] = plan.tokens;
  const fetchOf = (url: string) => (pages.has(url) ? records.get(url)?.fetched : undefined);
  const sound = [...pages.keys()].filter(
    (url) => url.startsWith(`${site}/`) && url !== homeUrl && fetchOf(url)?.outcome === 'indexable',
  );
  const isHomeOpen = fetchOf(homeUrl)?.httpStatus === 200 && !fetchOf(homeUrl)?.notKnown;
  const few = [
    ...(isHomeOpen ? [homeUrl] : []),
    ...samplePages(sound.sort(), PAGES_ASKED_AS_CRAWLERS - 1, failedBefore(earlier, 'crawlers')),
  ];
  const chosen = new Map(few.map((url) => [url, plan.tokens]));
  for (const record of records.values()) {
    const { url, fetched, check } = record;
    if (check?.origin !== site || check.visitedAt >= plan.startedAt || chosen.has(url)) continue;
    const named = check.findings.flatMap(({ crawlers = [] }) => crawlers);
    const isFaulted = named.length > 0 || entryOf(record, main).outcome !== fetched?.outcome;
    if (isFaulted && (pages.has(url) || isPublic(record)))
      chosen.set(url, [...new Set([main, ...named])]);
  }
  return chosen;
}

type Grouping = (url: string) => string | undefined;

const folderAt =
  (depth: number): Grouping =>
  (url) => {
    const parts = url.split('?')[0]!.split('/');
    return parts[depth + 4] ? parts[depth + 3] : '';
  };

/** Up to `amount` URLs: those that are `wanted`, then some from each sitemap and folder, then any. */
export function samplePages(
  urls: readonly string[],
  amount: number,
  wanted: readonly string[] = [],
  sitemapOf: Grouping = () => '',
): string[] {
  const all = new Set(wanted.length > 0 ? urls : []);
  const first = wanted.filter((url) => all.has(url));
  if (urls.length <= amount) return [...new Set([...first, ...urls])];
  // Many small folders would otherwise take the whole sample, and leave nothing to the one large one.
  const varied = Math.max(Math.min(amount, MIN_VARIED), Math.ceil(amount / 3));
  const chosen = new Set([
    ...first,
    ...spread(urls, varied, [sitemapOf, folderAt(0), folderAt(1)]),
    ...spread(urls, amount, []),
  ]);
  return [...chosen].slice(0, amount);
}

/** Every group gets one before any gets two. After that, a group's share grows with the root of its size. */
function spread(
  urls: readonly string[],
  amount: number,
  [grouping, ...finer]: Grouping[],
): string[] {
  const ranked = grouping
    ? [...groupBy(urls, grouping).values()].flatMap((group) =>
        spread(group, amount, finer).map((url, turn) => ({
          url,
          rank: turn / Math.sqrt(group.length),
        })),
      )
    : urls.map((url) => ({ url, rank: 0 }));
  // The same URLs are chosen each time, so that the next audit can tell what was fixed.
  return ranked
    .map((each) => ({ ...each, hash: hashOf(each.url) }))
    .sort((a, b) => a.rank - b.rank || a.hash - b.hash)
    .slice(0, amount)
    .map(({ url }) => url);
}

/** The pages of its own site that a page links to. */
function linkedPages({ answer, url }: FetchedPage, site: string): string[] {
  if (!answer) return [];
  const found = new Set<string>();
  let base = url;
  new Parser({
    onopentag(name, { href }) {
      const target = href === undefined ? undefined : parseWebUrl(href, base);
      if (target && name === 'base') base = target.href;
      // /cdn-cgi/ is Cloudflare's own.
      if (target?.origin === site && name === 'a' && !target.pathname.startsWith('/cdn-cgi/'))
        found.add(crawlableUrl(target));
    },
  }).end(decodeHtml(answer.body, headerOf(answer, 'content-type')).text);
  return [...found].filter((link) => !endsSession(link));
}
