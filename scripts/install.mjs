// Plain JavaScript, because it runs before anything is installed.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

/** @param {string} path */
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const installedAt = modifiedAt('node_modules/.package-lock.json');
if (!modifiedAt('node_modules/wxt') || installedAt < modifiedAt('package-lock.json')) {
  console.error('Installing dependencies…');
  const command = modifiedAt('package-lock.json') ? 'ci' : 'install';
  // The flags override what an outer `npm install --global` or `--omit=dev` passes down.
  execSync(`npm ${command} --ignore-scripts --include=dev --global=false --dry-run=false`, {
    stdio: ['ignore', 2, 2],
  });
}
