import { readCapped } from '../text/read-capped';
import {
  type Exchange,
  explainFailure,
  isWorthReading,
  MAX_PAGE_BYTES,
  PAGE_TIMEOUT_SECONDS,
} from '../web/exchange';
import { OWN_USER_AGENT, request } from './request';

export function createNodeExchange(headersFor: (url: string) => Record<string, string>): Exchange {
  return async (url, userAgent = `${OWN_USER_AGENT} (compatible; RobotsLens)`) => {
    // AbortSignal.timeout would keep each finished request in memory until its time is up.
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), PAGE_TIMEOUT_SECONDS * 1000);
    try {
      const sent = { 'User-Agent': userAgent, Accept: 'text/html,*/*;q=0.8', ...headersFor(url) };
      const { status, headers, body, close } = await request(url, sent, deadline.signal);
      const isRead = isWorthReading({ status, headers });
      if (!isRead) close();
      return {
        status,
        headers,
        joined: false,
        ...(await readCapped(isRead ? body : null, MAX_PAGE_BYTES)),
      };
    } catch (error) {
      throw explainFailure(error, deadline.signal);
    } finally {
      clearTimeout(timer);
    }
  };
}
