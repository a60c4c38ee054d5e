import { isErrorStatus } from '../page/facts';
import type { CheckedReport } from './report';

/** What becomes of a URL. Every table, count and export goes by this. */
export const OUTCOMES = [
  'indexable',
  'redirected',
  'canonicalised',
  'noindex',
  'blocked',
  'broken',
  'unknown',
] as const;

export type Outcome = (typeof OUTCOMES)[number];

export interface Indexability {
  outcome: Outcome;
  /** Whether the content may appear in search, under whichever URL. */
  answer: 'yes' | 'no' | 'unknown';
  why: string;
  /** What the answer does not mean. */
  remark?: string;
}

export const AS_MISSING = 'HTTP 200, with what a missing page shows';

const unknown = (why: string): Indexability => ({ outcome: 'unknown', answer: 'unknown', why });
const no = (outcome: Outcome, why: string): Indexability => ({ outcome, answer: 'no', why });

/** For the primary crawler. */
export function indexability(report: CheckedReport): Indexability {
  const { status, indexing, seen, httpStatus = 200, defersTo, differences, crawler } = report;
  const [{ kind = '', evidence = '' } = {}] = differences;
  if (status === 'blocked')
    return {
      ...no('blocked', 'blocked by robots.txt'),
      remark: 'Its content cannot be read; its URL may still be listed.',
    };
  if (status === 'challenged') return unknown('a bot challenge came in its place');
  if (kind === 'error') return no('broken', `${evidence} for ${crawler}`);
  if (kind === 'wall') return unknown('crawlers meet a login or consent wall');
  if (isErrorStatus(httpStatus)) return no('broken', `HTTP ${httpStatus}`);
  if (status === 'redirected') return no('redirected', `${crawler} is ${evidence}`);
  const [tag] = indexing.noindex;
  if (tag) {
    const cause = tag.name === 'unavailable_after' ? 'unavailable_after has passed' : 'noindex';
    const meta = tag.state === 'live' ? 'a meta tag that a script adds' : 'a meta tag';
    const served = kind === 'noindex' ? ` served to ${crawler}` : '';
    return no('noindex', `${cause} in ${tag.source === 'meta' ? meta : 'a header'}${served}`);
  }
  if (status === 'soft-404') return no('broken', AS_MISSING);
  if (status === 'doubted')
    return unknown(
      report.doubt?.mayBeMissing
        ? 'it calls itself “not found”'
        : 'it is in doubt until a check settles it',
    );
  if (status === 'login' || report.site.copy?.login === 'used')
    return unknown('the site asks for a login');
  if (status === 'not-loaded') return unknown('the page did not load');
  if (status === 'unknown' || status === 'server-error')
    return unknown('robots.txt gave no answer');
  if (!seen.headers) return unknown('its headers were not seen');
  if (!seen.document) return unknown('its document could not be read');
  if (seen.isCutShort) return unknown('its elements nest too deeply to be read to the end');
  const why = `nothing forbids it${defersTo ? ', but another URL is its canonical' : ''}`;
  return { outcome: defersTo ? 'canonicalised' : 'indexable', answer: 'yes', why };
}

/** The word that follows "Indexable:". */
export const INDEXABLE_WORDS: Record<Outcome, string> = {
  indexable: 'yes',
  redirected: 'not under this URL',
  canonicalised: 'not under this URL',
  noindex: 'no',
  blocked: 'no',
  broken: 'no',
  unknown: 'unknown',
};

interface Result {
  crawler: string;
  outcome: Outcome;
  /** Of the page that any redirects lead to. Absent when they do not end. */
  httpStatus?: number;
}

const BY_OUTCOME: Partial<Record<Outcome, string>> = {
  redirected: 'Page with redirect',
  canonicalised: 'Alternate page with proper canonical tag',
  noindex: 'Excluded by noindex tag',
  blocked: 'Blocked by robots.txt',
};

const BY_STATUS: Record<number, string> = {
  401: 'Blocked due to unauthorized request (401)',
  403: 'Blocked due to access forbidden (403)',
  404: 'Not found (404)',
  410: 'Not found (404)',
  429: 'Server error (5xx)',
};

/** The reason that Google's Page indexing report is likely to give. It has none for a page that may be indexed. */
export function searchConsoleName({ crawler, outcome, httpStatus }: Result): string | undefined {
  if (crawler !== 'Googlebot') return undefined;
  if (outcome !== 'broken') return BY_OUTCOME[outcome];
  if (!httpStatus) return 'Redirect error';
  if (httpStatus < 400) return 'Soft 404';
  return (
    BY_STATUS[httpStatus] ??
    (httpStatus < 500 ? 'Blocked due to other 4xx issue' : 'Server error (5xx)')
  );
}
