import { Pace } from '../../lib/web/pace';
import { PAGE, ROBOTS_TXT, SITEMAP } from '../../lib/web/request-kinds';
import { Requester } from '../../lib/web/requester';

export const KINDS = { 'robots.txt': ROBOTS_TXT, sitemap: SITEMAP, page: PAGE };

/** Plain data in and out, so that the same calls can be made inside a browser. */
export function harnessOn(transport) {
  let [requester, cancel, excluded] = [];
  return {
    start({ login, pace, excluded: origins = [] }) {
      [cancel, excluded] = [new AbortController(), origins];
      requester = new Requester({
        transport,
        objection: (url) => (excluded.includes(new URL(url).origin) ? 'Excluded.' : undefined),
        loginFor: () => login,
        pace: pace && new Pace(pace),
      });
    },
    async fetch(kind, url, { limits, ...options } = {}) {
      const { answer, failure, anonymous, ...rest } = await requester.fetch(
        url,
        { ...KINDS[kind], ...limits },
        { ...options, signal: cancel.signal },
      );
      const { body, ...head } = answer ?? {};
      const text = body && new TextDecoder().decode(body);
      return JSON.stringify({
        ...rest,
        ...head,
        text,
        failure: failure?.message,
        usedLogin: !!anonymous,
      });
    },
    exclude(origin) {
      excluded.push(origin);
      return requester.reconsider();
    },
    cancel: () => cancel.abort(new Error('Cancelled.')),
  };
}
