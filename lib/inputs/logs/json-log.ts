import { type LineKind, type LogFormat, type LogRequest, splitUrl } from './log-format';
import { readAnyTime } from './log-time';

/** Caddy, Traefik, Cloudflare, Vercel, Netlify and Google Cloud, then the keys that are usual with nginx. */
const KEYS = {
  time: 'ts StartUTC EdgeStartTimestamp proxy.timestamp timestamp time_iso8601 time_local time @timestamp date msec',
  address:
    'request.client_ip request.remote_ip ClientHost ClientIP proxy.clientIp httpRequest.remoteIp client_ip remote_addr remote_ip ip',
  host: 'request.host RequestHost ClientRequestHost proxy.host http_host host vhost',
  target:
    'request.uri RequestPath ClientRequestURI ClientRequestPath proxy.path httpRequest.requestUrl request_uri request url uri path',
  query: 'args query_string query',
  status:
    'DownstreamStatus EdgeResponseStatus proxy.statusCode httpRequest.status status status_code response_status',
  bytes:
    'size DownstreamContentSize EdgeResponseBytes proxy.responseByteSize httpRequest.responseSize response_size body_bytes_sent bytes_sent bytes length',
  agent:
    'request.headers.User-Agent request_User-Agent ClientRequestUserAgent proxy.userAgent httpRequest.userAgent http_user_agent user_agent useragent userAgent agent',
};

type Field = keyof typeof KEYS;

const PATHS = Object.fromEntries(
  Object.entries(KEYS).map(([field, keys]) => [
    field,
    keys.split(' ').map((key) => key.split('.')),
  ]),
) as Record<Field, string[][]>;

const MAX_REMEMBERED_IDS = 20_000;

/** One object on each line. */
export class JsonLog implements LogFormat {
  readonly name = 'JSON';
  readonly agentAdvice =
    'Traefik: set accessLog.fields.headers.names.User-Agent to keep. Cloudflare: add ClientRequestUserAgent. nginx: add "http_user_agent":"$http_user_agent".';
  agent?: string;
  host?: string;
  private row: Record<string, unknown> = {};
  private target = '';
  private readonly ids = new Set<unknown>();

  read(line: string): LineKind {
    if (!line.trimStart().startsWith('{')) return 'bad';
    try {
      this.row = JSON.parse(line);
    } catch {
      return 'bad';
    }
    const written = this.value('target')?.replace(/^[A-Z]+ (.*?)(?: HTTP\/[\d.]+)?$/, '$1') ?? '';
    const url = splitUrl(written);
    this.target = url?.target ?? written;
    this.host = url?.host ?? this.value('host');
    this.agent = this.value('agent');
    return this.target.startsWith('/') && !this.isVercelEcho() ? 'request' : 'empty';
  }

  request(): LogRequest {
    const query = this.target.includes('?')
      ? undefined
      : this.value('query')?.replace(/^\?|^-$/, '');
    return {
      time: readAnyTime(this.value('time')),
      address: this.value('address') ?? '',
      target: (query ? `${this.target}?${query}` : this.target).replaceAll(' ', '%20'),
      status: Number(this.value('status')) || 0,
      bytes: Number(this.value('bytes')) || 0,
    };
  }

  /** Vercel logs its own functions' output, its revalidations, and one request several times. */
  private isVercelEcho(): boolean {
    const { proxy, requestId, deploymentId } = this.row;
    if (!proxy) return deploymentId !== undefined;
    if (this.value('status') === '-1' || this.ids.has(requestId)) return true;
    if (this.ids.size === MAX_REMEMBERED_IDS) this.ids.clear();
    if (requestId) this.ids.add(requestId);
    return false;
  }

  private value(field: Field): string | undefined {
    for (const path of PATHS[field]) {
      let value: unknown = this.row;
      for (const key of path) value = (value as Record<string, unknown> | null | undefined)?.[key];
      if (Array.isArray(value)) [value] = value;
      if (typeof value === 'string' || typeof value === 'number') return String(value);
    }
    return undefined;
  }
}

/** Gives a function that turns a JSON array, or indented objects, piece by piece into one object a line. */
export function objectSplitter(): (text: string) => string {
  let [depth, isInString, isEscaped] = [0, false, false];
  return (text) => {
    let [lines, from] = ['', 0];
    const part = (to?: number) => text.slice(from, to).replace(/[\r\n]/g, ' ');
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      if (isEscaped) isEscaped = false;
      else if (isInString) [isEscaped, isInString] = [character === '\\', character !== '"'];
      else if (character === '"') isInString = true;
      else if (character === '{' && depth++ === 0) from = at;
      else if (character === '}' && depth > 0 && --depth === 0) lines += `${part(at + 1)}\n`;
    }
    return depth > 0 ? lines + part() : lines;
  };
}
