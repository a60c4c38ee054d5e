const MAX_TOKEN_LENGTH = 64;

const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.!-]*(?: [\p{L}\p{N}_.!-]+)*$/u;
const BROWSER_PART =
  /^(?:mozilla|applewebkit|khtml|gecko|(?:headless)?chrome|chromium|crios|safari|firefox|fxios|version|mobile|edg(?:e|a|ios)?|opr|opera|msie|trident|samsungbrowser|build)$/i;

export function isToken(text: string): boolean {
  return text.length <= MAX_TOKEN_LENGTH && NAME.test(text);
}

/** The crawler's name in a bare token or a whole User-Agent string. Throws when there is none. */
export function tokenFromUserAgent(input: string): string {
  const text = input
    .trim()
    .replace(/^user-agent\s*:\s*/i, '')
    .replace(/^["'](.*)["']$/, '$1');
  if (text === '') throw new Error('Enter a token such as MyBot, or paste a User-Agent string.');

  const isBrowserShaped = /^(?:mozilla|opera)\//i.test(text);
  const token = isBrowserShaped ? nameAmongBrowserParts(text) : text.split(/[/(;]/)[0]?.trim();
  if (token === undefined) {
    throw new Error("That is a browser's User-Agent: it names no crawler. Enter the token itself.");
  }
  if (!isToken(token)) {
    throw new Error(
      `A token has up to ${MAX_TOKEN_LENGTH} letters, digits, hyphens or underscores, such as MyBot.`,
    );
  }
  return token;
}

function nameAmongBrowserParts(text: string): string | undefined {
  const withoutContacts = text.replace(/\+?https?:\/\/[^\s;)]+|[^\s;(]+@[^\s;)]+/gi, '');
  const afterCompatible = /compatible[;,]\s*([^;/()]+)/gi;
  const versionedProduct = /([\p{L}\p{N}_.!-]+)\/v?\d/gu;
  const botLikeWord = /([\p{L}\p{N}_.-]*(?:bot|spider|crawler)[\p{L}\p{N}_.-]*)/giu;
  return [afterCompatible, versionedProduct, botLikeWord]
    .flatMap((pattern) => [...withoutContacts.matchAll(pattern)])
    .map((match) => (match[1] ?? '').trim().replace(/ v?\d[\d.]*$/, ''))
    .find((name) => name !== '' && !BROWSER_PART.test(name));
}
