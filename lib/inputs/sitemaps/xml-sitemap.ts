import type { Faults, Sitemap, SitemapEntry, SitemapFormat } from './sitemap';
import { lineFinder, readXml, type XmlListener } from './xml-events';

const FORMATS = new Map<string, SitemapFormat>([
  ['urlset', 'XML'],
  ['sitemapindex', 'index'],
  ['rss', 'RSS'],
  ['rdf', 'RSS'],
  ['feed', 'Atom'],
]);
const ENTRY_NAMES: Record<string, string> = {
  XML: 'url',
  index: 'sitemap',
  RSS: 'item',
  Atom: 'entry',
};
const NAMESPACE =
  /^http:\/\/www\.(?:sitemaps\.org\/schemas\/sitemap\/0\.9|google\.com\/schemas\/sitemap\/0\.84)$/;
/** A namespace is a name, not an address: with https or a closing slash it is another. */
const EXTENSIONS = [
  'http://www.google.com/schemas/sitemap-image/1.1',
  'http://www.google.com/schemas/sitemap-video/1.1',
  'http://www.google.com/schemas/sitemap-news/0.9',
  'http://www.w3.org/1999/xhtml',
];
const W3C_DATE =
  /^\d{4}(?:-\d\d(?:-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?)?)?$/;
const HINTS = new Map([
  ['changefreq', /^(?:always|hourly|daily|weekly|monthly|yearly|never)$/i],
  ['priority', /^(?:0?\.\d+|0|1(?:\.0+)?)$/],
]);
const MEDIA = new Map<string, 'Image' | 'Video'>([
  ['loc', 'Image'],
  ['thumbnail_loc', 'Image'],
  ['content_loc', 'Video'],
]);
const MAX_DEPTH = 32;

type Extras = Pick<SitemapEntry, 'kind' | 'alternates' | 'media'>;

interface XmlElement {
  /** Lower case, without the prefix that the root has. An extension's elements keep theirs. */
  name: string;
  written: string;
  line: number;
  text: string;
  attributes: Record<string, string>;
}

/** Fills `sitemap`. Throws, after that, if the end is missing. */
export function readXmlSitemap(xml: string, rootAt: number, sitemap: Sitemap): void {
  const { faults, entries } = sitemap;
  checkProlog(xml.slice(0, rootAt), faults);
  const reader = new EntryReader(faults, entries);
  readXml(xml, rootAt, faults, reader);
  sitemap.format = reader.format;
  sitemap.isForNews = reader.isForNews;
  reader.end(() => lineFinder(xml)(xml.length));
}

function checkProlog(prolog: string, faults: Faults): void {
  if (prolog.includes('<!ENTITY'))
    throw new Error('It declares XML entities, which no sitemap needs and we do not expand.');
  const blanked = prolog.replace(/<!--[\s\S]*?-->|<\?[\s\S]*?\?>|<!DOCTYPE[^>]*>/g, (found) =>
    ' '.repeat(found.length),
  );
  const declaredAt = prolog.search(/<\?xml\s/);
  const strayAt = blanked.search(/\S/);
  const at = strayAt === -1 ? prolog.slice(0, Math.max(0, declaredAt)).search(/\S/) : strayAt;
  if (at !== -1)
    faults.add(
      'text-before-xml',
      prolog.slice(at, at + 200).replace(/\s+/g, ' '),
      lineFinder(prolog)(at),
    );
  else if (declaredAt > 0) faults.add('space-before-xml', 'white space', 1);
}

/** Finds its place again at each entry, so that one broken entry costs no other. */
class EntryReader implements XmlListener {
  format: SitemapFormat = 'XML';
  isForNews = false;
  private readonly stack: XmlElement[] = [];
  /** A root that was opened twice and closed once is whole, not cut off. */
  private hasClosedRoot = false;
  private prefix: string | undefined;
  private entry:
    | { element: XmlElement; links: SitemapEntry[]; permalink?: SitemapEntry; extras?: Extras }
    | undefined;

