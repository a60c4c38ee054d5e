import { error, note, warning } from './definition';
import { PAGE_CHECKS } from './page-checks';

/** These are faults only of a URL that a sitemap lists. */
export const LISTED_CHECKS = {
  'listed-noindex': error('noindex', {
    message: 'A page in the sitemap says noindex.',
    several: 'pages in the sitemap say noindex.',
    why: 'The sitemap asks for the page to be in search, and the page forbids it. One of the two is a mistake.',
    fix: 'Drop the noindex if the page should be in search. Otherwise take it out of the sitemap.',
    isOfOutcome: true,
  }),
  'listed-broken': error('statuses', {
    message: 'A URL in the sitemap is broken.',
    several: 'URLs in the sitemap are broken.',
    why: 'Visitors and crawlers reach nothing there, and the URL drops out of search.',
    fix: 'Repair the page, or take it out of the sitemap.',
    isOfOutcome: true,
  }),
  'listed-dead-end': error('statuses', {
    message: 'A URL in the sitemap redirects to a page that cannot be indexed.',
    several: 'URLs in the sitemap redirect to pages that cannot be indexed.',
    why: "Crawlers go by the redirect's target, so there is nothing to index.",
    fix: 'Take it out of the sitemap. If the page has moved, redirect it to its new address, and list that.',
    isOfOutcome: true,
  }),
  'listed-canonicalised': warning('canonicals', {
    message: 'A page in the sitemap names another URL as its canonical.',
    several: 'pages in the sitemap name another URL as their canonical.',
    why: 'The two signals disagree, so search engines may show another URL than was meant.',
    fix: 'If the page is a copy, let the sitemap list only the original. Otherwise correct the canonical.',
    isOfOutcome: true,
  }),
  redirected: PAGE_CHECKS.redirected,
};

/** A site's http, https, www and bare forms. */
export const ADDRESS_CHECKS = {
  'form-not-redirected': warning('canonicals', {
    message: 'Another form of the address serves the site too, instead of redirecting.',
    why: 'Links and visitors are split between two copies of the site.',
    fix: "Redirect it with a 301 to the same path on the site's own address.",
  }),
  'form-astray': warning('redirects', {
    message: 'Another form of the address does not lead to the site.',
    why: 'Links to that address, and visitors who type it, are lost.',
    fix: "Redirect it with a 301 to the site's own address. If it gives no answer at all, it also needs a DNS record and a certificate.",
  }),
  'no-https': note('canonicals', {
    message: 'The site lives on http, not on https.',
    why: 'Browsers mark its pages as not secure, and Google prefers https where it has the choice.',
    fix: 'Serve it over https. Then redirect http there with a 301, and use https in the canonicals and the sitemap.',
  }),
  'form-robots-txt': warning('robotsTxt', {
    message: 'Another form of the address has other rules in its robots.txt.',
    why: 'A crawler that is kept out there never sees the redirect to the site.',
    fix: "Redirect its /robots.txt to the site's own.",
  }),
};

/** Each is one switch, at a launch or a move, that costs the whole site. */
const CAUSE_CHECKS = {
  'site-noindex': error('noindex', {
    message: 'The site says noindex on all or nearly all of its pages.',
    why: 'Search engines drop each such page when they next fetch it. This usually comes of a setting that hid the site while it was being built.',
    fix: 'If the site should be in search, turn that setting off. A page template can say noindex too, as can an X-Robots-Tag header from the server or CDN.',
    isSiteWide: true,
    isOfOutcome: true,
  }),
  'site-walled': error('requirements', {
    message: 'The site leads to a login or a password form.',
    why: 'Crawlers have no password, so nothing behind it is indexed. This usually comes of a protection that was left on at the launch.',
    fix: "If the site should be public, turn the password off at the host or in the site's settings. A private site needs no change.",
    isSiteWide: true,
  }),
  'names-other-origin': error('canonicals', {
    message: 'The site gives another address as its own.',
    why: "Search engines are sent there, and may show that address in the site's place, or nothing. This usually comes of a base address that was left from a test copy, a starter theme or the time before https.",
    fix: "Set the site's base address to the one that serves it. If this is only a preview of that site, change nothing, and audit the real one.",
    isSiteWide: true,
  }),
  'dead-redirect': error('siteMoves', {
    message: 'The site redirects to an address that does not answer.',
    why: 'Visitors and crawlers reach nothing, and the pages drop out of search. This usually comes of a site address or a redirect that was left from a move.',
    fix: "Correct the address in the site's settings or the server's redirect. If the site did move there, repair that host.",
    isSiteWide: true,
  }),
};

export const SITE_CHECKS = {
  ...CAUSE_CHECKS,
  ...LISTED_CHECKS,
  ...ADDRESS_CHECKS,
  'home-not-indexable': error('requirements', {
    message: 'The home page cannot be indexed.',
    why: 'People who search for the site by its name will not find its home page.',
    fix: 'Remove the cause, unless the site is meant to stay out of search. A 404 or 403 may only mean that the site lives in a folder; then audit that address.',
    isSiteWide: true,
    isOfOutcome: true,
  }),
  'catch-all': warning('soft404', {
    message: 'An address that does not exist gets a page, instead of a 404.',
    why: 'Search engines cannot tell a deleted or mistyped page from a real one, and spend their visits on pages that are not there.',
    fix: 'Have the server answer 404 for every address that has no page, with no redirect. It can still show a helpful page.',
  }),
  'soft-404': error('soft404', {
    message: 'A page is missing, but answers 200 as if all were well.',
    several: 'pages are missing, but answer 200 as if all were well.',
    why: 'It shows the same as an address that does not exist. Google calls that a soft 404, and leaves the URL out of search.',
    fix: 'Bring the page back. If it is gone, answer 404, and no longer list it or link to it.',
    isOfOutcome: true,
  }),
  'no-sitemap': note('sitemapsIntro', {
    message: 'No sitemap was found.',
    why: 'Crawlers find the pages by links alone, and may miss some.',
    fix: 'Publish one and name it in robots.txt. A small site whose pages link to each other can do without.',
  }),
  'unlisted-url': note('sitemapsIntro', {
    message: 'A visited page can be indexed, but is in no sitemap.',
    why: 'Crawlers find the page by links alone, and may miss it.',
    fix: 'List it, or say noindex if it should stay out of search.',
  }),
};
