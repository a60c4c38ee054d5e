import { perObject } from '../../jobs/once';
import type { Received } from '../../page/crawler-check';
import { NEARLY_EMPTY } from '../../page/facts';
import { type PageOutline, readOutline } from '../../page/html/read-outline';
import type { FetchedPage } from './fetch-page';
import type { Inspector } from './inspector';

/** The same on each audit, so that the next can tell what was fixed. The second shows what varies by itself. */
export const MADE_UP = ['robots-lens-probe-k7q2x9', 'robots-lens-probe-w4m8z3'];

/** Words by which two answers may differ, such as a breadcrumb, where a title of their own sets them apart. */
const SLACK = 5;

/** By this many characters of prose, a page has something to say that a missing one has not. */
const OWN_PROSE = 300;
/** An app that shows less than this under "not found" has no page there. */
const APP_TEXT = 1000;

/** Whether a page shows what the first made-up URL got. `again` gives the second's answer, where the two are not alike. */
export async function showsAsMissing(
  page: FetchedPage,
  missing: FetchedPage,
  again: () => Promise<FetchedPage>,
  home?: FetchedPage,
): Promise<boolean> {
  const [own, theirs] = [lengthOf(page), lengthOf(missing)];
  if (theirs === 0 || Math.abs(own - theirs) > theirs / 2 + NEARLY_EMPTY) return false;
  const plain = wordsBeside(page, missing);
  const title = plain(titleOf(page)).join(' ');
  if (title !== plain(titleOf(missing)).join(' ')) return false;
  const bodyOf = (each?: FetchedPage) => new Set(each && plain(outlineOf(each).text));
  const [words, theirWords, homeWords] = [bodyOf(page), bodyOf(missing), bodyOf(home)];
  const hasHomeTitle = !!home && title === plain(titleOf(home)).join(' ');
  const slack = hasHomeTitle || titleOf(page) !== titleOf(missing) ? 0 : SLACK;
  const apart = distance(words, theirWords);
  if (apart <= slack) return true;
  const other = await again();
  if (other.facts.response?.status !== missing.facts.response?.status) return false;
  const otherWords = bodyOf(other);
  const telling = [...theirWords].filter((word) => otherWords.has(word) && !homeWords.has(word));
  return (
    telling.filter((word) => !words.has(word)).length <= slack &&
    apart - 2 * distance(theirWords, otherWords) <= slack
  );
}

/** For a page that calls itself "not found", by a made-up URL beside it. Undefined if that does not tell. */
export async function settleMissing(
  { url, shownLength = 0 }: Received,
  inspector: Inspector,
): Promise<boolean | undefined> {
  const [, folder = '', ending = ''] =
    /^(.*\/)[^/]+?(\.html?|\/)?$/.exec(new URL(url).pathname) ?? [];
  const pageAt = async (address: string) => (await inspector.inspect(address)).page;
  const madeUp = (at: number) =>
    pageAt(new URL(url).origin + (folder || '/') + MADE_UP[at] + ending);
  // The page again too, since both must be asked for under one name to be compared.
  const [page, missing] = [await pageAt(url), await madeUp(0)];
  const [own, theirs] = [page, missing].map(({ facts }) => facts.response?.status ?? 0);
  if (own !== 200 || ![200, 404, 410].includes(theirs!)) return undefined;
  // All of an app's pages get its shell, so only the tab can tell.
  if (page.facts.isShell) return (missing.facts.isShell && shownLength < APP_TEXT) || undefined;
  if (await showsAsMissing(page, missing, () => madeUp(1))) return true;
  // A shop's "product not found" need not look like its other missing pages.
  const more = outlineOf(page).proseLength - outlineOf(missing).proseLength;
  return more > OWN_PROSE ? false : undefined;
}

/** "Nothing found for …" differs from page to page only by the address, so its words are left out. */
function wordsBeside(page: FetchedPage, missing: FetchedPage): (text: string) => string[] {
  const isEcho = `${titleOf(missing)} ${outlineOf(missing).text}`.includes(MADE_UP[0]!.slice(-6));
  const echo = new Set(isEcho ? wordsIn([page.url, ...MADE_UP].map(decoded).join(' ')) : []);
  return (text) => wordsIn(text).filter((word) => !echo.has(word));
}

const outlineOf = perObject<FetchedPage, PageOutline>(readOutline);
const lengthOf = ({ facts }: FetchedPage) => facts.contents?.textLength ?? 0;
export const titleOf = ({ facts }: FetchedPage) => facts.contents?.title ?? '';
const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** A page may repeat its address in either form. */
const decoded = (url: string) => `${url} ${[...new URLSearchParams(url)].flat()}`;

const distance = (a: Set<string>, b: Set<string>) =>
  [...a].filter((word) => !b.has(word)).length + [...b].filter((word) => !a.has(word)).length;