  constructor(
    private readonly faults: Faults,
    private readonly entries: SitemapEntry[],
  ) {}

  open(written: string, attributes: Record<string, string>, line: number): void {
    const isFirst = this.prefix === undefined;
    this.prefix ??= written.slice(0, written.indexOf(':') + 1);
    const name = (
      written.startsWith(this.prefix) ? written.slice(this.prefix.length) : written
    ).toLowerCase();
    const element = { name, written, line, text: '', attributes };
    if (isFirst) this.begin(element);
    else if (this.stack.length === 0) this.faults.add('text-after-xml', `<${written}>`, line);
    else if (FORMATS.has(name) && this.isSitemap)
      this.faults.add('misplaced-tag', `<${written}> inside <${this.stack[0]?.written}>`, line);

    if (this.isSitemap ? name === 'url' || name === 'sitemap' : name === ENTRY_NAMES[this.format]) {
      if (this.entry) this.abandon(this.stack.indexOf(this.entry.element));
      if (name !== ENTRY_NAMES[this.format])
        this.faults.add(
          'misplaced-tag',
          `<${written}> in ${this.format === 'XML' ? 'a <urlset>' : 'an index'}`,
          line,
        );
      this.entry = { element, links: [] };
    }
    if (
      this.isSitemap &&
      /^(?:urlset|sitemapindex|url|sitemap|loc)$/.test(name) &&
      !written.endsWith(name)
    )
      this.faults.add('misplaced-tag', `<${written}> must be in lower case`, line);
    // Tags that are never closed, as in a server's warning, must not pile up.
    if (this.stack.length === MAX_DEPTH) this.abandon(MAX_DEPTH - 1);
    this.stack.push(element);
    this.checkPrefix(written, line);
    for (const attribute in attributes) this.checkPrefix(attribute, line);
  }

  private checkPrefix(name: string, line: number): void {
    const prefix = name.slice(0, Math.max(0, name.indexOf(':')));
    const isDeclared = ({ attributes }: XmlElement) => `xmlns:${prefix}` in attributes;
    if (prefix && prefix !== 'xml' && prefix !== 'xmlns' && !this.stack.some(isDeclared))
      this.faults.add('undeclared-prefix', `${name} without xmlns:${prefix}`, line);
  }

  close(written: string, line: number): void {
    const at = this.stack.findLastIndex(
      (element) => element.written.toLowerCase() === written.toLowerCase(),
    );
    if (at === -1) {
      this.faults.add('unbalanced-tag', `</${written}> closes nothing`, line);
      return;
    }
    this.abandon(at + 1);
    this.finish();
  }

  text(text: string, line: number): void {
    const element = this.stack.at(-1);
    if (element && (this.entry || element.name === 'loc')) element.text += text;
    else if (text.trim() !== '' && (!element || (this.isSitemap && this.stack.length === 1)))
      this.faults.add(element ? 'misplaced-tag' : 'text-after-xml', text.trim(), line);
  }

  end(lastLine: () => number): void {
    const [root] = this.stack;
    if (!root && this.prefix !== undefined) return;
    // An address that was itself cut off is another URL, and is left out.
    this.entries.push(...(this.entry?.links ?? []));
    if (this.stack.length === 1 && this.hasClosedRoot)
      this.faults.add('unbalanced-tag', `<${root?.written}> is never closed`, root?.line);
    else
      throw new Error(`It is cut off at line ${lastLine()}, before the end of its root element.`);
  }

  private get isSitemap(): boolean {
    return this.format === 'XML' || this.format === 'index';
  }

