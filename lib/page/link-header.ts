import type { LinkTag, PageResponse } from './facts';
import { readAddress } from './read-tag';

const LINK = /<([^<>]*)>((?:"[^"]*"|[^,"<])*)/g;
const PARAMETER = /;\s*([\w*-]+)\s*(?:=\s*(?:"([^"]*)"|([^\s;]*)))?/g;

/** The links of one relation in a response's Link headers, with their `hreflang` values. */
export function headerLinks(
  response: PageResponse | undefined,
  relation: string,
): (Pick<LinkTag, 'url' | 'written'> & { codes: string[]; type?: string })[] {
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
      return isOwn && valuesOf('rel')[0]?.toLowerCase().split(/\s+/).includes(relation)
        ? {
            ...readAddress(href.trim(), response?.url),
            codes: valuesOf('hreflang'),
            type: valuesOf('type')[0],
          }
        : [];
    });
}
