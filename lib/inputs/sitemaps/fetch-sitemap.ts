import { chunksOf, concatBytes } from '../../text/bytes';
import { errorMessage } from '../../text/format';
import { Faults } from './faults';
import { MAX_SITEMAP_BYTES, readSitemap } from './read-sitemap';
import type { Sitemap } from './sitemap';

const SILENCE_SECONDS = 15;
const TOTAL_SECONDS = 120;

export type Fetcher = (url: string, init: RequestInit) => Promise<Response>;

/** Asks again with the browser's login where that may help. That request follows no redirect. */
export const fetcherWithLogin =
  (origin: string): Fetcher =>
  async (url, init) => {
    const anonymous = await fetch(url, init);
    const isKeptOut = anonymous.status === 401 || anonymous.status === 403 || anonymous.redirected;
    if (!isKeptOut || new URL(url).origin !== origin) return anonymous;
    const own = await fetch(url, { ...init, credentials: 'include', redirect: 'manual' });
    return own.ok ? own : anonymous;
  };

/** Never throws: what came before a failure is still read. */
export async function fetchSitemap(
  url: string,
  fetcher: Fetcher,
  cancelled: AbortSignal,
): Promise<Sitemap & { status?: number }> {
  const stop = new AbortController();
  const stopAfter = (seconds: number, message: string) =>
    setTimeout(() => stop.abort(new Error(message)), seconds * 1000);
  const deadline = stopAfter(TOTAL_SECONDS, `It did not finish within ${TOTAL_SECONDS} seconds.`);
  let silence: ReturnType<typeof setTimeout> | undefined;
  const onBytes = () => {
    clearTimeout(silence);
    if (!stop.signal.aborted)
      silence = stopAfter(
        SILENCE_SECONDS,
        `The server sent nothing for ${SILENCE_SECONDS} seconds.`,
      );
  };
  const signal = AbortSignal.any([stop.signal, cancelled]);
  const pieces: Uint8Array[] = [];
  let status: number | undefined;
  let error: string | undefined;
  try {
    onBytes();
    signal.throwIfAborted();
    const response = await fetcher(url, { credentials: 'omit', cache: 'no-store', signal });
    status = response.status;
    if (!response.ok) throw new Error(`It answered HTTP ${status}.`);
    let received = 0;
    for await (const piece of chunksOf(response.body)) {
      onBytes();
      pieces.push(piece);
      received += piece.length;
      if (received > MAX_SITEMAP_BYTES) break;
    }
  } catch (thrown) {
    const cause = signal.aborted ? signal.reason : thrown;
    error =
      cause instanceof TypeError
        ? 'The connection failed, or its redirects never end.'
        : errorMessage(cause);
  } finally {
    stop.abort();
    clearTimeout(deadline);
    clearTimeout(silence);
  }
  if (error && pieces.length === 0) return { status, error, entries: [], faults: new Faults() };
  const sitemap = await readSitemap(concatBytes(pieces));
  return { ...sitemap, status, error: error ?? sitemap.error };
}
