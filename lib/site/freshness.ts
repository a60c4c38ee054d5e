import { retryAfterMs } from '../web/refusals';
import type { SiteRecord } from './record';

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
