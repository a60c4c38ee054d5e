import type { ListOptions } from '../lib/inputs/lists/read-list';
import {
  describeEmpty,
  type ListSink,
  SKIP_REASONS,
  type SkippedRow,
  UNJUDGED,
} from '../lib/inputs/url-list';
import { count, sentences } from '../lib/text/format';
import { sum } from '../lib/text/group-by';
import { crawlableUrl, NO_ORIGIN, resolveTyped } from '../lib/text/web-url';
import { openList } from './input';
import { UsageError, warn } from './output';
import { fileRequester, isUrl } from './web';

const BLOCK_SIZE = 2000;

/** Holds a million paths at a byte for each character, outside the heap, to be gone through in order. */
class PathSpool {
  size = 0;
  longest = 0;
  private readonly blocks: Buffer[] = [];
  private recent: string[] = [];

  /** A URL's path is ASCII, and has no line break. */
  add(path: string): void {
    this.size++;
    this.longest = Math.max(this.longest, path.length);
    if (this.recent.push(path) < BLOCK_SIZE) return;
    this.blocks.push(Buffer.from(this.recent.join('\n'), 'latin1'));
    this.recent = [];
  }

  *[Symbol.iterator](): Generator<string> {
    for (const block of this.blocks) yield* block.toString('latin1').split('\n');
    yield* this.recent;
  }
}

export const MAX_WARNINGS = 10;

export interface Listed {
  /** Empty when the list has only paths and no site was named. */
  origin: string;
  paths: PathSpool;
  isLog: boolean;
  /** The first of the rows that cannot be judged, and how many there are. */
  unchecked: SkippedRow[];
  uncheckedCount: number;
  /** Why the list is no full answer, apart from those rows. */
  gaps: string[];
}

export function fromArguments(
  paths: readonly string[],
  origin: string | undefined,
): { shown: string; url: string }[] {
  return paths.map((shown) => {
    const url = shown.trim() === '' ? undefined : resolveTyped(shown, `${origin ?? NO_ORIGIN}/`);
    if (!url) throw new UsageError(`"${shown}" is not a path or an http or https URL.`);
    if (origin && url.origin !== origin)
      throw new Error(`${shown} is not governed by the robots.txt of ${origin}.`);
    return { shown, url: crawlableUrl(url) };
  });
}

async function readList(file: string, options: ListOptions & { strict?: boolean }, sink: ListSink) {
  if (!isUrl(file)) {
    const { readUrlList } = await import('../lib/inputs/lists/read-list');
    return readUrlList(await openList(file), options, { requester: fileRequester, ...sink });
  }
  const { fromSitemaps } = await import('../lib/inputs/lists/from-sitemaps');
  const { sitemapsAt } = await import('./sitemap-starts');
  const { starts, source } = await sitemapsAt(file, options);
  return fromSitemaps(starts, options, {
    requester: fileRequester,
    namedBy: source?.origin,
    ...sink,
  });
}

/** The URLs of `otherOrigin`, or with `any` those of all others, are among the paths, whole. */
export async function fromList(
  file: string,
  options: ListOptions,
  otherOrigin?: string,
): Promise<Listed> {
  const paths = new PathSpool();
  const keep = (path: string) => paths.add(path);
  const result = await readList(file, options, {
    onPath: keep,
    onOtherOrigin: otherOrigin ? keep : undefined,
    ledTo: otherOrigin === 'any' ? undefined : otherOrigin,
  });
  if (!('list' in result)) {
    const [flag, choices] =
      'sheets' in result ? ['--sheet', result.sheets] : ['--column', result.choices];
    const names = choices.map(({ name }) => `"${name}"`).join(' or ');
    throw new UsageError(`${file} can be read in more than one way. Pass ${flag} ${names}.`);
  }
  const { list, guessedEncoding, gaps = [], notes = [] } = result;
  const { origin, skipped, skippedCounts } = list;
  for (const path of list.paths) paths.add(path);
  sentences([result.fields, ...notes]).forEach(warn);
  if (guessedEncoding && !options.encoding)
    warn(
      `${file} is not Unicode, so it was read as ${guessedEncoding}. Pass --encoding if that is wrong.`,
    );
  if (skippedCounts.duplicate > 0)
    warn(`${count(skippedCounts.duplicate, 'row repeats', 'rows repeat')} an earlier URL.`);
  if (skippedCounts.empty > 0)
    warn(`${count(skippedCounts.empty, 'row has', 'rows have')} no URL.`);
  return {
    origin,
    paths,
    isLog: !!result.fields,
    unchecked: skipped.filter(({ reason }) => UNJUDGED.includes(reason)),
    uncheckedCount: sum(UNJUDGED, (reason) => skippedCounts[reason]),
    gaps: paths.size === 0 ? [...gaps, describeEmpty(list)] : gaps,
  };
}

/** Says what was left out of a list, and gives whether anything was. */
export function warnOfGaps({ unchecked, uncheckedCount, gaps }: Listed): boolean {
  for (const { row, text, reason } of unchecked.slice(0, MAX_WARNINGS))
    warn(`Row ${row} is ${SKIP_REASONS[reason]}: ${text}`);
  if (uncheckedCount > 0) warn(`${count(uncheckedCount, 'row was', 'rows were')} not checked.`);
  gaps.slice(-MAX_WARNINGS).forEach(warn);
  return uncheckedCount + gaps.length > 0;
}
