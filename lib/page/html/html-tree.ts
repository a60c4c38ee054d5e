import { type DefaultTreeAdapterMap, defaultTreeAdapter, type html, parse } from 'parse5';

export type HtmlElement = DefaultTreeAdapterMap['element'];
export type Parent = DefaultTreeAdapterMap['parentNode'];
export type Counted = HtmlElement & { textLength: number };

/** Browsers stop nesting here too. Past it, the parser's time grows with the square of the depth. */
const MAX_DEPTH = 512;
export const NOT_TEXT = new Set(['script', 'style', 'noscript', 'iframe', 'title']);

function visibleLength(text: string): number {
  let length = 0;
  for (let at = 0; at < text.length; at++)
    if (text.charCodeAt(at) > 32 && text.charCodeAt(at) !== 160) length++;
  return length;
}

/** A page's visible text is only counted, since joining its words is much of a parse's cost. */
function countText(parent: Parent, text: string): void {
  if (NOT_TEXT.has(parent.nodeName)) defaultTreeAdapter.insertText(parent, text);
  else (parent as Counted).textLength += visibleLength(text);
}

const createCounted = (
  tagName: string,
  namespaceURI: html.NS,
  attrs: HtmlElement['attrs'],
): Counted => ({
  nodeName: tagName,
  tagName,
  attrs,
  namespaceURI,
  childNodes: [],
  parentNode: null,
  textLength: 0,
});

/** Keeps what was parsed before the nesting grew too deep. */
export function parseBounded(markup: string): { document: Parent; isCutShort: boolean } {
  const document = defaultTreeAdapter.createDocument();
  const tooDeep = Symbol();
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    createDocument: () => document,
    createElement: createCounted,
    insertText: countText,
    insertTextBefore: countText,
    onItemPush() {
      if (++depth > MAX_DEPTH) throw tooDeep;
    },
    onItemPop: () => void depth--,
  };
  try {
    parse(markup, { treeAdapter });
  } catch (error) {
    if (error !== tooDeep) throw error;
  }
  return { document, isCutShort: depth > MAX_DEPTH };
}
