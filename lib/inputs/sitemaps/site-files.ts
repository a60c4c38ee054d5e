import { type Crawler, crawlerFor } from '../../crawlers';
import { type Robots, readRecords } from '../../robots';
import { blockingRule } from '../../robots/crawler-verdict';
import { ledTo, robotsOf, type SiteRecord } from '../../site/record';
import { hasVerdict } from '../../site/standing';
import { crawlableUrl, hideLogins, isPrivateUrl, parseWebUrl } from '../../text/web-url';

const MAX_OTHER_ORIGINS = 50;

export interface Judging {
  crawler: Crawler;
  /** The site's robots.txt, or what stands in for it. */
  robots?: Robots;
  /** Another origin's. Asked once for each that a fetched sitemap lists. */
  siteOf?(origin: string): Promise<SiteRecord | undefined>;
}

/** The addresses of the sitemaps that a file names. */
export function namedSitemaps(robots: Robots, origin: string): string[] {
  return readRecords(robots).sitemaps.map(({ value }) => {
    const url = parseWebUrl(value, origin);
    return url ? crawlableUrl(url) : hideLogins(value);
  });
}

/** The robots.txt of each origin that sitemaps speak of. */
export class SiteFiles {
  private readonly asked = new Map<string, Promise<void>>();
  private readonly files = new Map<string, { robots: Robots; named: Set<string> }>();

  constructor(
    private readonly judging: Judging | undefined,
    private readonly site: string,
    alias?: string,
  ) {
    if (judging?.robots)
      for (const origin of [site, alias ?? site]) this.keep(origin, judging.robots);
  }

  async load(origins: Iterable<string>): Promise<void> {
    const { siteOf, crawler } = this.judging ?? {};
    if (!siteOf || !crawler) return;
    const ask = async (origin: string) => {
      const record = await siteOf(origin);
      if (record && hasVerdict(record, crawler)) this.keep(origin, robotsOf(record), ledTo(record));
    };
    for (const origin of origins) {
      if (origin === this.site || this.files.has(origin)) continue;
      // A public site's sitemap must not steer us into the user's own network.
      if (isPrivateUrl(origin) && !isPrivateUrl(this.site)) continue;
      if (!this.asked.has(origin) && this.asked.size < MAX_OTHER_ORIGINS)
        this.asked.set(origin, ask(origin));
      await this.asked.get(origin);
    }
  }

  has = (origin: string) => this.files.has(origin);

  named = (origin: string) => [...(this.files.get(origin)?.named ?? [])];

  /** Whether the origin's own file names one of these addresses. */
  vouches = (origin: string, addresses: readonly string[]) =>
    addresses.some((address) => this.files.get(origin)?.named.has(address));

  /** The rule that blocks a URL, where we hold its origin's file. Google has crawlers of its own for media. */
  blocks(url: URL, media?: 'Image' | 'Video'): string | undefined {
    const { robots } = this.files.get(url.origin) ?? {};
    const { crawler } = this.judging ?? {};
    if (!robots || !crawler) return undefined;
    if (!media || crawler.token !== 'Googlebot') return blockingRule(robots, url.href, crawler);
    const token = `Googlebot-${media}`;
    const rule = blockingRule(robots, url.href, crawlerFor(token));
    return rule && `${rule}, for ${token}`;
  }

  /** A file that redirects to another origin's vouches for no sitemap. */
  private keep(origin: string, robots: Robots, movedTo?: string): void {
    this.files.set(origin, {
      robots,
      named: new Set(movedTo ? [] : namedSitemaps(robots, origin)),
    });
  }
}
