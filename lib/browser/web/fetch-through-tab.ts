import { parseWebUrl } from '../../text/web-url';
import { MAX_SITEMAP_BYTES } from '../../web/request-kinds';
import { browser } from '../api';
import { fetchInPage } from '../in-page/fetch-in-page';

/**
 * Firefox keeps a Basic login, and the cookies of containers and private windows, from extensions.
 * Gives nothing without an open tab of the site.
 */
export async function fetchThroughTab(
  url: string,
  headers: Record<string, string>,
  incognito: boolean,
) {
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
