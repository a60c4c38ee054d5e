import userAgents from 'crawler-user-agents';
import { expect, test } from 'vitest';
import {
  catalogued,
  crawlerFor,
  isToken,
  tokenFromUserAgent,
  wholeCatalogue,
} from '../../lib/crawlers';
import { probablyMeant } from '../../lib/crawlers/meant';

test('every catalogue entry is distinct, starts its own chain and has a source', () => {
  expect(new Set(wholeCatalogue().map(({ token }) => token.toLowerCase())).size).toBe(
    wholeCatalogue().length,
  );
  expect(wholeCatalogue().length).toBeGreaterThanOrEqual(120);
  for (const { token, chain, source } of wholeCatalogue()) {
    expect([isToken(token), chain[0], new URL(source.url).protocol]).toEqual([
      true,
      token,
      'https:',
    ]);
  }
});

test.each([
  ['googlebot-image', ['Googlebot-Image', 'Googlebot', '*']],
  ['AdsBot-Google', ['AdsBot-Google']],
  ['YandexImages', ['YandexImages', 'Yandex', '*']],
  ['MyBot', ['MyBot', '*']],
  ['__usage_ai-training', ['__usage_ai-training']],
])('the chain of %s', (token, chain) => expect(crawlerFor(token).chain).toEqual(chain));

const WEBKIT =
  'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko)';

test.each([
  [' MyBot ', 'MyBot'],
  ['User-agent: MyBot/2', 'MyBot'],
  ['"my-bot/1.0 (+https://a.test/bot)"', 'my-bot'],
  ['Mozilla/5.0 (compatible; MyBot/1.0; +https://a.test/bot.html)', 'MyBot'],
  ['Mozilla/5.0 (compatible; MJ12bot/v1.4.8; http://a.test/)', 'MJ12bot'],
  ['Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; compatible; Fetchy; me@a.test)', 'Fetchy'],
  [
    'Mozilla/5.0 (Linux; Android 6; Nexus Build/M29) Chrome/99.0 (compatible; Googlebot/2.1)',
    'Googlebot',
  ],
  [`${WEBKIT} Version/17.4 Safari/605.1.15 (Applebot/0.1; +http://a.test/go)`, 'Applebot'],
  ['Mozilla/5.0 (compatible; Mobile-Checker/1.0)', 'Mobile-Checker'],
  ['Mozilla/5.0 (compatible; EdgeBot/1.0)', 'EdgeBot'],
  ['Brightbot 1.0', 'Brightbot'],
  ['Mozilla/5.0 (compatible; Yahoo! Slurp; http://a.test/)', 'Slurp'],
  ['AcmeSearch/1.0 (compatible; Googlebot/2.1)', 'AcmeSearch'],
  ['Mozilla/5.0 (Windows NT 6.1) SomePreview Preview/0.5', 'SomePreview'],
  ['Phone/2.0 N1(c100) (compatible; Fetchy-Mobile/2.1)', 'Fetchy-Mobile'],
  ['TelegramBot (like TwitterBot)', 'TelegramBot'],
  ['Mozilla/4.0 (compatible; MSIE 8.0; Windows NT 6.1; en-US; Fetchy/2)', 'Fetchy'],
  ['Mozilla/5.0 (compatible; um-IC/1.0; me@a.test)', 'um-IC'],
  ['Mozilla/5.0 (compatible; mybot0.5.0)', 'mybot'],
  ['Screaming Frog SEO Spider/19.0', 'Screaming Frog SEO Spider'],
])('%s gives %s', (input, token) => expect(tokenFromUserAgent(input)).toBe(token));

test.each([
  ['', 'Enter a token'],
  ['*', 'A token has'],
  ['<b>x</b>', 'A token has'],
  [`${WEBKIT} Version/17.4 Safari/605.1.15`, "a browser's User-Agent"],
])('%j is refused', (input, message) => expect(() => tokenFromUserAgent(input)).toThrow(message));

test('a retired name has a successor that is in use', () => {
  const successors = wholeCatalogue().flatMap(({ successor }) =>
    successor ? [catalogued(successor)] : [],
  );
  expect(successors.length).toBeGreaterThan(0);
  expect(successors.filter((crawler) => !crawler || crawler.successor)).toEqual([]);
});

test.each([
  ['Googlebot.', 'Googlebot'],
  ['Googelbot', 'Googlebot'],
  ['Googlebot', undefined],
  ['MyBot', undefined],
])('%s may be meant as %s', (typed, token) => expect(probablyMeant(typed)?.token).toBe(token));

test("public User-Agent strings give a name without a version, and never a browser's", () => {
  const strings = userAgents.flatMap(({ instances }) => instances);
  const tokens = strings.flatMap((text) => {
    try {
      return tokenFromUserAgent(text);
    } catch {
      return [];
    }
  });
  expect(tokens.length / strings.length).toBeGreaterThan(0.98);
  expect(
    tokens.filter((token) =>
      /^(?:mozilla|chrome|safari|msie|linux|windows)$|[ v]\d+\.\d+$/i.test(token),
    ),
  ).toEqual([]);
});
