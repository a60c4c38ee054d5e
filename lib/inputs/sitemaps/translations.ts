import {
  conflictingCodes,
  invalidCodes,
  partialAddresses,
  type Translation,
} from '../../page/hreflang-set';
import { crawlableUrl, isSameUrl, parseWebUrl } from '../../text/web-url';
import type { SiteFiles } from './site-files';
import type { FaultId, SitemapEntry } from './sitemap';

/** Notes a fault of the listed page that it was made for. */
type Complain = (id: FaultId, detail: string) => void;

/** Holds sitemaps' hreflang entries to the rules that a page's are held to. */
export class Translations {
  /** The versions of a page share one set, which keeps a large site small. */
  private readonly sets = new Map<string, ReadonlySet<string>>();
  private readonly pages = new Map<string, { set: ReadonlySet<string>; complain: Complain }>();

  constructor(private readonly files: SiteFiles) {}

  add(page: string, alternates: NonNullable<SitemapEntry['alternates']>, complain: Complain): void {
    const set = alternates.map(({ code, address }): Translation => {
      const full = parseWebUrl(address);
      const url = full ?? parseWebUrl(address, page);
      const href = url ? crawlableUrl(url) : '';
      const rule = url && href !== page && this.files.blocks(url);
      if (rule) complain('blocked-alternate', `${href} (${rule})`);
      return { code, url: href, written: full ? undefined : address };
    });
    for (const detail of invalidCodes(set)) complain('invalid-hreflang', detail);
    for (const detail of partialAddresses(set)) complain('hreflang-address', detail);
    for (const detail of conflictingCodes(set)) complain('conflicting-hreflang', detail);
    const urls = set.flatMap(({ url }) => url || []).sort();
    if (!urls.includes(page) && !urls.some((url) => isSameUrl(url, page)))
      complain('hreflang-lacks-self', page);
    const key = urls.join(' ');
    const shared = this.sets.get(key) ?? new Set(urls);
    this.sets.set(key, shared);
    this.pages.set(page, { set: shared, complain });
  }

  /** `shouldBeHere` tells of a URL without entries whether these sitemaps are the place for them. */
  checkReturnLinks(shouldBeHere: (url: string) => boolean): void {
    for (const [page, { set, complain }] of this.pages)
      for (const other of set) {
        const theirs = this.pages.get(other)?.set;
        if (other !== page && (theirs ? !theirs.has(page) : shouldBeHere(other)))
          complain('no-return-link', `${other} has no entry for ${page}`);
      }
  }
}
