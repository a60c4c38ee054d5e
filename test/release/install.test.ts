import { exec, execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { run } from '../support/cli';
import { tempFolder } from '../support/files';
import { RULES, serve } from '../support/fixtures';

async function expectWorkingInstall(spec, isGlobal = false) {
  const cwd = tempFolder();
  const flags = isGlobal ? `--global --prefix "${cwd}"` : '';
  await promisify(exec)(`npm init -y && npm install --prefer-offline ${flags} "${spec}"`, { cwd });
  const installed = (args, input) =>
    run(args, input, { program: join(cwd, isGlobal ? 'bin' : 'node_modules/.bin', 'robots-lens') });
  expect((await installed(['--version'])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect((await installed(['--help'])).stdout).toContain('Exit status');
  expect((await installed(['check', '-', 'Googlebot', '/private'], RULES)).stdout).toContain(
    'line 4',
  );
  const folder = (await installed(['extension-path'])).stdout.trim();
  expect(JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')).name).toBe('Robots Lens');
  return cwd;
}

test("works when installed from npm pack, as do the manual's example and the types", async () => {
  const folder = tempFolder();
  execSync(`npm pack --pack-destination "${folder}"`, { stdio: 'pipe' });
  const [filename] = readdirSync(folder);
  const cwd = await expectWorkingInstall(join(folder, filename));
  expect(readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'robots-lens',
  ]);

  const [, example] = /```js\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
  const promised = [...example.matchAll(/; \/\/ (.*)/g)].map(([, line]) => line);
  const site = await serve(`${RULES}Sitemap: https://a.test/s.xml`);
  const program = join(cwd, 'example.mjs');
  writeFileSync(program, example);
  const { stdout } = await run([site.url('/private'), site.url('/shop')], '', {
    program,
    env: { NO_COLOR: '1' },
  });
  expect(stdout.trim().split('\n')).toEqual([
    ...promised,
    `${site.url('/private')} false [ 'https://a.test/s.xml' ]`,
    `${site.url('/shop')} true [ 'https://a.test/s.xml' ]`,
  ]);
  expect(site.fetches()).toBe(1);

  writeFileSync(join(cwd, 'typed.mts'), `declare const process: { argv: string[] };\n${example}`);
  execSync(
    `"${resolve('node_modules/.bin/tsc')}" --noEmit --strict --module nodenext --target es2022 typed.mts`,
    { cwd },
  );
});

// npm 12 refuses git URLs, so the manual installs the archive.
const takesGitUrls = Number.parseInt(execSync('npm --version').toString(), 10) < 12;

test.runIf(existsSync('.git') && takesGitUrls)(
  'works when installed from a git URL of the last commit, in a project and globally',
  () =>
    Promise.all(
      [false, true].map((isGlobal) => expectWorkingInstall(`git+file://${resolve('.')}`, isGlobal)),
    ),
);
