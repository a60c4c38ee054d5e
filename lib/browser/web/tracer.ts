import type { WebRequest } from 'webextension-polyfill';
import { wait } from '../../jobs/job';
import { bytesToOctets } from '../../robots/octets';
import { parseWebUrl, withoutFragment } from '../../text/web-url';
import { MAX_SITEMAP_BYTES } from '../../web/request-kinds';
import type { ResponseHead } from '../../web/transport';
import { ALL_SITES, browser } from '../api';
import { fetchInPage } from '../in-page/fetch-in-page';
import { addUserAgentRule, removeUserAgentRule } from './user-agent-rule';

/** How long webRequest's event may trail the fetch that it describes. */
const EVENT_LAG_MS = 2000;

const FILTER: WebRequest.RequestFilter = { urls: ALL_SITES, types: ['xmlhttprequest'] };

/** What `fetch` hides. */
interface Heard {
  redirect?: { status: number; to: string };
  head?: ResponseHead;
  error?: string;
}

interface Trace {
  heard: Heard;
  onHeard?(): void;
  ruleId?: number;
}

/** By the fragment that marks each request, and that is never sent. */
const traces = new Map<string, Trace>();

function note(url: string, heard: Heard): void {
  const trace = traces.get(url.split('#')[1] ?? '');
  Object.assign(trace?.heard ?? {}, heard);
  trace?.onHeard?.();
}

const onRedirect = ({ url, statusCode, redirectUrl }: WebRequest.OnBeforeRedirectDetailsType) =>
  note(url, { redirect: { status: statusCode, to: withoutFragment(redirectUrl) } });
const onHeaders = (details: WebRequest.OnHeadersReceivedDetailsType) =>
  note(details.url, {
    head: { status: details.statusCode, ...headerLinesOf(details.responseHeaders ?? []) },
  });
const onError = ({ url, error }: WebRequest.OnErrorOccurredDetailsType) => note(url, { error });

/**
 * The part of a request that needs the extension's APIs, which the workbench's worker lacks. It
 * listens only while a request is under way, so that sites' own requests never wake the background.
 */
export const tracer = {
  async begin(mark: string, userAgent?: string): Promise<void> {
    const trace: Trace = { heard: {} };
    if (traces.set(mark, trace).size === 1) {
      const { onBeforeRedirect, onHeadersReceived, onErrorOccurred } = browser.webRequest;
      onBeforeRedirect.addListener(onRedirect, FILTER);
      onHeadersReceived.addListener(onHeaders, FILTER, ['responseHeaders']);
      onErrorOccurred.addListener(onError, FILTER);
    }
    // On a busy machine a request can overtake the listeners. The answer to a later call cannot.
    await browser.runtime.getPlatformInfo();
    if (userAgent) trace.ruleId = await addUserAgentRule(userAgent, mark);
  },

  /** Waits for any one of the `wanted` events. */
  async hear(mark: string, ...wanted: (keyof Heard)[]): Promise<Heard> {
    const trace = traces.get(mark) ?? { heard: {} };
    const arrival = new AbortController();
    trace.onHeard = () => wanted.some((event) => trace.heard[event]) && arrival.abort();
    trace.onHeard();
    if (!arrival.signal.aborted) await wait(EVENT_LAG_MS, arrival.signal);
    return trace.heard;
  },

  async end(mark: string): Promise<void> {
    const ruleId = traces.get(mark)?.ruleId;
    if (traces.delete(mark) && traces.size === 0) {
      const { onBeforeRedirect, onHeadersReceived, onErrorOccurred } = browser.webRequest;
      onBeforeRedirect.removeListener(onRedirect);
      onHeadersReceived.removeListener(onHeaders);
      onErrorOccurred.removeListener(onError);
    }
    if (ruleId) await removeUserAgentRule(ruleId);
  },

  fetchThroughTab,
};

export type Tracer = typeof tracer;

/**
 * Firefox keeps a Basic login, and the cookies of containers and private windows, from extensions.
 * Gives nothing without an open tab of the site.
 */
async function fetchThroughTab(url: string, headers: Record<string, string>, incognito: boolean) {
  const [tab] = (await browser.tabs.query({ discarded: false }))
    .filter((each) => each.incognito === incognito)
    .filter((each) => parseWebUrl(each.url ?? '')?.origin === new URL(url).origin)
    .sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0));
  if (tab?.id === undefined) return undefined;
  const [injection] = await browser.scripting
    .executeScript({
      target: { tabId: tab.id },
      func: fetchInPage,
      args: [url, headers, MAX_SITEMAP_BYTES],
      injectImmediately: true,
    })
    .catch(() => []);
  return injection?.result as Awaited<ReturnType<typeof fetchInPage>> | undefined;
}

/** webRequest's headers, as bytes. Chromium decodes those that are UTF-8; Firefox joins repeated ones. */
export function headerLinesOf(headers: WebRequest.HttpHeaders): Omit<ResponseHead, 'status'> {
  const isFirefox = !!import.meta.env.FIREFOX;
  const octetsOf = ({ value, binaryValue = [] }: WebRequest.HttpHeadersItemType) =>
    value !== undefined && (isFirefox || /^\p{ASCII}*$/u.test(value))
      ? value
      : bytesToOctets(value ? new TextEncoder().encode(value) : Uint8Array.from(binaryValue));
  return {
    headers: headers.map((header) => ({ name: header.name, value: octetsOf(header) })),
    joined: isFirefox,
  };
}
