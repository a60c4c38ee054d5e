import type { Severity } from '../../robots/lint/finding';
import type { Area } from './site-report';

/** What only a look at the whole site can show. */
const SITE_PROBLEMS = {
  'listed-noindex': [
    'error',
    'A listed URL says noindex.',
    'Drop the noindex if the page should be in search. Otherwise take it out of the sitemap.',
  ],
  'listed-broken': [
    'error',
    'A listed URL is broken.',
    'Repair the page, or take it out of the sitemap.',
  ],
  'listed-dead-end': [
    'error',
    'A listed URL redirects to a page that cannot be indexed.',
    'Redirect it to a page that works, and list that page instead.',
  ],
  'listed-canonicalised': [
    'warning',
    'A listed URL names another as its canonical.',
    'List the canonical URL instead, or correct the canonical.',
  ],
  'home-not-indexable': [
    'error',
    'The home page cannot be indexed.',
    'Remove the cause, unless the site is meant to stay out of search.',
  ],
  'form-not-redirected': [
    'warning',
    'Another form of the address serves the site too, instead of redirecting.',
    "Redirect it with a 301 to the same path on the site's own address.",
  ],
  'form-astray': [
    'warning',
    'Another form of the address does not lead to the site.',
    "Give it a DNS record and a certificate, and redirect it with a 301 to the site's own address.",
  ],
  'form-robots-txt': [
    'warning',
    'Another form of the address has other rules in its robots.txt.',
    "Redirect its /robots.txt to the site's own.",
  ],
  'no-sitemap': [
    'note',
    'No sitemap was found.',
    'Publish one and name it in robots.txt. A small site whose pages link to each other can do without.',
  ],
  'unlisted-url': [
    'note',
    'A visited page can be indexed, but is in no sitemap.',
    'List it, or say noindex if it should stay out of search.',
  ],
} satisfies Record<string, [Severity, message: string, fix: string]>;

export function siteProblem(id: keyof typeof SITE_PROBLEMS) {
  const [severity, message, fix] = SITE_PROBLEMS[id];
  return { id, severity, message, fix };
}

/** For a reader who does not know the mechanisms. The first that matches counts. */
const STAKES: [ids: RegExp, why: string][] = [
  [/^(?:site-blocked|robots-txt-failing)$/, 'While it lasts, the whole site fades from search.'],
  [/^(?:robots-txt-unreachable|behind-login)$/, 'Crawlers read this file before any page.'],
  [/^home-/, 'People who search for the site by its name will not find its front door.'],
  [
    /^(?:listed-noindex|blocked-url)$/,
    'The sitemap asks for the page to be in search, and the site forbids it. One of the two is a mistake.',
  ],
  [/^blocked-media$/, 'It cannot appear in image or video search.'],
  [
    /^(?:listed-(?:broken|dead-end)|error-status|no-answer|redirect-loop)$/,
    'Visitors and crawlers reach nothing there, and the URL drops out of search.',
  ],
  [/^crawler-noindex$/, 'The page drops out of search, while it looks fine in a browser.'],
  [/^hidden-noindex$/, 'The URL can stay in search results, without a description.'],
  [/^form-robots-txt$/, 'A crawler that is kept out there never sees the redirect to the site.'],
  [/^form-/, 'Links to that address are lost, or split between two copies of the site.'],
  [/^(?:no-sitemap|unlisted-url)$/, 'Crawlers find the pages by links alone, which is slower.'],
  [
    /hreflang|alternate|return-link|^language-/,
    'Searchers may be shown the wrong language or country.',
  ],
  [
    /canonical|^target-/,
    'Search engines may show another URL than the one that was meant, or none.',
  ],
  [/redirect/, 'Each hop costs a request, and the URL that was named is not the one that ranks.'],
  [
    /noindex|robots-(?:tag|property)|^meta-|^other-tags$/,
    'Whether the page is in search is left to chance.',
  ],
  [
    /^blocked-resource$/,
    'The crawler judges the page without its layout, or without what its scripts add.',
  ],
  [/^html-too-large$/, 'What stands past the limit is not indexed.'],
  [
    /^(?:misnamed-crawler|retired-name)$/,
    'The rules under that name do not reach the crawler that they were written for.',
  ],
  [/sitemap$/, 'Crawlers do not find the sitemap by it.'],
];

const AREA_STAKES: Record<Area, string> = {
  addresses: 'Visitors and crawlers come by every form of the address.',
  file: 'Crawlers may follow other rules than those that were meant.',
  sitemap: 'Search engines may ignore the sitemap or a part of it, and find new pages later.',
  listed: 'Search engines trust a sitemap less when its entries are wrong.',
  page: 'Crawlers may not get the page as visitors do.',
  visit: 'Crawlers may not get the page as visitors do.',
  crawlers: 'What a crawler gets is what counts, and a browser does not show it.',
};

export const whyItMatters = (id: string, area: Area) =>
  STAKES.find(([ids]) => ids.test(id))?.[1] ?? AREA_STAKES[area];

export const AREA_LABELS: Record<Area, string> = {
  addresses: 'Addresses',
  file: 'robots.txt',
  sitemap: 'Sitemaps',
  listed: 'Sitemaps',
  page: 'Pages',
  visit: 'Pages',
  crawlers: 'Crawlers',
};