  private begin({ name, attributes, line }: XmlElement): void {
    this.format = FORMATS.get(name) ?? 'XML';
    const namespace = attributes[this.prefix ? `xmlns:${this.prefix.slice(0, -1)}` : 'xmlns'];
    const declares = (part: string) =>
      Object.values(attributes).some((each) => each.includes(part));
    this.isForNews = declares('/sitemap-news/') && !declares('/sitemap-video/');
    if (!this.isSitemap) return;
    if (!NAMESPACE.test(namespace ?? ''))
      this.faults.add(
        'wrong-namespace',
        namespace ? `xmlns="${namespace}"` : 'there is none',
        line,
      );
    for (const [key, value] of Object.entries(attributes)) {
      const plain = value.toLowerCase().replace(/^https?:\/\/(?:www\.)?|\/$/g, '');
      const right = EXTENSIONS.find((each) => each === `http://www.${plain}`);
      if (right && right !== value && key.startsWith('xmlns:'))
        this.faults.add('wrong-namespace', `${key}="${value}" should be "${right}"`, line);
    }
  }

  /** Ends the elements from this depth on, which their own tags should have done. */
  private abandon(depth: number): void {
    while (this.stack.length > depth) {
      const { written, line } = this.stack.at(-1)!;
      this.faults.add('unbalanced-tag', `<${written}> is never closed`, line);
      this.finish();
    }
  }

  private finish(): void {
    const element = this.stack.pop()!;
    const { name, line, attributes } = element;
    const { entry, faults } = this;
    const address = element.text.trim();
    const isSitemap = entry ? entry.element.name === 'sitemap' : this.format === 'index';
    this.hasClosedRoot ||= FORMATS.has(name);
    if (element === entry?.element) {
      const bare =
        this.isSitemap && address !== '' ? { address, line, isSitemap } : entry.permalink;
      if (entry.links.length === 0 && this.isSitemap)
        faults.add('missing-loc', address || `<${name}>`, line);
      if (entry.links.length > 1 && this.isSitemap)
        faults.add('misplaced-tag', 'a second <loc>', entry.links[1]?.line);
      for (const link of entry.links.length === 0 && bare ? [bare] : entry.links)
        this.entries.push(entry.extras ? { ...link, ...entry.extras } : link);
      this.entry = undefined;
    } else if (!entry) {
      if (name !== 'loc' || !this.isSitemap) return;
      faults.add('misplaced-tag', '<loc> outside an entry', line);
      this.entries.push({ address, line, isSitemap });
    } else if (this.isSitemap) {
      if (name.includes(':')) {
        entry.extras ??= {};
        readExtension(element, entry.extras);
      }
      // An image's or a video's own <loc> is no page.
      if (name === 'loc' && !this.stack.some((outer) => /(?:^|:)(?:image|video)$/.test(outer.name)))
        entry.links.push({ address, line, isSitemap });
      if (name === 'lastmod' && !isDate(address))
        faults.add('invalid-lastmod', `<lastmod>${address}`, line);
      if (HINTS.get(name)?.test(address) === false)
        faults.add('invalid-hint', `<${name}>${address}`, line);
    } else if (this.stack.at(-1) === entry.element) {
      const { href = '', rel = 'alternate' } = attributes;
      const link = this.format === 'Atom' ? (rel === 'alternate' ? href.trim() : '') : address;
      if (name === 'link' && link !== '') entry.links.push({ address: link, line });
      if (name === 'guid' && /^https?:/i.test(address)) entry.permalink = { address, line };
    }
  }
}

/** Google's additions to an entry: news, images, videos and translations. */
function readExtension({ name, text, line, attributes }: XmlElement, extras: Extras): void {
  const local = name.slice(name.indexOf(':') + 1);
  const { rel, hreflang: code, href = '' } = attributes;
  const kind = MEDIA.get(local);
  if (local === 'news' || (local === 'video' && extras.kind !== 'news')) extras.kind = local;
  else if (local === 'image') extras.kind ??= local;
  else if (kind) {
    extras.media ??= [];
    extras.media.push({ kind, address: text.trim(), line });
  } else if (local === 'link' && rel === 'alternate' && code !== undefined) {
    extras.alternates ??= [];
    extras.alternates.push({ code, address: href.trim() });
  }
}

function isDate(text: string): boolean {
  if (!W3C_DATE.test(text) || Number.isNaN(Date.parse(text))) return false;
  // Date.parse rolls 30 February over into March.
  return new Date(text.slice(0, 10)).toISOString().startsWith(text.slice(0, 10));
}
