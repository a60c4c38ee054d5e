import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The package, with the Chromium extension, and the Firefox extension. Once in a run. */
export function buildAll() {
  if (process.env.ROBOTS_LENS_BUILT) return;
  process.env.ROBOTS_LENS_BUILT = '1';
  // Vitest sets NODE_ENV to "test"; the tests must meet the build that users get.
  const env = { ...process.env, NODE_ENV: 'production' };
  execSync('npm run prepare && npx wxt build -b firefox', { env, stdio: 'pipe' });
}

export function setup() {
  // Several projects ask for the build in one run.
  if (process.env.ROBOTS_LENS_BUILT) return undefined;
  buildAll();
  // A shared browser ends with its worker, too late to remove its own profile.
  const folder = mkdtempSync(join(tmpdir(), 'robots-lens-'));
  process.env.TMPDIR = folder;
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
}
