import type { CheckId } from '../../checks/finding';
import { isTooUnknown } from '../../checks/result';
import { count, formatNumber, listNames, sentences } from '../../text/format';
import { mostCommon } from '../../text/group-by';
import { originIn, robotsUrl, withoutQuery } from '../../text/web-url';
import { type AuditEntry, describeOutcome, hasFault, hopsIn, reachedBy } from '../entry';
import { adviceOnAddress, broughtHome, mostlyOn } from './other-address';
import type { Judged } from './page-problems';
import { homeOf } from './survey';
import type { Cause } from './symptoms';

/** Fewer pages than this say too little of a site that has more. */
export const MIN_PAGES = 4;
const NEARLY_ALL = 0.9;

const OF_NOINDEX: CheckId[] = [
  'home-not-indexable',
  'listed-noindex',
  'listed-dead-end',
  'not-indexable',
];
const OF_CANONICAL: CheckId[] = [
  'listed-canonicalised',
  'not-indexable',
  'canonical-to-http',
  'hreflang-lacks-self',
  'hreflang-on-canonicalised',
];
const OF_TARGETS: CheckId[] = ['target-redirected', 'target-canonicalised', 'no-return-link'];

/** Finds what lies behind the other problems, and notes it. Of two causes, the earlier is told first. */
export function noteCauses(judged: Judged): Cause[] {
  const causes = [
    deadRedirect,
    loop,
    blocked,
    walled,
    noindex,
    crawlersNoindex,
    sameFate,
    otherOrigin,
    circle,
    allToHome,
    emptyShell,
    catchAll,
    unfitCanonical,
  ];
  return causes.flatMap((find) => find(judged) || []);
}

/** How much of the site some of its pages stand for, and the words for that. */
function portionOf(
  some: AuditEntry[],
  all: AuditEntry[],
  { homeEntry, endedAt, unsampled }: Judged,
) {
  const isAll = some.length === all.length;
  // Only an audit that has the home page can speak of the whole site.
  const isEnough = !!homeEntry && some.length >= (endedAt ? 2 : MIN_PAGES);
  const few = isAll && all.length <= 2 && (all.length === 1 ? 'the one page' : 'both pages');
  const many = `${isAll ? 'all' : `${formatNumber(some.length)} of the`} ${count(all.length, 'page')}`;
  return {
    urls: new Set(some.map(({ url }) => url)),
    isAll,
    isEnough,
    isNearlyAll: isEnough && some.length >= all.length * NEARLY_ALL,
    everyPage: `${isAll ? 'Every' : 'Nearly every'} page${endedAt && unsampled === 0 ? '' : ' that we checked'}`,
    share: `on ${few || many} that we checked`,
  };
}

/** Notes a check of the whole site, which passes only where the home page and most others were seen. */
function note(id: CheckId, evidence: string[], judged: Judged, mayPass = true): void {
  const { ledger, total, homeEntry } = judged;
  const isKnown = !isTooUnknown({ unknown: ledger.notKnown.size, tried: total });
  if (evidence.length > 0) ledger.fail({ id, evidence }, 'addresses', homeOf(judged));
  else if (mayPass && isKnown && homeEntry?.httpStatus === 200)
    ledger.ran([id], 'addresses', homeOf(judged));
}

function deadRedirect(judged: Judged): Cause | false {
  const { site, folder = '', entries, checked, homeUrl, deadEnd } = judged;
  const some = checked.filter(
    (each) => each.isHostDown && each.redirects?.length && !each.isWalled,
  );
  const { isNearlyAll } = portionOf(some, checked, judged);
  const shown = some.find(({ url }) => url === homeUrl) ?? (isNearlyAll && some[0]);
  const target = deadEnd ?? (shown && reachedBy(shown));
  const isFound = !!target && originIn(target) !== site;
  note('dead-redirect', isFound ? [`redirected to ${target}`] : [], judged);
  if (!isFound) return false;
  return {
    id: 'dead-redirect',
    diagnosis: `${new URL(site).host}${folder} redirects to ${nameOf(`${originIn(target)}/`, site)}, which does not answer.`,
    symptoms: ['robots-txt-unreachable', 'sitemap-unreadable', 'redirected'],
    explains: (url) => entries.get(url)?.isHostDown ?? true,
  };
}

