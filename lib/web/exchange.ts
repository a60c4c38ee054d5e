/** Googlebot reads 2 MB, so a little more is enough to tell that a page is larger. */
export const MAX_PAGE_BYTES = 3 * 1024 * 1024;
export const PAGE_TIMEOUT_SECONDS = 15;

export interface Answer {
  status: number;
  headers: { name: string; value?: string }[];
  /** Repeated headers have been joined into one line. */
  joined: boolean;
  /** Empty unless it is HTML or text. */
  body: Uint8Array;
  truncated: boolean;
}

/**
 * One request, which follows no redirect, as ourselves or with `userAgent`. It reads at most
 * MAX_PAGE_BYTES within PAGE_TIMEOUT_SECONDS, and rejects with an error that names the cause.
 */
export type Exchange = (url: string, userAgent?: string) => Promise<Answer>;

export function headerOf({ headers }: Pick<Answer, 'headers'>, wanted: string): string | undefined {
  return headers.find(({ name }) => name.toLowerCase() === wanted)?.value;
}

/** A PDF or a video has no tags in it, so it is not downloaded. */
export function isWorthReading(answer: Pick<Answer, 'headers' | 'status'>): boolean {
  const isRedirect = answer.status >= 300 && answer.status < 400;
  return !isRedirect && /html|^text\/|^$/i.test(headerOf(answer, 'content-type') ?? '');
}

export function explainFailure(error: unknown, deadline: AbortSignal): Error {
  if (deadline.aborted)
    return new Error(`It did not finish within ${PAGE_TIMEOUT_SECONDS} seconds.`);
  return error instanceof TypeError ? new Error('The connection failed.') : (error as Error);
}
