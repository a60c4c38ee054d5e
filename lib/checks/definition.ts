export type Severity = 'error' | 'warning' | 'note';

/** All that is said of a check. Its id is its key in a table, and is a promise: exports carry it. */
export interface Check {
  severity: Severity;
  /** What is wrong when it fails, in one plain sentence. */
  message: string;
  /** The same after a number, for a report's first sentence. */
  several?: string;
  /** Why that matters, for a reader who does not know the mechanisms. */
  why: string;
  fix: string;
  source: { name: string; url: string };
  /** It undoes everything else, however few URLs it names. */
  isSiteWide?: true;
  /** It tells what becomes of a URL, for which Search Console has a name. */
  isOfOutcome?: true;
}

const SEARCH = 'https://developers.google.com/search/docs/';
const INDEXING = `${SEARCH}crawling-indexing/`;
const CRAWLING = 'https://developers.google.com/crawling/docs/';
const BLOG = 'https://developers.google.com/search/blog/';

const page = (name: string, url: string) => ({ name, url });
const google = (subject: string, url: string) => page(`Google on ${subject}`, url);

/** The operators' pages and the standards that checks cite. Each name follows "See". */
const PAGES = {
  rfc: page('RFC 9309', 'https://www.rfc-editor.org/rfc/rfc9309'),
  parser: page("Google's parser", 'https://github.com/google/robotstxt'),
  robotsTxt: google('robots.txt', `${CRAWLING}robots-txt/robots-txt-spec`),
  robotsIntro: google('what robots.txt does', `${INDEXING}robots/intro`),
  delay: page(
    'Bing on Crawl-delay',
    'https://www.bing.com/webmasters/help/how-to-report-an-issue-with-bingbot-25c19802',
  ),
  crawlRate: google('the crawl rate', `${CRAWLING}crawlers-fetchers/reduce-crawl-rate`),
  retiredNames: page(
    '404 Media on retired names',
    'https://www.404media.co/websites-are-blocking-the-wrong-ai-scrapers-because-ai-companies-keep-making-new-ones/',
  ),
  aiPreferences: page("the IETF's drafts", 'https://github.com/ietf-wg-aipref/drafts'),
  rsl: page('the RSL standard', 'https://rslstandard.org/guide/robots-txt'),
  noindex: google('noindex', `${INDEXING}block-indexing`),
  robotsTags: google('robots tags', `${INDEXING}robots-meta-tag`),
  metadata: google('valid metadata', `${INDEXING}valid-page-metadata`),
  javascript: google('JavaScript', `${INDEXING}javascript/javascript-seo-basics`),
  canonicals: google('canonicals', `${INDEXING}consolidate-duplicate-urls`),
  canonicalMistakes: google(
    'canonical mistakes',
    `${BLOG}2013/04/5-common-mistakes-with-relcanonical`,
  ),
  hreflang: google('hreflang', `${SEARCH}specialty/international/localized-versions`),
  languages: google('languages', `${SEARCH}specialty/international/managing-multi-regional-sites`),
  redirects: google('redirects', `${INDEXING}301-redirects`),
  siteMoves: google('site moves', `${INDEXING}site-move-with-url-changes`),
  statuses: google('status codes', `${CRAWLING}troubleshooting/http-status-codes`),
  soft404: google('soft 404 errors', `${INDEXING}troubleshoot-crawling-errors#soft-404-errors`),
  networkErrors: google('network errors', `${CRAWLING}troubleshooting/dns-network-errors`),
  firewalls: google('CDNs and firewalls', `${BLOG}2024/12/crawling-december-cdns`),
  interstitials: google('consent pages', `${SEARCH}appearance/avoid-intrusive-interstitials`),
  googlebot: google('Googlebot', `${INDEXING}googlebot`),
  requirements: google('what indexing needs', `${SEARCH}essentials/technical`),
  cloaking: google('cloaking', `${SEARCH}essentials/spam-policies#cloaking`),
  xml: page('the XML standard', 'https://www.w3.org/TR/xml/'),
  protocol: page('the Sitemaps protocol', 'https://www.sitemaps.org/protocol.html'),
  sitemaps: google('building a sitemap', `${INDEXING}sitemaps/build-sitemap`),
  sitemapsIntro: google('sitemaps', `${INDEXING}sitemaps/overview`),
  sitemapReport: google('sitemap errors', 'https://support.google.com/webmasters/answer/7451001'),
};

const ofSeverity =
  (severity: Severity) =>
  (cites: keyof typeof PAGES, words: Omit<Check, 'severity' | 'source'>): Check => ({
    severity,
    ...words,
    source: PAGES[cites],
  });

export const error = ofSeverity('error');
export const warning = ofSeverity('warning');
export const note = ofSeverity('note');
