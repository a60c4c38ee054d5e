// Plain JavaScript, because it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
const packagesIn = (path) =>
  existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};

const installed = packagesIn('node_modules/.package-lock.json');
const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
  ([folder, { version, optional }]) =>
    folder === '' || optional || installed[folder]?.version === version,
);

if (!isCurrent) {
  console.error('Installing dependencies…');
  // The flags override what an outer `npm install --global` or `--omit=dev` passes down.
  execSync(
    'npm ci --ignore-scripts --include=dev --global=false --location=project --dry-run=false --loglevel=error',
    { stdio: ['ignore', 2, 2] },
  );
}
