import { type DemoLink, demoPage } from './layout';
import { html, type Routes, reply } from './loopback-site';

const robotsTxt = (origin: string) => `# Hats & Co.
User-agent: *
Allow: /shop
Disallow: /shop/cart
Disallow: /account/
Disallow: /*?sort=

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
];

const BODY =
  '<p>Open Robots Lens to see why this page got its badge.<p><a href="/">Back to the demo</a>';

export const shopRoutes = (): Routes => ({
  '/robots.txt': (request, response) =>
    reply(200, robotsTxt(`http://${request.headers.host}`))(request, response),
  '*': html(demoPage('Hats &amp; Co.', BODY)),
});