function loop({ homeEntry, ledger, entries }: Judged): Cause | false {
  const urls = ledger.failedAt('redirect-loop');
  if (!homeEntry || !urls.has(homeEntry.url)) return false;
  const stops = new Set(hopsIn(homeEntry).map(({ url }) => withoutQuery(url)));
  return {
    id: 'redirect-loop',
    diagnosis: `The home page redirects without end, by way of ${listNames([...stops], 3)}.`,
    symptoms: [
      'home-not-indexable',
      'long-redirect-chain',
      'robots-txt-redirect-loop',
      'sitemap-unreadable',
    ],
    explains: (url, detail) =>
      urls.has(url) || (!entries.has(url) && /redirect|leads to/.test(detail)),
  };
}

function blocked({ isSiteBlocked, plan, site }: Judged): Cause | false {
  if (!isSiteBlocked) return false;
  return {
    id: 'site-blocked',
    diagnosis: `robots.txt blocks ${plan.tokens[0]} from the whole site.`,
    symptoms: [
      'blocked-url',
      'sitemap-blocked',
      'blocked-media',
      'blocked-alternate',
      'not-indexable',
    ],
    explains: (url) => url.startsWith(`${site}/`),
  };
}

function walled(judged: Judged): Cause | false {
  const { entries, checked, seen, pending, homeEntry: home } = judged;
  const all = checked.filter((each) => each.asksForLogin || each.outcome !== 'blocked');
  const some = all.filter(({ asksForLogin }) => asksForLogin);
  const { urls, isAll, isNearlyAll, everyPage, share } = portionOf(some, all, judged);
  // An open site may have a form to log in on its home page.
  const mayBeOpen = seen.length > 0 || pending > 0;
  const isOwnForm = home?.httpStatus === 200 && !home.redirects?.length && mayBeOpen;
  const shown = isNearlyAll ? some[0] : home?.asksForLogin && !isOwnForm && home;
  const wayOf = (entry: AuditEntry) =>
    entry.redirects?.length
      ? `redirected to ${withoutQuery(reachedBy(entry))}`
      : entry.indexableWhy;
  note('site-walled', shown ? [`${wayOf(shown)}, ${share}`] : [], judged);
  if (!shown) return false;
  return {
    id: 'site-walled',
    diagnosis: `${isNearlyAll ? everyPage : 'The home page'} leads to a login or a password form, which search engines cannot get past.`,
    symptoms: [
      ...OF_NOINDEX,
      'listed-broken',
      'error-status',
      'redirected',
      'empty-html',
      'behind-login',
      'html-page',
      'sitemap-unreadable',
      'no-sitemap',
    ],
    // Its robots.txt and its sitemaps meet the same wall.
    explains: (url) => urls.has(url) || (!entries.has(url) && isAll),
  };
}

function noindex(judged: Judged): Cause | false {
  const { entries, seen, sitemaps, homeUrl, software } = judged;
  // A wiki's links to its own tools rightly say noindex.
  const all = seen.filter(
    ({ url }) => !url.includes('?') || url === homeUrl || sitemaps.listedIn.has(url),
  );
  const some = all.filter(({ status }) => status === 'noindex');
  const { isAll, isNearlyAll, everyPage, share } = portionOf(some, all, judged);
  const why = mostCommon(some.map(({ indexableWhy }) => indexableWhy));
  note('site-noindex', isNearlyAll ? [`${why}, ${share}`] : [], judged, !isAll);
  if (!isNearlyAll) return false;
  return {
    id: 'site-noindex',
    diagnosis: `${everyPage} says noindex, which tells search engines to leave the site out.`,
    symptoms: [
      ...OF_NOINDEX,
      'hreflang-on-noindex',
      'noindex-with-canonical',
      'target-noindex',
      // The same switch turns its sitemap off.
      ...(software === 'WordPress' ? (['no-sitemap'] as const) : []),
    ],
    explains: (url) => (entries.get(url)?.status ?? 'noindex') === 'noindex',
    isOfServer: why?.includes('header'),
  };
}

