import { type DemoLink, demoPage } from './layout';
import { type Handler, html, type Routes, redirect, reply } from './loopback-site';

const robotsTxt = (origin: string) => `# Hats & Co.
User-agent: *
Allow: /shop
Disallow: /shop/cart
Disallow: /account/
Disallow: /*?sort=
Disallow: /assets/theme
Content-Signal: search=yes, ai-train=no

User-agent: Bingbot
Crawl-delay: 5
Disallow: /shop/cart
Disallow: /account/

User-agent: GPTBot
User-agent: ClaudeBot
User-agent: Google-Extended
Disallow: /

Sitemap: ${origin}/sitemap.xml
`;

export const SHOP_LINKS: DemoLink[] = [
  ['OK', 'Allowed by a rule', '/shop/hats'],
  ['NO', 'Blocked by a longer rule', '/shop/cart?id=3'],
  ['NO', 'Blocked by a wildcard', '/shop/hats?sort=price'],
  ['!', 'Noindex in a meta tag', '/thanks'],
  ['!', 'Noindex in a header', '/terms.txt'],
  ['NO', 'Noindex behind a Disallow', '/account/orders'],
  ['!', 'Noindex that a script removes', '/outlet'],
  ['!', 'Noindex that a script adds later', '/search'],
  ['!', 'Not found (404)', '/gone'],
  ['ALT', 'Another URL is canonical', '/shop/hats/print'],
  ['ALT', 'Blocked CSS, canonical and hop', '/account/old-sale'],
  ['OK', 'Faulty hreflang', '/uk'],
  ['OK', 'A meta refresh from a blocked URL', '/account/moved'],
  ['OK', 'Tags about AI', '/lookbook'],
  ['?', 'A bot challenge', '/checkpoint'],
  ['OK', 'Other answers for crawlers (check as Googlebot)', '/members'],
  ['OK', 'Filled by a script (check as Googlebot)', '/app'],
];

const BODY = `<p>Open Robots Lens to see why this page got its badge.
  <p><a href="/shop/hats">Hats</a> · <a href="/shop/cart">Cart</a> · <a href="/account/orders">Orders</a>
  · <a href="/thanks" rel="nofollow">Newsletter</a><p><a href="/">Back to the demo</a>`;

const shopPage = (head = '') => html(demoPage('Hats &amp; Co.', BODY, head));
const NOINDEX = '<meta name="robots" content="noindex">';

const PRODUCTS = ['hats', 'caps', 'scarves', 'gloves'].flatMap((kind) =>
  ['', '/wool', '/linen', '/felt', '?sort=price'].map((variety) => `/shop/${kind}${variety}`),
);

function sitemap(origin: string): string {
  const entries = [...PRODUCTS, '/shop/cart', '/sale', '/thanks', '/gone', '/hats'].map(
    (path) => `<url><loc>${origin}${path}</loc></url>`,
  );
  return `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${entries.join('')}</urlset>`;
}

function withOrigin(build: (origin: string) => string, type: string): Handler {
  return (request, response) =>
    reply(200, build(`http://${request.headers.host}`), { 'content-type': type })(
      request,
      response,
    );
}

const pageWith = (head: (origin: string) => string) =>
  withOrigin(
    (origin) => `<!doctype html>${demoPage('Hats &amp; Co.', BODY, head(origin))}`,
    'text/html',
  );

export const shopRoutes = (): Routes => ({
  '/robots.txt': withOrigin(robotsTxt, 'text/plain'),
  '/sitemap.xml': withOrigin(sitemap, 'application/xml'),
  '/thanks': shopPage(NOINDEX),
  '/terms.txt': reply(200, 'This file has X-Robots-Tag: noindex.', { 'x-robots-tag': 'noindex' }),
  '/account/orders': shopPage(NOINDEX),
  '/account/old-sale': redirect('/sale'),
  '/sale': shopPage(
    '<link rel="stylesheet" href="/assets/theme.css"><link rel="canonical" href="/shop/hats?sort=sale">',
  ),
  '/outlet': shopPage(
    `${NOINDEX}<script>document.querySelector('[name=robots]').remove()</script>`,
  ),
  '/search': shopPage(
    `<script>setTimeout(() => document.head.insertAdjacentHTML('beforeend', '${NOINDEX}'), 2000)</script>`,
  ),
  '/hats': redirect('/shop/hats'),
  '/shop/hats/print': pageWith((origin) => `<link rel="canonical" href="${origin}/shop/hats">`),
  '/uk': pageWith(
    (origin) =>
      `<link rel="alternate" hreflang="en-UK" href="${origin}/uk"><link rel="alternate" hreflang="de" href="${origin}/account/de">`,
  ),
  '/account/moved': shopPage('<meta http-equiv="refresh" content="0; url=/shop/hats">'),
  '/lookbook': shopPage(
    '<meta name="robots" content="noarchive, noai"><meta name="tdm-reservation" content="1">',
  ),
  '/checkpoint': html(demoPage('Just a moment', BODY), { 'cf-mitigated': 'challenge' }, 403),
  '/members': (request, response) => {
    const agent = request.headers['user-agent'] ?? '';
    (/Perplexity|OAI-/.test(agent) ? reply(403) : shopPage(/Googlebot/.test(agent) ? NOINDEX : ''))(
      request,
      response,
    );
  },
  '/app': html(demoPage('App', `<script>document.write(${JSON.stringify(BODY)})</script>`)),
  '/assets/theme.css': reply(200, 'h1 { color: #c2410c }', { 'content-type': 'text/css' }),
  ...Object.fromEntries(['/', '/shop/cart', ...PRODUCTS].map((path) => [path, shopPage()])),
  '*': html(demoPage('Not found', BODY), {}, 404),
});
