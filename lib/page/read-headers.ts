import { crawlableUrl, isSameUrl, parseWebUrl, withoutLogins } from '../text/web-url';
import type { Hop } from '../web/hops';
import { escapeHighBytes, type ResponseHead } from '../web/transport';
import { isChallenge } from '../web/walls';
import type { PageFacts, PageResponse } from './facts';
import { readAddress } from './read-tag';

/** Room for a Link header with some hundreds of alternates. */
const MAX_HEADER_LENGTH = 65_536;

/** Keeps the few headers that speak to crawlers. */
export function readHeaders({ headers, joined }: Omit<ResponseHead, 'status'>) {
  const linesOf = (wanted: string) =>
    headers
      .filter(({ name }) => name.toLowerCase() === wanted)
      .map(({ value }) => withoutLogins(value).slice(0, MAX_HEADER_LENGTH));
  const [type] = linesOf('content-type');
  return {
    isMarkup: type === undefined ? undefined : /html/i.test(type),
    isChallenge: isChallenge({ headers }),
    headers: {
      robots: linesOf('x-robots-tag'),
      link: linesOf('link')
        .filter((line) => /canonical|hreflang|license/i.test(line))
        .map(escapeHighBytes),
      refresh: linesOf('refresh').map(escapeHighBytes),
      contentUsage: linesOf('content-usage'),
      contentSignal: linesOf('content-signal'),
      tdmReservation: linesOf('tdm-reservation'),
      joined,
    },
  };
}

const LINK = /<([^<>]*)>((?:"[^"]*"|[^,"<])*)/g;
const PARAMETER = /;\s*([\w*-]+)\s*(?:=\s*(?:"([^"]*)"|([^\s;]*)))?/g;

/** The links of one relation in a response's Link headers, with their `hreflang` values. */
export function headerLinks(response: PageResponse | undefined, relation: string) {
  return (response?.headers?.link ?? [])
    .flatMap((line) => [...line.matchAll(LINK)])
    .flatMap(([, href = '', parameters = '']) => {
      const valuesOf = (wanted: string) =>
        [...parameters.matchAll(PARAMETER)]
          .filter(([, name]) => name?.toLowerCase() === wanted)
          .map(([, , quoted, bare]) => quoted ?? bare ?? '');
      // An anchor makes the link another resource's, or a fragment's.
      const isOwn = valuesOf('anchor').every(
        (anchor) => anchor === '' || readAddress(anchor, response?.url).url === response?.url,
      );
      if (!isOwn || !valuesOf('rel')[0]?.toLowerCase().split(/\s+/).includes(relation)) return [];
      const address = readAddress(href.trim(), response?.url);
      return { ...address, codes: valuesOf('hreflang'), type: valuesOf('type')[0] };
    });
}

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