/** Only a few pages are asked for under the crawler's name, so the others pass for indexable. */
function crawlersNoindex({ ledger, checkedAs, checked, plan }: Judged): Cause | false {
  const urls = ledger.failedAt('crawler-noindex');
  const some = checked.filter(({ url, outcome }) => urls.has(url) && outcome === 'noindex');
  if (some.length < Math.max(2, checkedAs.size)) return false;
  return {
    id: 'crawler-noindex',
    diagnosis: `${plan.tokens[0]} gets a noindex on every page that we asked for under its name, and so probably on the whole site.`,
  };
}

/** As when the server fails, or sends every page to one that is blocked. */
function sameFate(judged: Judged): Cause | false {
  const { homeEntry: home, checked, ledger } = judged;
  if (home?.indexable !== 'no' || !['broken', 'redirected'].includes(home.outcome)) return false;
  if (home.asksForLogin || home.notKnown || hasFault(home, 'redirect-loop')) return false;
  // A redirect often carries the address that it came from.
  const fateOf = (entry: AuditEntry) => describeOutcome(entry).replace(/\?\S*/, '');
  const fate = fateOf(home);
  const some = checked.filter((entry) => fateOf(entry) === fate);
  const { urls, isNearlyAll, everyPage } = portionOf(some, checked, judged);
  if (!isNearlyAll) return false;
  ledger.fail({ id: 'home-not-indexable', evidence: [fate] }, 'page', home.url);
  return {
    id: 'home-not-indexable',
    diagnosis: `${everyPage} fails in the same way: ${home.outcome === 'redirected' ? 'it redirects ' : ''}${fate}.`,
    symptoms: ['listed-broken', 'listed-dead-end', 'error-status'],
    explains: (url) => urls.has(url),
  };
}

/** An address by its host, unless that is the site's own. */
function nameOf(address: string, site: string): string {
  const { host } = new URL(address);
  return host === new URL(site).host ? address.replace(/(?<=\/\/[^/]+)\/$/, '') : host;
}

function otherOrigin(judged: Judged): Cause | false {
  const { site, seen, entries, sitemaps, otherAddress } = judged;
  const all = seen.filter(({ origin, titleHash }) => origin === site && titleHash !== undefined);
  const canonicals = all.flatMap(({ canonical }) => canonical ?? []);
  const [named = site] = mostlyOn(canonicals, site);
  const there = otherAddress?.home ?? `${named}/`;
  const isThere = (url = '') =>
    !!broughtHome(url, judged) || (originIn(url) !== site && originIn(url) === originIn(there));
  const some = all.filter(({ canonical }) => isThere(canonical));
  const { isEnough, isNearlyAll, everyPage, share } = portionOf(some, all, judged);
  // A few articles that were first published elsewhere may be the only pages with a canonical.
  const isOfPages = isEnough && some.length * 2 >= all.length;
  const evidence = sentences([
    isOfPages && `a canonical under "${there}", ${share}`,
    ...(otherAddress?.evidence ?? []),
  ]);
  note('names-other-origin', evidence, judged, sitemaps.gaps.length === 0);
  if (evidence.length === 0) return false;

  const pages = isNearlyAll ? `${everyPage} tells` : 'Most pages tell';
  const tellers = { pages, home: 'The home page tells', listing: 'The sitemap tells', file: '' };
  const who = tellers[isOfPages ? 'pages' : otherAddress!.shownBy];
  const name = nameOf(there, site);
  return {
    id: 'names-other-origin',
    diagnosis: who
      ? `${who} search engines that ${name} is the real site${originIn(there) === site ? `, and not ${judged.folder}` : ''}.`
      : `The site sends search engines to ${name} for its sitemap.`,
    hint: adviceOnAddress(there, judged),
    symptoms: [
      ...OF_CANONICAL,
      ...OF_TARGETS,
      'other-host',
      'outside-folder',
      'sitemap-unreadable',
      'sitemap-blocked',
      'private-sitemap',
      'blocked-url',
      'blocked-canonical',
      'blocked-alternate',
      'blocked-resource',
      'canonical-circle',
      'canonical-to-home',
      'noindex-with-canonical',
      'target-broken',
      'target-noindex',
    ],
    explains: (url, detail) =>
      [url, entries.get(url)?.canonical, /https?:\S+/.exec(detail)?.[0]].some(isThere),
  };
}

