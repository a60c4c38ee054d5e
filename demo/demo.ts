import { demoLog } from './access-log';
import { FILE_STATES } from './file-states';
import { type DemoLink, demoPage, linkList } from './layout';
import { html, type LoopbackSite, reply, startSite } from './loopback-site';
import { SHOP_LINKS, shopRoutes } from './shop';

const INTRO = `<p>Follow a link and watch the badge on the Robots Lens icon in the toolbar.
  Click the icon, or press Alt+Shift+L, for the reason.
  <p>Its Audit button audits the whole shop. The workbench's Crawlers view can replay
  <a href="/access.log" rel="nofollow">this made-up log</a>.`;

export async function startDemo() {
  const shop = await startSite(shopRoutes());
  const states: Record<string, LoopbackSite> = {};
  const links: DemoLink[] = [];
  for (const [name, [badge, label, routes]] of Object.entries(FILE_STATES)) {
    const page = demoPage(label, `<p><a href="${shop.origin}/">Back to the demo</a>`);
    const site = await startSite({ ...routes, '*': html(page) });
    states[name] = site;
    links.push([badge, label, `${site.origin}/`]);
  }
  shop.routes['/access.log'] = reply(200, demoLog(), { 'content-disposition': 'attachment' });
  const lists =
    linkList('Pages of a shop', SHOP_LINKS) + linkList('Other sites and their files', links);
  shop.routes['/'] = html(demoPage('Robots Lens demo', INTRO + lists));
  return {
    url: `${shop.origin}/`,
    shop,
    states,
    close: () => Promise.all([shop, ...Object.values(states)].map((site) => site.close())),
  };
}
