import { count } from '../lib/text/format';
import { crawlableUrl, NO_ORIGIN, resolveTyped } from '../lib/text/web-url';
import {
  checkListSize,
  type ListOptions,
  MAX_LIST_BYTES,
  readUrlList,
} from '../lib/url-list/read-list';
import type { SkippedRow } from '../lib/url-list/url-list';
import { UsageError } from './exit';
import { readInput, sizeOf } from './input';
import { warn } from './output';

export interface Targets {
  /** `shown` is what the output calls it. */
  urls: { shown: string; url: string }[];
  /** The first of the rows that cannot be judged, and how many there are. */
  unchecked: SkippedRow[];
  uncheckedCount: number;
}

export function fromArguments(
  paths: readonly string[],
  origin: string | undefined,
): Targets['urls'] {
  return paths.map((shown) => {
    const url = shown.trim() === '' ? undefined : resolveTyped(shown, `${origin ?? NO_ORIGIN}/`);
    if (!url) throw new UsageError(`"${shown}" is not a path or an http or https URL.`);
    if (origin && url.origin !== origin)
      throw new Error(`${shown} is not governed by the robots.txt of ${origin}.`);
    return { shown, url: crawlableUrl(url) };
  });
}

export async function fromList(file: string, options: ListOptions): Promise<Targets> {
  checkListSize(sizeOf(file));
  const { body } = await readInput(file, MAX_LIST_BYTES + 1);
  const result = await readUrlList(body, options);
  if ('choices' in result) {
    const names = result.choices.map(({ name }) => `"${name}"`).join(' or ');
    throw new UsageError(`${file} can be read in more than one way. Pass --column ${names}.`);
  }
  const {
    list: { origin, paths, skipped, skippedCounts },
    guessedEncoding,
  } = result;
  if (guessedEncoding && !options.encoding) {
    warn(
      `${file} is not Unicode, so it was read as ${guessedEncoding}. Pass --encoding if that is wrong.`,
    );
  }
  if (skippedCounts.duplicate > 0)
    warn(`${count(skippedCounts.duplicate, 'row repeats', 'rows repeat')} an earlier URL.`);
  return {
    urls: paths.map((path) => ({ shown: origin + path, url: (origin || NO_ORIGIN) + path })),
    unchecked: skipped.filter(({ reason }) => reason === 'invalid' || reason === 'other-origin'),
    uncheckedCount: skippedCounts.invalid + skippedCounts['other-origin'],
  };
}
