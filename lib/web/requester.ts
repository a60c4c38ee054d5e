import { errorMessage } from '../text/format';
import { withoutQuery } from '../text/web-url';
import { RequestFailure } from './failure';
import { type Hop, locationOf } from './hops';
import type { Pace } from './pace';
import { type Answer, type Exchange, readAnswer } from './read-answer';
import type { RequestKind } from './request-kinds';
import type { Transport } from './transport';
import { endsSession, isWall, keepsOut } from './walls';

type Awaitable<T> = T | Promise<T>;

/** A sentence on why this URL may not be asked for, if it may not. */
type Objection = (url: string) => Awaitable<string | undefined>;

export interface RequesterOptions {
  transport: Transport;
  objection?: Objection;
  /** `if-asked` tries without it first, and so learns what crawlers get. */
  loginFor?(origin: string): 'always' | Awaitable<'if-asked' | undefined>;
  /** Without it, nothing waits and nothing is tried again. */
  pace?: Pace;
}

export interface RequestOptions {
  userAgent?: string;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** Heard besides the requester's own. */
  objection?: Objection;
  /** For an address that nobody gave us, or a request in a crawler's name. */
  isAnonymous?: boolean;
  /** Whether its redirects led to a wall. Without it, only their addresses can tell. */
  isWall?(fetched: Fetched): boolean;
  /** Where an answer that is no redirect sends its visitor, if it does. */
  forward?(answer: Answer, url: string): Hop | undefined;
}

/** It has an answer or a failure, unless its redirects do not end. */
export interface Fetched extends Exchange {
  /** Where the hops led. */
  url: string;
  hops: Hop[];
  isEndless?: boolean;
  /** Set when only the login brought this: what came without it. */
  anonymous?: Fetched;
  /** The login was tried too, and changed nothing. */
  triedLogin?: boolean;
}

/**
 * Makes every request of ours: for robots.txt, sitemaps and pages, in every runtime.
 *
 * Invariants:
 * - Each hop is put to the objections before it is sent, and is known to `reconsider` from before then.
 * - A login goes only to the origin of the first URL, and never to a log-out address.
 */
export class Requester {
  private readonly underWay = new Map<AbortController, string>();

  constructor(readonly options: RequesterOptions) {}

  /** Never throws. */
  async fetch(url: string, kind: RequestKind, options: RequestOptions = {}): Promise<Fetched> {
    const { origin } = new URL(url);
    const login =
      options.isAnonymous || endsSession(url) ? undefined : this.options.loginFor?.(origin);
    if (login === 'always') return this.follow(url, kind, options, origin);
    const anonymous = await this.follow(url, kind, options);
    const isWalled = anonymous.hops.length > 0 && (options.isWall ?? isWall)(anonymous);
    if (!(isWalled || keepsOut(anonymous.answer?.status)) || !(await login)) return anonymous;
    const own = await this.follow(url, kind, options, origin);
    if (own.failure?.isOurDoing) return own;
    return getsFurther(own, anonymous) ? { ...own, anonymous } : { ...anonymous, triedLogin: true };
  }

  /** Ends the requests under way that may no longer be made. */
  async reconsider(): Promise<void> {
    for (const [stop, url] of [...this.underWay]) {
      const reason = await this.options.objection?.(url);
      if (reason) stop.abort(new RequestFailure('stopped', reason));
    }
  }

  private async follow(
    start: string,
    kind: RequestKind,
    options: RequestOptions,
    loginOrigin?: string,
  ): Promise<Fetched> {
    const hops: Hop[] = [];
    const time = { msLeft: kind.seconds * 1000 };
    for (let url = start; ; ) {
      if (hops.length > kind.maxHops) return { url, hops, isEndless: true };
      const { answer, failure } = await this.send(url, kind, options, time, loginOrigin);
      const next =
        answer && !failure && (locationOf(answer, url) ?? options.forward?.(answer, url));
      if (!next) return { url, hops, answer, failure };
      hops.push({ url, via: next.via });
      url = next.url;
    }
  }

  private async send(
    url: string,
    kind: RequestKind,
    { userAgent, headers, signal, objection }: RequestOptions,
    time: { msLeft: number },
    loginOrigin?: string,
  ): Promise<Exchange> {
    const { transport, pace } = this.options;
    const { origin } = new URL(url);
    const stop = new AbortController();
    const cancel = () => stop.abort(new RequestFailure('stopped', errorMessage(signal?.reason)));
    const outgoing = {
      url,
      userAgent,
      headers: { Accept: kind.accept, ...headers },
      withLogin: origin === loginOrigin && !endsSession(url),
    };
    async function request() {
      const startedAt = performance.now();
      const exchange = await readAnswer(transport, outgoing, kind, time.msLeft, stop);
      time.msLeft -= performance.now() - startedAt;
      return exchange;
    }

    this.underWay.set(stop, url);
    signal?.addEventListener('abort', cancel);
    if (signal?.aborted) cancel();
    try {
      const ours = await this.options.objection?.(url);
      if (ours) return { failure: new RequestFailure('stopped', ours) };
      const reason = await objection?.(url);
      if (reason) return { failure: new RequestFailure('withheld', reason) };
      return await (pace?.send(origin, kind.attempts, stop.signal, request) ?? request());
    } finally {
      this.underWay.delete(stop);
      signal?.removeEventListener('abort', cancel);
    }
  }
}

/** A login form's address often holds a token, so queries are not compared. */
function getsFurther({ answer, failure, url }: Fetched, anonymous: Fetched): boolean {
  if (!answer || failure || keepsOut(answer.status) || answer.status >= 500) return false;
  return keepsOut(anonymous.answer?.status) || withoutQuery(url) !== withoutQuery(anonymous.url);
}
