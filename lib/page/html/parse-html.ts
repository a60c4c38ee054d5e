import { html } from 'parse5';
import { escapeHighBytes } from '../../web/transport';
import { type DocumentHead, NEARLY_EMPTY, type PageFacts, type Resource } from '../facts';
import { mergeTags, readAddress, readTag } from '../read-tag';
import { type Counted, type HtmlElement, NOT_TEXT, type Parent, parseBounded } from './html-tree';

const MAX_RESOURCES = 1000;
const OF_INTEREST = new Set(['meta', 'link', 'noscript', 'script', 'base', 'title', 'input']);

const PROSE = new Set(['p', 'li', 'a', 'td', 'address', 'blockquote', 'pre', 'label']);
const HEADINGS = new Set(['h1', 'h2', 'h3']);
/** More characters than a word on loading has. A picture's description counts twice. */
const MIN_PROSE = 20;
/** The ids that frameworks give the element which they fill. */
const MOUNTS = new Set(['root', 'app', '__next', '__nuxt', '___gatsby', 'svelte', 'q-app']);
const SIDES = new Set(['dialog', 'header', 'nav', 'aside', 'footer']);

const attributeOf = ({ attrs }: HtmlElement, wanted: string) =>
  attrs.find(({ name }) => name === wanted)?.value ?? null;
const textOf = ({ childNodes }: HtmlElement) =>
  childNodes.map((node) => ('value' in node ? node.value : '')).join('');

/** As a login box is, which leaves the page itself open. */
function isAtSide(node: Parent | null): boolean {
  if (!node || !('tagName' in node)) return false;
  return (
    SIDES.has(node.tagName) || attributeOf(node, 'hidden') !== null || isAtSide(node.parentNode)
  );
}

/** What a tab would report of this HTML if it had no scripts. */
export function readHtml(
  { text, encoding }: { text: string; encoding: string },
  url: string,
): PageFacts {
  const { document, isCutShort } = parseBounded(text);
  const elements: HtmlElement[] = [];
  let [textLength, prose, headings, hasEmptyMount] = [0, 0, 0, false];
  (function walk(parent: Parent) {
    for (const node of parent.childNodes) {
      if (!('tagName' in node)) continue;
      const { tagName } = node;
      const before = { textLength, prose, headings };
      textLength += (node as Counted).textLength;
      if (OF_INTEREST.has(tagName) && node.namespaceURI === html.NS.HTML) elements.push(node);
      if (!NOT_TEXT.has(tagName)) walk(node);
      const within = textLength - before.textLength;
      if (PROSE.has(tagName)) prose = Math.max(prose, before.prose + within);
      else if (HEADINGS.has(tagName) && within > 0) headings++;
      else if (tagName === 'img') prose += 2 * (attributeOf(node, 'alt')?.length ?? 0);
      else if (headings === before.headings && within < NEARLY_EMPTY / 2)
        hasEmptyMount ||= tagName === 'app-root' || MOUNTS.has(attributeOf(node, 'id') ?? '');
    }
  })(document);
  const hasContent = headings > 0 || prose >= MIN_PROSE;
  // A page with a heading and text of its own may still have an empty place for a widget.
  const isBare = hasEmptyMount
    ? textLength < NEARLY_EMPTY * (headings > 0 ? 1 : 5)
    : !hasContent && textLength < NEARLY_EMPTY;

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
  const fields = named('input')
    .filter((input) => !hasContent || !isAtSide(input))
    .map((input) => attributeOf(input, 'type')?.toLowerCase() ?? 'text');
  const hasScripts = named('script').some(
    (script) => !/json|template|rules/i.test(attributeOf(script, 'type') ?? ''),
  );
  return {
    head: mergeTags(parts),
    contents: { resources, links: [], capped: false, outlined: false, title, textLength },
    isCutShort,
    asksForPassword: fields.includes('password') && (/text|email/.test(fields.join()) || 'alone'),
    hasScripts,
    isShell: hasScripts && isBare,
  };
}

const tables = new Map<string, Map<string, string>>();

/** Runtimes can only decode legacy encodings, so every one or two bytes are tried. */
function escapesIn(encoding: string): Map<string, string> {
  const table = tables.get(encoding) ?? new Map<string, string>();
  if (tables.has(encoding)) return table;
  const decoder = new TextDecoder(encoding);
  function tryBytes(...bytes: number[]): boolean {
    // Streaming avoids a Node 20 shortcut that reads Windows-1252 as Latin-1.
    const text = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const isCharacter = text.length === 1 && text !== '\ufffd';
    if (isCharacter && !table.has(text))
      table.set(text, escapeHighBytes(String.fromCharCode(...bytes)));
    return isCharacter;
  }
  for (let first = 0x80; first <= 0xff; first++) {
    // Some decoders take a lead byte at the end of their input for a character of its own.
    const isLead =
      decoder.decode(Uint8Array.of(first, 0xa1), { stream: true }).length +
        decoder.decode().length <
      2;
    if (isLead || !tryBytes(first))
      for (let second = 0x40; second < 0xff; second++) tryBytes(first, second);
  }
  tables.set(encoding, table);
  return table;
}

/** As a browser's `link.href`: the path is always UTF-8, but the query is in the document's encoding. */
function resolveLink(href: string, baseUrl: string, encoding: string): string {
  const encoded = encoding.startsWith('utf-')
    ? href
    : href.replace(/\?[^#]*/, (query) =>
        query.replace(
          /\P{ASCII}/gu,
          (each) => escapesIn(encoding).get(each) ?? `%26%23${each.codePointAt(0)}%3B`,
        ),
      );
  return URL.canParse(encoded, baseUrl) ? new URL(encoded, baseUrl).href : '';
}
