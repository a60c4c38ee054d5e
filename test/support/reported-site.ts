import { html, redirect } from '../../demo/loopback-site';
import { RULES, serve } from './fixtures';
import { urlset } from './sitemaps';

export const NOINDEX = html('<title>Page</title><meta name="robots" content="noindex">');

/** A site whose sitemap lists these paths. Some paths are faulty by their name. */
export async function siteListing(paths, routes = {}) {
  const site = await serve('', {
    '/noindex': NOINDEX,
    '/gone': html('<title>Gone</title>', {}, 404),
    '/moved': redirect('/a'),
    '/astray': redirect('/gone'),
    ...routes,
  });
  site.routes['/robots.txt'] = `${RULES}Sitemap: ${site.url('/sitemap.xml')}\n`;
  const list = (listed) => {
    site.routes['/sitemap.xml'] = urlset(...listed.map(site.url));
  };
  list(paths);
  return { ...site, list };
}
