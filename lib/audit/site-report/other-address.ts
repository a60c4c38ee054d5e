import { count, formatNumber, sentences } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { isPrivateUrl, originIn, parseWebUrl } from '../../text/web-url';
import { homeOf, type Survey } from './survey';
import type { AuditRun } from './survey-home';

/** The origin of more than half of `total`, with its URLs, unless that is the site's. */
export function mostlyOn(urls: readonly string[], site: string, total = urls.length) {
  const groups = [...groupBy(urls, originIn)];
  return groups.find(([origin, group]) => origin !== site && group.length * 2 > total) ?? [];
}

/** Whether the home page or the sitemaps give another address as the site's own, which decides what to fetch. */
export function findOtherAddress(
  { survey, canonical, links }: AuditRun,
  strays: string[],
  files: string[],
): Survey['otherAddress'] {
  const { site, folder = '/' } = survey;
  const { listedIn } = survey.sitemaps;
  const listed = [...listedIn.keys()];
  const total = listed.length + strays.length;
  const hasOwn = listed.some((url) => url.startsWith(homeOf(survey)) || url === survey.homeUrl);
  // A site in a folder may also have been built for another folder, or for the root.
  const isAstray = total > 0 && !hasOwn && !canonical?.startsWith(homeOf(survey));
  const byHome = canonical && (originIn(canonical) !== site || isAstray) ? canonical : undefined;
  // A site may name a sister site's sitemap, and may host one that the sister's robots.txt names.
  const isUnclaimed = !hasOwn && (!canonical || !!byHome);
  const borrowed = listed.filter(
    (url) => isUnclaimed && originIn(listedIn.get(url)!) === originIn(url),
  );
  const [elsewhere, there = []] = mostlyOn([...strays, ...borrowed], site, total);
  const byList = elsewhere ?? (!hasOwn && listed[0]?.startsWith(`${site}/`) ? site : undefined);
  // A sitemap that gives no answer shows only its own address, which may be a CDN's. More must speak against it.
  const [byFile, [file] = []] = mostlyOn(
    files.filter((url) => parseWebUrl(url)),
    site,
  );
  const [byLinks] = mostlyOn(
    links.filter((url) => [site, byFile].includes(originIn(url))),
    site,
  );
  const isLeftOver =
    total === 0 && byFile && (isTestCopy(byFile, site) || (isUnclaimed && byLinks));

  const origin = byHome ? originIn(byHome) : (byList ?? (isLeftOver && byFile));
  if (!origin) return undefined;
  const evidence = sentences([
    byHome && `the home page's canonical is "${byHome}"`,
    byList === origin &&
      (origin === site
        ? `the sitemap's URLs leave out ${folder}`
        : `the sitemap lists ${count(there.length, 'URL')} on ${origin}${there.length < total ? `, of ${formatNumber(total)}` : ''}`),
    byFile === origin && `a sitemap is given as ${file}`,
    byLinks === origin && `the home page links to its pages on ${origin}`,
  ]);
  const isStart = survey.homeUrl === homeOf(survey) && byHome?.endsWith('/');
  const home = isStart ? byHome! : origin + (origin === site ? '/' : folder);
  return { home, evidence, shownBy: byHome ? 'home' : byList ? 'listing' : 'file' };
}

const TEST_COPY = /(?:^|[.-])(?:stag(?:e|ing)|dev(?:elop)?|test|preview|uat|beta)\d*[.-]/;

/** By its name, or by being the site under another scheme. */
function isTestCopy(origin: string, site: string): boolean {
  const { host } = new URL(origin);
  return (
    host === new URL(site).host ||
    TEST_COPY.test(host) ||
    (isPrivateUrl(origin) && !isPrivateUrl(site))
  );
}

/** Which address to take. A preview rightly names the real site, and nobody should give up https. */
export function adviceOnAddress(there: string, survey: Survey): string | undefined {
  const { site } = survey;
  if (isPrivateUrl(site) || TEST_COPY.test(new URL(site).host)) return undefined;
  return originIn(there) === site.replace('http:', 'https:') && site.startsWith('http:')
    ? 'Better still, keep it, and serve the site over https.'
    : `That is ${homeOf(survey)}.`;
}

/** Where a URL of that other address would be on the site. Absent for any other. */
export function broughtHome(url: string, survey: Survey): string | undefined {
  const [there, here] = [survey.otherAddress?.home, homeOf(survey)];
  if (!there || !url.startsWith(there)) return undefined;
  return url.startsWith(here) && here.length > there.length
    ? undefined
    : here + url.slice(there.length);
}
