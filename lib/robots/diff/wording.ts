import { wholeCatalogue } from '../../crawlers';
import { once } from '../../jobs/once';
import { clip, count, listNames } from '../../text/format';
import type { Flip } from './flips';

const NAMES_SHOWN = 2;

/** Those whose loss costs a site most come first. */
const BY_IMPORTANCE = ['Googlebot', 'Bingbot'];
const searchEngines = once(
  () =>
    new Set(
      wholeCatalogue()
        .filter(({ purpose, isMajor }) => isMajor && purpose === 'search')
        .map(({ token }) => token),
    ),
);

export function importanceOf(tokens: readonly string[]): number {
  if (BY_IMPORTANCE.some((token) => tokens.includes(token))) return 2;
  return tokens.some((token) => token === '*' || searchEngines().has(token)) ? 1 : 0;
}

/** As in `Googlebot, Bingbot and 12 others`. `first` are the user's own choices. */
export function describeCrawlers(tokens: readonly string[], first: readonly string[]): string {
  const leading = [...first, ...BY_IMPORTANCE].filter((token) => tokens.includes(token));
  const named = [...new Set([...leading, ...tokens.slice(0, NAMES_SHOWN + 2)])].filter(
    (token) => token !== '*',
  );
  const shown = named
    .slice(0, tokens.length === NAMES_SHOWN + 1 ? undefined : NAMES_SHOWN)
    .map((token) => clip(token, 64));
  if (shown.length === 0) return 'Every crawler without a group of its own';
  const rest = tokens.includes('*')
    ? 'all crawlers without a group of their own'
    : tokens.length > shown.length && count(tokens.length - shown.length, 'other');
  const parts = rest ? [...shown, rest] : shown;
  return listNames(parts, parts.length);
}

export const describeWho = (tokens: readonly string[], first: readonly string[], isLoss: boolean) =>
  `${describeCrawlers(tokens, first)} ${tokens.length === 1 ? 'is' : 'are'} newly ${isLoss ? 'blocked from' : 'allowed to fetch'}`;

export function describeScope({ pattern, isPartial }: Pick<Flip, 'pattern' | 'isPartial'>): string {
  if (pattern === undefined) return 'the whole site';
  if (/^\/?\**$/.test(pattern)) return `${isPartial ? 'part' : 'most'} of the site`;
  return `${isPartial ? 'some ' : ''}URLs that match ${clip(pattern, 120)}`;
}
