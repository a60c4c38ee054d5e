import { appendFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { html, reply } from '../../demo/loopback-site';
import { run } from '../support/cli';
import { tempFile } from '../support/files';
import { RULES, serve } from '../support/fixtures';
import { logLine } from '../support/logs';
import { siteListing } from '../support/reported-site';

const report = (site, ...args) => run(['report', site.origin, '--rate', '0', ...args]);

test("a log's warning comes before a report's all-clear, and the audit's own requests stay out", async () => {
  const log = tempFile('access.log', logLine('Googlebot', '/', { status: 503 }).repeat(5));
  const site = await siteListing(['/'], {
    '/': (request, response) => {
      appendFileSync(log, logLine('Bingbot', '/'));
      html('<title>Page</title>')(request, response);
    },
  });
  const {
    summary,
    problems,
    log: section,
  } = JSON.parse((await report(site, '--log', log, '--json')).stdout);
  expect([problems, section.crawlers]).toMatchObject([[], [{ token: 'Googlebot', requests: 5 }]]);
  expect(summary.slice(0, 2)).toEqual([
    "In the access log: The server failed on 100% of Googlebot's allowed requests.",
    'No other problem was found.',
  ]);
  expect((await report(site, '--log', log, '--csv')).stderr).toContain('The server failed');
});

test('a report tells that robots.txt has gone since the last', async () => {
  const site = await siteListing(['/']);
  const earlier = tempFile('earlier.json', (await report(site, '--json')).stdout);
  const summary = async () =>
    JSON.parse((await report(site, '--since', earlier, '--json')).stdout).summary.join(' ');
  expect(await summary()).not.toContain('robots.txt has changed');
  site.routes['/robots.txt'] = reply(404);
  expect(await summary()).toMatch(
    /no new problem was seen. robots.txt has changed: Googlebot.* could crawl everything except .*\/private, and now all of the site/,
  );
});

test.each([
  ['access.log', logLine('GPTBot', '/private')],
  ['access.log.gz', gzipSync(logLine('GPTBot', '/private'))],
])('replay does not take %s for the robots.txt', async (name, content) => {
  const second = tempFile('access.log.1', logLine('GPTBot', '/private'));
  expect(await run(['replay', tempFile(name, content), second])).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('is no robots.txt'),
  });
});

test("replay opens with who ignores the rules, and tells of Robots Lens's own requests", async () => {
  const ours = logLine('visitor', '/').replace(
    /"Mozilla.*/,
    '"robots-lens/1.3.0 (compatible; RobotsLens)"',
  );
  const { code, stdout } = await run(
    ['replay', tempFile('robots.txt', RULES), '-', '--json'],
    logLine('Perplexity-User', '/private') + ours,
  );
  expect([code, ...JSON.parse(stdout).summary]).toEqual([
    0,
    expect.stringMatching(/^Blocked URLs were fetched by Perplexity-User.* No other request was/),
    expect.stringContaining('2 of 2 requests'),
    expect.stringMatching(/^Robots Lens itself made 1 request/),
  ]);
});

test("inspect does not repeat a visitor's own link from a log", async () => {
  const site = await serve();
  const paths = ['/shop', '/stop?id=7', '/u/jo@b.test', '/reset/f3a9c0de71b2', '/logout'];
  const log = paths.map((path) => logLine('visitor', path)).join('');
  const { code, stderr } = await run(['inspect', '--urls', '-', '--site', site.origin], log);
  expect([code, stderr]).toEqual([2, expect.stringContaining("may be a visitor's own")]);
  expect(site.requests.map(({ url }) => url)).toEqual(['/robots.txt', '/shop']);
});
