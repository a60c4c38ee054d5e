import { error, note, warning } from './definition';

const OWN_CHOICE = 'Search engines choose for themselves which URL to show.';
const WRONG_LANGUAGE = 'Searchers may be shown the wrong language or country.';

// A table holds the checks that need the same thing seen, and so run together.

/** What a URL itself answers, wherever that leads. */
export const ANSWER_CHECKS = {
  'no-answer': warning('networkErrors', {
    message: 'The page gave no usable answer, so what crawlers get is not known.',
    why: 'If crawlers fare the same, the URL drops out of search.',
    fix: "Open it in a tab. If it fails there too, repair it. If not, look for our requests in the firewall's log.",
  }),
  'not-requested': warning('rfc', {
    message: 'The page was not requested, so nothing is known of it.',
    why: 'Nothing is requested that robots.txt keeps from us, so a fault there would go unnoticed.',
    fix: 'Remove the cause, and try again.',
  }),
  'error-status': warning('statuses', {
    message: 'The page answered with an error or without content, and such pages are not indexed.',
    isOfOutcome: true,
    why: 'Visitors and crawlers reach nothing there, and the URL drops out of search.',
    fix: 'Repair the page, or stop linking to it.',
  }),
  'bot-challenge': warning('firewalls', {
    message: 'A bot challenge came in place of the page. A crawler that meets it gets no content.',
    why: 'If the real crawler meets it too, the page cannot be indexed.',
    fix: "Check in the firewall's log that the crawlers you want are let through.",
  }),
  'user-agent-refused': warning('firewalls', {
    message:
      'robots.txt allows the crawler, but the site refused us when we used its name. That is no proof: firewalls can tell real crawlers by their address.',
    why: 'If the real crawler is refused too, the page cannot be indexed.',
    fix: "Nothing, if the refusal is meant. Otherwise look for the real crawler's requests in the firewall's log.",
  }),
  'needs-login': warning('requirements', {
    message:
      'The page came only with your login, which crawlers lack. Its tags show what would hold if it were public.',
    why: 'What crawlers cannot fetch is not indexed.',
    fix: 'Nothing, for a private page. If it should be in search, serve it to visitors who are not logged in.',
  }),
  'redirect-loop': error('statuses', {
    message: 'The redirects do not end within 10 hops, where Googlebot gives up.',
    several: 'URLs redirect without end.',
    isOfOutcome: true,
    why: 'Visitors and crawlers reach nothing there, and the URL drops out of search.',
    fix: 'Redirect straight to the final page.',
  }),
  'long-redirect-chain': warning('siteMoves', {
    message:
      'More than 3 redirects lead here. Each costs a request, and Googlebot gives up after 10.',
    why: 'Long chains slow visitors and crawlers down.',
    fix: 'Redirect the first URL straight to this page.',
  }),
  'client-redirect': note('redirects', {
    message: 'A page redirected here only after it had loaded, which not every crawler follows.',
    why: 'A crawler that does not follow it stays on a page that no visitor sees.',
    fix: 'Have the server answer 301 or 302 instead.',
  }),
  'refresh-redirect': warning('redirects', {
    message:
      'The page refreshes to another URL, which Google takes for a redirect: permanent if instant, otherwise temporary.',
    why: "The target may be shown in search in this page's place.",
    fix: 'Have the server redirect, or remove the refresh if this page should be indexed.',
  }),
};

/** A set of language versions, whether a page or a sitemap gives it. */
export const HREFLANG_CHECKS = {
  'invalid-hreflang': warning('hreflang', {
    message: 'An hreflang code is not valid, so all or part of it is ignored.',
    why: WRONG_LANGUAGE,
    fix: 'Write a two-letter language with an optional country, as in en or en-GB, or x-default.',
  }),
  'hreflang-address': warning('hreflang', {
    message: 'An hreflang address is not a full http or https URL, which Google requires.',
    why: WRONG_LANGUAGE,
    fix: "Write the full URL, with the site's scheme and host.",
  }),
  'conflicting-hreflang': warning('hreflang', {
    message: 'One hreflang code has more than one URL.',
    why: 'Search engines are left to choose which URL is for that language.',
    fix: 'Keep one URL for each code.',
  }),
  'hreflang-lacks-self': warning('hreflang', {
    message: 'The hreflang entries do not list the page itself, so they may be ignored.',
    why: WRONG_LANGUAGE,
    fix: "Add an entry with this page's own language and URL.",
  }),
};

