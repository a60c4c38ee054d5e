import { type IncomingMessage, request as requestHttp } from 'node:http';
import { request as requestHttps } from 'node:https';
import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { getProxyForUrl } from 'proxy-from-env';
import { version } from '../../package.json';
import { compressionsOf, UndecodableError } from '../web/content-encoding';

export const OWN_USER_AGENT = `robots-lens/${version}`;

const DECODERS: Record<string, () => Transform> = {
  gzip: createUnzip,
  deflate: createUnzip,
  br: createBrotliDecompress,
};

const proxies = new Map<string, HttpProxyAgent<string> | HttpsProxyAgent<string>>();

export interface NodeResponse {
  status: number;
  /** A line each: joining them would lose where an X-Robots-Tag's prefix ends. */
  headers: { name: string; value: string }[];
  body: AsyncIterable<Uint8Array>;
  /** Hangs up without reading the body. */
  close(): void;
}

/**
 * One request, without following a redirect. Node's `fetch` ignores the proxy variables, and takes
 * packed or cut-off data for text. Like it, this rejects with a TypeError when the connection fails.
 */
export function request(
  url: string,
  headers: Record<string, string>,
  signal?: AbortSignal | null,
): Promise<NodeResponse> {
  return new Promise((resolve, reject) => {
    const options = {
      agent: proxyFor(url),
      signal: signal ?? undefined,
      maxHeaderSize: 256 * 1024,
      headers: {
        'User-Agent': OWN_USER_AGENT,
        Accept: '*/*',
        'Accept-Encoding': 'gzip, br',
        ...headers,
      },
    };
    (url.startsWith('https:') ? requestHttps : requestHttp)(url, options, (message) => {
      const { rawHeaders: raw, statusCode: status = 0 } = message;
      // These come from the proxy, and say nothing of the site.
      if (
        status === 407 ||
        (options.agent && url.startsWith('https:') && !('encrypted' in message.socket))
      ) {
        message.destroy();
        return reject(new TypeError(`The proxy answered HTTP ${status}.`));
      }
      const lines = raw.flatMap((name, at) => (at % 2 ? [] : { name, value: raw[at + 1] ?? '' }));
      const close = () => void (message.complete ? message.resume() : message.destroy());
      resolve({ status, headers: lines, body: decoded(message), close });
    })
      .on('error', (cause) => reject(new TypeError(cause.message, { cause })))
      .end();
  });
}

function proxyFor(url: string) {
  const proxy = getProxyForUrl(url);
  if (!proxy) return undefined;
  const isSecure = url.startsWith('https:');
  const key = `${isSecure} ${proxy}`;
  if (!proxies.has(key))
    proxies.set(key, isSecure ? new HttpsProxyAgent(proxy) : new HttpProxyAgent(proxy));
  return proxies.get(key);
}

async function* decoded(message: IncomingMessage): AsyncGenerator<Uint8Array> {
  const encoding = message.headers['content-encoding'] ?? '';
  try {
    const decoders = compressionsOf(encoding, Object.keys(DECODERS)).map((name) =>
      DECODERS[name]!(),
    );
    const last = decoders.at(-1);
    if (last) pipeline([message, ...decoders], () => {});
    yield* last ?? message;
  } catch (cause) {
    const isPacking =
      cause instanceof UndecodableError ||
      /^(?:Z_|ERR__ERROR)/.test((cause as NodeJS.ErrnoException).code ?? '');
    throw isPacking
      ? new UndecodableError(encoding)
      : new TypeError('The connection was cut.', { cause });
  } finally {
    if (!message.complete) message.destroy();
  }
}

export function toResponse({ status, headers, body, close }: NodeResponse, url: string): Response {
  const hasBody = status >= 200 && status < 300 && status !== 204 && status !== 205;
  if (!hasBody) close();
  const stream = hasBody ? (Readable.toWeb(Readable.from(body)) as ReadableStream) : null;
  const pairs = headers.map(({ name, value }): [string, string] => [name, value]);
  const response = new Response(stream, {
    status: Math.min(Math.max(status, 200), 599),
    headers: pairs,
  });
  return Object.defineProperty(response, 'url', { value: url });
}
