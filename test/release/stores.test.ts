import { execSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { gzipSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { tempFolder } from '../support/files';

const BUDGET_BYTES = 50_000;

const archivePath = (name) => `.output/robots-lens-${version}-${name}.zip`;
const unzip = (name) =>
  unzipSync(readFileSync(archivePath(name)), { filter: (entry) => !entry.name.endsWith('/') });

const PRODUCTION = { ...process.env, NODE_ENV: 'production' };

beforeAll(() => void execSync('npm run stores', { stdio: 'pipe', env: PRODUCTION }));

describe.each(['chrome', 'firefox'])('the %s archive', (browser) => {
  let files;
  const text = (path) => strFromU8(files[path]);
  beforeAll(() => {
    files = unzip(browser);
  });

  /** A script and all that it imports. */
  function withImports(path, found = new Set()) {
    if (found.has(path)) return found;
    found.add(path);
    for (const [, target] of text(path).matchAll(/(?:from|import)\s*["`](\.[^"`]+\.js)["`]/g)) {
      withImports(posix.join(posix.dirname(path), target), found);
    }
    return found;
  }

  test.each(['background', 'popup'])(
    'the %s starts within its budget, without the workbench',
    (part) => {
      const entry =
        part === 'popup'
          ? /<script[^>]+src="\/([^"]+)"/.exec(text('popup.html'))[1]
          : 'background.js';
      const scripts = [...withImports(entry)];
      const size = scripts.reduce((sum, path) => sum + gzipSync(files[path]).length, 0);
      console.log(`${browser} ${part}: ${size} bytes gzipped in ${scripts.length} files`);
      expect(size).toBeLessThanOrEqual(BUDGET_BYTES);
      // One mark each of CodeMirror, the sitemap reader, the list reader and the worker's client.
      expect(scripts.map(text).join()).not.toMatch(
        /cm-editor|sitemapindex|MissingQuotes|Comlink|foster/,
      );
    },
  );

  test('asks for no more than it did, and gives a reason for each permission', () => {
    const manifest = JSON.parse(text('manifest.json'));
    const powers = Object.entries(manifest).filter(([key]) =>
      /permissions|content_scripts|externally|web_accessible/.test(key),
    );
    expect(Object.fromEntries(powers)).toEqual({
      optional_permissions: ['notifications'],
      permissions: [
        'alarms',
        'contextMenus',
        'declarativeNetRequestWithHostAccess',
        'scripting',
        'storage',
        'unlimitedStorage',
        'webNavigation',
        'webRequest',
        ...(browser === 'chrome' ? ['sidePanel'] : []),
      ],
      host_permissions: ['http://*/*', 'https://*/*'],
    });
    expect([manifest.manifest_version, manifest.incognito]).toEqual([
      3,
      browser === 'chrome' ? 'split' : undefined,
    ]);
    for (const name of [
      ...manifest.permissions,
      ...manifest.optional_permissions,
      ...manifest.host_permissions,
    ])
      expect(text('PRIVACY.txt')).toContain(`\`${name}\``);
  });

  test('carries the licence of what is bundled', () => {
    for (const name of [
      'preact',
      'valibot',
      '@codemirror/view',
      'style-mod',
      'parse5',
      'entities',
      'fflate',
    ])
      expect(text('THIRD-PARTY-NOTICES.txt')).toContain(`\n${name} `);
  });
});

test('web-ext lint finds no error', () => {
  const env = { ...process.env, NO_UPDATE_NOTIFIER: '1' };
  const { errors } = JSON.parse(
    execSync('npx web-ext lint -s .output/firefox-mv3 -o json', { env }).toString(),
  );
  expect(errors).toEqual([]);
});

test("Mozilla's rebuild of the source archive gives the Firefox archive, byte for byte", () => {
  const cwd = tempFolder();
  for (const [name, bytes] of Object.entries(unzip('sources'))) {
    expect(name).not.toMatch(/^(?:dist|node_modules|\.output)\//);
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), bytes);
  }
  execSync('npm run build-for-amo', { cwd, stdio: 'pipe', env: PRODUCTION });
  const differing = Object.entries(unzip('firefox')).filter(
    ([name, bytes]) => !readFileSync(join(cwd, '.output/firefox-mv3', name)).equals(bytes),
  );
  expect(differing.map(([name]) => name)).toEqual([]);
});

test("the listing's images have the stores' sizes", () => {
  const sizes = readdirSync('.output/listing').map((name) => {
    const png = readFileSync(`.output/listing/${name}`);
    return `${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`;
  });
  expect(sizes).toEqual([...Array(5).fill('1280x800'), '300x300', '440x280']);
});
