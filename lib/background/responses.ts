import browser, { type WebRequest } from 'webextension-polyfill';
import type { PageResponse } from '../page/facts';
import { withResponse } from '../page/visits';
import { isExcluded } from '../settings/schema';
import type { Redirect } from '../site/record';
import { withoutFragment } from '../text/web-url';
import type { Checker } from './checker';
import { ALL_SITES } from './permissions';
import type { Reporter } from './reporter';
import type { TabStates } from './tab-states';

const MAX_HEADER_LENGTH = 8192;

/** Notes the responses that tabs receive, so that no page is ever requested a second time. */
export function watchResponses(tabs: TabStates, checker: Checker, reporter: Reporter): void {
  const filter: WebRequest.RequestFilter = { urls: ALL_SITES, types: ['main_frame'] };
  /** By tab. A chain lasts only moments, so it need not survive the worker. */
  const chains = new Map<number, { requestId: string; redirects: Redirect[] }>();
  const redirectsOf = (tabId: number, requestId: string) => {
    const chain = chains.get(tabId);
    return chain?.requestId === requestId ? chain.redirects : [];
  };

  browser.webRequest.onBeforeRedirect.addListener(
    ({ tabId, requestId, url, redirectUrl, statusCode }) => {
      const redirect = {
        from: withoutFragment(url),
        to: withoutFragment(redirectUrl),
        status: statusCode,
      };
      if (redirect.from === redirect.to && statusCode < 300) return;
      chains.set(tabId, { requestId, redirects: [...redirectsOf(tabId, requestId), redirect] });
    },
    filter,
  );

  // Unlike onHeadersReceived, this also fires for a page from the HTTP cache.
  browser.webRequest.onResponseStarted.addListener(
    async ({ tabId, requestId, url, statusCode, responseHeaders }) => {
      const redirects = redirectsOf(tabId, requestId);
      chains.delete(tabId);
      await tabs.ready;
      if (tabId < 0 || isExcluded(checker.settings, new URL(url))) return;
      const read = responseHeaders && readHeaders(responseHeaders);
      const before = tabs.visitsOf(tabId);
      const visits = withResponse(before, {
        url: withoutFragment(url),
        status: statusCode,
        redirects,
        ...read,
      });
      tabs.change(tabId, { visits });
      if (visits.current !== before.current) void reporter.update(tabId);
    },
    filter,
    ['responseHeaders'],
  );
}

function readHeaders(headers: WebRequest.HttpHeaders): Pick<PageResponse, 'headers' | 'isMarkup'> {
  const linesOf = (wanted: string) =>
    headers
      .filter(({ name }) => name.toLowerCase() === wanted)
      .map(({ value = '' }) => value.slice(0, MAX_HEADER_LENGTH));
  const [type] = linesOf('content-type');
  return {
    isMarkup: type === undefined ? undefined : /html/i.test(type),
    headers: {
      robots: linesOf('x-robots-tag'),
      link: linesOf('link').filter((line) => /canonical/i.test(line)),
      contentUsage: linesOf('content-usage'),
      joined: !!import.meta.env.FIREFOX,
    },
  };
}
