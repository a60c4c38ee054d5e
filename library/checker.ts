import type { SiteRecord } from '../lib/site/record';
import { describeSite } from '../lib/site/site-notice';
import { SiteStore } from '../lib/site/site-store';
import { hasVerdict, judgeOnSite } from '../lib/site/standing';
import { crawlableUrl, parseWebUrl } from '../lib/text/web-url';
import { Requester } from '../lib/web/requester';
import type { Transport } from '../lib/web/transport';
import { OriginCache } from './origin-cache';
import type { Checker, CheckerOptions } from './types.js';
import { crawlerNamed, sitemapsIn, verdictOf } from './verdicts';

export function checkerWith(
  transport: Transport,
  userAgent: string,
  options: CheckerOptions = {},
): Checker {
  const { cacheMinutes = 24 * 60, cacheSize = 50_000, signal: forAll } = options;
  if (!(cacheSize >= 1)) throw new TypeError('cacheSize is a number of origins, 1 or more.');
  const crawler = crawlerNamed(userAgent);
  const cache = new OriginCache(cacheSize);
  const sites = new SiteStore({
    requester: new Requester({ transport }),
    userAgent,
    memory: cache,
  });
  const waiting = new Map<string, number>();

  /** A request ends only when the last check that waits for it has left. */
  async function load(origin: string, signal: AbortSignal | undefined): Promise<SiteRecord> {
    signal?.throwIfAborted();
    const cached = await sites.fresh(origin, cacheMinutes);
    signal?.throwIfAborted();
    if (cached) return cached;
    let leave = () => {};
    waiting.set(origin, (waiting.get(origin) ?? 0) + 1);
    try {
      return await new Promise((resolve, reject) => {
        leave = () => reject(signal?.reason);
        signal?.addEventListener('abort', leave);
        sites.revalidate(origin).then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener('abort', leave);
      const others = waiting.get(origin)! - 1;
      if (others > 0) waiting.set(origin, others);
      else if (waiting.delete(origin) && signal?.aborted) sites.abandon(origin);
    }
  }

  return {
    async check(address, { signal } = {}) {
      const url = parseWebUrl(String(address));
      if (!url) throw new TypeError(`"${address}" is not an http or https URL.`);
      const either = signal && forAll ? AbortSignal.any([signal, forAll]) : (signal ?? forAll);
      const record = cache.inUse(await load(url.origin, either));
      const verdict =
        hasVerdict(record, crawler) && judgeOnSite(record, crawlableUrl(url), crawler);
      const sitemaps = record.copy ? sitemapsIn(record.copy.body) : [];
      if (verdict) return { ...verdictOf(verdict), isAnswer: true, sitemaps };
      const reason = describeSite(record);
      return { allowed: false, reason, token: crawler.token, isAnswer: false, sitemaps };
    },
  };
}
