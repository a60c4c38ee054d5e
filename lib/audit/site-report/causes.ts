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
    shell,
    unfitCanonical,
  ];
  return causes.flatMap((find) => find(judged) || []);
}

const hostOf = ({ site, folder = '' }: Judged) => new URL(site).host + folder;
const homeEntry = ({ entries, homeUrl }: Judged) => entries.get(homeUrl);

/** Only an audit that has the home page can speak of the whole site. */
const isEnough = (some: unknown[], judged: Judged) =>
  !!homeEntry(judged) && some.length >= (judged.endedAt ? 2 : MIN_PAGES);

const isNearlyAll = (some: unknown[], all: unknown[], judged: Judged) =>
  isEnough(some, judged) && some.length >= all.length * NEARLY_ALL;

function everyPage(some: unknown[], all: unknown[], { endedAt, unsampled }: Judged): string {
  const every = some.length === all.length ? 'Every' : 'Nearly every';
  return `${every} page${endedAt && unsampled === 0 ? '' : ' that we checked'}`;
}

function share(some: unknown[], all: unknown[]): string {
  if (some.length === all.length && all.length <= 2)
    return `${all.length === 1 ? 'the one page' : 'both pages'} that we checked`;
  return `${some.length === all.length ? 'all' : `${formatNumber(some.length)} of the`} ${count(all.length, 'page')} that we checked`;
}

/** Notes a check of the whole site, which passes only where the home page and most others were seen. */
function note(id: CheckId, evidence: string[] | false, judged: Judged, mayPass = true): void {
  const { ledger, total } = judged;
  const isKnown = !isTooUnknown({ unknown: ledger.notKnown.size, tried: total });
  if (evidence) ledger.fail({ id, evidence }, 'addresses', homeOf(judged));
  else if (mayPass && isKnown && homeEntry(judged)?.httpStatus === 200)
    ledger.ran([id], 'addresses', homeOf(judged));
}

function deadRedirect(judged: Judged): Cause | false {
  const { site, entries, homeUrl, deadEnd } = judged;
  const all = [...entries.values()];
  const some = all.filter((each) => each.isHostDown && each.redirects?.length && !each.isWalled);
  const shown =
    some.find(({ url }) => url === homeUrl) ??
    (isNearlyAll(some, all, judged) ? some[0] : undefined);
  const target = deadEnd ?? (shown && reachedBy(shown));
  const isFound = !!target && originIn(target) !== site;
  note('dead-redirect', isFound && [`redirected to ${target}`], judged);
  return (
    isFound && {
      id: 'dead-redirect',
      diagnosis: `${hostOf(judged)} redirects to ${nameOf(`${originIn(target)}/`, site)}, which does not answer.`,
      symptoms: ['robots-txt-unreachable', 'sitemap-unreadable', 'redirected'],
      explains: (url) => entries.get(url)?.isHostDown ?? true,
    }
  );
}

function loop(judged: Judged): Cause | false {
  const [home, urls] = [homeEntry(judged), judged.ledger.failedAt('redirect-loop')];
  if (!home || !urls.has(home.url)) return false;
  const stops = new Set(hopsIn(home).map(({ url }) => withoutQuery(url)));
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
      urls.has(url) || (!judged.entries.has(url) && /redirect|leads to/.test(detail)),
  };
}

function blocked({ isSiteBlocked, plan, site }: Judged): Cause | false {
  return (
    isSiteBlocked && {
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
    }
  );
}

