import { originIn, robotsUrl } from '../text/web-url';
import { redirectsOf } from '../web/hops';
import { ROBOTS_TXT } from '../web/request-kinds';
import type { Fetched, Requester, RequestOptions } from '../web/requester';
import { headerOf } from '../web/transport';
import { isChallenge } from '../web/walls';
import { type Copy, type Failure, RECORD_VERSION, retryTime, type SiteRecord } from './record';
import { isFileRead } from './standing';

interface RecordOptions extends Pick<RequestOptions, 'userAgent' | 'signal' | 'isAnonymous'> {
  /** Instead of the origin's /robots.txt. */
  url?: string;
  previous?: SiteRecord;
  /** Ask only whether the previous copy still holds. */
  revalidate?: boolean;
}

/** Asks for an origin's robots.txt. Never throws: a failure is recorded beside the previous copy. */
export async function fetchRecord(
  requester: Requester,
  origin: string,
  options: RecordOptions = {},
): Promise<SiteRecord> {
  const { url = robotsUrl(origin), previous, revalidate, ...request } = options;
  // A date would not do: a restored older file is "not modified since" for ever.
  const etag = revalidate ? previous?.copy?.etag : undefined;
  const headers = etag ? { 'If-None-Match': etag } : undefined;
  const fetched = await requester.fetch(url, ROBOTS_TXT, { ...request, headers, isWall: isNoFile });
  if (etag && fetched.answer?.status === 304) {
    // The ETag describes the old target; a 304 from a new one says nothing about our copy.
    if (fetched.url !== previous?.copy?.finalUrl || fetched.anonymous)
      return fetchRecord(requester, origin, { ...options, revalidate: false });
    return { version: RECORD_VERSION, origin, copy: { ...previous.copy, ...arrivalOf(fetched) } };
  }

  const own = recordOf(origin, fetched, previous);
  if (!fetched.anonymous && !fetched.triedLogin) return own;
  const crawlers = fetched.anonymous ? recordOf(origin, fetched.anonymous, previous) : own;
  if (crawlers.failure || !crawlers.copy || isFileRead(crawlers)) return crawlers;
  return !own.failure && own.copy && isFileRead(own)
    ? { ...own, copy: { ...own.copy, login: 'used' } }
    : { ...crawlers, copy: { ...crawlers.copy, login: 'refused' } };
}

/** Whatever stands in the place of robots.txt may be a login, since the file is never a web page. */
const isNoFile = ({ answer }: Fetched) =>
  !answer || /html|^$/i.test(headerOf(answer, 'content-type') ?? '');

function arrivalOf(fetched: Fetched) {
  const redirects = redirectsOf(fetched).map((hop) => ({ ...hop, status: Number(hop.status) }));
  return { redirects, finalUrl: fetched.url, fetchedAt: Date.now() };
}

function recordOf(origin: string, fetched: Fetched, previous?: SiteRecord): SiteRecord {
  const { answer, failure } = fetched;
  const arrival = arrivalOf(fetched);
  const answered = (kind: Copy['kind'], status: number, file?: Partial<Copy>): SiteRecord => ({
    version: RECORD_VERSION,
    origin,
    copy: { kind, status, body: new Uint8Array(), truncated: false, ...arrival, ...file },
  });
  function failed(kind: Failure['kind'], detail: Partial<Failure>): SiteRecord {
    const { redirects, fetchedAt: failedAt } = arrival;
    // What we withheld costs the site nothing, so it needs no growing back-off.
    const attempts = kind === 'withheld' ? 1 : (previous?.failure?.attempts ?? 0) + 1;
    const retryAt = retryTime(attempts, answer && headerOf(answer, 'retry-after'), failedAt);
    const failure = { kind, redirects, failedAt, retryAt, attempts, ...detail };
    return { version: RECORD_VERSION, origin, copy: previous?.copy, failure };
  }

  if (failure) {
    const isElsewhere = failure.brief !== failure.message && originIn(fetched.url) !== origin;
    const cause = isElsewhere
      ? `robots.txt redirects to ${originIn(fetched.url)}, which could not be reached: ${failure.brief}.`
      : failure.message;
    return failed(failure.kind === 'stopped' ? 'withheld' : failure.kind, { cause });
  }
  if (!answer) return answered('too-many-redirects', arrival.redirects.at(-1)?.status ?? 0);
  const { status, body, truncated } = answer;
  if (isChallenge(answer)) return failed('challenge', { status });
  if (status === 429 || status >= 500) return failed('server-error', { status });
  if (status >= 300) return answered('missing', status);
  const [contentType, etag] = ['content-type', 'etag'].map((name) => headerOf(answer, name));
  return answered('file', status, { body, truncated, contentType, etag });
}
