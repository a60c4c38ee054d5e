import { SaxesParser } from 'saxes';

export type SitemapFormat = 'XML' | 'index' | 'RSS' | 'Atom' | 'text';

export interface SitemapListener {
  onUrl(url: string): void;
  /** An entry of an index. */
  onSitemap(url: string): void;
}

export interface SitemapParser {
  write(text: string): void;
  /** Throws if the document is incomplete. */
  end(): SitemapFormat;
}

const FORMATS = new Map<string, SitemapFormat>([
  ['urlset', 'XML'],
  ['sitemapindex', 'index'],
  ['rss', 'RSS'],
  ['rdf', 'RSS'],
  ['feed', 'Atom'],
]);

/** Whole paths, so that an image's or a video's own `loc` is not taken for a page. */
const PAGE_PATHS = new Set(['/urlset/url/loc', '/rss/channel/item/link', '/rdf/item/link']);
const INDEX_PATH = '/sitemapindex/sitemap/loc';
const ATOM_PATH = '/feed/entry/link';
const MAX_DEPTH = 32;

export function createXmlParser({ onUrl, onSitemap }: SitemapListener): SitemapParser {
  const parser = new SaxesParser();
  const paths: string[] = [];
  let format: SitemapFormat = 'XML';
  let content = '';

  parser.on('error', (error) => {
    throw new Error(
      `The XML is broken at line ${parser.line}: ${error.message.replace(/^\d+:\d+: /, '')}`,
    );
  });
  parser.on('opentag', ({ name, attributes }) => {
    const local = name.slice(name.indexOf(':') + 1).toLowerCase();
    if (paths.length === 0) format = formatOf(local);
    const path = `${paths.at(-1) ?? ''}/${local}`;
    if (paths.push(path) > MAX_DEPTH) throw new Error('The XML is nested deeper than any sitemap.');
    content = '';
    const { href, rel = 'alternate' } = attributes;
    if (path === ATOM_PATH && href && rel === 'alternate') onUrl(href.trim());
  });
  const collect = (text: string) => {
    content += text;
  };
  parser.on('text', collect);
  parser.on('cdata', collect);
  parser.on('closetag', ({ isSelfClosing }) => {
    const path = paths.pop() ?? '';
    if (isSelfClosing) return;
    if (PAGE_PATHS.has(path)) onUrl(content.trim());
    else if (path === INDEX_PATH) onSitemap(content.trim());
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY'))
      throw new Error('It declares XML entities, which no sitemap needs and we do not expand.');
  });

  return {
    write: (text) => void parser.write(text),
    end() {
      parser.close();
      return format;
    },
  };
}

function formatOf(root: string): SitemapFormat {
  const format = FORMATS.get(root);
  if (!format)
    throw new Error(`It is not a sitemap or a feed: its root element is <${root.slice(0, 40)}>.`);
  return format;
}
