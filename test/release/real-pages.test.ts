import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect, test } from 'vitest';
import { reply } from '../../demo/loopback-site';
import { Inspector } from '../../lib/audit/inspect/inspector';
import { crawlerFor } from '../../lib/crawlers';
import { createNodeTransport } from '../../lib/node/node-transport';
import { Requester } from '../../lib/web/requester';
import { MANUALS } from '../../scripts/programs';
import { serve, useExtension } from '../support/fixtures';
import { recordOf } from '../support/report';

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
const PAGES_IN_A_TAB = 12;

const extension = useExtension();

const folders = Object.values(MANUALS).filter((folder) => existsSync(`${folder}/index.html`));

test.runIf(folders.length > 0).each(folders)(
  '%s raises no false alarm, and a tab agrees with inspect',
  async (folder) => {
    const site = await serve('', {
      '*': (request, response) => {
        const path = join(folder, request.url.split('?')[0]);
        const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
        (isFile
          ? reply(200, readFileSync(path), { 'content-type': TYPES[extname(path)] ?? 'image/png' })
          : reply(404))(request, response);
      },
    });
    const urls = readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.html'))
      // A page that refreshes to another is rightly found to redirect.
      .filter((name) => !/http-equiv="refresh"/i.test(readFileSync(join(folder, name), 'latin1')))
      .map((name) => site.url(`/${name}`));
    const inspector = new Inspector({
      crawler: crawlerFor('Googlebot'),
      requester: new Requester({ transport: createNodeTransport() }),
      siteOf: async (origin) => (origin === site.origin ? recordOf('', origin) : 'excluded'),
    });
    const inspected = new Map();
    for (const url of urls) inspected.set(url, (await inspector.inspect(url)).entry);
    expect(
      [...inspected.values()].flatMap(({ url, findings }) =>
        findings.map(({ id }) => `${url} ${id}`),
      ),
    ).toEqual([]);

    await extension.ask('setAuditing', { origin: site.origin, isOn: true });
    const tab = await extension.openTab();
    for (const url of urls.filter(
      (_url, at) => at % Math.ceil(urls.length / PAGES_IN_A_TAB) === 0,
    )) {
      const { status, httpStatus, indexable, canonical, findings } = inspected.get(url);
      await tab.page.goto(url);
      await expect
        .poll(async () => (await extension.recorded()).find((entry) => entry.url === url))
        .toMatchObject({
          pageRead: true,
          status,
          httpStatus,
          indexable,
          findings,
          ...(canonical && { canonical }),
        });
    }
  },
);
