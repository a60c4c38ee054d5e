import { decodeStream } from './decode-stream';
import { createSitemapParser } from './parser';
import type { SitemapFormat, SitemapListener } from './xml-parser';

const SILENCE_SECONDS = 15;
const TOTAL_SECONDS = 120;

export interface FetchOutcome {
  status?: number;
  format?: SitemapFormat;
  /** Entries before the fault have still been reported. */
  error?: string;
}

/** Streams one sitemap to `listener`. Never throws. */
export async function fetchSitemap(
  url: string,
  listener: SitemapListener,
  cancelled: AbortSignal,
): Promise<FetchOutcome> {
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
  let status: number | undefined;
  try {
    onBytes();
    const response = await fetch(url, { credentials: 'omit', cache: 'no-store', signal });
    status = response.status;
    if (!response.ok || !response.body) return { status, error: `It answered HTTP ${status}.` };
    const parser = createSitemapParser(listener);
    for await (const text of decodeStream(response.body, onBytes)) {
      signal.throwIfAborted();
      parser.write(text);
    }
    return { status, format: parser.end() };
  } catch (thrown) {
    const error: Error = signal.aborted ? signal.reason : thrown;
    return {
      status,
      error:
        error instanceof TypeError
          ? 'The connection failed, or its redirects never end.'
          : error.message,
    };
  } finally {
    stop.abort();
    clearTimeout(deadline);
    clearTimeout(silence);
  }
}
