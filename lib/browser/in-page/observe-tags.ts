import type { DocumentHead } from '../../page/facts';
import { ARTICLE_LENGTH, saysNotFound } from '../../page/not-found-words';
import { BELONGS_IN_HEAD, mergeTags, type Place, readTag } from '../../page/read-tag';
import type { TagReading } from '../../page/tag-reading';

const TAGS = 'meta, link, noscript';
const WATCHED = `${TAGS}, title, h1, h2`;
const ATTRIBUTES = 'name property content http-equiv rel href hreflang lang media type'.split(' ');
/** Past this many changes, searching the document is cheaper than looking at each. */
const MANY_RECORDS = 100;
/** A page that leaves later than this has timed out or moved on, which is no redirect. */
const REDIRECT_WINDOW_MS = 10_000;

/**
 * Hearing of every node that the parser adds would slow a large page by a fifth. So after this many,
 * only the body's own children are heard of, and then only `<head>`, until parsing ends.
 */
const RECORD_BUDGET = 1000;

const BESIDE_ARTICLE = 'a, nav, header, footer, aside, dialog, [role$=dialog]';

type Reach = 'everything' | 'top level' | 'head';
type Part = Partial<DocumentHead>;

/**
 * Reports the page's tags when `<head>` has been parsed, and whenever they change. It writes
 * nothing that the page could see. Gives a function that reports them again.
 *
 * Browsers deliver mutations before each script that the parser runs, so a tag is seen as it was
 * served even if the very next script removes it.
 */
export function observeTags(send: (reading: TagReading) => unknown): () => unknown {
  const loadedUrl = location.href;
  const startedAt = Date.now() - performance.now();
  const sawStart = document.readyState === 'loading' && !document.head?.firstChild;
  const served = new Map<Element, Part>();
  const known = new WeakMap<Element, { text: string; setOn: string }>();
  let isParsing = sawStart;
  let reach: Reach;
  let recordsLeft: number;
  let hasBody = false;
  let head = mergeTags([]);
  let callsItselfMissing: string | undefined;
  let leavesFor: string | undefined;
  let rewrittenTo: string | undefined;
  // Nothing is sent before `<head>` has ended, unless it is a tag.
  let sent = JSON.stringify(reading());

  function reading(): TagReading {
    const { metas, canonicals, refresh } = mergeTags([...served.values()]);
    const [timing] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    // Firefox may name the entry "document".
    const [url = ''] = (/^https?:/.test(timing?.name ?? '') ? timing!.name : loadedUrl).split('#');
    return {
      loaded: { url, startedAt, status: timing?.responseStatus || undefined },
      callsItselfMissing,
      head,
      served: sawStart ? { url: loadedUrl, metas, canonicals, refresh } : undefined,
      isHeadParsed: hasBody,
      leavesFor,
      rewrittenTo,
    };
  }

  function report(): void {
    const text = JSON.stringify(reading());
    if (text !== sent) send(reading());
    sent = text;
  }

  function scan(): void {
    // A script's own changes are delivered while it still counts as the current one.
    const byParser = isParsing && !document.currentScript;
    const parts: Part[] = [];
    for (const element of document.querySelectorAll(TAGS)) {
      const part = readTag(element, () => placeOf(element));
      if (!part) continue;
      const before = known.get(element);
      if (byParser && !before) served.set(element, part);
      const text = `${element.getAttribute('href')} ${element.getAttribute('hreflang')}`;
      const setOn = before?.text === text ? before.setOn : location.pathname;
      known.set(element, { text, setOn });
      for (const link of part.canonicals ?? part.alternates ?? []) link.setOn = setOn;
      parts.push(part);
    }
    head = mergeTags(parts);
    callsItselfMissing = notFoundHeading();
    watchHeadings();
    hasBody = !!document.body || document.readyState !== 'loading';
    report();
  }

  const observer = new MutationObserver((records) => {
    const mayHideTag = isParsing && reach !== 'everything';
    const matters = (record: MutationRecord) => touchesTag(record, mayHideTag);
    const isUnsettled = (!hasBody && document.body) || callsItselfMissing;
    if (isUnsettled || records.length > MANY_RECORDS || records.some(matters)) scan();
    recordsLeft -= records.length;
    if (isParsing && hasBody && recordsLeft < 0)
      observe(reach === 'everything' ? 'top level' : 'head');
  });

  function observe(wanted: Reach): void {
    [reach, recordsLeft] = [wanted, RECORD_BUDGET];
    observer.disconnect();
    const childList = reach === 'everything';
    observer.observe(document, { childList, subtree: true, attributeFilter: ATTRIBUTES });
    if (!childList && document.head)
      observer.observe(document.head, { childList: true, subtree: true });
    if (reach === 'top level' && document.body)
      observer.observe(document.body, { childList: true });
    watchHeadings();
  }

  /** Apps rewrite a heading's text in place. */
  function watchHeadings(): void {
    for (const heading of headings())
      observer.observe(heading, { characterData: true, subtree: true });
  }
  observe('everything');

  // The parser's last changes are still undelivered at this event, which we are the first to hear.
  const onParsed = () => {
    scan();
    isParsing = false;
    observe('everything');
  };
  addEventListener('readystatechange', onParsed, { once: true, capture: true });

  globalThis.navigation?.addEventListener('navigate', (event) => {
    const isUnasked = !event.userInitiated && !navigator.userActivation.isActive;
    const isRedirect =
      isUnasked && event.navigationType !== 'traverse' && performance.now() < REDIRECT_WINDOW_MS;
    const { sameDocument, url } = event.destination;
    if (!sameDocument) leavesFor = isRedirect ? url : undefined;
    else if (isRedirect && !navigator.userActivation.hasBeenActive) rewrittenTo = url;
    report();
  });

  if (!sawStart) scan();
  return () => send(reading());
}

