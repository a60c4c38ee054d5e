import type { DocumentContents, Resource } from '../../page/facts';

const MAX_LINKS = 5000;
const MAX_RESOURCES = 1000;
const IMAGE_PATH = /\.(?:png|jpe?g|gif|webp|avif|svg|ico)$/i;

export function readContents(): { url: string; contents: DocumentContents } {
  const all = <T extends Element>(selector: string) => [...document.querySelectorAll<T>(selector)];
  const isWeb = (url: string) => /^https?:/.test(url);

  const resources = new Map<string, Resource>();
  const add = (url: string, kind: Resource['kind'], awaited = false) => {
    if (isWeb(url) && !resources.has(url)) resources.set(url, { url, kind, awaited });
  };
  // Elements come first: they tell more, and the timing buffer holds only 250 entries.
  for (const link of all<HTMLLinkElement>('link[rel~="stylesheet" i]')) {
    add(link.href, 'style', link.media !== 'print' && !link.relList.contains('alternate'));
  }
  for (const script of all<HTMLScriptElement>('script[src]:not([nomodule])'))
    add(script.src, 'script', !script.async);
  for (const image of all<HTMLImageElement>('img')) add(image.currentSrc, 'image');
  const timings = (type: string) =>
    performance.getEntriesByType(type) as PerformanceResourceTiming[];
  for (const { name, initiatorType } of timings('resource')) {
    const path = name.split('?')[0] ?? '';
    if (/^(?:fetch|xmlhttprequest)$/.test(initiatorType)) add(name, 'data');
    else if (initiatorType === 'script' || /\.m?js$/i.test(path)) add(name, 'script');
    else if (/\.css$/i.test(path)) add(name, 'style', initiatorType === 'css');
    else if (/^im(?:g|age)/.test(initiatorType) || IMAGE_PATH.test(path)) add(name, 'image');
    else add(name, 'other');
  }

  // A URL counts as nofollow only when every link to it is.
  const links = new Map<string, boolean>();
  for (const { href, rel } of all<HTMLAnchorElement>('a[href], area[href]')) {
    const url = String(href).split('#')[0] ?? '';
    if (isWeb(url))
      links.set(url, (links.get(url) ?? true) && /\b(?:nofollow|ugc|sponsored)\b/i.test(rel));
  }
  let textLength = 0;
  const texts = document.createTreeWalker(document.body ?? document, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { parentElement, nodeValue } = texts.currentNode;
    if (!/^(?:script|style|noscript|iframe|title)$/.test(parentElement?.localName ?? ''))
      textLength += nodeValue?.replace(/\s+/g, '').length ?? 0;
  }
  const contents = {
    title: String(document.title).slice(0, 500),
    textLength,
    // biome-ignore lint/performance/useDomNodeTextContent: hidden text must not count
    shownLength: document.body?.innerText?.replace(/\s+/g, '').length,
    resources: [...resources.values()].slice(0, MAX_RESOURCES),
    links: [...links].slice(0, MAX_LINKS).map(([url, nofollow]) => ({ url, nofollow })),
    capped: resources.size > MAX_RESOURCES || links.size > MAX_LINKS,
    outlined: 'robotsLensUndo' in globalThis,
    bytes: timings('navigation')[0]?.decodedBodySize,
  };
  return { url: location.href, contents };
}
