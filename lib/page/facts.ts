import type { Redirect } from '../site/record';
import type { Hop } from '../web/hops';

/** One entry per header line, since an agent prefix reaches only to the end of its line. */
interface PageHeaders {
  robots: string[];
  link: string[];
  refresh?: string[];
  contentUsage: string[];
  contentSignal?: string[];
  tdmReservation?: string[];
  /** Firefox joins the lines of a repeated header with a comma before extensions see them. */
  joined?: boolean;
}

/** The response that the tab itself received. */
export interface PageResponse {
  url: string;
  status: number;
  /** Absent when the response has no Content-Type. */
  isMarkup?: boolean;
  /** Bot protection answered in the page's place. */
  isChallenge?: boolean;
  /** Absent after a 304 for a page whose full response we never saw. */
  headers?: PageHeaders;
  redirects: Redirect[];
}

export interface MetaTag {
  name: string;
  content: string;
  inNoscript?: boolean;
  /** It is named by `property`, which no crawler reads. */
  isProperty?: boolean;
}

export interface LinkTag {
  /** Resolved against the document; empty when that fails. */
  url: string;
  /** The address as it is written, unless that is absolute. */
  written?: string;
  inHead: boolean;
  /** An element above it that does not belong in `<head>`. */
  after?: string;
  /** The document's path when the tag was last set. An app can move on and leave it behind. */
  setOn?: string;
}

/** `qualifier` is an attribute for which Google disregards the tag. */
export type CanonicalTag = LinkTag & { qualifier?: string };

/** A version of the page in some language. */
export type Alternate = LinkTag & { code: string };

/** What a document says about itself. */
export interface DocumentHead {
  metas: MetaTag[];
  canonicals: CanonicalTag[];
  alternates?: Alternate[];
  /** The addresses of its RSL licences. */
  licenses?: string[];
  /** The content of its meta refresh. */
  refresh?: string;
}

export interface Resource {
  url: string;
  kind: 'script' | 'style' | 'image' | 'data' | 'other';
  /** The page waits for it: a screen stylesheet, or a script that is not async. */
  awaited: boolean;
}

export interface DocumentContents {
  resources: Resource[];
  links: { url: string; nofollow: boolean }[];
  /** The page has more than are listed. */
  capped: boolean;
  outlined: boolean;
  /** The size of its HTML, uncompressed. */
  bytes?: number;
  title?: string;
  /** Characters of text in its body, without white space, scripts and styles. */
  textLength?: number;
  /** For a tab: those of them that are not hidden. */
  shownLength?: number;
}

/** A part that is absent was not seen, which is not the same as empty. */
export interface PageFacts {
  response?: PageResponse;
  /** The browser shows an error of its own, having received no response. */
  failed?: boolean;
  /** Pages that loaded and then sent the tab here, with their own redirects. */
  earlierHops?: Hop[];
  /** A script has moved the tab to another path, whose headers and served tags we never saw. `unasked`: as the page loaded. */
  isMoved?: true | 'unasked';
  /** The response for the URL that the document was loaded from, if that is another. */
  loadedFrom?: PageResponse;
  /** The last response for this URL that the tab saw with its headers, maybe at an earlier load. */
  lastSeen?: PageResponse;
  /** The status of the page that sent the tab here by itself. */
  senderStatus?: number;
  asksForPassword?: boolean | 'alone';
  /** Its elements nest so deeply that the rest of it was not parsed. */
  isCutShort?: boolean;
  /** `head` is only what has been parsed so far. */
  isHeadOpen?: boolean;
  /** We got it only with the user's login. */
  needsLogin?: boolean;
  /** Set for a page that we fetched: whether its HTML has a script that could fill it. */
  hasScripts?: boolean;
  /** Likewise: whether it leaves its content to those scripts. */
  isShell?: boolean;
  /** For a tab: its title or main heading, if that says "not found" above little text. */
  callsItselfMissing?: string;
  /** The tags as they are now. */
  head?: DocumentHead;
  /** The tags as they came in the HTML of `url`, before any script. */
  served?: DocumentHead & { url: string };
  /** The tab's document was first read when its scripts had run. */
  isReadLate?: boolean;
  contents?: DocumentContents;
}

/** A challenge's tags and links are the firewall's, and say nothing of the page behind it. */
export function ownFacts(page: PageFacts = {}): PageFacts {
  const { response, earlierHops } = page;
  return response?.isChallenge
    ? { response: { ...response, headers: undefined }, earlierHops }
    : page;
}

/** Less text than a sentence or two. */
export const NEARLY_EMPTY = 100;

/** Google takes an answer without content for a soft 404. */
export const isErrorStatus = (status: number) => status >= 400 || status === 204 || status === 205;
