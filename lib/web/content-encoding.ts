import { RequestFailure } from './failure';

/** A body that stays packed would be read as a file without rules. */
export const undecodable = (encoding: string) =>
  new RequestFailure(
    'undecodable',
    `Its body could not be decoded (Content-Encoding: ${encoding.slice(0, 60)}).`,
  );

/** Some servers name a character set, or nothing at all, where a compression belongs. */
const NO_COMPRESSION = /^(?:|identity|none|utf-?8|binary|8bit|text)$/;

/** The compressions in the order of undoing them. Throws when one is not among `known`. */
export function compressionsOf(
  header: string | null | undefined,
  known: readonly string[],
): string[] {
  const names = (header ?? '')
    .toLowerCase()
    .split(',')
    .map((name) => name.trim().replace(/^x-/, ''));
  const compressions = names.filter((name) => !NO_COMPRESSION.test(name)).reverse();
  if (compressions.some((name) => !known.includes(name))) throw undecodable(header ?? '');
  return compressions;
}
