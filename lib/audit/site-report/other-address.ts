import { count, formatNumber, sentences } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { originIn, parseWebUrl } from '../../text/web-url';
import type { Listing } from './site-sitemaps';
import { homeOf, type Survey } from './survey';

interface Home {
  /** Absent unless it was served by the site itself. */
  canonical?: string;
  links: string[];
  /** The sitemaps that robots.txt names. */
  named: string[];
}

/** The origin of more than half of `total`, with its URLs, unless that is the site's. */
export function mostlyOn(urls: readonly string[], site: string, total = urls.length) {
  const groups = [...groupBy(urls, originIn)];
  return groups.find(([origin, group]) => origin !== site && group.length * 2 > total) ?? [];
}

/** Whether the home page or the sitemaps give another address as the site's own, which decides what to fetch. */
export function findOtherAddress(
  survey: Survey,
  { canonical, links, named }: Home,
  { listedIn, strays }: Listing,
): Survey['otherAddress'] {
  const { site, folder = '/' } = survey;
  const listed = [...listedIn.keys()];
  const total = listed.length + strays.length;
  const hasOwn = listed.some((url) => url.startsWith(homeOf(survey)));
  // A site in a folder may also have been built for another folder, or for the root.
  const isAstray = total > 0 && !hasOwn && !canonical?.startsWith(homeOf(survey));
  const byHome = canonical && (originIn(canonical) !== site || isAstray) ? canonical : undefined;
  // A site may name a sister site's sitemap, and may host one that the sister's robots.txt names.
  const isUnclaimed = !hasOwn && (!canonical || !!byHome);
  const borrowed = listed.filter(
    (url) => isUnclaimed && originIn(listedIn.get(url)!) === originIn(url),
  );
  const [byList, there = []] = mostlyOn([...strays, ...borrowed], site, total);
  // A sitemap that gives no answer shows only its own address, which may be a CDN's. The links must agree.
  const [byFile] = mostlyOn(
    named.filter((url) => parseWebUrl(url)),
    site,
  );
  const [byLinks] = mostlyOn(
    links.filter((url) => [site, byFile].includes(originIn(url))),
    site,
  );

  const origin = byHome ? originIn(byHome) : (byList ?? (total === 0 && isUnclaimed && byLinks));
  if (!origin) return undefined;
  const evidence = sentences([
    byHome && `the home page's canonical is ${byHome}`,
    byList === origin &&
      `the sitemap lists ${count(there.length, 'URL')} on ${origin}${there.length < total ? `, of ${formatNumber(total)}` : ''}`,
    byFile === origin && `robots.txt names ${named.find((url) => url.startsWith(`${origin}/`))}`,
    byLinks === origin && `the home page links to its pages on ${origin}`,
  ]);
  const isStart = survey.homeUrl === homeOf(survey) && byHome?.endsWith('/');
  const shownBy = byHome ? 'home' : byList ? 'sitemap' : 'links';
  return { home: isStart ? byHome! : origin + folder, evidence, shownBy };
}

/** Where a URL of that other address would be on the site. Absent for any other. */
export function broughtHome(url: string, survey: Survey): string | undefined {
  const [there, here] = [survey.otherAddress?.home, homeOf(survey)];
  if (!there || !url.startsWith(there)) return undefined;
  return url.startsWith(here) && here.length > there.length
    ? undefined
    : here + url.slice(there.length);
}