function circle(judged: Judged): Cause {
  const { ledger, seen, entries, homeUrl, unasked } = judged;
  const urls = ledger.failedAt('canonical-circle');
  const some = [...urls.keys()].flatMap((url) => entries.get(url) ?? []);
  const isUnfollowed = (url: string) => unasked.has(entries.get(url)?.canonical ?? '');
  const all = seen.filter(({ url }) => urls.has(url) || (url !== homeUrl && !isUnfollowed(url)));
  // The first pages are the home page, which has no slash to lose, and three others.
  const isEverywhere = some.length >= MIN_PAGES - 1 && some.length >= all.length * NEARLY_ALL;
  const reached = new Set(some.flatMap((each) => [reachedBy(each), each.canonical]));
  return {
    id: 'canonical-circle',
    diagnosis: isEverywhere
      ? `${portionOf(some, seen, judged).everyPage} names a canonical that only redirects back, so search engines cannot tell which URL to show.`
      : undefined,
    symptoms: [...OF_CANONICAL, ...OF_TARGETS, 'redirected'],
    explains: (url) => urls.has(url) || reached.has(url) || (isEverywhere && isUnfollowed(url)),
  };
}

function allToHome(judged: Judged): Cause {
  const { ledger, seen, homeUrl } = judged;
  const urls = ledger.failedAt('canonical-to-home');
  const all = seen.filter(({ url }) => url !== homeUrl);
  const some = all.filter(({ url }) => urls.has(url));
  const { isNearlyAll, everyPage } = portionOf(some, all, judged);
  const isEverywhere = some.length >= MIN_PAGES - 1 && isNearlyAll;
  if (isEverywhere)
    ledger.fail({ id: 'canonical-to-home', severity: 'error', evidence: [] }, 'page', some[0]!.url);
  return {
    id: 'canonical-to-home',
    diagnosis: isEverywhere
      ? `${everyPage} tells search engines that it is only a copy of the home page.`
      : undefined,
    symptoms: OF_CANONICAL,
    explains: (url) => urls.has(url),
  };
}

function emptyShell(judged: Judged): Cause | false {
  const { seen, total, homeUrl } = judged;
  const some = seen.filter((entry) => hasFault(entry, 'empty-html'));
  const { urls, isNearlyAll, everyPage } = portionOf(some, seen, judged);
  // An app without a sitemap has no links to go by.
  if (!isNearlyAll && !(total === 1 && urls.has(homeUrl))) return false;
  return {
    id: 'empty-html',
    diagnosis: `${some.length === 1 ? 'The home page' : everyPage} is an empty shell until scripts fill it, so a crawler that runs none sees nothing.`,
  };
}

/** What answers for the pages that do not exist often answers for robots.txt too. */
function catchAll({ missingPages = 'refused', site }: Judged): Cause | false {
  if (missingPages === 'refused') return false;
  return {
    id: 'catch-all',
    diagnosis: 'Addresses that do not exist get a page, instead of a 404.',
    symptoms: ['html-page'],
    explains: (url) => url === robotsUrl(site),
  };
}

/** Nobody should be told to list a canonical that cannot be indexed. */
function unfitCanonical({ entries, ledger }: Judged): Cause[] {
  const ids = [
    'blocked-canonical',
    'target-broken',
    'target-noindex',
    'target-redirected',
    'target-canonicalised',
  ] as const;
  return ids.map((id) => ({
    id,
    symptoms: ['listed-canonicalised', 'not-indexable'],
    explains(url) {
      const { canonical = url, outcome } = entries.get(url) ?? {};
      const detail = ledger.failedAt(id).get(url);
      return (
        outcome === 'canonicalised' &&
        !!detail &&
        (id === 'blocked-canonical' || detail.includes(canonical))
      );
    },
  }));
}