/** A logo may be a heading too. */
function headings(): Element[] {
  const first = [...document.querySelectorAll('h1')].slice(0, 3);
  const standIn = first.length > 0 ? null : document.querySelector('h2');
  return [document.querySelector('head > title'), ...first, standIn].filter((each) => !!each);
}

function notFoundHeading(): string | undefined {
  const textOf = ({ textContent }: Element) => textContent.replace(/\s+/g, ' ').trim();
  const found = headings().find(
    (heading) =>
      textOf(heading).length < 200 &&
      saysNotFound(textOf(heading)) &&
      (heading.localName === 'title' || heading.checkVisibility()),
  );
  if (!found) return undefined;
  const texts = document.createTreeWalker(document.body ?? found, NodeFilter.SHOW_TEXT);
  let length = 0;
  while (length < ARTICLE_LENGTH && texts.nextNode()) {
    const { parentElement, nodeValue } = texts.currentNode;
    if (parentElement?.checkVisibility() && !parentElement.closest(BESIDE_ARTICLE))
      length += nodeValue?.trim().length ?? 0;
  }
  return length < ARTICLE_LENGTH ? textOf(found) : undefined;
}

/** With `mayHideTag`, a script that is about to run could remove a tag that we did not hear of. */
function touchesTag(
  { type, target, addedNodes, removedNodes }: MutationRecord,
  mayHideTag: boolean,
): boolean {
  const isTag = (node: Node) => node instanceof Element && node.matches(WATCHED);
  const holdsTag = (node: Node) =>
    node instanceof Element && (node.matches(WATCHED) || !!node.querySelector(WATCHED));
  const endsHead = (node: Node) =>
    target === document.head && node instanceof Element && !BELONGS_IN_HEAD.test(node.localName);
  return (
    type === 'characterData' ||
    isTag(target) ||
    [...addedNodes, ...removedNodes].some(
      (node) => holdsTag(node) || endsHead(node) || (mayHideTag && node.nodeName === 'SCRIPT'),
    )
  );
}

function placeOf(element: Element): Place {
  if (!document.head?.contains(element)) return { inHead: false };
  for (const other of document.head.children) {
    if (!BELONGS_IN_HEAD.test(other.localName))
      return { inHead: true, after: other.localName.slice(0, 100) };
    if (other.contains(element)) break;
  }
  return { inHead: true };
}