/** What a page's HTML and headers say. */
export const CONTENT_CHECKS = {
  'doubtful-noindex': warning('robotsTags', {
    message: 'A noindex is misnamed or stands inside <noscript>, but crawlers may obey it.',
    why: 'Whether the page is in search is left to chance.',
    fix: 'Remove it, or if it is meant, write a plain <meta name="robots">.',
  }),
  'robots-property': warning('robotsTags', {
    message: 'A robots tag says property= where it needs name=, so crawlers may ignore it.',
    why: 'What the tag was to forbid may still happen.',
    fix: 'If it is meant, write <meta name="robots">. Otherwise remove it.',
  }),
  'meta-header-conflict': warning('robotsTags', {
    message: 'The meta tag and the X-Robots-Tag header disagree, and the stricter one wins.',
    why: 'The page may be out of search, while its HTML says that it is in.',
    fix: 'Make them agree, or remove one.',
  }),
  'conflicting-canonicals': error('canonicalMistakes', {
    message: 'The page names more than one canonical URL, so search engines may trust none.',
    why: OWN_CHOICE,
    fix: 'Keep one, in the element or in the Link header.',
  }),
  'invalid-canonical': error('canonicals', {
    message: 'A canonical is not a valid http or https URL, so it does not count.',
    why: OWN_CHOICE,
    fix: 'Give it the full URL of the page that should rank.',
  }),
  'canonical-in-body': warning('canonicals', {
    message: 'A canonical element stands outside <head>, where it does not count.',
    why: OWN_CHOICE,
    fix: 'Move it into <head>, above any tag that belongs in the body.',
  }),
  'ignored-canonical': warning('canonicals', {
    message: 'A canonical element has an attribute for which Google ignores it.',
    why: OWN_CHOICE,
    fix: 'Keep only rel and href: no hreflang, lang, media or type.',
  }),
  'relative-canonical': warning('canonicals', {
    message: 'A canonical is relative, so every copy of the page, on any host, names itself.',
    why: "A copy, such as a test site, can be shown in search in the page's place.",
    fix: "Write the full URL, with the site's scheme and host.",
  }),
  'canonical-to-http': warning('canonicals', {
    message: 'An https page names an http URL as its canonical.',
    why: 'Searchers may be sent to the insecure copy.',
    fix: 'Name the https URL.',
  }),
  'canonical-to-home': warning('canonicalMistakes', {
    message:
      'An inner page names the home page as its canonical, which asks to be left out of search.',
    why: "The home page may be shown in search in this page's place.",
    fix: "Name the page's own URL, unless it really is a copy of the home page.",
  }),
  'noindex-with-canonical': warning('canonicals', {
    message: 'The page says noindex, and also names another URL as its canonical.',
    why: 'One says that the page is a copy of the other, and one that it must not be shown. Search engines may follow either.',
    fix: 'If it is a copy, keep the canonical and drop the noindex. Otherwise keep the noindex and drop the canonical.',
  }),
  ...HREFLANG_CHECKS,
  'hreflang-outside-head': warning('hreflang', {
    message: 'An hreflang element stands outside <head>, or below an element that may end it.',
    why: 'It is ignored there, so searchers may be shown the wrong language.',
    fix: 'Move it into <head>, above any tag that belongs in the body.',
  }),
  'hreflang-on-noindex': warning('noindex', {
    message: 'The page has hreflang entries but says noindex, so it is not shown for its language.',
    why: 'Searchers in this language are shown another version, or none.',
    fix: 'Take it out of the hreflang set, here and on its alternates, or drop the noindex.',
  }),
  'hreflang-on-canonicalised': warning('canonicals', {
    message: 'The page has hreflang entries but names another canonical, so they may be ignored.',
    why: 'Searchers in this language may be shown another version.',
    fix: 'Let each translation be its own canonical. Only copies in one language should share one.',
  }),
  'empty-html': warning('javascript', {
    message: 'The page is an empty shell, or nearly, until scripts fill it.',
    why: 'Google runs scripts, but a crawler that does not, as many AI crawlers, sees nothing.',
    fix: 'Render the content on the server, or when the site is built.',
  }),
  'html-too-large': warning('googlebot', {
    message: 'The HTML is over 2 MB, and Googlebot reads no further.',
    why: 'What stands past the limit is not indexed.',
    fix: 'Move inline scripts, styles and data into files of their own, or split the page.',
  }),
};

