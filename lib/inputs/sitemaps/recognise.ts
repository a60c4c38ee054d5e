/** A server's warnings can run on for a while before the XML begins. */
const SNIFF_BYTES = 256 * 1024;

const ROOT = /<!--[\s\S]*?(?:-->|$)|<(?:[\w-]+:)?(urlset|sitemapindex|rss|rdf|feed)(?=[\s/>])/gi;

/** Where the root element of an XML sitemap or a feed begins, if the text is one. */
export function findRoot(text: string): number | undefined {
  for (const { 1: name, index } of text.slice(0, SNIFF_BYTES).matchAll(ROOT)) {
    if (!name) continue;
    const before = text.slice(0, index);
    const isEmbedded =
      /^(?:rdf|feed|rss)$/i.test(name) && isWebPage(before) && !before.includes('<?xml');
    // A table can quote such a tag in a cell.
    const isQuoted =
      /[,;\t"][^\n>]*$/.test(before.slice(-2000)) &&
      /^"?https?:|[,;\t]"?https?:/m.test(before) &&
      !before.includes('<?xml');
    return isEmbedded || isQuoted ? undefined : index;
  }
  return undefined;
}

export const isWebPage = (text: string) =>
  /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[\s\S]*?-->\s*)?<(?:!doctype html|html|head|body)/i.test(
    text.slice(0, 4096),
  );
