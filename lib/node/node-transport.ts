import { type IncomingMessage, request as requestHttp } from 'node:http';
import { type RequestOptions as NodeOptions, request as requestHttps } from 'node:https';
import { isIP } from 'node:net';
import { unescape as percentDecoded } from 'node:querystring';
import { pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { OWN_USER_AGENT } from '../crawlers/request-habits';
import { oncePerKey } from '../jobs/once';
import { compressionsOf, connectionFailure, RequestFailure, undecodable } from '../web/failure';
import type { Outgoing, Transport } from '../web/transport';
import { bareHost, proxyFor } from './proxy';

const DECODERS: Record<string, () => Transform> = {
  gzip: createUnzip,
  deflate: createUnzip,
  br: createBrotliDecompress,
};

const tunnelThrough = oncePerKey((proxy) => new HttpsProxyAgent(proxy));

/** The Basic login in a URL, as a header's value. */
export function basicLoginIn({ username, password }: URL): string | undefined {
  const pair = [username, password].map(percentDecoded).join(':');
  return pair === ':' ? undefined : `Basic ${Buffer.from(pair).toString('base64')}`;
}

/**
 * Node's `fetch` ignores the proxy variables, and takes packed or cut-off data for text. `logins` are
 * Authorization headers, by origin.
 */
export function createNodeTransport(logins?: ReadonlyMap<string, string>): Transport {
  const send = (outgoing: Outgoing, agent?: false): ReturnType<Transport> =>
    new Promise((resolve, reject) => {
      const { url: address, headers, userAgent = OWN_USER_AGENT, withLogin, signal } = outgoing;
      let hasAnswer = false;
      const url = new URL(address);
      const login = withLogin && logins?.get(url.origin);
      const proxy = proxyFor(url);
      const { server, ...route } = routeTo(url, proxy);
      const options = {
        agent,
        ...route,
        host: bareHost(server.hostname),
        port: server.port,
        signal,
        maxHeaderSize: 256 * 1024,
        // Browsers and crawlers read past a control character in a header, such as Imperva sends.
        insecureHTTPParser: true,
        headers: {
          ...route.headers,
          'User-Agent': userAgent,
          'Accept-Encoding': 'gzip, br',
          ...headers,
          ...(login && { Authorization: login }),
        },
      };
      const request = (server.protocol === 'https:' ? requestHttps : requestHttp)(options);
      request.on('response', (message) => {
        hasAnswer = true;
        const { rawHeaders: raw, statusCode: status = 0 } = message;
        // These come from the proxy, and say nothing of the site.
        if (status === 407 || (route.agent && !('encrypted' in message.socket))) {
          message.destroy();
          return reject(new RequestFailure('network', `The proxy answered HTTP ${status}.`));
        }
        resolve({
          status,
          headers: raw.flatMap((name, at) => (at % 2 ? [] : { name, value: raw[at + 1] ?? '' })),
          joined: false,
          body: decoded(message),
          close: () => letGo(message),
        });
      });
      request.on('error', ({ code = '', syscall = '' }: NodeJS.ErrnoException) => {
        // A server may close an idle connection just as we reuse it. That is no fault, so a new one is tried.
        if (request.reusedSocket && !hasAnswer && /ECONNRESET|EPIPE/.test(code))
          resolve(send(outgoing, false));
        // Behind a proxy, it is the only machine that we look up and connect to.
        else reject(connectionFailure(proxy && /connect|getaddr/.test(syscall) ? 'PROXY' : code));
      });
      request.end();
    });
  return (outgoing) => send(outgoing);
}

function routeTo(url: URL, proxy: URL | undefined): NodeOptions & { server: URL } {
  const path = url.href.slice(url.origin.length);
  if (!proxy) return { server: url, path };
  if (url.protocol === 'https:') return { server: url, path, agent: tunnelThrough(proxy.href) };
  // The whole URL, as it stands: resolving a path that starts with // would name another host.
  const login = basicLoginIn(proxy);
  const headers = { Host: url.host, ...(login && { 'Proxy-Authorization': login }) };
  const servername = isIP(bareHost(proxy.hostname)) ? '' : proxy.hostname;
  return { server: proxy, path: url.href, headers, servername };
}

async function* decoded(message: IncomingMessage): AsyncGenerator<Uint8Array> {
  const encoding = message.headers['content-encoding'] ?? '';
  try {
    const names = compressionsOf(encoding, Object.keys(DECODERS));
    const decoders = names.map((name) => DECODERS[name]!());
    const last = decoders.at(-1);
    if (last) pipeline([message, ...decoders], () => {});
    yield* last ?? message;
  } catch (error) {
    if (error instanceof RequestFailure) throw error;
    const { code = '' } = error as NodeJS.ErrnoException;
    throw /^(?:Z_|ERR__ERROR)/.test(code) ? undecodable(encoding) : connectionFailure(code);
  } finally {
    letGo(message);
  }
}

/** An unread answer holds its connection, and with it the process. A whole one frees it for the next request. */
function letGo(message: IncomingMessage): void {
  if (message.complete) message.resume();
  else message.destroy();
}
