import { html } from 'parse5';
import type { DocumentHead, PageFacts, Resource } from '../facts';
import { mergeTags, readAddress, readTag } from '../read-tag';
import { type Counted, type HtmlElement, NOT_TEXT, type Parent, parseBounded } from './html-tree';
import { resolveLink } from './resolve-link';

const MAX_RESOURCES = 1000;
const OF_INTEREST = new Set(['meta', 'link', 'noscript', 'script', 'base', 'title', 'input']);

const attributeOf = ({ attrs }: HtmlElement, wanted: string) =>
  attrs.find(({ name }) => name === wanted)?.value ?? null;
const textOf = ({ childNodes }: HtmlElement) =>
  childNodes.map((node) => ('value' in node ? node.value : '')).join('');

/** What a tab would report of this HTML if it had no scripts. */
export function readHtml(
  { text, encoding }: { text: string; encoding: string },
  url: string,
): PageFacts {
  const { document, isCutShort } = parseBounded(text);
  const elements: HtmlElement[] = [];
  let textLength = 0;
  (function walk(parent: Parent) {
    for (const node of parent.childNodes) {
      if (!('tagName' in node)) continue;
      textLength += (node as Counted).textLength;
      if (OF_INTEREST.has(node.tagName) && node.namespaceURI === html.NS.HTML) elements.push(node);
      if (!NOT_TEXT.has(node.tagName)) walk(node);
    }
  })(document);

  const named = (name: string) => elements.filter(({ tagName }) => tagName === name);
  const baseHref = named('base')
    .map((base) => attributeOf(base, 'href'))
    .find((href) => href !== null);
  const baseUrl = readAddress(baseHref ?? '', url).url || url;
  const parts: Partial<DocumentHead>[] = [];
  const resources: Resource[] = [];
  const addResource = (href: string | null, kind: Resource['kind'], awaited: boolean) => {
    const address = readAddress(href ?? '', baseUrl).url;
    if (address.startsWith('http') && resources.length < MAX_RESOURCES)
      resources.push({ url: address, kind, awaited });
  };
  for (const element of elements) {
    const { tagName: localName, parentNode } = element;
    const getAttribute = (name: string) => attributeOf(element, name);
    if (localName === 'script') {
      if (getAttribute('nomodule') === null)
        addResource(getAttribute('src'), 'script', getAttribute('async') === null);
    } else if (['meta', 'link', 'noscript'].includes(localName)) {
      const rel = getAttribute('rel') ?? '';
      if (/\bstylesheet\b/i.test(rel))
        addResource(
          getAttribute('href'),
          'style',
          getAttribute('media') !== 'print' && !/\balternate\b/i.test(rel),
        );
      const place = () => ({ inHead: parentNode?.nodeName === 'head' });
      const href = /canonical|alternate|license/i.test(rel)
        ? resolveLink(getAttribute('href') ?? '', baseUrl, encoding)
        : undefined;
      parts.push(
        readTag({ localName, getAttribute, textContent: textOf(element), href }, place) ?? {},
      );
    }
  }
  const title = named('title')
    .slice(0, 1)
    .map(textOf)
    .join('')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 500);
  return {
    head: mergeTags(parts),
    contents: { resources, links: [], capped: false, outlined: false, title, textLength },
    isCutShort,
    asksForPassword: named('input').some(
      (input) => attributeOf(input, 'type')?.toLowerCase() === 'password',
    ),
    hasScripts: named('script').some(
      (script) => !/json|template|rules/i.test(attributeOf(script, 'type') ?? ''),
    ),
  };
}
