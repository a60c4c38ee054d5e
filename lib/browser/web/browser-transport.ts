import { chunksOf } from '../../text/bytes';
import { compressionsOf, connectionFailure, RequestFailure, undecodable } from '../../web/failure';
import { headerOf, type Incoming, type Outgoing, type Transport } from '../../web/transport';
import type { Tracer } from './tracer';

const COMPRESSIONS = ['gzip', 'deflate', 'br', 'zstd'];

/** `fetch` hides a redirect and the cause of a failure, and joins repeated headers. `tracer` tells them. */
export function createBrowserTransport(
  tracer: Tracer,
  incognito: boolean,
  label = 'robots-lens',
): Transport {
  async function send(outgoing: Outgoing, mark: string): Promise<Incoming> {
    const { headers, withLogin, signal } = outgoing;
    // A fragment is never sent, but tells webRequest and the User-Agent rule which request is ours.
    const url = `${outgoing.url}#${mark}`;
    if (import.meta.env.FIREFOX && withLogin) {
      const answer = await untilAborted(tracer.fetchThroughTab(url, headers, incognito), signal);
      if (answer) return { ...answer, joined: true, body: answer.pieces, close() {} };
      if (incognito) throw new RequestFailure('network', 'No private tab shows this site.');
    }
    // no-store keeps the request out of the HTTP cache both ways, which private windows need.
    const response = await fetch(url, {
      credentials: withLogin ? 'include' : 'omit',
      cache: 'no-store',
      redirect: 'manual',
      headers,
      signal,
    });
    return {
      status: response.status,
      headers: [...response.headers].map(([name, value]) => ({ name, value })),
      joined: true,
      body: unpacked(response),
      close: () => void response.body?.cancel().catch(() => {}),
    };
  }

  /** What the response hides, if anything. Absent for a redirect of which nothing was heard. */
  async function hiddenIn(incoming: Incoming, mark: string) {
    if (incoming.status === 0) {
      // The browser's own redirect to https has no headers, and one that leads nowhere has nothing else.
      const { redirect, head } = await tracer.hear(mark, 'redirect', 'head');
      if (redirect)
        return { status: redirect.status, headers: [{ name: 'Location', value: redirect.to }] };
      return head;
    }
    if (!headerOf(incoming, 'x-robots-tag')?.includes(',')) return {};
    // A login costs a 401 first.
    const { head } = await tracer.hear(mark, 'head');
    return head?.status === incoming.status ? head : {};
  }

  async function traced(outgoing: Outgoing): Promise<Incoming | undefined> {
    const mark = `${label}-${crypto.randomUUID()}`;
    try {
      await tracer.begin(mark, outgoing.userAgent);
      const incoming = await send(outgoing, mark);
      const hidden = await hiddenIn(incoming, mark);
      return hidden && { ...incoming, ...hidden };
    } catch (error) {
      if (error instanceof RequestFailure || outgoing.signal.aborted) throw error;
      throw connectionFailure((await tracer.hear(mark, 'error')).error);
    } finally {
      await tracer.end(mark);
    }
  }

  return async (outgoing) => {
    // Chromium can drop a request's events while the background and a page both add or remove listeners.
    const incoming = (await traced(outgoing)) ?? (await traced(outgoing));
    if (incoming) return incoming;
    throw new RequestFailure('network', 'It redirects, but the browser did not tell where to.');
  };
}

async function* unpacked(response: Response): AsyncGenerator<Uint8Array> {
  const encoding = response.headers.get('content-encoding') ?? '';
  let isPacked = true;
  try {
    isPacked = compressionsOf(encoding, COMPRESSIONS).length > 0;
    yield* chunksOf(response.body);
  } catch {
    response.body?.cancel().catch(() => {});
    // A browser does not say which of the two it was.
    throw isPacked ? undecodable(encoding) : connectionFailure('RESET');
  }
}

function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    work.then(resolve, reject);
  });
}