function walled(judged: Judged): Cause | false {
  const all = [...judged.entries.values()].filter(
    (each) => each.asksForLogin || each.outcome !== 'blocked',
  );
  const some = all.filter(({ asksForLogin }) => asksForLogin);
  const isEverywhere = isNearlyAll(some, all, judged);
  const home = homeEntry(judged);
  // An open site may have a form to log in on its home page.
  const mayBeOpen = judged.seen.length > 0 || judged.pending > 0;
  const isOwnForm = home?.httpStatus === 200 && !home.redirects?.length && mayBeOpen;
  const shown = isEverywhere ? some[0] : home?.asksForLogin && !isOwnForm && home;
  const way =
    shown &&
    (shown.redirects?.length
      ? `redirected to ${withoutQuery(reachedBy(shown))}`
      : shown.indexableWhy);
  note('site-walled', !!way && [`${way}, on ${share(some, all)}`], judged);
  const urls = new Set(some.map(({ url }) => url));
  return (
    !!shown && {
      id: 'site-walled',
      diagnosis: `${isEverywhere ? everyPage(some, all, judged) : 'The home page'} leads to a login or a password form, which search engines cannot get past.`,
      symptoms: [
        'home-not-indexable',
        'listed-dead-end',
        'listed-broken',
        'listed-noindex',
        'not-indexable',
        'error-status',
        'redirected',
        'empty-html',
        'behind-login',
        'html-page',
        'sitemap-unreadable',
        'no-sitemap',
      ],
      // Its robots.txt and its sitemaps meet the same wall.
      explains: (url) => urls.has(url) || (!judged.entries.has(url) && some.length === all.length),
    }
  );
}

function noindex(judged: Judged): Cause | false {
  const { seen, sitemaps, homeUrl } = judged;
  // A wiki's links to its own tools rightly say noindex.
  const all = seen.filter(
    ({ url }) => !url.includes('?') || url === homeUrl || sitemaps.listedIn.has(url),
  );
  const some = all.filter(({ status }) => status === 'noindex');
  const isFound = isNearlyAll(some, all, judged);
  const why = mostCommon(some.map(({ indexableWhy }) => indexableWhy));
  note(
    'site-noindex',
    isFound && [`${why}, on ${share(some, all)}`],
    judged,
    some.length < all.length,
  );
  return (
    isFound && {
      id: 'site-noindex',
      diagnosis: `${everyPage(some, all, judged)} says noindex, which tells search engines to leave the site out.`,
      symptoms: [
        'home-not-indexable',
        'listed-noindex',
        'listed-dead-end',
        'not-indexable',
        'hreflang-on-noindex',
        'noindex-with-canonical',
        'target-noindex',
        // The same switch turns its sitemap off.
        ...(judged.software === 'WordPress' ? (['no-sitemap'] as const) : []),
      ],
      explains: (url) => (judged.entries.get(url)?.status ?? 'noindex') === 'noindex',
      isOfServer: why?.includes('header'),
    }
  );
}

/** Only a few pages are asked for under the crawler's name, so the others pass for indexable. */
function crawlersNoindex({ ledger, checkedAs, entries, plan }: Judged): Cause | false {
  const urls = [...ledger.failedAt('crawler-noindex').keys()].filter(
    (url) => entries.get(url)?.outcome === 'noindex',
  );
  return (
    urls.length > 1 &&
    urls.length >= checkedAs.size && {
      id: 'crawler-noindex',
      diagnosis: `${plan.tokens[0]} gets a noindex on every page that we asked for under its name, and so probably on the whole site.`,
      symptoms: [],
      explains: () => false,
    }
  );
}

