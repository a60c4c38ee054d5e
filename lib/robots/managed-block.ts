import { perObject } from '../jobs/once';
import { splitLines } from './content';
import type { Robots } from './parse';

/** Cloudflare has written its block between two kinds of marker, and a file may hold both. */
const BLOCK =
  /# *BEGIN Cloudflare (Managed content|Bot Preference Sync)[\s\S]*?# *END Cloudflare \1.*\s*/gi;

const blocksIn = perObject(({ text }: Robots) => {
  // Without an end, each start would be searched to the end of the file.
  if (!/END Cloudflare/i.test(text)) return [];
  const lineAt = (at: number) => splitLines(text.slice(0, at)).length;
  const found: [first: number, last: number][] = [];
  for (const { index, 0: block } of text.matchAll(BLOCK))
    if (found.push([lineAt(index), lineAt(index + block.trimEnd().length)]) > 1) break;
  return found;
});

/** Whether a line is in a block that Cloudflare puts above a site's own file. */
export const isManagedLine = (robots: Robots, line: number) =>
  blocksIn(robots).some(([first, last]) => line > first && line < last);

/** The site's own file. Publishing the block with it would make it stand twice. */
export const withoutManagedBlocks = (text: string) =>
  /END Cloudflare/i.test(text) ? text.replace(BLOCK, '') : text;

export const describeManagedLine = (line: number) =>
  `Line ${line} was added by Cloudflare, the site's CDN. It is not in the site's own file, and is changed in Cloudflare's dashboard.`;
