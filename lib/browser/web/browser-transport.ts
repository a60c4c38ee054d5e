import type { WebRequest } from 'webextension-polyfill';
import { MAX_REDIRECTS, type Transport } from '../../site/fetch-record';
import type { Redirect } from '../../site/record';
import { withoutFragment } from '../../text/web-url';
import { ALL_SITES } from '../all-sites';
import { browser } from '../api';

interface Trace {
  url: string;
  requestId?: string;
  onRedirect(redirect: Redirect): void;
  onError(): void;
}

/** How long webRequest's events may trail the fetch that they describe. */
const EVENT_LAG_MS = 1000;

/** `fetch` hides the hops of a redirect, so they are taken from webRequest's events. */
export function createBrowserTransport(): Transport {
  const traces = new Set<Trace>();
  const ownOrigin = browser.runtime.getURL('').slice(0, -1);
  const filter: WebRequest.RequestFilter = {
    urls: ALL_SITES,
    types: ['xmlhttprequest'],
    tabId: -1,
  };

  function traceOf(details: {
    requestId: string;
    url: string;
    initiator?: string;
    originUrl?: string;
  }) {
    const open = [...traces];
    const known = open.find((trace) => trace.requestId === details.requestId);
    if (known || !(details.initiator ?? details.originUrl)?.startsWith(ownOrigin)) return known;
    const started = open.find((trace) => !trace.requestId && trace.url === details.url);
    if (started) started.requestId = details.requestId;
    return started;
  }

  browser.webRequest.onBeforeRedirect.addListener((details) => {
    const redirect = { from: details.url, to: details.redirectUrl, status: details.statusCode };
    traceOf(details)?.onRedirect(redirect);
  }, filter);
  browser.webRequest.onErrorOccurred.addListener((details) => traceOf(details)?.onError(), filter);

  return async (url, init, redirects) => {
    const tooMany = new AbortController();
    const known = redirects.length;
    let ended = false;
    let onEvent = () => {};
    const trace: Trace = {
      url,
      onRedirect(redirect) {
        if (redirects.push(redirect) > MAX_REDIRECTS) tooMany.abort();
        onEvent();
      },
      onError() {
        ended = true;
        onEvent();
      },
    };
    const eventsCatchUp = (isComplete: () => boolean) =>
      new Promise<void>((resolve) => {
        setTimeout(resolve, EVENT_LAG_MS);
        onEvent = () => {
          if (ended || tooMany.signal.aborted || isComplete()) resolve();
        };
        onEvent();
      });

    traces.add(trace);
    try {
      const signal = AbortSignal.any(
        init.signal ? [init.signal, tooMany.signal] : [tooMany.signal],
      );
      const response = await fetch(url, { ...init, signal });
      if (response.type === 'opaqueredirect') {
        await eventsCatchUp(() => redirects.length > known);
      } else if (response.redirected) {
        await eventsCatchUp(() => withoutFragment(redirects.at(-1)?.to ?? '') === response.url);
      }
      return response;
    } catch (error) {
      await eventsCatchUp(() => false);
      throw error;
    } finally {
      traces.delete(trace);
    }
  };
}
