import { catalogued, tokenFromUserAgent } from '../../crawlers';
import { probablyMeant, sameLetters } from '../../crawlers/meant';
import { updateSettings } from './stored-settings';

/** Takes a token or a User-Agent string, and shows that crawler in the popup. */
export async function addOwnCrawler(
  input: string,
): Promise<{ token: string; isNew: boolean; hint: string }> {
  const taken = tokenFromUserAgent(input);
  let known = catalogued(taken)?.token;
  let hint = '';
  await updateSettings(({ customCrawlers, shownCrawlers }) => {
    known ??= customCrawlers.find((own) => own.toLowerCase() === taken.toLowerCase());
    const meant = known ? undefined : probablyMeant(taken);
    hint = meant ? `Did you mean ${meant.token}?` : '';
    if (meant && sameLetters(taken))
      throw new Error(`${hint} Spelt "${taken}", it would be another crawler.`);
    return {
      customCrawlers: known ? customCrawlers : [...customCrawlers, taken],
      shownCrawlers: [...new Set([...shownCrawlers, known ?? taken])],
    };
  });
  return { token: known ?? taken, isNew: !known, hint };
}