/** What a page refers to, held against robots.txt. */
export const REFERENCE_CHECKS = {
  'hidden-noindex': error('noindex', {
    message:
      'The page says noindex, but the crawler may not fetch it to find out, so its URL can still be listed.',
    why: 'The URL can stay in search results, without a description.',
    fix: 'To keep it out of search, remove the Disallow for this crawler and keep the noindex. To get it in, remove both.',
  }),
  'blocked-canonical': error('robotsIntro', {
    message: 'The canonical URL is blocked, so the crawler cannot read the page that should rank.',
    why: 'Search engines may show another URL than the one that was meant, or one without a description.',
    fix: 'Allow that URL for this crawler, or name a crawlable one.',
  }),
  'blocked-alternate': warning('hreflang', {
    message: 'An hreflang alternate is blocked, so the crawler cannot confirm that it links back.',
    why: WRONG_LANGUAGE,
    fix: 'Allow that URL for this crawler, or drop its entry.',
  }),
  'blocked-redirect': warning('robotsIntro', {
    message: 'A URL that redirects here is blocked, so the crawler never follows it.',
    why: 'That URL can stay in search, without a description, and does not lead the crawler here.',
    fix: 'Allow that URL for this crawler, or link straight to this page.',
  }),
  'blocked-resource': warning('javascript', {
    message: 'CSS or JavaScript that the page needs is blocked, so the crawler renders it without.',
    why: 'The crawler judges the page without its layout, or without what its scripts add.',
    fix: 'Allow these files for this crawler in the robots.txt of their host.',
  }),
};

/** Only a tab that runs the page's scripts, or that loads a blocked page, can show these. */
export const TAB_CHECKS = {
  'hidden-noindex': REFERENCE_CHECKS['hidden-noindex'],
  'noindex-removed': error('javascript', {
    message:
      'The HTML says noindex and a script takes that away, but Google may not run the scripts of such a page.',
    why: 'The page can drop out of search, while it looks fine in a browser.',
    fix: 'If the page should be indexed, serve it without the noindex.',
  }),
  'noindex-added': warning('javascript', {
    message: 'A script adds noindex, which only crawlers that run scripts will see.',
    why: 'The page drops out of Google, and may stay in other search engines.',
    fix: 'If it is meant, serve it in the HTML or in an X-Robots-Tag header.',
  }),
  'robots-tag-changed': note('javascript', {
    message:
      'A script changes the robots tags, so crawlers may see either state. The stricter counts here.',
    why: 'Crawlers differ on what they may do with the page.',
    fix: 'Serve the tags as they are meant.',
  }),
  'canonical-changed': warning('javascript', {
    message:
      'A script changes or removes the canonical that was served, so crawlers may take either.',
    why: 'Search engines may show another URL than the one that was meant.',
    fix: 'Serve the right canonical, and have scripts leave it alone.',
  }),
  'canonical-added': note('javascript', {
    message: 'A script adds the canonical, which only crawlers that run scripts will see.',
    why: 'The other crawlers choose for themselves which URL to show.',
    fix: 'Serve it in the HTML or in a Link header.',
  }),
  'canonical-after-head-end': warning('metadata', {
    message:
      'An element that belongs in the body stands above the canonical, and Google may take <head> to end there.',
    why: 'If it does, the canonical does not count.',
    fix: 'Move the canonical above it, or have the script put that element into the body.',
  }),
};

/** What the page that is named as canonical, or as an alternate, answers. */
export const TARGET_CHECKS = {
  'canonical-circle': error('canonicals', {
    message: "A page's canonical redirects back to the page.",
    several: 'pages name a canonical that only redirects back to them.',
    why: 'The canonical and the redirect each say that the other URL is the real one. Search engines must guess, and may show neither.',
    fix: 'Use the address that answers without a redirect, in the canonicals and in the sitemap alike.',
  }),
  'target-noindex': warning('canonicalMistakes', {
    message: 'The canonical, or an hreflang alternate, says noindex.',
    why: 'That page cannot be shown in search. If it is the canonical, this one may be left out too.',
    fix: 'Name a page that can be indexed.',
  }),
  'target-broken': warning('canonicalMistakes', {
    message: 'The canonical, or an hreflang alternate, is broken.',
    why: 'Search engines cannot use that URL, and choose for themselves which to show.',
    fix: 'Repair it, or name a page that works.',
  }),
  'target-redirected': warning('canonicals', {
    message: 'The canonical, or an hreflang alternate, redirects.',
    why: 'The two signals disagree, so search engines may show another URL than was meant.',
    fix: 'Name the URL that it leads to.',
  }),
  'target-canonicalised': warning('canonicals', {
    message: 'The canonical, or an hreflang alternate, names yet another URL as its canonical.',
    why: 'The two signals disagree, so search engines may show another URL than was meant.',
    fix: 'Name that URL directly. If it is in another language, let the translation be its own canonical instead.',
  }),
  'no-return-link': warning('hreflang', {
    message: 'An hreflang alternate does not link back, so the pair is ignored.',
    why: WRONG_LANGUAGE,
    fix: 'Give every version the whole set of entries.',
  }),
};

