import type { Robots } from './parse';

/** Cloudflare has written its block between two kinds of marker, and a file may hold both. */
const BLOCK =
  /# *BEGIN Cloudflare (Managed content|Bot Preference Sync)[\s\S]*?# *END Cloudflare \1.*\s*/gi;

const blocks = new WeakMap<Robots, [first: number, last: number][]>();

/** Whether a line is in a block that Cloudflare puts above a site's own file. */
export function isManagedLine(robots: Robots, line: number): boolean {
  const found = blocks.get(robots) ?? findBlocks(robots.text);
  blocks.set(robots, found);
  return found.some(([first, last]) => line > first && line < last);
}

function findBlocks(text: string): [number, number][] {
  // Without an end, each start would be searched to the end of the file.
  if (!/END Cloudflare/i.test(text)) return [];
  const lineAt = (at: number) => text.slice(0, at).split(/\r\n?|\n/).length;
  const found: [number, number][] = [];
  for (const { index, 0: block } of text.matchAll(BLOCK))
    if (found.push([lineAt(index), lineAt(index + block.trimEnd().length)]) > 1) break;
  return found;
}

/** The site's own file. Publishing the block with it would make it stand twice. */
export const withoutManagedBlocks = (text: string) =>
  /END Cloudflare/i.test(text) ? text.replace(BLOCK, '') : text;

export const describeManagedLine = (line: number) =>
  `Line ${line} was added by Cloudflare, the site's CDN. It is not in the site's own file, and is changed in Cloudflare's dashboard.`;
