import { type Crawler, type Purpose, runBy, type Traits } from './crawler';
import type { SourceId } from './sources';

function listedIn(source: SourceId, own?: Traits) {
  const traits: Traits = { ignores: 'unknown', isMajor: false, ...own };
  return (purpose: Purpose, tokensByOperator: Record<string, string[]>) =>
    Object.entries(tokensByOperator).flatMap(([operator, tokens]) =>
      tokens.flatMap((token) => runBy(operator, source, traits, [[token, purpose]])),
    );
}

const HEEDLESS: Traits = { ignores: 'yes', delay: 'no', isAi: false };
const ANYONE = 'whoever uses this tool';

/** Names that few will choose. Most are known from public lists, which do not say how they behave. */
export const listedCrawlers = (): Crawler[] => [
  ...listedIn('googleSpecial', HEEDLESS)('other', {
    Google: [
      'Google-analytics-postbacks',
      'Google-Calendar-Importer',
      'GoogleDocs',
      'Google-Edu',
      'pageburst',
      'PlayStore-Google',
    ],
  }),
  ...listedIn('googleFetchers', HEEDLESS)('user-triggered', {
    Google: [
      'AppEngine-Google',
      'Google-Apps-Script',
      'Google-Cloud-Tasks',
      'GoogleImageProxy',
      'Google Web Preview',
      'Chrome-Lighthouse',
    ],
  }),
  ...listedIn('baidu', HEEDLESS)('ads', { Baidu: ['Baiduspider-ads', 'Baiduspider-cpro'] }),
  ...listedIn('aiRobotsList')('ai-training', {
    Ai2: ['AI2Bot', 'Ai2Bot-Dolma'],
    'Bright Data': ['Brightbot'],
    ByteDance: ['TikTokSpider'],
    Cohere: ['cohere-training-data-crawler'],
    DeepSeek: ['DeepSeekBot'],
    Factset: ['Factset_spyderbot'],
    LAION: ['LAIONDownloader'],
    'SB Intuitions': ['SBIntuitionsBot'],
    Zhipu: ['ChatGLM-Spider'],
    Huawei: ['PanguBot'],
    'Kangaroo LLM': ['Kangaroo Bot'],
    Meta: ['FacebookBot'],
    NICT: ['ICC-Crawler'],
    ROIS: ['Cotoyogi'],
    Timpi: ['Timpibot'],
    'Webz.io': ['omgili', 'omgilibot', 'Webzio-Extended'],
    [ANYONE]: ['img2dataset'],
  }),
  ...listedIn('aiRobotsList')('ai-search', {
    Amazon: ['bedrockbot'],
    Andi: ['Andibot'],
    Brave: ['Bravebot'],
    Cloudflare: ['Cloudflare-AutoRAG'],
    Exa: ['ExaSearchBot'],
    Linkup: ['LinkupBot'],
    Microsoft: ['AzureAI-SearchBot'],
    Phind: ['PhindBot'],
    Tavily: ['TavilyBot'],
    iAsk: ['iaskspider'],
    Parallel: ['ShapBot'],
    'You.com': ['YouBot'],
  }),
  ...listedIn('aiRobotsList', { fallback: [] })('ai-search', {
    Yandex: ['YandexAdditional', 'YandexAdditionalBot'],
  }),
  ...listedIn('aiRobotsList', {
    note: 'Says that it does not crawl for AI training; others list it so.',
  })('other', { Diffbot: ['Diffbot'] }),
  ...listedIn('aiRobotsList')('user-triggered', {
    Cohere: ['cohere-ai'],
    Alibaba: ['TongyiBot'],
    Baidu: ['YiyanBot'],
    'Butterfly Effect': ['Manus-User'],
    Firecrawl: ['FirecrawlAgent'],
    Google: ['Gemini-Deep-Research', 'GoogleAgent-URLContext', 'GoogleAgent-Mariner'],
    Kagi: ['kagi-fetcher'],
    OpenAI: ['ChatGPT Agent'],
  }),
  ...listedIn('userAgentsList')('search', {
    Huawei: ['PetalBot'],
    Mojeek: ['MojeekBot'],
    Naver: ['Yeti'],
    Qwant: ['Qwantbot'],
    Yahoo: ['Slurp'],
  }),
  ...listedIn('userAgentsList')('ads', {
    Comscore: ['proximic'],
    Microsoft: ['AdIdxBot'],
    Peer39: ['peer39_crawler'],
    Sirdata: ['SirdataBot'],
  }),
  ...listedIn('userAgentsList')('seo', {
    Ahrefs: ['AhrefsSiteAudit'],
    Babbar: ['Barkrowler'],
    DataForSEO: ['DataForSeoBot'],
    DomainStats: ['DomainStatsBot'],
    Moz: ['DotBot', 'rogerbot'],
    Ryte: ['RyteBot'],
    Semrush: ['SiteAuditBot', 'SemrushBot-SI', 'SemrushBot-SA'],
    Seobility: ['Seobility'],
    SEOkicks: ['SEOkicks', 'SEOkicks-Robot'],
    SEOprofiler: ['spbot'],
    Serpstat: ['serpstatbot'],
    Sistrix: ['sistrix'],
    WebMeUp: ['BLEXBot'],
    Xovi: ['xovi', 'XoviBot'],
  }),
  ...listedIn('userAgentsList')('social', {
    Discord: ['Discordbot'],
    Meta: ['WhatsApp'],
    Microsoft: ['MicrosoftPreview'],
    Quora: ['Quora-Bot'],
    Telegram: ['TelegramBot'],
  }),
  ...listedIn('userAgentsList', { note: 'Fills a web archive.' })('other', {
    'Arquivo.pt': ['arquivo-web-crawler'],
    'Internet Archive': ['archive.org_bot', 'ia_archiver'],
  }),
  ...listedIn('userAgentsList', { note: 'Monitors news and media.' })('other', {
    Awario: ['AwarioSmartBot', 'AwarioRssBot'],
    Brandwatch: ['magpie-crawler'],
    Meltwater: ['Meltwater'],
    NewsNow: ['NewsNow'],
    SentiOne: ['sentibot'],
    Trendiction: ['trendictionbot'],
    Ubermetrics: ['um-IC'],
  }),
  ...listedIn('userAgentsList')('other', {
    aiHit: ['aiHitBot'],
    Echobox: ['EchoboxBot'],
    ImageSift: ['ImagesiftBot'],
    Pipl: ['PiplBot'],
    Turnitin: ['TurnitinBot'],
    Velen: ['VelenPublicWebCrawler'],
    'an unnamed operator': ['FriendlyCrawler'],
    [ANYONE]: [
      'Scrapy',
      'Nutch',
      'Heritrix',
      'Wget',
      'HTTrack',
      'WebCopier',
      'WebZip',
      'Offline Explorer',
      'Xenu',
    ],
  }),
];
