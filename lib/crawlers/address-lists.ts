import type { Crawler } from './crawler';

const GOOGLE = 'https://developers.google.com/static/crawling/ipranges/';
const AMAZON = 'https://developer.amazon.com/amazonbot/';

/** Where operators publish their crawlers' addresses: by token, or for all that an operator runs. */
const LISTS: Record<string, string[]> = {
  Google: [
    'common-crawlers',
    'special-crawlers',
    'user-triggered-fetchers',
    'user-triggered-fetchers-google',
    'user-triggered-agents',
  ].map((name) => `${GOOGLE}${name}.json`),
  // The fetchers' lists hold addresses that anyone can rent.
  Googlebot: [`${GOOGLE}common-crawlers.json`],
  Bingbot: ['https://www.bing.com/toolbox/bingbot.json'],
  GPTBot: ['https://openai.com/gptbot.json'],
  'OAI-SearchBot': ['https://openai.com/searchbot.json'],
  'ChatGPT-User': ['https://openai.com/chatgpt-user.json'],
  'OAI-AdsBot': ['https://openai.com/adsbot.json'],
  Anthropic: ['https://claude.com/crawling/bots.json'],
  PerplexityBot: ['https://www.perplexity.ai/perplexitybot.json'],
  'Perplexity-User': ['https://www.perplexity.ai/perplexity-user.json'],
  Applebot: ['https://search.developer.apple.com/applebot.json'],
  CCBot: ['https://index.commoncrawl.org/ccbot.json'],
  DuckDuckBot: ['https://duckduckgo.com/duckduckbot.json'],
  DuckAssistBot: ['https://duckduckgo.com/duckassistbot.json'],
  'MistralAI-User': ['https://mistral.ai/mistralai-user-ips.json'],
  'MistralAI-Index': ['https://mistral.ai/mistralai-index-ips.json'],
  Amazonbot: [`${AMAZON}ip-addresses/`],
  'Amzn-SearchBot': [`${AMAZON}searchbot-ip-addresses/`],
  'Amzn-User': [`${AMAZON}live-ip-addresses/`],
};

export function addressListsOf({ chain, operator, source }: Crawler): string[] {
  return (source && [...chain, operator].map((name) => LISTS[name]).find(Boolean)) || [];
}
