import { crawlableUrl, isSameUrl, parseWebUrl } from '../text/web-url';
import type { Hop } from '../web/hops';
import type { PageFacts } from './facts';

/** A page's request that the browser go elsewhere. */
export interface Refresh {
  url: string;
  seconds: number;
  via: Hop['via'];
}

type Sources = Pick<PageFacts, 'response'> & { [tags in 'head' | 'served']?: { refresh?: string } };

export const metaRefreshIn = ({ served, head }: Sources) => served?.refresh ?? head?.refresh;

/** Absent too when the page only reloads itself. */
export function readRefresh(page: Sources, pageUrl: string): Refresh | undefined {
  const [header] = page.response?.headers?.refresh ?? [];
  const content = header ?? metaRefreshIn(page) ?? '';
  const [, seconds, quote, rest] =
    /^\s*(\d+|(?=\.))[\d.]*[\s;,]+(?:url\s*=\s*)?(["']?)(.+)$/is.exec(content) ?? [];
  const target = quote ? rest?.split(quote)[0] : rest;
  const url = target ? parseWebUrl(target, pageUrl) : undefined;
  if (!url || isSameUrl(url.href, pageUrl)) return undefined;
  const via = header === undefined ? 'meta refresh' : 'Refresh header';
  return { url: crawlableUrl(url), seconds: Number(seconds), via };
}
