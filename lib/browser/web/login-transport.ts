import { MAX_FILE_BYTES } from '../../robots';
import { MAX_REDIRECTS, TIMEOUT_SECONDS, type Transport } from '../../site/fetch-record';
import { parseWebUrl } from '../../text/web-url';
import { browser } from '../api';
import { fetchInPage } from '../in-page/fetch-in-page';

/** Requests with the browser's login, which never follow a redirect off the first origin. */
export function createLoginTransport(transport: Transport, incognito: boolean): Transport {
  const direct: Transport = async (start, init, redirects) => {
    for (let url = start; ; ) {
      const known = redirects.length;
      const request: RequestInit = { ...init, credentials: 'include', redirect: 'manual' };
      const response = await transport(url, request, redirects);
      const next = parseWebUrl(redirects[known]?.to ?? '');
      if (next?.origin !== new URL(start).origin || redirects.length > MAX_REDIRECTS)
        return response;
      url = next.href;
    }
  };
  if (!import.meta.env.FIREFOX) return direct;

  // Firefox keeps a Basic login, and the cookies of containers and private windows, from extensions.
  return async (url, init, redirects) => {
    const response = await throughTab(url, incognito).catch(() => undefined);
    if (!response && incognito) throw new Error('No private tab shows this site.');
    return response ?? direct(url, init, redirects);
  };
}

async function throughTab(url: string, incognito: boolean): Promise<Response | undefined> {
  const [tab] = (await browser.tabs.query({ discarded: false }))
    .filter((each) => each.incognito === incognito)
    .filter((each) => parseWebUrl(each.url ?? '')?.origin === new URL(url).origin)
    .sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0));
  if (tab?.id === undefined) return undefined;
  const [injection] = await browser.scripting.executeScript({
    target: { tabId: tab.id },
    func: fetchInPage,
    args: [url, MAX_FILE_BYTES + 1, TIMEOUT_SECONDS * 1000],
    injectImmediately: true,
  });
  const answer = injection?.result as Awaited<ReturnType<typeof fetchInPage>> | undefined;
  if (!answer) return undefined;
  const response = new Response(Uint8Array.from(answer.bytes), answer.init);
  return Object.defineProperty(response, 'url', { value: answer.url });
}
