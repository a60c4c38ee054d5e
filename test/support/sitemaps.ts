export const NS = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';

/** An entry is a URL, or a URL and what follows its `<loc>`. */
export const urlsetWith = (declarations, entries) =>
  `<urlset ${NS} ${declarations}>\n${entries
    .map((entry) => [entry].flat())
    .map(([url, more = '']) => `<url><loc>${url}</loc>${more}</url>\n`)
    .join('')}</urlset>`;

export const urlset = (...entries) => urlsetWith('', entries);