/** As when the server fails, or sends every page to one that is blocked. */
function sameFate(judged: Judged): Cause | false {
  const [home, all] = [homeEntry(judged), [...judged.entries.values()]];
  if (
    home?.indexable !== 'no' ||
    home.asksForLogin ||
    home.notKnown ||
    hasFault(home, 'redirect-loop')
  )
    return false;
  // A redirect often carries the address that it came from.
  const fateOf = (entry: AuditEntry) => describeOutcome(entry).replace(/\?\S*/, '');
  const fate = fateOf(home);
  const some = all.filter((entry) => fateOf(entry) === fate);
  if (!['broken', 'redirected'].includes(home.outcome) || !isNearlyAll(some, all, judged))
    return false;
  judged.ledger.fail({ id: 'home-not-indexable', evidence: [fate] }, 'page', home.url);
  const urls = new Set(some.map(({ url }) => url));
  return {
    id: 'home-not-indexable',
    diagnosis: `${everyPage(some, all, judged)} fails in the same way: ${home.outcome === 'redirected' ? 'it redirects ' : ''}${fate}.`,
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
  const some = canonicals.filter(isThere);
  // A few articles that were first published elsewhere may be the only pages with a canonical.
  const isOfPages = isEnough(some, judged) && some.length * 2 >= all.length;
  const evidence = sentences([
    isOfPages && `a canonical under "${there}", on ${share(some, all)}`,
    ...(otherAddress?.evidence ?? []),
  ]);
  note('names-other-origin', evidence.length > 0 && evidence, judged, sitemaps.gaps.length === 0);
  if (evidence.length === 0) return false;

  const pages = isNearlyAll(some, all, judged)
    ? `${everyPage(some, all, judged)} tells`
    : 'Most pages tell';
  const shownBy = isOfPages ? 'pages' : otherAddress!.shownBy;
  const who = { pages, home: 'The home page tells', listing: 'The sitemap tells', file: '' }[
    shownBy
  ];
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
      isThere(url) ||
      isThere(entries.get(url)?.canonical) ||
      isThere(/https?:\S+/.exec(detail)?.[0]),
  };
}

function circle(judged: Judged): Cause {
  const { ledger, seen, entries, homeUrl, unfollowed } = judged;
  const urls = ledger.failedAt('canonical-circle');
  const some = [...urls.keys()].flatMap((url) => entries.get(url) ?? []);
  const isUnfollowed = (url: string) => unfollowed.unasked.has(entries.get(url)?.canonical ?? '');
  const all = seen.filter(({ url }) => urls.has(url) || (url !== homeUrl && !isUnfollowed(url)));
  // The first pages are the home page, which has no slash to lose, and three others.
  const isEverywhere = some.length >= MIN_PAGES - 1 && some.length >= all.length * NEARLY_ALL;
  const reached = new Set(some.flatMap((each) => [reachedBy(each), each.canonical]));
  return {
    id: 'canonical-circle',
    diagnosis: isEverywhere
      ? `${everyPage(some, seen, judged)} names a canonical that only redirects back, so search engines cannot tell which URL to show.`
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
  const isEverywhere = some.length >= MIN_PAGES - 1 && isNearlyAll(some, all, judged);
  if (isEverywhere)
    ledger.fail({ id: 'canonical-to-home', severity: 'error', evidence: [] }, 'page', some[0]!.url);
  return {
    id: 'canonical-to-home',
    diagnosis: isEverywhere
      ? `${everyPage(some, all, judged)} tells search engines that it is only a copy of the home page.`
      : undefined,
    symptoms: OF_CANONICAL,
    explains: (url) => urls.has(url),
  };
}

/** An app's one file answers for its pages, for those that do not exist, and often for robots.txt. */
function shell(judged: Judged): Cause[] {
  const { seen, missingPages, site } = judged;
  const some = seen.filter((entry) => hasFault(entry, 'empty-html'));
  // An app without a sitemap has no links to go by.
  const isEverywhere =
    isNearlyAll(some, seen, judged) ||
    (judged.total === 1 && !!some[0] && some[0] === homeEntry(judged));
  const subject = some.length === 1 ? 'The home page' : everyPage(some, seen, judged);
  const diagnosis = `${subject} is an empty shell until scripts fill it, so a crawler that runs none sees nothing.`;
  const causes: (Cause | false)[] = [
    isEverywhere && { id: 'empty-html', diagnosis, symptoms: [], explains: () => false },
    (missingPages === 'shell' || missingPages === 'caught') && {
      id: 'catch-all',
      diagnosis: 'Addresses that do not exist get a page, instead of a 404.',
      symptoms: ['html-page'],
      explains: (url) => url === robotsUrl(site),
    },
  ];
  return causes.filter((each) => !!each);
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
