import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Build tools that leave a little of their own code in the bundle. */
const TOOLS = ['node_modules/wxt', 'node_modules/vite'];

const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** The licence of every package whose code can be in the extension, from the packages themselves. */
export function thirdPartyNotices(): string {
  const shipped = Object.entries<Record<string, unknown>>(readJson('package-lock.json').packages)
    .filter(
      ([folder, { dev, devOptional, optional }]) => folder && !dev && !devOptional && !optional,
    )
    .map(([folder]) => folder);
  const intro =
    'Robots Lens includes the packages below, unmodified. Their source is on npm under these names.';
  return `${[intro, ...[...shipped, ...TOOLS].map(noticeOf)].join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = readJson(join(folder, 'package.json'));
  const file = readdirSync(folder).find((each) => /^(?:licen[cs]e|copying)/i.test(each));
  // Vite's file goes on to list what Vite bundles for itself, none of which we ship.
  const text =
    file && readFileSync(join(folder, file), 'utf8').split('# Licenses of bundled')[0]?.trim();
  const fallback = `By ${author?.name ?? author ?? 'its authors'}. The package has no licence file; the terms are at https://spdx.org/licenses/${license}.html`;
  return `${name} ${version} (${license})\n\n${text ?? fallback}`;
}
