import type { Faults, Sitemap, SitemapEntry, SitemapFormat } from './sitemap';
import { lineFinder, readXml } from './xml-events';

/** By the root's name: the format, and the name of its entries. */
const ROOTS = new Map<string, [SitemapFormat, string]>([
  ['urlset', ['XML', 'url']],
  ['sitemapindex', ['index', 'sitemap']],
  ['rss', ['RSS', 'item']],
  ['rdf', ['RSS', 'item']],
  ['feed', ['Atom', 'entry']],
]);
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

interface OpenEntry {
  element: XmlElement;
  links: SitemapEntry[];
  permalink?: SitemapEntry;
  extras?: Extras;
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
  const stray = prolog.slice(at, at + 200).replace(/\s+/g, ' ');
  if (at !== -1) faults.add('text-before-xml', stray, lineFinder(prolog)(at));
  else if (declaredAt > 0) faults.add('space-before-xml', 'white space', 1);
}

function checkNamespaces({ attributes, line }: XmlElement, prefix: string, faults: Faults): void {
  const own = attributes[prefix ? `xmlns:${prefix.slice(0, -1)}` : 'xmlns'];
  if (!NAMESPACE.test(own ?? ''))
    faults.add('wrong-namespace', own ? `xmlns="${own}"` : 'there is none', line);
  for (const [key, value] of Object.entries(attributes)) {
    const plain = value.toLowerCase().replace(/^https?:\/\/(?:www\.)?|\/$/g, '');
    const right = EXTENSIONS.find((each) => each === `http://www.${plain}`);
    if (right && right !== value && key.startsWith('xmlns:'))
      faults.add('wrong-namespace', `${key}="${value}" should be "${right}"`, line);
  }
}

/**
 * Fills `sitemap`. Throws, after that, if the end is missing.
 * It finds its place again at each entry, so that one broken entry costs no other.
 */
