import { bySeverity } from '../../checks/finding';
import { hashOf } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { comparable, isPrivateUrl } from '../../text/web-url';
import { endsSession } from '../../web/walls';
import type { AuditEntry } from '../entry';
import { NAMING, targetsOf } from '../inspect/named-pages';
import { entryOf, isPublic } from '../outcome';
import type { UrlSource } from '../page-record';
import { mayBePersonal } from '../personal-urls';
import { broughtHome } from './other-address';
import type { Area, EarlierReport } from './site-report';
import { homeOf, type Plan, type Survey } from './survey';
import type { AuditRun } from './survey-home';

const MIN_VARIED = 20;
/** Enough to tell that nearly every page has a fault, even if the home page has not. */
export const FIRST_PAGES = 10;
const PAGES_ASKED_AS_CRAWLERS = 4;

/** Last time's failures, the worst first. A sample takes them before any other page. */
function failedBefore(earlier: EarlierReport | undefined, ...areas: Area[]): string[] {
  return [...(earlier?.problems ?? []), ...(earlier?.since?.notCheckedAgain ?? [])]
    .filter(({ area }) => areas.includes(area))
    .sort(bySeverity)
    .flatMap(({ urls }) => urls);
}

/** The pages that are fetched before the rest of the sitemaps is read. They leave last time's failures their places. */
export function chooseFirstPages(run: AuditRun, strays: string[]): Survey['pages'] {
  const { plan, earlier, homeUrl } = run.survey;
  const failed = new Set(failedBefore(earlier, 'page', 'crawlers', 'visit'));
  const maxPages = Math.min(FIRST_PAGES, Math.ceil(plan.maxPages / 3));
  const few: Plan = { ...plan, maxPages, sources: ['sitemaps'], list: undefined };
  const { pages } = choosePages(run, strays, few);
  let room = plan.maxPages - failed.size;
  return new Map([...pages].filter(([url]) => room-- > 0 || failed.has(url) || url === homeUrl));
}

/** The pages to fetch. Those that were only visited stand apart, so that forgetting the visits forgets them. */
export function choosePages(
  { survey, links, records }: AuditRun,
  strays: string[],
  plan = survey.plan,
) {
  const { homeUrl, sitemaps, earlier, targets } = survey;
  const { listedIn } = sitemaps;
  const home = homeOf(survey);
  const withHome = plan.sources.includes('sitemaps');
  const withVisits = plan.sources.includes('visited');
  const isOwn = (url: string) => url.startsWith(home) && !endsSession(url);
  // Where the site takes another address for its own, its pages are those with the same paths here.
  const listed = [...listedIn.keys(), ...strays].flatMap(
    (url) => broughtHome(url, survey) ?? (listedIn.has(url) ? url : []),
  );
  const visits = [...records.values()].flatMap(({ url, visit }) =>
    withVisits && visit && isOwn(url) && !mayBePersonal(url) ? url : [],
  );
  const pool = new Map<string, UrlSource>();
  for (const url of visits) pool.set(url, 'visited');
  if (withHome && listed.length === 0)
    for (const url of links.map((link) => broughtHome(link, survey) ?? link).filter(isOwn))
      pool.set(url, 'sitemaps');
  for (const url of plan.list?.urls ?? []) pool.set(url, 'list');
  for (const url of listed) pool.set(url, 'sitemaps');

  const limit = plan.maxPages - (targets?.size ?? 0);
  const room = pool.size <= limit || !withHome ? limit : limit - 1;
  if (withHome) pool.delete(homeUrl);
  const wanted = [
    ...survey.pages.keys(),
    ...failedBefore(earlier, 'page', 'crawlers', 'visit'),
    ...(withHome ? (plan.list?.urls ?? []) : []),
    ...visits,
  ];
  const sample = samplePages([...pool.keys()], room, wanted, (url) => listedIn.get(url));
  const pages = new Map<string, UrlSource>(withHome ? [[homeUrl, 'sitemaps']] : []);
  for (const url of sample) if (pool.get(url) !== 'visited') pages.set(url, pool.get(url)!);
  const visited = sample.filter((url) => !pages.has(url));
  const unsampled = pool.size - sample.length;
  // In a sample, the last fifth gives way to the canonicals and alternates of the rest.
  const kept = new Set([homeUrl, ...wanted]);
  const last = unsampled > 0 ? sample.slice(Math.ceil(sample.length * 0.8)) : [];
  return { pages, visited, unsampled, spare: new Set(last.filter((url) => !kept.has(url))) };
}

/** The canonicals and alternates that are not among the audit's own pages, the canonicals first. */
export function chooseTargets(survey: Survey, entries: readonly AuditEntry[]): string[] {
  const { site, targets } = survey;
  const known = new Set([...survey.pages.keys(), ...entries.map(({ url }) => url)].map(comparable));
  // The survey outlasts Clear visits, so it takes nothing from a page that was only visited.
  const referrers = entries.filter(
    ({ url, outcome }) => NAMING.includes(outcome) && survey.pages.has(url),
  );
  const named = [
    ...referrers.flatMap(({ url, canonical }) => targetsOf({ url, canonical })),
    ...referrers.flatMap(targetsOf),
  ];
  return [...new Set(named)].filter(
    (url) =>
      !known.has(comparable(url)) &&
      !targets?.has(url) &&
      !broughtHome(url, survey) &&
      // A public site's page must not steer us into the user's own network.
      (!isPrivateUrl(url) || isPrivateUrl(site)),
  );
}

/** The pages to ask for as crawlers, each with their tokens: a few sound ones, and any that an old check faults. */
export function chooseChecks({ survey, records }: AuditRun): Map<string, string[]> {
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
