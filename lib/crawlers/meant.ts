import leven from 'leven';
import { once } from '../jobs/once';
import { catalogued, wholeCatalogue } from './catalogue';
import type { Crawler } from './crawler';

/** Letters and digits alone, so that no kind of dash, space or quote makes a difference. */
const squash = (name: string) =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

const byLetters = once(
  () => new Map(wholeCatalogue().map((crawler) => [squash(crawler.token), crawler])),
);
const majorByLetters = once(() => [...byLetters()].filter(([, { isMajor }]) => isMajor));

/** Not a crawler, but a statement about training that several operators read. */
export const TRAINING_TOKEN = '__usage_ai-training';

export const meansTrainingToken = (name: string) =>
  /^usageai(?:training|train)$/.test(squash(name));

/** The crawler whose token this is but for its punctuation, as in `ChatGPT User`. */
export function sameLetters(name: string): Crawler | undefined {
  return byLetters().get(squash(name));
}

/**
 * The major crawler that this is one slip of the finger from. A short name needs swapped letters,
 * since one other letter makes another crawler: pingbot is no misspelt Bingbot.
 */
export function oneSlipFrom(name: string): Crawler | undefined {
  const typed = squash(name);
  return majorByLetters().find(([token]) => {
    if (Math.abs(token.length - typed.length) > 1 || token === typed) return false;
    const at = [...token].findIndex((letter, index) => letter !== typed[index]);
    const isSwap =
      at > 0 && typed === token.slice(0, at) + token[at + 1] + token[at] + token.slice(at + 2);
    return isSwap || (token.length >= 9 && at >= 3 && leven(token, typed) === 1);
  })?.[1];
}

/** For what a user typed: the catalogue's crawler that an unknown token may be a mistake for. */
export function probablyMeant(token: string): Crawler | undefined {
  if (catalogued(token)) return undefined;
  const slips = token.length > 7 ? 2 : 1;
  const isNear = (known: Crawler) =>
    known.isMajor && leven(known.token.toLowerCase(), token.toLowerCase()) <= slips;
  return sameLetters(token) ?? oneSlipFrom(token) ?? wholeCatalogue().find(isNear);
}
