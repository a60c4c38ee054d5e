import { exec, execSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const IN_MEMORY = '/dev/shm';
const ROOM_NEEDED = 2 * 1024 ** 3;

/** The package, with the Chromium extension, and the Firefox extension. Once in a run. */
function buildsToRun() {
  if (process.env.ROBOTS_LENS_BUILT) return [];
  process.env.ROBOTS_LENS_BUILT = '1';
  // Vitest sets NODE_ENV to "test"; the tests must meet the build that users get.
  const options = { env: { ...process.env, NODE_ENV: 'production' }, stdio: 'pipe' };
  return ['npm run prepare', 'npx wxt build -b firefox'].map((command) => [command, options]);
}

export function buildAll() {
  for (const build of buildsToRun()) execSync(...build);
}

function hasRoomInMemory() {
  if (!existsSync(IN_MEMORY)) return false;
  const { bavail, bsize } = statfsSync(IN_MEMORY);
  return bavail * bsize > ROOM_NEEDED;
}

export async function setup({ vitest }) {
  // Several projects ask for this in one run.
  if (process.env.ROBOTS_LENS_TEMP) return undefined;
  await Promise.all(buildsToRun().map((build) => promisify(exec)(...build)));
  // A profile in memory never waits for the disk. The release tests install programs, which may not run from there.
  const needsDisk = vitest.projects.some(({ name }) => name === 'release');
  const parent = !needsDisk && hasRoomInMemory() ? IN_MEMORY : tmpdir();
  // A shared browser ends with its worker, too late to remove its own profile.
  const folder = mkdtempSync(join(parent, 'robots-lens-'));
  Object.assign(process.env, { TMPDIR: folder, ROBOTS_LENS_TEMP: folder });
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
}
