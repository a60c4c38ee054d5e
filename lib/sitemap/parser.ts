import { createXmlParser, type SitemapListener, type SitemapParser } from './xml-parser';

/** Enough to tell a web page from a sitemap. */
const SNIFF_LENGTH = 64;

/** Takes a sitemap of any format in pieces. Throws an error that names the fault. */
export function createSitemapParser(listener: SitemapListener): SitemapParser {
  let parser: SitemapParser | undefined;
  let start = '';
  const begin = () => {
    if (start === '') throw new Error('It is empty.');
    if (/^<(?:!doctype html|html|head|body)/i.test(start))
      throw new Error('It is a web page, not a sitemap.');
    parser = start.startsWith('<') ? createXmlParser(listener) : createTextParser(listener);
    parser.write(start);
    return parser;
  };
  return {
    write(text) {
      if (parser) return parser.write(text);
      // White space before the XML declaration is invalid but common.
      start = (start + text).trimStart();
      if (start.length >= SNIFF_LENGTH) begin();
    },
    end: () => (parser ?? begin()).end(),
  };
}

function createTextParser({ onUrl }: SitemapListener): SitemapParser {
  let unfinished = '';
  let isFirst = true;
  const take = (line: string) => {
    const url = line.trim();
    if (url === '') return;
    if (isFirst && !/^https?:\/\//i.test(url))
      throw new Error('It is neither XML nor a list of URLs.');
    isFirst = false;
    onUrl(url);
  };
  return {
    write(text) {
      const lines = text.split(/[\r\n]/);
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      for (const line of lines) take(line);
    },
    end() {
      take(unfinished);
      return 'text';
    },
  };
}
