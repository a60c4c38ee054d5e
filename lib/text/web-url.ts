/** Stands in where only paths matter, as for a file that belongs to no site. */
export const NO_ORIGIN = 'https://unnamed.invalid';

/** Undefined unless it is http or https: nothing else is ever fetched or linked. */
export function parseWebUrl(text: string, base?: string): URL | undefined {
  try {
    const url = new URL(text, base);
    return url.protocol === 'https:' || url.protocol === 'http:' ? url : undefined;
  } catch {
    return undefined;
  }
}

export function withoutFragment(url: string): string {
  const hash = url.indexOf('#');
  return hash === -1 ? url : url.slice(0, hash);
}

/** Browsers report a typed login with some events and not with others, and we must never keep it. */
export function withoutLogin(url: string): string {
  return url.replace(/^([a-z][\w+.-]*:\/\/)[^/?#]*@/i, '$1');
}

const ADDRESSES = /((?:https?:|(?<![^\s"'<=(]))\/\/)(?:[^\s/?#"]*@)?([^\s<>"\\]*)/gi;

/** For text, or JSON, that may hold addresses. A relative one gets the login of the page that it is on. */
export const withoutLogins = (text: string) =>
  text.includes('@') ? text.replace(ADDRESSES, '$1$2') : text;

/** For any text that we quote, where a password need not be well-formed. */
export function hideLogins(text: string): string {
  return withoutLogins(text)
    .replace(/\/\/[^\s/?#]{1,200}@|\/\/[^\s/:?#]{1,200}:(?!\d*(?:[/?#,;]|$))[^@]{1,200}@/g, '//')
    .replace(/(?<=^|[\s,;|"])[\w.%-]{1,200}:(?!\/\/)[^\s@]{1,200}@(?=\w)/g, '');
}

/** Of a URL that has been parsed before, and so has a path. */
export const originIn = (url: string) => url.slice(0, url.indexOf('/', 8));

export function robotsUrl(origin: string): string {
  return `${origin}/robots.txt`;
}

/** Path and query when the URL is on `origin`, otherwise all of it. */
export function shortUrl(url: string, origin: string): string {
  return url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
}

/** The URL as a crawler would request it: no credentials, no fragment. */
export const crawlableUrl = (url: URL) => plainUrl(url.href);

/** The case of an escape makes no difference to a crawler, and nor does a fragment. */
export const comparable = (url: string) =>
  withoutFragment(url).replace(/%[\da-f]{2}/gi, (found) => found.toUpperCase());

export const isSameUrl = (a: string, b: string) => comparable(a) === comparable(b);

export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '');
}

const HOST_FIRST =
  /^(?:www\.[\w.-]+(?:\/|$)|(?:(?:[\w-]+\.)+[a-z]{2,}|localhost|\d+(?:\.\d+){3})(?::\d+)?\/)/i;
const SCRIPT_FIRST = /^[^/]+\.(?:php|s?html?|aspx?|axd|jsp|cfm|cgi|json|xml|js)\//i;

/** True of `example.com/a`, but not of `index.php/a`. */
export function startsWithHost(text: string): boolean {
  return HOST_FIRST.test(text) && !SCRIPT_FIRST.test(text);
}

/** Reads what a user typed as a path: `/path`, `path`, `?query` (on the page) or a full URL. */
export function resolveTyped(input: string, pageUrl: string): URL | undefined {
  const text = input.trim().replace(/^"(.*)"$/, '$1');
  if (/^[a-z][a-z0-9+.-]*:\/\/|^(?:https?|javascript|data|mailto|about):/i.test(text)) {
    return parseWebUrl(text);
  }
  if (text.startsWith('?')) return parseWebUrl(text, pageUrl);
  const { origin, host, protocol } = new URL(pageUrl);
  const firstSegment = text.split(/[/?]/)[0]?.toLowerCase() ?? '';
  if (firstSegment === host || startsWithHost(text)) {
    return parseWebUrl(`${protocol}//${text}`);
  }
  return parseWebUrl(origin + (text.startsWith('/') ? text : `/${text}`));
}

/** A site as users type it: `example.com`, `localhost:3000` or any URL on it. */
export function resolveSite(input: string): URL | undefined {
  const text = input.trim();
  if (/\s/.test(text)) return undefined;
  if (text.includes('://')) return parseWebUrl(text);
  const isLocal = /^(?:localhost|127\.[\d.]+|\[::1\])(?:[:/]|$)/i.test(text);
  const url = parseWebUrl(`${isLocal ? 'http' : 'https'}://${text}`);
  return url && /^[\w.-]+$|^\[/.test(url.hostname) && !text.startsWith('/') ? url : undefined;
}

/** What follows the origin in an address that may be a site's: `/project/`, or `/project`. */
export function pathOfSite({ pathname, search }: URL): string | undefined {
  const path = pathname.replace(/\/index\.\w+$/, '/');
  return path === '/' || search || /\.\w*[a-z]\w*$/i.test(path) ? undefined : path;
}

/** `crawlableUrl` for text that may be no web address. */
export const plainUrl = (url: string) => withoutLogin(withoutFragment(url));

export const hostsOf = (...origins: (string | undefined)[]) =>
  origins.flatMap((origin) => (origin ? new URL(origin).hostname : []));

const PRIVATE_HOST = new RegExp(
  `^(?:${[
    /(?:::ffff:)?(?:(?:127|10|0)\.\d+|192\.168|169\.254|172\.(?:1[6-9]|2\d|3[01])|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.\d+\.\d+/,
    /::1?|f[cde][\da-f]{2}:.*|::ffff:(?:(?:7f|a)[\da-f]{2}|c0a8|a9fe|ac1[\da-f]):.*/,
    /(?:localhost|.*\.(?:localhost|local|internal))\.?/,
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);

/** Whether a name or an address is that of a machine that no crawler can reach. */
export const isPrivateHost = (host: string) => PRIVATE_HOST.test(host);

export const isPrivateUrl = (url: string) =>
  isPrivateHost(parseWebUrl(url)?.hostname.replace(/^\[|\]$/g, '') ?? '');
