// The package's entry for browsers and workers.

import { chunksOf } from '../lib/text/bytes';
import { compressionsOf, RequestFailure } from '../lib/web/failure';
import type { Transport } from '../lib/web/transport';
import { checkerWith } from './checker';
import type { CheckerOptions } from './types.js';

export * from './files.js';

/** `fetch` passes on a compression that it does not know, which would read as a file without rules. */
async function* decodedBody({ headers, body }: Response) {
  compressionsOf(headers.get('content-encoding') ?? '', ['gzip', 'deflate', 'br']);
  if (body) yield* chunksOf(body);
}

const transport: Transport = async ({ url, headers, userAgent = '', signal }) => {
  // A page may not set its User-Agent, and trying to would cost it a preflight.
  const init = {
    signal,
    headers: 'origin' in globalThis ? undefined : { ...headers, 'User-Agent': userAgent },
  };
  const response = await fetch(url, { ...init, redirect: 'manual' })
    // A browser hides where a redirect leads, so it must follow by itself.
    .then((first) => (first.type === 'opaqueredirect' ? fetch(url, init) : first))
    .catch(() => {
      const message = 'The site could not be reached, or may not be asked from here.';
      throw new RequestFailure('network', message);
    });
  return {
    status: response.status,
    headers: [...response.headers].map(([name, value]) => ({ name, value })),
    joined: true,
    body: decodedBody(response),
    close: () => void response.body?.cancel().catch(() => {}),
  };
};

export const createChecker = (userAgent: string, options?: CheckerOptions) =>
  checkerWith(transport, userAgent, options);
