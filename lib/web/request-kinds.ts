import { MAX_FILE_BYTES } from '../robots';
import { headerOf, type ResponseHead } from './transport';

/** All that differs between requests for robots.txt, sitemaps and pages. */
export interface RequestKind {
  accept: string;
  maxHops: number;
  /** Unpacked. The rest is left unread. */
  maxBytes: number;
  /** For all hops together, without the waits between them. */
  seconds: number;
  silenceSeconds?: number;
  /** How often a paced request is tried while the site asks for a pause. */
  attempts: number;
  isWorthReading(head: ResponseHead): boolean;
}

const isSuccess = ({ status }: ResponseHead) => status >= 200 && status < 300;

export const ROBOTS_TXT: RequestKind = {
  accept: '*/*',
  maxHops: 5,
  maxBytes: MAX_FILE_BYTES,
  seconds: 10,
  // Its failure is an answer in itself: crawlers stop.
  attempts: 1,
  isWorthReading: isSuccess,
};

export const MAX_SITEMAP_BYTES = 52_428_800;

export const SITEMAP: RequestKind = {
  accept: '*/*',
  maxHops: 10,
  // One more, by which its reader knows that it is too large.
  maxBytes: MAX_SITEMAP_BYTES + 1,
  seconds: 120,
  silenceSeconds: 15,
  attempts: 3,
  isWorthReading: isSuccess,
};

export const PAGE: RequestKind = {
  accept: 'text/html,*/*;q=0.8',
  // Googlebot's limit.
  maxHops: 10,
  // Googlebot reads 2 MB, so a little more is enough to tell that a page is larger.
  maxBytes: 3 * 1024 * 1024,
  seconds: 15,
  attempts: 3,
  // A PDF or a video has no tags in it.
  isWorthReading: (head) =>
    (head.status < 300 || head.status >= 400) &&
    /html|^text\/|^$/i.test(headerOf(head, 'content-type') ?? ''),
};

export const ADDRESS_LIST: RequestKind = { ...ROBOTS_TXT, maxBytes: 5 * 1024 * 1024, seconds: 20 };
