import { crawlableUrl, parseWebUrl } from '../text/web-url';
import { escapeHighBytes, headerOf, type ResponseHead } from './transport';

/** A URL that sent its visitor on. */
export interface Hop {
  url: string;
  /** An HTTP status, or the means by which a loaded page did it. */
  via: number | 'meta refresh' | 'Refresh header' | 'script';
}

const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** Where a redirect leads, if that is on the web. */
export function locationOf(head: ResponseHead, url: string): Hop | undefined {
  const location = REDIRECT_STATUSES.includes(head.status) && headerOf(head, 'location');
  const target = location && parseWebUrl(escapeHighBytes(location), url);
  return target ? { url: crawlableUrl(target), via: head.status } : undefined;
}

/** The hops that led to `url`, each with its target. */
export function redirectsOf({ hops, url }: { hops: readonly Hop[]; url: string }) {
  return hops.map((hop, at) => ({ from: hop.url, to: hops[at + 1]?.url ?? url, status: hop.via }));
}
