import { version } from '../../package.json';
import type { Crawler } from './crawler';

/** The token by which a site can keep our own requests out, or let them in. */
export const OWN_TOKEN = 'RobotsLens';
export const OWN_USER_AGENT = `robots-lens/${version} (compatible; ${OWN_TOKEN})`;

/** How a crawler requests a page. Apart from the catalogue, which every start-up script carries. */
interface RequestHabits {
  /** `null` for a token that only states a preference, and never fetches. */
  userAgent: string | null;
  runsScripts?: boolean;
}

const compatible = (rest: string) => `Mozilla/5.0 (compatible; ${rest})`;
const webKit = (rest: string) =>
  `Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; compatible; ${rest})`;
const sends = (userAgent: string) => ({ userAgent });
const renders = (userAgent: string) => ({ userAgent, runsScripts: true });
/** That these run no scripts is reported by those who measured it, not by their operators. */
const readsHtml = (userAgent: string) => ({ userAgent, runsScripts: false });

/** Google and Bing render with a current browser, and name its version. */
const CHROME = '156.0.8078.73';
const onPhone = (rest: string) =>
  renders(
    `Mozilla/5.0 (Linux; Android 6.0.1; Nexus 5X Build/MMB29P) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${CHROME} Mobile Safari/537.36 (compatible; ${rest})`,
  );
const openAi = (rest: string) =>
  readsHtml(`Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko); compatible; ${rest}`);

/**
 * Google's and Bing's strings are from their own pages, and OpenAI's from a copy of its page.
 * Google indexes with its smartphone agent only.
 * The others are those of the crawler-user-agents list.
 */
const HABITS: Record<string, RequestHabits> = {
  Googlebot: onPhone('Googlebot/2.1; +http://www.google.com/bot.html'),
  'Googlebot-News': onPhone('Googlebot/2.1; +http://www.google.com/bot.html'),
  'Googlebot-Image': sends('Googlebot-Image/1.0'),
  'Google-InspectionTool': onPhone('Google-InspectionTool/1.0'),
  'AdsBot-Google': sends('AdsBot-Google (+http://www.google.com/adsbot.html)'),
  'Google-Extended': { userAgent: null },
  Bingbot: onPhone('bingbot/2.0; +http://www.bing.com/bingbot.htm'),
  YandexBot: sends(compatible('YandexBot/3.0; +http://yandex.com/bots')),
  Applebot: renders(compatible('Applebot/0.3; +http://www.apple.com/go/applebot')),
  'Applebot-Extended': { userAgent: null },
  'Webzio-Extended': { userAgent: null },
  DuckDuckBot: sends('DuckDuckBot/1.1; (+http://duckduckgo.com/duckduckbot.html)'),
  Baiduspider: sends(compatible('Baiduspider/2.0; +http://www.baidu.com/search/spider.html')),
  GPTBot: openAi('GPTBot/1.4; +https://openai.com/gptbot'),
  'OAI-SearchBot': readsHtml(
    'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36; compatible; OAI-SearchBot/1.4; +https://openai.com/searchbot',
  ),
  'ChatGPT-User': openAi('ChatGPT-User/1.0; +https://openai.com/bot'),
  ClaudeBot: readsHtml(webKit('ClaudeBot/1.0; +claudebot@anthropic.com')),
  'Claude-SearchBot': sends(webKit('Claude-SearchBot/1.0; +https://www.anthropic.com')),
  PerplexityBot: readsHtml(webKit('PerplexityBot/1.0; +https://perplexity.ai/perplexitybot')),
  'Perplexity-User': sends(webKit('Perplexity-User/1.0; +https://perplexity.ai/perplexity-user')),
  CCBot: readsHtml('CCBot/2.0 (https://commoncrawl.org/faq/)'),
  'Meta-ExternalAgent': sends('meta-externalagent/1.1'),
  facebookexternalhit: sends(
    'facebookexternalhit/1.1 (+http://www.facebook.com/externalhit_uatext.php)',
  ),
  AhrefsBot: sends(compatible('AhrefsBot/7.0; +http://ahrefs.com/robot/')),
  Twitterbot: sends('Twitterbot/1.0'),
};

export const hasKnownUserAgent = ({ token }: Crawler) => Object.hasOwn(HABITS, token);

/** Any other crawler gets a string of the usual shape around its token. */
export function requestHabits(crawler: Crawler): RequestHabits {
  if (hasKnownUserAgent(crawler)) return HABITS[crawler.token]!;
  return sends(compatible(`${encodeURI(crawler.token).replaceAll('%20', ' ')}/1.0`));
}
