import { crawlableUrl, parseWebUrl } from '../text/web-url';
import type { PageFacts } from './facts';

export interface Canonical {
  url: string;
  /** An element in the body does not count for search engines. */
  source: 'element' | 'header' | 'body';
}

const LINK = /<([^<>]*)>((?:"[^"]*"|[^,"<])*)/g;
const REL = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;]+))/i;

export function readCanonicals({ response, head }: PageFacts): Canonical[] {
  const elements = (head?.canonicals ?? []).map(
    ({ url, inHead }): Canonical => ({ url, source: inHead ? 'element' : 'body' }),
  );
  const headers = (response?.headers?.link ?? [])
    .flatMap((line) => [...line.matchAll(LINK)])
    .filter(([, , parameters = '']) => {
      const [, quoted, bare] = REL.exec(parameters) ?? [];
      return (quoted ?? bare ?? '').toLowerCase().split(/\s+/).includes('canonical');
    })
    .map(([, url = '']): Canonical => ({ url, source: 'header' }));
  return [...elements, ...headers].flatMap(({ url, source }) => {
    const resolved = parseWebUrl(url, response?.url);
    return resolved ? { url: crawlableUrl(resolved), source } : [];
  });
}
