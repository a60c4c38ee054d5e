import type { WebRequest } from 'webextension-polyfill';
import { readCapped } from '../../text/read-capped';
import {
  type Exchange,
  explainFailure,
  isWorthReading,
  MAX_PAGE_BYTES,
  PAGE_TIMEOUT_SECONDS,
} from '../../web/exchange';
import { ALL_SITES } from '../all-sites';
import { browser } from '../api';
import { withUserAgent } from './user-agent-rule';

type Received = WebRequest.OnHeadersReceivedDetailsType;

/** How long webRequest's event may trail the fetch that it describes. */
const EVENT_LAG_MS = 2000;

/**
 * `fetch` hides a redirect and joins repeated headers, so both are taken from webRequest. Each request
 * is known there by a fragment, which is never sent. `loginOrigin` is asked with the browser's login.
 */
export function createBrowserExchange(loginOrigin?: string): { exchange: Exchange; close(): void } {
  const waiting = new Map<string, (received: Received) => void>();
  const listener = (received: Received) =>
    void waiting.get(received.url.split('#')[1] ?? '')?.(received);
  const { onHeadersReceived } = browser.webRequest;
  onHeadersReceived.addListener(listener, { urls: ALL_SITES, types: ['xmlhttprequest'] }, [
    'responseHeaders',
  ]);

  async function send(url: string, mark: string): ReturnType<Exchange> {
    const signal = AbortSignal.timeout(PAGE_TIMEOUT_SECONDS * 1000);
    let latest: Received | undefined;
    let onEvent = () => {};
    waiting.set(mark, (received) => {
      latest = received;
      onEvent();
    });
    try {
      const credentials = new URL(url).origin === loginOrigin ? 'include' : 'omit';
      const response = await fetch(`${url}#${mark}`, {
        credentials,
        cache: 'no-store',
        redirect: 'manual',
        headers: { Accept: 'text/html,*/*;q=0.8' },
        signal,
      });
      // A login costs a 401 first.
      const isHeard = () =>
        latest && (response.status === 0 || latest.statusCode === response.status);
      await new Promise<void>((resolve) => {
        setTimeout(resolve, EVENT_LAG_MS);
        onEvent = () => isHeard() && resolve();
        onEvent();
      });
      if (response.status === 0 && !latest)
        throw new Error('It redirects, but the browser did not tell where to.');
      const status = response.status || (latest?.statusCode ?? 0);
      const headers =
        latest?.responseHeaders ?? [...response.headers].map(([name, value]) => ({ name, value }));
      const isRead = isWorthReading({ status, headers });
      if (!isRead) response.body?.cancel().catch(() => {});
      const joined = !latest || !!import.meta.env.FIREFOX;
      return {
        status,
        headers,
        joined,
        ...(await readCapped(isRead ? response.body : null, MAX_PAGE_BYTES)),
      };
    } catch (error) {
      throw explainFailure(error, signal);
    } finally {
      waiting.delete(mark);
    }
  }

  return {
    exchange(url, userAgent) {
      const mark = `robots-lens-${crypto.randomUUID()}`;
      return userAgent ? withUserAgent(userAgent, mark, () => send(url, mark)) : send(url, mark);
    },
    close: () => onHeadersReceived.removeListener(listener),
  };
}
