import { isErrorStatus } from '../../page/facts';
import { count, formatBytes } from '../../text/format';
import { shortUrl } from '../../text/web-url';
import { blockedAmong, type PageRules } from './page-rule';

const MAX_HTML_BYTES = 2 * 1024 * 1024;

/** Google advises no more than this, and gives up after ten. */
const MAX_ADVISED_HOPS = 3;

export const RESPONSE_RULES = {
  'empty-html': ({ facts: { isShell, contents, response }, page }) =>
    isShell && response?.status === 200 && !page.refresh
      ? [`${count(contents?.textLength ?? 0, 'character')} of text`]
      : [],

  'blocked-resource'({ report, page }) {
    if (report.status === 'blocked') return [];
    // Other sites' async scripts are ads and analytics, and /cdn-cgi/ is Cloudflare's own.
    const needed = page.contents?.resources.filter(
      ({ url, kind, awaited }) =>
        (awaited || (kind === 'script' && url.startsWith(`${report.site.origin}/`))) &&
        !url.includes('/cdn-cgi/'),
    );
    return blockedAmong(needed ?? [], report);
  },

  'error-status': ({ facts: { response } }) =>
    response && isErrorStatus(response.status) && !response.isChallenge
      ? [`HTTP ${response.status}`]
      : [],

  'bot-challenge': ({ facts: { response } }) =>
    response?.isChallenge ? [`HTTP ${response.status}`] : [],

  'html-too-large'({ facts: { contents, response } }) {
    const bytes = contents?.bytes ?? 0;
    return response?.isMarkup && bytes > MAX_HTML_BYTES
      ? [`${formatBytes(bytes)} uncompressed`]
      : [];
  },

  'blocked-redirect': ({ report, page }) => blockedAmong(page.hops, report),

  'long-redirect-chain': ({ report, page: { hops } }) =>
    hops.length > MAX_ADVISED_HOPS
      ? [
          `${hops.length} redirects: ${hops.map(({ url }) => shortUrl(url, report.site.origin)).join(' → ')}`,
        ]
      : [],

  'client-redirect': ({ page }) =>
    page.hops.flatMap(({ url, via }) => (typeof via === 'string' ? `${url} (${via})` : [])),

  'refresh-redirect': ({ page: { refresh } }) =>
    refresh ? [`${refresh.via} to ${refresh.url} after ${refresh.seconds} s`] : [],
} satisfies PageRules;
