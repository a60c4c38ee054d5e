import type { Outcome } from './indexability';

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
