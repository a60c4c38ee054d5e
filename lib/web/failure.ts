/**
 * `withheld`: this URL may not be asked for. `stopped`: nothing more may be asked of its site, or of
 * any. The others are the site's or the connection's doing.
 */
type FailureKind = 'network' | 'timeout' | 'undecodable' | 'withheld' | 'stopped';

/** Its message is a sentence that names the cause. */
export class RequestFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    /** The cause alone, for one page of a site that may otherwise answer. */
    readonly brief = message,
  ) {
    super(message);
  }

  get isOurDoing(): boolean {
    return this.kind === 'withheld' || this.kind === 'stopped';
  }
}

/** By the error codes of Node, Chromium and Firefox. The first that matches counts. */
const CAUSES: [RegExp, string][] = [
  [/PROXY|TUNNEL/, 'the proxy could not be used'],
  [/EXPIRED|DATE_INVALID|NOT_YET_VALID/i, 'its certificate has expired, or is not valid yet'],
  [/ALTNAME|COMMON_NAME|BAD_CERT_DOMAIN|domain name/, 'its certificate is for another name'],
  [
    /UNABLE_TO_(?:VERIFY|GET_ISSUER)|SELF_SIGNED|AUTHORITY_INVALID|issuer|self-signed/i,
    'its certificate is not trusted; it may be self-signed, or lack an intermediate certificate',
  ],
  [/CERT/i, 'its certificate is not valid'],
  [/SSL|TLS|EPROTO|SECURITY/i, 'no secure connection could be set up'],
  [
    /ENOTFOUND|EAI_|NAME_NOT_RESOLVED|NAME_RESOLUTION|UNKNOWN_HOST/,
    'its name could not be looked up',
  ],
  [/REFUSED/, 'the connection was refused'],
  [
    /RESET|EPIPE|CLOSED|EMPTY_RESPONSE|INTERRUPT|PARTIAL|INCOMPLETE|LENGTH_MISMATCH/,
    'the connection was reset',
  ],
  [/TIME_?D?_?OUT/, 'the connection timed out'],
  [/UNREACH|DISCONNECTED|OFFLINE/, 'there is no route to it'],
  [/^HPE_|INVALID_(?:HTTP_)?RESPONSE|HEADERS|CORRUPTED/, 'its answer is not valid HTTP'],
];

export function connectionFailure(code = ''): RequestFailure {
  const cause = CAUSES.find(([codes]) => codes.test(code))?.[1] ?? 'the connection failed';
  return new RequestFailure('network', `The site could not be reached: ${cause}.`, cause);
}

/** A body that stays packed would be read as a file without rules. */
export const undecodable = (encoding: string) =>
  new RequestFailure(
    'undecodable',
    `Its body could not be decoded (Content-Encoding: ${encoding.slice(0, 60)}).`,
  );

/** Some servers name a character set, or nothing at all, where a compression belongs. */
const NO_COMPRESSION = /^(?:|identity|none|utf-?8|binary|8bit|text)$/;

/** The compressions in the order of undoing them. Throws when one is not among `known`. */
export function compressionsOf(header: string | null | undefined, known: readonly string[]) {
  const names = (header ?? '')
    .toLowerCase()
    .split(',')
    .map((name) => name.trim().replace(/^x-/, ''));
  const compressions = names.filter((name) => !NO_COMPRESSION.test(name)).reverse();
  if (compressions.some((name) => !known.includes(name))) throw undecodable(header ?? '');
  return compressions;
}
