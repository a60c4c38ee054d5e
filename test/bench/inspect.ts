import { html, reply, startSite } from '../../demo/loopback-site';
import { buildAll } from '../support/build';
import { isMadeUp } from '../support/simulated-report';
import { urlset } from '../support/sitemaps';
import { benchFile, measureRun } from './command-line';
import { inTurns, median, report } from './measure';

/** The same requests, four at a time, and the same parser; nothing else. */
const BARE = `
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { parse } from 'parse5';
const urls = readFileSync(process.argv[2], 'utf8').split('\\n').values();
const work = async () => {
  for (const url of urls) parse(await text(await new Promise((resolve) => get(url, resolve))));
};
await Promise.all([work(), work(), work(), work()]);
`;

/** An article of about 30 KB, with 150 links. */
function article(request, response) {
  const url = `http://${request.headers.host}${request.url}`;
  const paragraphs = Array.from(
    { length: 150 },
    (_, n) => `<p>${'Some words to read. '.repeat(8)}<a href="/${n}">A link</a></p>`,
  );
  html(
    `<title>Article</title><link rel="canonical" href="${url}"><link rel="stylesheet" href="/s.css"><script src="/s.js"></script>${paragraphs.join('\n')}`,
  )(request, response);
}

export async function benchInspect() {
  buildAll();
  const site = await startSite({
    '/robots.txt': 'User-agent: *\nDisallow: /private',
    '*': (request, response) => (isMadeUp(request.url) ? reply(404) : article)(request, response),
  });
  site.routes['/sitemap.xml'] = urlset(
    ...Array.from({ length: 10_000 }, (_, n) => `${site.origin}/page/${n}`),
  );
  const listOf = (amount) =>
    benchFile(
      `pages-${amount}.txt`,
      Array.from({ length: amount }, (_, n) => `${site.origin}/page/${n}`).join('\n'),
    );
  const inspect = (amount) => () =>
    measureRun(['inspect', '--urls', listOf(amount), '--rate', '0', '--json']);
  const sides = [
    inspect(10_000),
    () => measureRun([listOf(10_000)], benchFile('bare.mjs', BARE)),
    inspect(1000),
    () => measureRun(['report', site.origin, '--pages', '10000', '--rate', '0', '--json']),
  ];
  // The site would otherwise keep every request.
  const forgetting = (side) => () => side().finally(() => site.requests.splice(0));
  const runs = await inTurns(sides.map(forgetting), { rounds: 5, warmUp: 0 }).finally(site.close);
  const [large, bare, small, siteReport] = runs.map((each) => ({
    ms: median(each.map(({ ms }) => ms)),
    megabytes: median(each.map(({ megabytes }) => megabytes)),
  }));
  report('inspect, beside fetching and parsing alone', [large.ms, bare.ms], { atMost: 1.3 });
  report('a report on 10,000 pages, beside inspect', [siteReport.ms, large.ms], { atMost: 1.2 });
  report('10,000 pages beside 1,000: time', [large.ms, small.ms], { atMost: 12 });
  report('10,000 pages beside 1,000: peak memory', [large.megabytes, small.megabytes], {
    atMost: 3,
    unit: 'MB',
  });
}
