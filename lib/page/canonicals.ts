import { crawlableUrl, isSameUrl, originIn, parseWebUrl, withoutQuery } from '../text/web-url';
import type { Hop } from '../web/hops';
import { isPermanent } from '../web/walls';
import type { Alternate, CanonicalTag, LinkTag, PageFacts } from './facts';
import { headerLinks } from './read-headers';

export interface Canonical extends Omit<CanonicalTag, 'inHead' | 'setOn'> {
  source: 'element' | 'header' | 'body';
  /** Set when only the served HTML, or only the live document, has it. */
  state?: 'served' | 'live';
  /** Why it does not count, if it does not. */
  ignored?: 'invalid' | 'in body' | 'attribute' | 'left over';
}

/** All that the page at `pageUrl` names: live elements, headers, then elements that were only served. */
export function readCanonicals(
  { response, head, served }: PageFacts,
  pageUrl: string,
): Canonical[] {
  const live = (head?.canonicals ?? []).map((element) => fromElement(element, pageUrl));
  const headers = headerLinks(response, 'canonical').map(({ url, written }) =>
    checked({ url, written, source: 'header' }),
  );
  // An app that changes its query may rightly name another canonical for it.
  const isComparable = served && (isSameUrl(served.url, pageUrl) || live.length === 0);
  if (!isComparable) return [...live, ...headers];

  const original = served.canonicals.map((element) =>
    fromElement({ ...element, setOn: undefined }, pageUrl),
  );
  const isAmong = (list: Canonical[], { url, ignored }: Canonical) =>
    list.some((other) => other.url === url && other.ignored === ignored);
  for (const each of live) if (!isAmong(original, each)) each.state = 'live';
  for (const each of original) if (!isAmong(live, each)) each.state = 'served';
  return [...live, ...headers, ...original.filter(({ state }) => state)];
}

export const countedAmong = <T extends Canonical>(canonicals: readonly T[]) =>
  canonicals.filter(({ ignored }) => !ignored);

/**
 * What it means that a page's canonical redirects to the page. A `doorway` is no fault: a site's own
 * address may lead to its start page, and a passing detour may add a token.
 */
export function wayBack(canonical: string, pageUrl: string, hops: readonly Hop[]) {
  const at = hops.findIndex(({ url }) => isSameUrl(url, canonical));
  if (at === -1 || isSameUrl(canonical, pageUrl)) return undefined;
  const isStart = canonical.endsWith('/') && pageUrl.startsWith(canonical);
  const isDoorway = isPermanent(hops.slice(at))
    ? isStart && canonical === `${originIn(pageUrl)}/`
    : isStart || withoutQuery(canonical) === withoutQuery(pageUrl);
  return isDoorway ? 'doorway' : 'circle';
}

export const describeCircle = (canonical: string, pageUrl: string) =>
  `the page at ${pageUrl} names ${canonical}, which redirects back to it`;

/** Paths that are the home page under another name, such as `/index.html` or `/en/`. */
export const HOME_PATH = /^\/(?:(?:index|default|home)(?:\.\w+)?|[a-z]{2}(?:[-_][a-z]{2})?)?\/?$/i;

export const STATE_LABELS = { served: 'as served', live: 'after scripts' };

const SOURCE_LABELS = { element: 'in <head>', header: 'in a header', body: 'in <body>' };

/** A few words on where it stands, and why it does not count. */
export function canonicalRemark({ source, state, ignored }: Canonical): string {
  const place = state ? STATE_LABELS[state] : SOURCE_LABELS[source];
  if (ignored === 'left over') return `${place}, left from the last page`;
  return ignored ? `${place}, ${ignored === 'invalid' ? ignored : 'ignored'}` : place;
}

/** An app has moved on from the path for which this tag was set. */
function isLeftOver({ setOn, url }: LinkTag, pageUrl: string): boolean {
  return setOn !== undefined && setOn !== new URL(pageUrl).pathname && !isSameUrl(url, pageUrl);
}

function fromElement(element: CanonicalTag, pageUrl: string): Canonical {
  const { inHead, setOn, ...tag } = element;
  const canonical = checked({ ...tag, source: inHead ? 'element' : 'body' });
  if (isLeftOver(element, pageUrl)) canonical.ignored = 'left over';
  else if (!inHead) canonical.ignored ??= 'in body';
  else if (tag.qualifier) canonical.ignored ??= 'attribute';
  return canonical;
}

function checked(canonical: Canonical): Canonical {
  const url = parseWebUrl(canonical.url);
  return url
    ? { ...canonical, url: crawlableUrl(url) }
    : { ...canonical, url: canonical.written ?? canonical.url, ignored: 'invalid' };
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
