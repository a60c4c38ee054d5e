import { MAX_FILE_BYTES } from '../robots';
import { readCapped } from '../text/read-capped';
import { robotsUrl } from '../text/web-url';
import { isChallenge } from '../web/challenge';
import { compressionsOf, UndecodableError } from '../web/content-encoding';
import { retryTime } from './freshness';
import { type Copy, type Failure, RECORD_VERSION, type Redirect, type SiteRecord } from './record';

export const TIMEOUT_SECONDS = 10;
export const MAX_REDIRECTS = 5;

/**
 * Fetches and follows redirects, adding each to `redirects`; it may give up past MAX_REDIRECTS.
 * Browsers and Node reveal the hops in different ways, so each brings its own.
 */
export type Transport = (
  url: string,
  init: RequestInit,
  redirects: Redirect[],
) => Promise<Response>;

/** Asks for an origin's robots.txt. Never throws: a failure is recorded beside the previous copy. */
export async function fetchRecord(
  transport: Transport,
  origin: string,
  previous?: SiteRecord,
  revalidate = true,
): Promise<SiteRecord> {
  const redirects: Redirect[] = [];
  const known = revalidate ? previous?.copy : undefined;
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);

  const answered = (copy: Omit<Copy, 'redirects' | 'fetchedAt'>): SiteRecord => ({
    version: RECORD_VERSION,
    origin,
    copy: { ...copy, redirects, fetchedAt: Date.now() },
  });
  const failed = (kind: Failure['kind'], response?: Response): SiteRecord => {
    const failedAt = Date.now();
    const attempts = (previous?.failure?.attempts ?? 0) + 1;
    const retryAt = retryTime(attempts, response?.headers.get('retry-after') ?? null, failedAt);
    const failure = { kind, status: response?.status, redirects, failedAt, retryAt, attempts };
    return { version: RECORD_VERSION, origin, copy: previous?.copy, failure };
  };
  const gaveUp = () => {
    const last = redirects[MAX_REDIRECTS];
    redirects.length = Math.min(redirects.length, MAX_REDIRECTS + 1);
    return last && answered(withoutFile('too-many-redirects', last.status, last.to));
  };

  try {
    // no-store keeps the request out of the HTTP cache both ways, which private windows need.
    const init: RequestInit = {
      credentials: 'omit',
      cache: 'no-store',
      headers: validators(known),
      signal,
    };
    const response = await transport(robotsUrl(origin), init, redirects);
    const { status, headers, url } = response;
    const challenged = isChallenge((name) => headers.get(name));

    if (response.ok && !challenged && redirects.length <= MAX_REDIRECTS) {
      compressionsOf(headers.get('content-encoding'), ['gzip', 'deflate', 'br', 'zstd']);
      return answered({
        kind: 'file',
        status,
        ...(await readCapped(response.body, MAX_FILE_BYTES)),
        contentType: headers.get('content-type') ?? undefined,
        etag: headers.get('etag') ?? undefined,
        lastModified: headers.get('last-modified') ?? undefined,
        finalUrl: url,
      });
    }
    response.body?.cancel().catch(() => {});
    const endless = gaveUp();
    if (endless) return endless;
    if (challenged) return failed('challenge', response);
    if (status === 429 || status >= 500) return failed('server-error', response);
    if (status !== 304 || !known) return answered(withoutFile('missing', status, url));
    // The validators describe the old target; a 304 from a new one says nothing about our copy.
    return url === known.finalUrl
      ? answered(known)
      : fetchRecord(transport, origin, previous, false);
  } catch (error) {
    if (error instanceof UndecodableError) return failed('undecodable');
    return gaveUp() ?? failed(signal.aborted ? 'timeout' : 'network');
  }
}

function withoutFile(kind: Copy['kind'], status: number, finalUrl: string) {
  return { kind, status, finalUrl, body: new Uint8Array(), truncated: false };
}

function validators(copy: Copy | undefined): Record<string, string> {
  if (copy?.etag) return { 'If-None-Match': copy.etag };
  return copy?.lastModified ? { 'If-Modified-Since': copy.lastModified } : {};
}
