import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { redirect, reply } from '../../demo/loopback-site';
import { run } from '../support/cli';
import { tempFile, tempFolder } from '../support/files';
import { RULES, serve, useExtension } from '../support/fixtures';

const extension = useExtension();
const EXPECTED = '[false,"site-blocked","MyBot is newly blocked from the whole site",4]';

/** The same import for every target. It ends by calling `done`. */
function bundle(origin, done, options) {
  const resolveDir = tempFolder();
  mkdirSync(join(resolveDir, 'node_modules'));
  symlinkSync(resolve('.'), join(resolveDir, 'node_modules/robots-lens'), 'junction');
  const contents = `
    import { checkUrl, createChecker, diffRobots, lintRobots, parseRobots } from 'robots-lens';
    const [open, shut] = [parseRobots(''), parseRobots('User-agent: *\\nDisallow: /')];
    createChecker('MyBot').check('${origin}/private').then(({ line }) => ${done}(JSON.stringify([
      checkUrl(shut, '/', 'MyBot').allowed, lintRobots(shut)[0].id, diffRobots(open, shut, ['MyBot']).changes[0].sentence, line,
    ])));`;
  const { outputFiles, warnings } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    write: false,
    ...options,
  });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

const movedFile = () => serve(redirect('/rules.txt'), { '/rules.txt': RULES });

test.each([
  ['CommonJS', 'bundle.cjs', { platform: 'node', format: 'cjs' }],
  [
    'a worker on a server',
    'bundle.mjs',
    { platform: 'neutral', format: 'esm', conditions: ['worker'] },
  ],
])('the library runs when bundled for %s', async (_name, file, options) => {
  const site = await movedFile();
  const program = tempFile(file, bundle(site.origin, 'console.log', options));
  expect((await run([], '', { program })).stdout.trim()).toBe(EXPECTED);
  expect(site.requests[0].headers['user-agent']).toBe('MyBot');
});

test.each([
  [
    'a page',
    'document.head.append(Object.assign(document.createElement("script"), { src: "/bundle.js" })), window',
  ],
  ['a web worker', 'new Worker("/bundle.js")'],
])('the library runs in %s', async (_name, start) => {
  const site = await movedFile();
  const code = bundle(site.origin, 'postMessage', { platform: 'browser' });
  expect(code).not.toContain('node:');
  site.routes['/bundle.js'] = reply(200, code, {
    'content-type': 'text/javascript; charset=utf-8',
  });
  const { page } = await extension.openTab(site.url('/'));
  expect(
    await page.evaluate(
      `new Promise((resolve) => { (${start}).onmessage = ({ data }) => resolve(data); })`,
    ),
  ).toBe(EXPECTED);
});
