import { bySeverity, type CheckId } from '../../checks/finding';
import { isTooUnknown } from '../../checks/result';
import { withSwitch } from '../../checks/switches';
import { count, formatNumber, sentences } from '../../text/format';
import { groupBy, mostCommon } from '../../text/group-by';
import { originIn, robotsUrl, withoutQuery } from '../../text/web-url';
import { hasFault, reachedBy } from '../entry';
import { broughtHome, mostlyOn } from './other-address';
import type { Judged } from './page-problems';
import type { Problem } from './site-report';
import { homeOf } from './survey';

/** Fewer pages than this say too little of a site that has more. */
export const MIN_PAGES = 4;

interface Cause {
  id: CheckId;
  /** Set where it is the first thing to say of the site. */
  diagnosis?: string;
  /** The problems that it brings about, at those URLs for which `explains` holds. */
  symptoms: CheckId[];
  explains(url: string, detail: string): boolean;
  /** The site's software has no hand in it. */
  isOfServer?: boolean;
}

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
    blocked,
    walled,
    noindex,
    otherOrigin,
    circle,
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
  isEnough(some, judged) && some.length >= all.length * 0.9;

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

function deadRedirect(judged: Judged): Cause | undefined {
  const target = judged.ledger.failedAt('dead-redirect').get(homeOf(judged));
  if (!target) return undefined;
  return {
    id: 'dead-redirect',
    diagnosis: `${hostOf(judged)} redirects to ${nameOf(`${originIn(target)}/`, judged.site)}, which does not answer.`,
    symptoms: ['robots-txt-unreachable', 'sitemap-unreadable', 'redirected', 'no-answer'],
    explains: () => true,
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
  const shown = home?.asksForLogin ? home : isEverywhere && some[0];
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

/** An address by its host, unless that is the site's own. */
function nameOf(address: string, site: string): string {
  const { host } = new URL(address);
  return host === new URL(site).host ? address.replace(/(?<=\/\/[^/]+)\/$/, '') : host;
}

const WITNESSES = {
  home: 'The home page tells',
  sitemap: 'The sitemap tells',
  links: "The site's links and its robots.txt tell",
};

function otherOrigin(judged: Judged): Cause | false {
  const { site, seen, entries, sitemaps, otherAddress } = judged;
  const all = seen.filter(({ origin, titleHash }) => origin === site && titleHash !== undefined);
  const canonicals = all.flatMap(({ canonical }) => canonical ?? []);
  const there = otherAddress?.home ?? `${mostlyOn(canonicals, site)[0]}/`;
  const isThere = (url = '') =>
    !!broughtHome(url, judged) || (originIn(url) !== site && originIn(url) === originIn(there));
  const some = canonicals.filter(isThere);
  // A few articles that were first published elsewhere may be the only pages with a canonical.
  const isOfPages = isEnough(some, judged) && some.length * 2 >= all.length;
  const evidence = sentences([
    isOfPages && `a canonical under ${there}, on ${share(some, all)}`,
    ...(otherAddress?.evidence ?? []),
  ]);
  note('names-other-origin', evidence.length > 0 && evidence, judged, sitemaps.gaps.length === 0);
  if (evidence.length === 0) return false;

  const pages = isNearlyAll(some, all, judged)
    ? `${everyPage(some, all, judged)} tells`
    : 'Most pages tell';
  return {
    id: 'names-other-origin',
    diagnosis: `${isOfPages ? pages : WITNESSES[otherAddress!.shownBy]} search engines that ${nameOf(there, site)} is the real site.`,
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

function circle(judged: Judged): Cause | false {
  const { ledger, seen, entries } = judged;
  const urls = ledger.failedAt('canonical-circle');
  const some = [...urls.keys()].flatMap((url) => entries.get(url) ?? []);
  const isEverywhere = isNearlyAll(some, seen, judged);
  const subject = isEverywhere ? everyPage(some, seen, judged) : count(urls.size, 'page');
  const reached = new Set(some.flatMap((each) => [reachedBy(each), each.canonical]));
  return (
    urls.size > 0 && {
      id: 'canonical-circle',
      diagnosis: `${subject} ${isEverywhere || urls.size === 1 ? 'names' : 'name'} a canonical that only redirects back, so search engines cannot tell which URL to show.`,
      symptoms: [...OF_CANONICAL, ...OF_TARGETS, 'redirected'],
      explains: (url) => urls.has(url) || reached.has(url),
    }
  );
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
      diagnosis: 'The site answers addresses that do not exist with a page, instead of a 404.',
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

/** The causes first, with their words. What one explains of a problem is set apart as its symptom, and comes last. */
export function foldSymptoms(problems: Problem[], found: Cause[], software?: string): Problem[] {
  const ofCause = (wanted: CheckId) => problems.find(({ id }) => id === wanted);
  const causes = found.filter(({ id }) => ofCause(id));
  const parts = problems.flatMap((problem): Problem[] => {
    const { id, urls, details } = problem;
    const possible = causes.filter(({ symptoms }) => symptoms.includes(id));
    const own = causes.find((cause) => cause.id === id);
    const fix = own?.isOfServer ? problem.fix : withSwitch(problem, software);
    const told = { ...problem, fix, diagnosis: own?.diagnosis };
    if (possible.length === 0) return [told];
    const byCause = groupBy(urls.keys(), (at) =>
      possible.find(({ explains }) => explains(urls[at]!, details[at]!)),
    );
    return [...byCause].map(([cause, places]) => {
      const part =
        byCause.size === 1
          ? {}
          : {
              urls: places.map((at) => urls[at]!),
              details: places.map((at) => details[at]!),
              count: places.length,
              occurrences: places.length,
            };
      if (!cause) return { ...told, ...part };
      const { severity, message } = ofCause(cause.id)!;
      return {
        ...problem,
        ...part,
        causedBy: cause.id,
        severity: bySeverity(problem, { severity }) < 0 ? severity : problem.severity,
        fix: `Leave this for now, since it follows from another problem. ${cause.diagnosis ?? message}`,
      };
    });
  });
  const rank = ({ id, diagnosis }: Problem) =>
    diagnosis ? causes.findIndex((cause) => cause.id === id) : causes.length;
  return parts.sort(
    (a, b) => Number(!!a.causedBy) - Number(!!b.causedBy) || bySeverity(a, b) || rank(a) - rank(b),
  );
}
