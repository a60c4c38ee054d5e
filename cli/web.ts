import { unescape as percentDecoded } from 'node:querystring';
import type { Fetcher } from '../lib/inputs/sitemaps/fetch-sitemap';
import { createNodeTransport } from '../lib/node/transport';
import { parseWebUrl, resolveSite, withoutLogin } from '../lib/text/web-url';
import { UsageError } from './exit';

/** Authorization headers, by origin. */
const logins = new Map<string, string>();

export const isUrl = (argument: string) => /^[a-z]{2,}:\/\//i.test(argument);

/** Keeps an argument's login for its origin, and gives the rest. Nothing later can then print it. */
export function takeLogin(argument: string): string {
  const hasNoScheme = /^[^\s/:@]+:[^\s/@]*@[^\s@]+$/.test(argument);
  if (!hasNoScheme && !(isUrl(argument) && argument.includes('@'))) return argument;
  const host = argument.slice(argument.lastIndexOf('@') + 1);
  const url = parseWebUrl(hasNoScheme ? `${resolveSite(host)?.protocol}//${argument}` : argument);
  if (!url)
    throw new UsageError(
      'A URL with a login is not valid. Percent-encode any / ? or # in the password.',
    );
  if (url.username || url.password) {
    const pair = [url.username, url.password].map(percentDecoded).join(':');
    logins.set(url.origin, `Basic ${Buffer.from(pair).toString('base64')}`);
  }
  return hasNoScheme ? host : withoutLogin(argument);
}

export function loginHeaders(url: string): Record<string, string> {
  const login = logins.get(new URL(url).origin);
  return login ? { Authorization: login } : {};
}

export const hasLogin = (origin: string) => logins.has(origin);

export const transport = createNodeTransport(loginHeaders);

export const fetcher: Fetcher = (url, init) => transport(url, init, []);
