import { crawlableUrl, NO_ORIGIN, parseWebUrl } from '../../text/web-url';
import { SeenSet } from '../seen-set';
import { type ListSink, type UrlList, UrlListBuilder } from '../url-list';
import { type Judging, SiteFiles } from './site-files';
import {
  commonOrigin,
  type FaultId,
  type Faults,
  resolveEntry,
  type Sitemap,
  type SitemapEntry,
} from './sitemap';
import { Translations } from './translations';

/** A fault of one listed URL. For a blocked one, `rule` is the line that blocks it. */
export interface ListedFault {
  id: FaultId;
  url: string;
  sitemap: string;
  detail: string;
  rule?: string;
}

export interface ListingOptions extends ListSink {
  /** The site. Without it, that of the first sitemap, or of most of a file's URLs. */
  origin?: string;
  judging?: Judging;
  onFault?(fault: ListedFault): void;
}

/** Where a sitemap stands, which decides what it may list. */
interface Place {
  name: string;
  faults: Faults;
  /** Its own addresses, and those of the indexes above it. */
  addresses: string[];
  /** The origin that it came from, in the end. */
  origin?: string;
  /** Set when it may list only what lies below. */
  folder?: string;
  isFeed: boolean;
}

/** Takes in the pages that sitemaps list, and judges each by the robots.txt of its own origin. */
export class ListedPages {
  /** The first sitemap that lists each URL, of any origin. In the end, only the rightful ones are left. */
  readonly listedIn = new Map<string, string>();
  /** The URLs that a sitemap rightly lists, on other origins than the list's. */
  readonly elsewhere: string[] = [];
  readonly files: SiteFiles;
  private readonly translations: Translations;
  private readonly seen = new SeenSet();
  /** Listed so far only by sitemaps that may not. */
  private readonly strays = new Set<string>();
  private readonly origins = new Set<string>();
  private builder: UrlListBuilder | undefined;

  constructor(private readonly options: ListingOptions) {
    this.files = new SiteFiles(options.judging, options.origin ?? NO_ORIGIN, options.ledTo);
    this.translations = new Translations(this.files);
  }

  get list(): UrlList {
    return (this.builder ?? new UrlListBuilder(this.options.origin)).list;
  }

  async take(
    name: string,
    ancestors: readonly string[],
    { finalUrl, faults, format }: Sitemap,
    entries: readonly SitemapEntry[],
  ): Promise<void> {
    if (entries.length === 0) return;
    const { origin, ledTo } = this.options;
    // A site that was typed without its www is where its robots.txt led.
    const hasMoved = ledTo && commonOrigin(entries) === ledTo;
    this.builder ??= new UrlListBuilder(hasMoved ? ledTo : origin, this.options);
    const own = parseWebUrl(finalUrl ?? name);
    const base = own?.href ?? origin ?? NO_ORIGIN;
    const urls = entries.map((entry) => resolveEntry(entry, base, faults));
    if (own) await this.files.load(new Set(urls.flatMap((url) => url?.origin ?? [])));

    const addresses = [...ancestors, name, own?.href ?? name];
    const isFeed = format === 'RSS' || format === 'Atom';
    const isNamed = [origin, own?.origin].some((each) => this.files.vouches(each ?? '', addresses));
    const isConfined = !isNamed && !isFeed && this.files.has(origin ?? '');
    const top = isConfined ? parseWebUrl(ancestors[0] ?? name) : undefined;
    const folder = top?.pathname.replace(/[^/]*$/, '');
    const place = { name, faults, addresses, origin: own?.origin, folder, isFeed };
    urls.forEach((url, at) => {
      const entry = entries[at]!;
      if (url) this.add(url, entry, place);
      else this.builder?.skip(entry.address, entry.line, 'invalid');
    });
  }

  /** `isWhole`: every sitemap of the site has been read. */
  end(isWhole: boolean): void {
    this.translations.checkReturnLinks(
      (url) => this.listedIn.has(url) || (isWhole && this.origins.has(new URL(url).origin)),
    );
    for (const url of this.strays) this.listedIn.delete(url);
  }

  private add(url: URL, { line, kind, alternates, media }: SitemapEntry, place: Place): void {
    const { name, folder, isFeed } = place;
    const href = crawlableUrl(url);
    const complain = complaintsOf(href, line, place, this.options);
    const first = this.listedIn.get(href);
    const isNewOfKind = this.seen.add(`${isFeed ? 'feed' : kind} ${href}`);
    this.builder?.add(href, line);
    if (first === name || !isNewOfKind)
      complain('repeated-url', first === name ? href : `${href}, also in ${first}`);

    const isSite = url.origin === (this.list.origin || NO_ORIGIN);
    const isRightful =
      isSite || url.origin === place.origin || this.files.vouches(url.origin, place.addresses);
    if (!first) this.listedIn.set(href, name);
    if (!first && !isRightful) {
      this.strays.add(href);
      complain('other-host', href);
    }
    if (!isRightful) return;
    if (!first || this.strays.delete(href)) {
      if (!isSite) this.elsewhere.push(href);
      const rule = this.files.blocks(url);
      if (rule) complain('blocked-url', `${href} (${rule})`, rule);
      if (folder && !url.pathname.startsWith(folder)) complain('outside-folder', href);
    }
    this.origins.add(url.origin);
    if (alternates) this.translations.add(href, alternates, complain);
    for (const { kind: type, address, line: at } of media ?? []) {
      const file = parseWebUrl(address, href);
      const rule = file && this.files.blocks(file, type);
      if (!rule || !this.seen.add(`media ${file.href}`)) continue;
      const blocked = crawlableUrl(file);
      complaintsOf(blocked, at, place, this.options)('blocked-media', `${blocked} (${rule})`, rule);
    }
  }
}

/** Made out here, so that keeping it keeps no entry, and with that no file, in memory. */
function complaintsOf(url: string, line: number, place: Place, { onFault }: ListingOptions) {
  const { name: sitemap, faults } = place;
  return (id: FaultId, detail: string, rule?: string) => {
    faults.add(id, detail, line);
    onFault?.({ id, url, sitemap, detail, rule });
  };
}
