import type { Redirect } from '../site/record';

/** One entry per header line, since an agent prefix reaches only to the end of its line. */
export interface PageHeaders {
  robots: string[];
  link: string[];
  contentUsage: string[];
  /** Firefox joins the lines of a repeated header with a comma before extensions see them. */
  joined?: boolean;
}

/** The response that the tab itself received. */
export interface PageResponse {
  url: string;
  status: number;
  /** Absent when the response has no Content-Type. */
  isMarkup?: boolean;
  /** Absent after a 304 for a page whose full response we never saw. */
  headers?: PageHeaders;
  redirects: Redirect[];
}

/** What the rendered document says about itself. */
export interface DocumentHead {
  metas: { name: string; content: string }[];
  canonicals: { url: string; inHead: boolean }[];
}

export type ResourceKind = 'script' | 'style' | 'image' | 'data' | 'other';

export interface Resource {
  url: string;
  kind: ResourceKind;
  /** The page waits for it: a screen stylesheet, or a script that is not async. */
  awaited: boolean;
}

export interface DocumentContents {
  resources: Resource[];
  links: { url: string; nofollow: boolean }[];
  /** The page has more than are listed. */
  capped: boolean;
  outlined: boolean;
}

/** A part that is absent was not seen, which is not the same as empty. */
export interface PageFacts {
  response?: PageResponse;
  /** After pushState or replaceState: the response for the URL that the document was loaded from. */
  loadedFrom?: PageResponse;
  head?: DocumentHead;
  contents?: DocumentContents;
}
