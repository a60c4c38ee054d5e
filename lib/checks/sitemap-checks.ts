import { error, warning } from './definition';
import { HREFLANG_CHECKS, PAGE_CHECKS } from './page-checks';

/** A sitemap's address, and those that it lists, held against robots.txt. */
export const BLOCKING_CHECKS = {
  'sitemap-blocked': error('sitemapReport', {
    message: "robots.txt blocks the sitemap's own address, so the crawler cannot fetch it.",
    why: 'Search engines find its pages by links alone, and may miss some.',
    fix: 'Allow that address for this crawler.',
  }),
  'blocked-url': error('sitemapReport', {
    message: 'A URL in the sitemap is blocked by robots.txt.',
    several: 'URLs in the sitemap are blocked by robots.txt.',
    isOfOutcome: true,
    why: 'The sitemap asks for the page to be in search, and the site forbids it. One of the two is a mistake.',
    fix: 'If the page should be in search, allow it in robots.txt. Otherwise take it out of the sitemap.',
  }),
};

/** What a sitemap holds. */
export const FORM_CHECKS = {
  'sitemap-unreadable': error('sitemapReport', {
    message: 'A sitemap is missing, or could not be read to its end.',
    several: 'sitemaps are missing, or could not be read to their end.',
    why: 'Search engines find its pages by links alone, and may miss some.',
    fix: 'If its address is an old or a test one, name the right one instead. Otherwise serve the whole file with HTTP 200.',
  }),
  'sitemap-needs-login': warning('sitemapReport', {
    message: 'The sitemap came only with your login, so crawlers do not get it.',
    why: 'Search engines find its pages by links alone, and may miss some.',
    fix: 'Nothing, for a private site. Before it goes public, serve it to everyone.',
  }),
  'undeclared-prefix': error('sitemapReport', {
    message: "A tag's prefix is not declared, so the XML cannot be parsed.",
    why: 'Search engines may reject the whole file.',
    fix: 'Declare it on the root element, as in xmlns:xhtml="http://www.w3.org/1999/xhtml".',
  }),
  'text-before-xml': error('sitemapReport', {
    message: 'Something stands before the XML, so search engines may reject the file.',
    why: 'Search engines find its pages by links alone, and may miss some.',
    fix: 'Stop the server from printing warnings or other output into it.',
  }),
  'text-after-xml': error('xml', {
    message: 'Something follows the end of the XML.',
    why: 'The file is then not valid XML, and search engines may reject it.',
    fix: 'Remove it, or make it an XML comment.',
  }),
  'unescaped-character': error('protocol', {
    message: 'A character is not escaped as XML needs, so search engines may stop reading there.',
    why: 'The entries after it may never be read.',
    fix: 'Write & as &amp; and < as &lt;, and use no named entities of HTML.',
  }),
  'control-character': error('xml', {
    message: 'XML does not allow this control character, so search engines may stop reading there.',
    why: 'The entries after it may never be read.',
    fix: 'Remove it.',
  }),
  'unbalanced-tag': error('xml', {
    message: 'A tag is not closed, or closes nothing, so search engines may stop reading there.',
    why: 'The entries after it may never be read.',
    fix: 'Close each element before the next entry begins.',
  }),
  'misplaced-tag': error('protocol', {
    message: 'An element stands where the protocol does not allow it.',
    why: 'Search engines may ignore the entry, or the whole file.',
    fix: 'Use one <urlset> of <url> entries, or one <sitemapindex> of <sitemap> entries, each with one <loc>.',
  }),
  'missing-loc': error('protocol', {
    message: 'An entry has no <loc>.',
    why: 'The entry tells search engines of no page.',
    fix: 'Put its address inside <loc> and </loc>.',
  }),
  'invalid-url': error('protocol', {
    message: 'An entry is not a valid http or https URL.',
    why: 'The entry tells search engines of no page.',
    fix: 'Give one full URL of under 2,048 characters, with any space as %20.',
  }),
  'relative-url': error('sitemaps', {
    message: 'An address is relative, and search engines need a full URL.',
    why: 'The entry tells search engines of no page.',
    fix: "Write the full URL, with the site's scheme and host.",
  }),
  'nested-index': error('sitemapReport', {
    message: 'An index lists another index, which Google reports as an error.',
    why: 'The sitemaps under it may not be read.',
    fix: 'List its sitemaps directly, or name it in robots.txt.',
  }),
  'too-many-entries': error('protocol', {
    message: "A sitemap is over the protocol's limit of 50,000 entries.",
    why: 'Search engines may reject the whole file.',
    fix: 'Split it, and list the parts in an index.',
  }),
  'no-entries': error('sitemapReport', {
    message: 'A sitemap lists nothing.',
    why: 'Whatever was to fill it has probably failed.',
    fix: 'Fill it, or stop listing it.',
  }),
  'space-before-xml': warning('xml', {
    message: 'White space stands before the XML declaration, which strict readers reject.',
    why: 'Such a reader finds the pages by links alone.',
    fix: 'Let the file begin with <?xml.',
  }),
  'wrong-namespace': warning('sitemapReport', {
    message: 'A namespace is missing or wrong, for which Google may reject the file.',
    why: 'Search engines then find its pages by links alone, and may miss some.',
    fix: 'Write each namespace to the letter, with http and not https. The main one is xmlns="http://www.sitemaps.org/schemas/sitemap/0.9".',
  }),
  'invalid-lastmod': warning('protocol', {
    message: 'A lastmod is not a valid date, so search engines may ignore it.',
    why: 'Search engines do not learn from it that the page has changed.',
    fix: 'Write 2026-03-01, or 2026-03-01T10:00:00+00:00.',
  }),
  'invalid-hint': warning('sitemaps', {
    message: 'A changefreq or priority has a value that the protocol does not know.',
    why: 'A strict reader may reject the entry.',
    fix: 'Remove it; Google reads neither.',
  }),
  'repeated-url': warning('protocol', {
    message: 'An address is listed more than once.',
    why: 'It does no harm in itself, but whatever makes the sitemap may have a fault.',
    fix: 'List it once.',
  }),
  'bytes-after-gzip': warning('sitemapReport', {
    message: 'Other bytes follow the gzip data, so a reader may fail to unpack it.',
    why: 'Such a reader finds the pages by links alone.',
    fix: 'Stop the server or its cache from appending to the file.',
  }),
  'not-utf-8': warning('protocol', {
    message: 'The file is not in UTF-8, which the protocol requires.',
    why: 'Addresses with other letters than a to z may be misread.',
    fix: 'Save it as UTF-8.',
  }),
};

export const SITEMAP_CHECKS = {
  ...BLOCKING_CHECKS,
  ...FORM_CHECKS,
  ...HREFLANG_CHECKS,
  'blocked-alternate': PAGE_CHECKS['blocked-alternate'],
  'no-return-link': PAGE_CHECKS['no-return-link'],
  'blocked-media': error('robotsIntro', {
    message: 'A listed image or video is blocked by robots.txt for the crawler that fetches those.',
    why: 'It cannot appear in image or video search.',
    fix: 'Take it out of the sitemap, or allow it for that crawler.',
  }),
  'other-host': error('protocol', {
    message:
      'A URL in the sitemap is of another host or scheme, whose own robots.txt does not name this sitemap.',
    several: 'URLs in the sitemap are of another host or scheme.',
    why: 'Search engines may ignore the entry.',
    fix: 'List the URL where the page really is, or give each site a sitemap of its own.',
  }),
  'outside-folder': warning('sitemaps', {
    message:
      "A URL lies outside its sitemap's folder, so Google counts it only if the sitemap is submitted.",
    why: 'Search engines may ignore the entry.',
    fix: 'Move the sitemap to the root, or submit it in Search Console.',
  }),
};
