// Builds dist/, the content of the npm package: the command line, the library and the Chromium extension.
import { execSync } from 'node:child_process';
import { chmodSync, cpSync } from 'node:fs';
import { build } from 'vite';

// Standard output stays empty, since `npm pack` prints its result there.
execSync('node node_modules/wxt/bin/wxt.mjs build', {
  stdio: ['ignore', 2, 2],
  env: { ...process.env, NODE_ENV: 'production' },
});
await build({
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  // Self-contained, so that it runs however the package was installed.
  ssr: { noExternal: true },
  plugins: [
    {
      // CommonJS has no import.meta. All that is required is built into Node, so any place will do.
      name: 'require-from-anywhere',
      renderChunk: (code) =>
        code.replace('createRequire(import.meta.url)', 'createRequire(process.execPath)'),
    },
  ],
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    rolldownOptions: {
      input: { cli: 'cli/main.ts', index: 'library/index.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
await build({
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  build: {
    emptyOutDir: false,
    minify: false,
    lib: { entry: 'library/portable.ts', formats: ['es'], fileName: 'portable' },
  },
});
execSync(
  'node node_modules/typescript/bin/tsc --ignoreConfig --declaration --emitDeclarationOnly --noCheck --noResolve --outDir dist library/index.ts library/files.ts library/types.ts',
  { stdio: ['ignore', 2, 2] },
);
chmodSync('dist/cli.js', 0o755);
cpSync('.output/chrome-mv3', 'dist/extension', { recursive: true });
