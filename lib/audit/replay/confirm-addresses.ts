import ipaddr from 'ipaddr.js';
import type { Crawler } from '../../crawlers/crawler';
import { SOURCES } from '../../crawlers/sources';
import { oncePerKey } from '../../jobs/once';
import { isPrivateHost } from '../../text/web-url';
import { ADDRESS_LIST } from '../../web/request-kinds';
import type { Requester } from '../../web/requester';
import type { Confirmation, CrawlerTally } from './crawler-tally';

const GOOGLE = 'https://developers.google.com/static/crawling/ipranges/';
const AMAZON = 'https://developer.amazon.com/amazonbot/';

/** Where operators publish their crawlers' addresses: by token, or for all that one of their pages describes. */
const LISTS: Record<string, string> = {
  [SOURCES.googleCommon.url]: `${GOOGLE}common-crawlers.json`,
  [SOURCES.googleSpecial.url]: `${GOOGLE}special-crawlers.json`,
  // Its other fetchers have none of their own, and share one with addresses that anyone can rent.
  'Google-Agent': `${GOOGLE}user-triggered-agents.json`,
  Bingbot: 'https://www.bing.com/toolbox/bingbot.json',
  GPTBot: 'https://openai.com/gptbot.json',
  'OAI-SearchBot': 'https://openai.com/searchbot.json',
  'ChatGPT-User': 'https://openai.com/chatgpt-user.json',
  'OAI-AdsBot': 'https://openai.com/adsbot.json',
  [SOURCES.anthropic.url]: 'https://claude.com/crawling/bots.json',
  PerplexityBot: 'https://www.perplexity.ai/perplexitybot.json',
  'Perplexity-User': 'https://www.perplexity.ai/perplexity-user.json',
  Applebot: 'https://search.developer.apple.com/applebot.json',
  CCBot: 'https://index.commoncrawl.org/ccbot.json',
  DuckDuckBot: 'https://duckduckgo.com/duckduckbot.json',
  DuckAssistBot: 'https://duckduckgo.com/duckassistbot.json',
  'MistralAI-User': 'https://mistral.ai/mistralai-user-ips.json',
  'MistralAI-Index': 'https://mistral.ai/mistralai-index-ips.json',
  Amazonbot: `${AMAZON}ip-addresses/`,
  'Amzn-SearchBot': `${AMAZON}searchbot-ip-addresses/`,
  'Amzn-User': `${AMAZON}live-ip-addresses/`,
};

const addressListOf = ({ token, source }: Crawler) => source && (LISTS[token] ?? LISTS[source.url]);

type Range = [ipaddr.IPv4 | ipaddr.IPv6, number];

function rangeOf(text: string): Range[] {
  const whole = text.includes('/') ? text : `${text}/${text.includes(':') ? 128 : 32}`;
  return ipaddr.isValidCIDR(whole) ? [ipaddr.parseCIDR(whole)] : [];
}

const CLOUDFLARE =
  `173.245.48.0/20 103.21.244.0/22 103.22.200.0/22 103.31.4.0/22 141.101.64.0/18 108.162.192.0/18
  190.93.240.0/20 188.114.96.0/20 197.234.240.0/22 198.41.128.0/17 162.158.0.0/15 104.16.0.0/13
  104.24.0.0/14 172.64.0.0/13 131.0.72.0/22 2400:cb00::/32 2606:4700::/32 2803:f800::/32
  2405:b500::/32 2405:8100::/32 2a06:98c0::/29 2c0f:f248::/32`
    .split(/\s+/)
    .flatMap(rangeOf);

/** By pattern, since Amazon's stand inside a web page and Bing's has held invisible characters. */
async function fetchList(requester: Requester, url: string) {
  const { answer, failure } = await requester.fetch(url, ADDRESS_LIST);
  const text = new TextDecoder()
    .decode(answer?.body)
    .replace(/[\u200b\\]/g, '')
    .replace(/&quot;|&#34;/g, '"');
  const ranges = [...text.matchAll(/"ip(?:v[46])?_?prefix"\s*:\s*"\s*([\da-f:./]+)/gi)].flatMap(
    ([, prefix = '']) => rangeOf(prefix),
  );
  const cause =
    failure?.message ??
    (ranges.length === 0 && `It answered HTTP ${answer?.status}, without any address.`);
  return {
    ranges,
    listDate: /"creationTime"\s*:\s*"(\d{4}-\d\d-\d\d)/.exec(text)?.[1],
    error: cause ? `${url} could not be read. ${cause}` : undefined,
  };
}

/** Fetches only the lists of the crawlers that came, and sends nothing of the log. By token, where there is a list. */
export async function confirmAddresses(
  tallies: Iterable<CrawlerTally>,
  requester: Requester,
): Promise<Map<string, Confirmation>> {
  const listAt = oncePerKey((url) => fetchList(requester, url));
  const listed = [...tallies].filter(({ crawler }) => addressListOf(crawler));
  const entries = listed.map(async ({ crawler, addresses, totals }) => {
    const { ranges, ...list } = await listAt(addressListOf(crawler)!);
    const known = { own: ranges, proxy: CLOUDFLARE };
    let [confirmed, behindProxy] = [0, 0];
    for (const [address, amount] of addresses) {
      const kind = isPrivateHost(address)
        ? 'proxy'
        : ipaddr.isValid(address) && ipaddr.subnetMatch(ipaddr.process(address), known);
      if (kind === 'own') confirmed += amount;
      if (kind === 'proxy') behindProxy += amount;
    }
    const notConfirmed = totals.requests - confirmed;
    return [crawler.token, { confirmed, notConfirmed, behindProxy, ...list }] as const;
  });
  return new Map(await Promise.all(entries));
}
