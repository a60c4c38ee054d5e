import { crawlableUrl, parseWebUrl } from '../text/web-url';
import { isLeftOver } from './canonicals';
import type { LinkTag, PageFacts } from './facts';
import { headerLinks } from './link-header';

/** A version of the page in some language. */
export interface Alternate extends LinkTag {
  code: string;
}

/** From hreflang elements and headers. An address that is not on the web gives an empty `url`. */
export function readAlternates({ response, head }: PageFacts, pageUrl: string): Alternate[] {
  const elements = (head?.alternates ?? []).filter((each) => !isLeftOver(each, pageUrl));
  const headers = headerLinks(response, 'alternate').flatMap(({ codes, url, written }) =>
    codes.map((code) => ({ url, written, code, inHead: true })),
  );
  return [...elements, ...headers].map((alternate) => {
    const url = parseWebUrl(alternate.url);
    return { ...alternate, url: url ? crawlableUrl(url) : '' };
  });
}
