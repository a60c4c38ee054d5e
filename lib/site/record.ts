import * as v from 'valibot';
import { parsedFile } from '../robots/parsed-file';
import { retryAfterMs } from '../web/walls';

export const RECORD_VERSION = 3;

const redirect = v.object({ from: v.string(), to: v.string(), status: v.number() });

/** A definite answer: a file, or the knowledge that there is none. */
const copy = v.object({
  kind: v.picklist(['file', 'missing', 'too-many-redirects']),
  status: v.number(),
  body: v.instance(Uint8Array),
  truncated: v.boolean(),
  contentType: v.optional(v.string()),
  etag: v.optional(v.string()),
  redirects: v.array(redirect),
  finalUrl: v.string(),
  fetchedAt: v.number(),
  /** `used`: crawlers do not get this copy. `refused`: the user's login brought no better one. */
  login: v.optional(v.picklist(['used', 'refused'])),
});

const failure = v.object({
  kind: v.picklist(['server-error', 'challenge', 'network', 'timeout', 'undecodable', 'withheld']),
  status: v.optional(v.number()),
  /** A sentence on why the site could not be reached. */
  cause: v.optional(v.string()),
  redirects: v.array(redirect),
  failedAt: v.number(),
  retryAt: v.number(),
  /** Failures in a row, which sets the back-off. */
  attempts: v.number(),
});

/** `copy` is the last good answer; `failure` is set when the latest attempt gave none. */
const siteRecord = v.object({
  // Earlier versions lack only `login` and `cause`, so they open as they are.
  version: v.picklist([1, 2, RECORD_VERSION]),
  origin: v.string(),
  copy: v.optional(copy),
  failure: v.optional(failure),
  /** When the history last saw the file change. */
  changedAt: v.optional(v.number()),
});

export type Redirect = v.InferOutput<typeof redirect>;
export type Copy = v.InferOutput<typeof copy>;
export type Failure = v.InferOutput<typeof failure>;
export type SiteRecord = v.InferOutput<typeof siteRecord>;

/** A damaged record counts as none. */
export function readRecord(stored: unknown): SiteRecord | undefined {
  return v.is(siteRecord, stored) && (stored.copy || stored.failure) ? stored : undefined;
}

/** For a file that was not fetched, such as one on disk. */
export function recordOfFile(
  origin: string,
  file: Pick<Copy, 'body' | 'truncated'>,
): SiteRecord & { copy: Copy } {
  const copy = { kind: 'file' as const, status: 200, redirects: [], finalUrl: '', fetchedAt: 0 };
  return { version: RECORD_VERSION, origin, copy: { ...copy, ...file } };
}

/** The rules of the last good copy. Without one, there are none. */
export const robotsOf = ({ copy }: { copy?: Pick<Copy, 'body'> }) =>
  parsedFile(copy?.body ?? new Uint8Array()).robots;

export const checkTimeOf = ({ failure, copy }: SiteRecord) =>
  failure?.failedAt ?? copy?.fetchedAt ?? 0;

/** The other origin whose robots.txt this one redirects to, as `example.com` does to `www.example.com`. */
export function ledTo(site: {
  origin: string;
  copy?: Pick<Copy, 'redirects'>;
}): string | undefined {
  const { origin, copy } = site;
  const other = /^(https?:\/\/[^/]+)\/robots\.txt$/.exec(copy?.redirects.at(-1)?.to ?? '')?.[1];
  return other === origin ? undefined : other;
}

const FIRST_RETRY_MS = 15_000;
const LONGEST_BACKOFF_MS = 30 * 60_000;
const LONGEST_RETRY_AFTER_MS = 24 * 3_600_000;

/** A time in the future means that the clock was set back, so the record's age is unknown. */
export function isDue({ copy, failure }: SiteRecord, cacheMinutes: number, now: number): boolean {
  if (failure) return now >= failure.retryAt || now < failure.failedAt;
  return !copy || now - copy.fetchedAt >= cacheMinutes * 60_000 || now < copy.fetchedAt;
}

/** Doubles with each failure. Retry-After, in seconds or as a date, replaces it. */
export function retryTime(attempts: number, retryAfter: string | undefined, now: number): number {
  const asked = retryAfterMs(retryAfter, now);
  if (asked) return now + Math.min(asked, LONGEST_RETRY_AFTER_MS);
  return now + Math.min(FIRST_RETRY_MS * 2 ** (attempts - 1), LONGEST_BACKOFF_MS);
}
