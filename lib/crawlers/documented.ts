import { type Crawler, runBy, type Traits } from './crawler';

const GOOGLE: Traits = { delay: 'no', onError: 'stops' };
const LIKE_GOOGLEBOT = { fallback: ['Googlebot', '*'] };
const LIKE_GOOGLE_OTHER = { fallback: ['GoogleOther', '*'] };
const YANDEX: Traits = { delay: 'no', onError: 'crawls', fallback: ['Yandex', '*'] };
const AMAZON: Traits = { delay: 'no', indexes: true, onError: 'uses-last-copy', keepsCopyDays: 30 };

/** Crawlers whose operators describe them. */
export const DOCUMENTED: readonly Crawler[] = [
  ...runBy('Google', 'googleCommon', GOOGLE, [
    ['Googlebot', 'search'],
    ['Googlebot-Image', 'search', LIKE_GOOGLEBOT],
    ['Googlebot-Video', 'search', LIKE_GOOGLEBOT],
    ['Googlebot-News', 'search', LIKE_GOOGLEBOT],
    [
      'Google-InspectionTool',
      'seo',
      { ...LIKE_GOOGLEBOT, indexes: true, note: "Runs Google's testing tools." },
    ],
    [
      'Google-CloudVertexBot',
      'other',
      { ...LIKE_GOOGLEBOT, note: "Crawls for Vertex AI at the owner's request." },
    ],
    ['GoogleOther', 'other'],
    ['GoogleOther-Image', 'other', LIKE_GOOGLE_OTHER],
    ['GoogleOther-Video', 'other', LIKE_GOOGLE_OTHER],
    [
      'Google-Extended',
      'ai-training',
      { note: 'Controls Gemini training and grounding; never fetches.' },
    ],
  ]),
  ...runBy('Google', 'googleSpecial', { ...GOOGLE, fallback: [] }, [
    ['AdsBot-Google', 'ads'],
    ['AdsBot-Google-Mobile', 'ads'],
    ['Mediapartners-Google', 'ads'],
    [
      'Storebot-Google',
      'search',
      {
        fallback: ['*'],
        ignores: 'may',
        note: 'Crawls for Google Shopping. Whether it reads * is not known.',
      },
    ],
    ['Google-Safety', 'other', { ignores: 'yes', note: 'Checks for abuse.' }],
  ]),
  ...runBy('Google', 'googleFetchers', { ...GOOGLE, ignores: 'yes', isAi: false }, [
    ['Google-Agent', 'user-triggered', { isAi: true }],
    ['Google-NotebookLM', 'user-triggered', { isAi: true, successor: 'Google-GeminiNotebook' }],
    ['Google-GeminiNotebook', 'user-triggered', { isAi: true }],
    ['Google-Read-Aloud', 'user-triggered'],
    ['Google-Site-Verification', 'user-triggered'],
    ['Google-Pinpoint', 'user-triggered'],
    ['Google-CWS', 'user-triggered'],
    ['GoogleMessages', 'user-triggered'],
    ['GoogleProducer', 'user-triggered'],
    ['FeedFetcher-Google', 'user-triggered'],
    ['APIs-Google', 'user-triggered', { fallback: [] }],
  ]),
  ...runBy('Microsoft', 'bingAndYandex', { delay: 'yes' }, [
    [
      'Bingbot',
      'search',
      {
        fallback: ['msnbot', '*'],
        note: 'Takes delays of 1 to 20 s. The msnbot fallback rests on a 2012 post.',
      },
    ],
    ['msnbot', 'search', { successor: 'Bingbot' }],
  ]),
  ...runBy('Yandex', 'bingAndYandex', YANDEX, [
    [
      'YandexBot',
      'search',
      { note: 'Allows everything on any status but 200, or a file over 500 KB.' },
    ],
  ]),
  ...runBy('Yandex', 'yandex', { ...YANDEX, isMajor: false }, [
    [
      'Yandex',
      'search',
      { fallback: ['*'], note: "Stands for all of Yandex's indexing crawlers." },
    ],
    ['YandexImages', 'search'],
    ['YandexVideo', 'search'],
    ['YandexMedia', 'search'],
    ['YandexNews', 'search'],
    ['YandexBlogs', 'search'],
  ]),
  ...runBy('Seznam', 'seznam', {}, [['SeznamBot', 'search']]),
  ...runBy('Apple', 'apple', { delay: 'no' }, [
    ['Applebot', 'search', { ...LIKE_GOOGLEBOT, note: "Also feeds Apple's AI." }],
    ['Applebot-Extended', 'ai-training', { note: 'Controls AI training; never fetches.' }],
  ]),
  ...runBy('DuckDuckGo', 'duckDuckBot', {}, [['DuckDuckBot', 'search']]),
  ...runBy('DuckDuckGo', 'duckAssist', {}, [
    ['DuckAssistBot', 'ai-search', { keepsCopyDays: 3, note: 'A change takes 72 hours to apply.' }],
  ]),
  ...runBy('Baidu', 'baidu', {}, [
    ['Baiduspider', 'search', { note: 'Its -cpro and -ads variants ignore robots.txt.' }],
  ]),
  ...runBy('Amazon', 'amazon', AMAZON, [
    ['Amazonbot', 'ai-training', { note: 'May use a copy up to 30 days old.' }],
    [
      'Amzn-SearchBot',
      'ai-search',
      {
        followsOthers: true,
        note: 'Serves search features such as Alexa. Without a group, follows other search bots that Amazon does not name.',
      },
    ],
    ['Amzn-User', 'user-triggered', { ignores: 'may' }],
  ]),
  ...runBy('OpenAI', 'openAi', {}, [
    ['GPTBot', 'ai-training'],
    ['OAI-SearchBot', 'ai-search'],
    ['OAI-AdsBot', 'ads', { isMajor: false, ignores: 'unknown' }],
    ['ChatGPT-User', 'user-triggered', { ignores: 'may' }],
  ]),
  ...runBy('Anthropic', 'anthropic', { delay: 'yes' }, [
    ['ClaudeBot', 'ai-training'],
    ['Claude-SearchBot', 'ai-search'],
    ['Claude-User', 'user-triggered'],
    ['anthropic-ai', 'ai-training', { successor: 'ClaudeBot' }],
    ['Claude-Web', 'ai-training', { successor: 'ClaudeBot' }],
  ]),
  ...runBy('Perplexity', 'perplexity', {}, [
    ['PerplexityBot', 'ai-search'],
    ['Perplexity-User', 'user-triggered', { ignores: 'yes' }],
  ]),
  ...runBy('Common Crawl', 'commonCrawl', { delay: 'yes' }, [
    ['CCBot', 'ai-training', { note: 'Builds an open archive that others train on.' }],
  ]),
  ...runBy('Meta', 'metaAgents', {}, [
    ['Meta-ExternalAgent', 'ai-training'],
    ['Meta-ExternalFetcher', 'user-triggered', { ignores: 'may' }],
  ]),
  ...runBy('Meta', 'metaCrawlers', {}, [
    ['Meta-WebIndexer', 'ai-search'],
    ['Meta-ExternalAds', 'ads', { isMajor: false }],
  ]),
  ...runBy('Meta', 'metaSharing', { ignores: 'may' }, [['facebookexternalhit', 'social']]),
  ...runBy('ByteDance', 'aiRobotsList', { ignores: 'may' }, [
    [
      'Bytespider',
      'ai-training',
      { note: 'No operator page: its purpose is reported, its use of * assumed.' },
    ],
  ]),
  ...runBy('Mistral', 'mistral', {}, [
    ['MistralAI-Training', 'ai-training'],
    ['MistralAI-Index', 'ai-search'],
    ['MistralAI-User', 'user-triggered'],
  ]),
  ...runBy('Moonshot', 'kimi', { isMajor: false }, [
    ['KimiBot', 'ai-training'],
    ['Kimi-SearchBot', 'ai-search'],
    ['Kimi-User', 'user-triggered', { ignores: 'may' }],
  ]),
  ...runBy('Ahrefs', 'ahrefs', { delay: 'yes' }, [['AhrefsBot', 'seo']]),
  ...runBy('Semrush', 'semrush', { delay: 'yes' }, [
    ['SemrushBot', 'seo', { note: 'Takes delays up to 10 s.' }],
  ]),
  ...runBy('Majestic', 'majestic', { delay: 'yes' }, [
    ['MJ12bot', 'seo', { note: 'Reported to take delays up to 20 s.' }],
  ]),
  ...runBy('Screaming Frog', 'screamingFrog', { ignores: 'may' }, [
    [
      'Screaming Frog SEO Spider',
      'seo',
      { ...LIKE_GOOGLEBOT, note: 'Licensed users can switch robots.txt off.' },
    ],
  ]),
  ...runBy('Pinterest', 'pinterest', {}, [['Pinterestbot', 'social']]),
  ...runBy('Slack', 'slack', { ignores: 'yes', isMajor: false }, [
    ['Slackbot', 'social'],
    ['Slackbot-LinkExpanding', 'social'],
    ['Slack-ImgProxy', 'social'],
  ]),
  ...runBy('X', 'twitter', {}, [['Twitterbot', 'social']]),
  ...runBy('LinkedIn', 'linkedIn', {}, [['LinkedInBot', 'social']]),
];
