import { isErrorStatus } from '../../page/facts';
import { count, formatBytes } from '../../text/format';
import { blockedAmong, type PageRule } from './page-rule';

const MAX_HTML_BYTES = 2 * 1024 * 1024;

/** Less text than a sentence or two. */
export const NEARLY_EMPTY = 100;

export const EMPTY_HTML: PageRule = {
  id: 'empty-html',
  severity: 'warning',
  message: 'The served HTML has hardly any text, so a crawler that runs no scripts sees nothing.',
  fix: 'Render the content on the server.',
  find: ({ facts: { hasScripts, contents, response }, page }) =>
    hasScripts &&
    response?.status === 200 &&
    !page.refresh &&
    (contents?.textLength ?? 0) < NEARLY_EMPTY
      ? [`${count(contents?.textLength ?? 0, 'character')} of text`]
      : [],
};

export const RESPONSE_RULES: readonly PageRule[] = [
  EMPTY_HTML,
  {
    id: 'blocked-resource',
    severity: 'warning',
    message: 'CSS or JavaScript that the page needs is blocked, so the crawler renders it without.',
    fix: 'Allow these files for this crawler in the robots.txt of their host.',
    unblocks: true,
    find({ report, page }) {
      if (report.status === 'blocked') return [];
      // Other sites' async scripts are ads and analytics, and /cdn-cgi/ is Cloudflare's own.
      const needed = page.contents?.resources.filter(
        ({ url, kind, awaited }) =>
          (awaited || (kind === 'script' && url.startsWith(`${report.site.origin}/`))) &&
          !url.includes('/cdn-cgi/'),
      );
      return blockedAmong(needed ?? [], report);
    },
  },
  {
    id: 'error-status',
    severity: 'warning',
    message: 'The page answered with an error or without content, and such pages are not indexed.',
    fix: 'Repair the page, or stop linking to it.',
    find: ({ facts: { response } }) =>
      response && isErrorStatus(response.status) && !response.isChallenge
        ? [`HTTP ${response.status}`]
        : [],
  },
  {
    id: 'bot-challenge',
    severity: 'warning',
    message: 'A bot challenge came in place of the page. A crawler that meets it gets no content.',
    fix: "Check in the firewall's log that the crawlers you want are let through.",
    find: ({ facts: { response } }) => (response?.isChallenge ? [`HTTP ${response.status}`] : []),
  },
  {
    id: 'html-too-large',
    severity: 'warning',
    message: 'The HTML is over 2 MB, and Googlebot reads no further.',
    fix: 'Move inline scripts, styles and data into files of their own, or split the page.',
    find({ facts: { contents, response } }) {
      const bytes = contents?.bytes ?? 0;
      return response?.isMarkup && bytes > MAX_HTML_BYTES
        ? [`${formatBytes(bytes)} uncompressed`]
        : [];
    },
  },
];