/** How what a crawler is served differs from what others get. */
export const CRAWLER_CHECKS = {
  'no-answer': ANSWER_CHECKS['no-answer'],
  'user-agent-refused': ANSWER_CHECKS['user-agent-refused'],
  'empty-html': CONTENT_CHECKS['empty-html'],
  'crawler-noindex': error('noindex', {
    message: 'A crawler is served a noindex that you do not see.',
    why: 'The page drops out of search, while it looks fine in a browser.',
    fix: 'Find what the server or CDN does for this User-Agent, for phones or without cookies.',
  }),
  'other-status': error('statuses', {
    message: 'A crawler gets an error where you get the page.',
    why: 'The page drops out of search, while it looks fine in a browser.',
    fix: 'Serve the page to every User-Agent, also without cookies.',
  }),
  'only-in-tab': error('requirements', {
    message:
      'The page is there only for you. Without your cookies or login, a wall stands in its place.',
    why: "Crawlers see the wall, so the page's content is not indexed.",
    fix: 'If it should be in search, serve it to visitors who have not logged in or consented.',
  }),
  'other-redirect': warning('redirects', {
    message: 'A crawler is redirected away, so it may index the target instead.',
    why: 'The page that visitors see may not be the one in search.',
    fix: 'If this URL should rank, let crawlers stay on it.',
  }),
  'language-redirect': note('languages', {
    message: 'This URL sends crawlers on to one language version.',
    why: 'Crawlers may never come to the other versions.',
    fix: 'Link the versions with hreflang, so that the others are found.',
  }),
  'other-canonical': warning('canonicals', {
    message: 'A crawler is served another canonical than you.',
    why: 'Search engines may show another URL than the one that you see named.',
    fix: 'Serve the same canonical to everyone.',
  }),
  'crawler-fares-better': warning('cloaking', {
    message: 'What keeps this page out of search in your tab is not served to a crawler.',
    why: 'The page can be in search, while it looks as if it were not.',
    fix: 'If it should stay out of search, serve everyone alike.',
  }),
  'other-content': warning('cloaking', {
    message:
      'A crawler is served another title and a very different amount of text, as on a hacked site.',
    why: 'Search engines may take it for cloaking, and rank the site lower or drop it.',
    fix: 'If you did not mean that, look for code that tests the User-Agent or cookies.',
  }),
  'other-robots-txt': warning('robotsTxt', {
    message: 'A crawler is served another robots.txt, so the verdict here may not be its own.',
    why: 'A crawler goes by the file that it gets, and a browser does not show that one.',
    fix: 'Serve one file to everyone.',
  }),
  'other-tags': warning('robotsTags', {
    message: 'A crawler is served other robots tags than you.',
    why: 'What a crawler gets is what counts, and a browser does not show it.',
    fix: 'Serve the same tags to everyone, and name the crawler in the tag if need be.',
  }),
  'visitors-differ': note('interstitials', {
    message:
      'Crawlers get what you see, but a new visitor gets something else, such as a consent page.',
    why: 'What searchers land on is not quite what was indexed.',
    fix: 'Nothing, if that is meant. Google prefers a banner on the page to a separate consent page.',
  }),
};

export const PAGE_CHECKS = {
  ...ANSWER_CHECKS,
  ...CONTENT_CHECKS,
  ...REFERENCE_CHECKS,
  ...TAB_CHECKS,
  ...TARGET_CHECKS,
  ...CRAWLER_CHECKS,
  redirected: warning('redirects', {
    message: 'The URL redirects.',
    several: 'listed URLs redirect.',
    why: "After a permanent redirect (301, 308), Google shows the target in search. After a temporary one (302, 303, 307), it keeps this URL, with the target's content.",
    fix: 'If the page has moved for good, redirect with a 301, and list only its new, canonical address. Do not list a target that is temporary, is a login or does not work.',
    isOfOutcome: true,
  }),
  'not-indexable': warning('sitemaps', {
    message: 'The URL is listed, but will not be indexed.',
    why: 'A list should hold the URLs that are to be shown in search.',
    fix: 'Take it off the list, or remove the cause.',
    isOfOutcome: true,
  }),
};