export function readXmlSitemap(xml: string, rootAt: number, sitemap: Sitemap): void {
  const { faults, entries } = sitemap;
  checkProlog(xml.slice(0, rootAt), faults);
  sitemap.format = 'XML';
  const stack: XmlElement[] = [];
  let [entryName, isFeed] = ['url', false];
  /** A root that was opened twice and closed once is whole, not cut off. */
  let hasClosedRoot = false;
  let prefix: string | undefined;
  let entry: OpenEntry | undefined;
  const misplaced = (detail: string, line?: number) => faults.add('misplaced-tag', detail, line);
  const neverClosed = ({ written, line }: XmlElement) =>
    faults.add('unbalanced-tag', `<${written}> is never closed`, line);

  readXml(xml, rootAt, faults, { open, close, text });
  if (stack.length === 0 && prefix !== undefined) return;
  // An address that was itself cut off is another URL, and is left out.
  entries.push(...(entry?.links ?? []));
  if (stack.length !== 1 || !hasClosedRoot) {
    const lastLine = lineFinder(xml)(xml.length);
    throw new Error(`It is cut off at line ${lastLine}, before the end of its root element.`);
  }
  neverClosed(stack[0]!);

  function open(written: string, attributes: Record<string, string>, line: number): void {
    const isFirst = prefix === undefined;
    prefix ??= written.slice(0, written.indexOf(':') + 1);
    const name = written.slice(written.startsWith(prefix) ? prefix.length : 0).toLowerCase();
    const element = { name, written, line, text: '', attributes };
    if (isFirst) begin(element, prefix);
    else if (!stack[0]) faults.add('text-after-xml', `<${written}>`, line);
    else if (ROOTS.has(name) && !isFeed)
      misplaced(`<${written}> inside <${stack[0].written}>`, line);

    if (isFeed ? name === entryName : name === 'url' || name === 'sitemap') {
      if (entry) abandon(stack.indexOf(entry.element));
      if (name !== entryName)
        misplaced(`<${written}> in ${entryName === 'url' ? 'a <urlset>' : 'an index'}`, line);
      entry = { element, links: [] };
    }
    if (
      !isFeed &&
      /^(?:urlset|sitemapindex|url|sitemap|loc)$/.test(name) &&
      !written.endsWith(name)
    )
      misplaced(`<${written}> must be in lower case`, line);
    // Tags that are never closed, as in a server's warning, must not pile up.
    if (stack.length === MAX_DEPTH) abandon(MAX_DEPTH - 1);
    stack.push(element);
    checkPrefix(written, line);
    for (const attribute in attributes) checkPrefix(attribute, line);
  }

  function begin(root: XmlElement, ownPrefix: string): void {
    [sitemap.format, entryName] = ROOTS.get(root.name) ?? ['XML', 'url'];
    isFeed = sitemap.format === 'RSS' || sitemap.format === 'Atom';
    const declared = Object.values(root.attributes).join();
    sitemap.isForNews =
      declared.includes('/sitemap-news/') && !declared.includes('/sitemap-video/');
    if (!isFeed) checkNamespaces(root, ownPrefix, faults);
  }

  function checkPrefix(name: string, line: number): void {
    const used = name.slice(0, Math.max(0, name.indexOf(':')));
    const isDeclared = ({ attributes }: XmlElement) => `xmlns:${used}` in attributes;
    if (used && used !== 'xml' && used !== 'xmlns' && !stack.some(isDeclared))
      faults.add('undeclared-prefix', `${name} without xmlns:${used}`, line);
  }

  function close(written: string, line: number) {
    const at = stack.findLastIndex((each) => each.written.toLowerCase() === written.toLowerCase());
    if (at === -1) return faults.add('unbalanced-tag', `</${written}> closes nothing`, line);
    abandon(at + 1);
    finish();
  }

  function text(written: string, line: number): void {
    const element = stack.at(-1);
    if (element && (entry || element.name === 'loc')) element.text += written;
    else if (written.trim() !== '' && (!element || (!isFeed && stack.length === 1)))
      faults.add(element ? 'misplaced-tag' : 'text-after-xml', written.trim(), line);
  }

  /** Ends the elements from this depth on, which their own tags should have done. */
  function abandon(depth: number): void {
    while (stack.length > depth) {
      neverClosed(stack.at(-1)!);
      finish();
    }
  }

  function finish(): void {
    const element = stack.pop()!;
    const { name, line, attributes } = element;
    const address = element.text.trim();
    const isSitemap = (entry?.element.name ?? entryName) === 'sitemap';
    hasClosedRoot ||= ROOTS.has(name);
    if (element === entry?.element) {
      const { links, extras, permalink } = entry;
      const bare = !isFeed && address !== '' ? { address, line, isSitemap } : permalink;
      if (links.length === 0 && !isFeed) faults.add('missing-loc', address || `<${name}>`, line);
      if (links[1] && !isFeed) misplaced('a second <loc>', links[1].line);
      for (const link of links.length === 0 && bare ? [bare] : links)
        entries.push(extras ? { ...link, ...extras } : link);
      entry = undefined;
    } else if (!entry) {
      if (name !== 'loc' || isFeed) return;
      misplaced('<loc> outside an entry', line);
      entries.push({ address, line, isSitemap });
    } else if (!isFeed) {
      if (name.includes(':')) {
        entry.extras ??= {};
        readExtension(element, entry.extras);
      }
      // An image's or a video's own <loc> is no page.
      if (name === 'loc' && !stack.some((outer) => /(?:^|:)(?:image|video)$/.test(outer.name)))
        entry.links.push({ address, line, isSitemap });
      if (name === 'lastmod' && !isDate(address))
        faults.add('invalid-lastmod', `<lastmod>${address}`, line);
      if (HINTS.get(name)?.test(address) === false)
        faults.add('invalid-hint', `<${name}>${address}`, line);
    } else if (stack.at(-1) === entry.element) {
      const { href = '', rel = 'alternate' } = attributes;
      const atomLink = rel === 'alternate' ? href.trim() : '';
      const link = sitemap.format === 'Atom' ? atomLink : address;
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
