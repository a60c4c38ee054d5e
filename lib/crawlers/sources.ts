export interface Source {
  url: string;
  /** The facts come from someone else's report, not from the operator's page itself. */
  secondHand?: true;
}

export type SourceId = keyof typeof SOURCES;

const direct = (url: string): Source => ({ url });
const reported = (url: string): Source => ({ url, secondHand: true });

const GOOGLE_CRAWLERS = 'https://developers.google.com/crawling/docs/crawlers-fetchers';

/** Where the catalogue's facts come from, as of December 2026. */
export const SOURCES = {
  googleCommon: direct(`${GOOGLE_CRAWLERS}/google-common-crawlers`),
  googleFetchers: direct(`${GOOGLE_CRAWLERS}/google-user-triggered-fetchers`),
  googleSpecial: direct(`${GOOGLE_CRAWLERS}/google-special-case-crawlers`),
  bingAndYandex: reported('https://github.com/bart-turczynski/robotstxtr'),
  yandex: direct('https://yandex.com/support/webmaster/en/robot-workings/user-agent'),
  seznam: direct('https://o-seznam.cz/napoveda/vyhledavani/en/crawling-control'),
  kimi: direct('https://kimi.com/policies/kimi-crawlers'),
  pinterest: direct('https://help.pinterest.com/en/business/article/pinterest-crawler'),
  slack: reported('https://api.slack.com/robots'),
  metaCrawlers: reported('https://developers.facebook.com/docs/sharing/webmasters/web-crawlers'),
  userAgentsList: reported('https://github.com/monperrus/crawler-user-agents'),
  apple: direct('https://support.apple.com/en-us/119829'),
  duckDuckBot: reported('https://51degrees.tv/blog/duckduckgo-crawlers-2026'),
  duckAssist: direct('https://duckduckgo.com/duckduckgo-help-pages/results/duckassistbot/'),
  baidu: reported('https://help.baidu.com/question?prod_id=99&class=0&id=3001'),
  amazon: direct('https://developer.amazon.com/amazonbot'),
  openAi: reported('https://developers.openai.com/api/docs/bots'),
  anthropic: reported('https://www.seroundtable.com/anthropic-updates-its-crawler-docs-40978.html'),
  perplexity: reported('https://docs.perplexity.ai/guides/bots'),
  commonCrawl: direct(
    'https://commoncrawl.atlassian.net/wiki/spaces/CRWL/pages/2850820/Frequently+Asked+Questions',
  ),
  metaAgents: reported('https://crawlerpolicy.com/sources/meta-externalagent'),
  metaSharing: direct('https://developers.secure.facebook.com/docs/sharing/webmasters/crawler/'),
  aiRobotsList: reported('https://github.com/ai-robots-txt/ai.robots.txt'),
  mistral: reported('https://docs.mistral.ai/robots/'),
  ahrefs: reported('https://ahrefs.com/robot'),
  semrush: reported('https://www.semrush.com/bot/'),
  majestic: direct('https://mj12bot.com'),
  screamingFrog: direct('https://www.screamingfrog.co.uk/guides/robots-txt/'),
  twitter: reported('https://www.webmasterworld.com/search_engine_spiders/4475928.htm'),
  linkedIn: reported(
    'https://news.lavx.hu/article/how-blocking-web-crawlers-broke-my-linkedin-previews-a-robots-txt-cautionary-tale',
  ),
};
