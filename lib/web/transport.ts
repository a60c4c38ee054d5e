interface HeaderLine {
  name: string;
  /** A character for each byte. */
  value: string;
}

export interface ResponseHead {
  status: number;
  /** A line each: joining them would lose where an X-Robots-Tag's prefix ends. */
  headers: HeaderLine[];
  /** The runtime has joined repeated headers all the same. */
  joined: boolean;
}

export interface Outgoing {
  url: string;
  headers: Record<string, string>;
  /** Without one, the runtime's own. */
  userAgent?: string;
  /** Send the login that the runtime has for this URL's origin. */
  withLogin: boolean;
  signal: AbortSignal;
}

export interface Incoming extends ResponseHead {
  /** Unpacked. Leaving the loop hangs up. */
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Hangs up without reading the body. */
  close(): void;
}

/** All that a runtime supplies: one request, which follows nothing. It fails with a RequestFailure. */
export type Transport = (outgoing: Outgoing) => Promise<Incoming>;

export function headerOf({ headers }: Pick<ResponseHead, 'headers'>, wanted: string) {
  return headers.find(({ name }) => name.toLowerCase() === wanted)?.value;
}

/** Servers put raw UTF-8 into the addresses in their headers. */
export const escapeHighBytes = (address: string) =>
  address.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
