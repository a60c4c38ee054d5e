import { concatBytes } from '../text/bytes';
import { connectionFailure, RequestFailure } from './failure';
import type { RequestKind } from './request-kinds';
import type { Outgoing, ResponseHead, Transport } from './transport';

export interface Answer extends ResponseHead {
  /** Empty unless it is worth reading. */
  body: Uint8Array<ArrayBuffer>;
  truncated: boolean;
}

/** With both, the body broke off, and `answer` holds what came until then. */
export interface Exchange {
  answer?: Answer;
  failure?: RequestFailure;
}

/** One request, within its kind's limits and `msLeft`. Never throws. `stop` ends it with a reason. */
export async function readAnswer(
  transport: Transport,
  outgoing: Omit<Outgoing, 'signal'>,
  kind: RequestKind,
  msLeft: number,
  stop: AbortController,
): Promise<Exchange> {
  const { signal } = stop;
  // AbortSignal.timeout would keep each finished request in memory until its time is up.
  const stopAfter = (ms: number, message: string) =>
    setTimeout(() => stop.abort(new RequestFailure('timeout', message)), ms);
  const deadline = stopAfter(msLeft, `It did not finish within ${kind.seconds} seconds.`);
  let silence: ReturnType<typeof setTimeout> | undefined;
  function awaitBytes({ silenceSeconds: seconds } = kind) {
    clearTimeout(silence);
    if (seconds)
      silence = stopAfter(seconds * 1000, `The server sent nothing for ${seconds} seconds.`);
  }

  const pieces: Uint8Array[] = [];
  let received = 0;
  let head: ResponseHead | undefined;
  let failure: RequestFailure | undefined;
  try {
    signal.throwIfAborted();
    awaitBytes();
    const { body, close, ...start } = await transport({ ...outgoing, signal });
    head = start;
    const isRead = kind.isWorthReading(head);
    if (!isRead) close();
    for await (const piece of isRead ? body : []) {
      awaitBytes();
      pieces.push(piece.subarray(0, kind.maxBytes - received));
      received += piece.length;
      if (received > kind.maxBytes) break;
    }
  } catch (error) {
    const cause = signal.aborted ? signal.reason : error;
    failure = cause instanceof RequestFailure ? cause : connectionFailure();
  } finally {
    clearTimeout(deadline);
    clearTimeout(silence);
  }
  const truncated = received > kind.maxBytes;
  return { answer: head && { ...head, body: concatBytes(pieces), truncated }, failure };
}
