export const PURPOSE_LABELS = {
  search: 'Search',
  'ai-search': 'AI search',
  'ai-training': 'AI training',
  'user-triggered': 'User-triggered',
  ads: 'Ads',
  seo: 'SEO',
  social: 'Social',
  other: 'Other',
  custom: 'Your own',
} as const;

export type Purpose = keyof typeof PURPOSE_LABELS;

export interface Crawler {
  /** Its own robots.txt token, which is also its name and its key in the settings. */
  token: string;
  /** The tokens that it looks for, most specific first. */
  chain: readonly string[];
  operator: string;
  purpose: Purpose;
  honoursCrawlDelay: 'yes' | 'no' | 'unknown';
  ignoresRobots: 'yes' | 'may' | 'no' | 'unknown';
  /** A general noindex, and a canonical, concern it. A tag that names it always does. */
  indexes: boolean;
  /** What it does while robots.txt answers 5xx or 429. */
  onServerError: 'stops' | 'crawls' | 'uses-last-copy' | 'unknown';
  /** It works for an AI product, so blocking it may be an opt-out. */
  isAi: boolean;
  /** Without a group of its own, it may go by what other search crawlers are told, instead of `*`. */
  followsOthers?: boolean;
  /** Set when its operator says that it may keep a copy of robots.txt for longer than a day. */
  keepsCopyDays?: number;
  /** Set when the name is retired. */
  successor?: string;
  /** It is among those that the popup offers. */
  isMajor: boolean;
  note?: string;
  /** Absent for a user's own crawler. */
  source?: Source;
}

export interface Source {
  url: string;
  /** The facts come from someone else's report, not from the operator's page itself. */
  secondHand?: true;
}

export function customCrawler(token: string): Crawler {
  return {
    token,
    // A usage token states a preference, which * must never do for it.
    chain: token === '*' || token.startsWith('__usage_') ? [token] : [token, '*'],
    operator: 'You',
    purpose: 'custom',
    honoursCrawlDelay: 'unknown',
    ignoresRobots: 'unknown',
    indexes: true,
    onServerError: 'unknown',
    isAi: false,
    isMajor: true,
  };
}

/** In the order of `PURPOSE_LABELS`, without the purposes that have no item. */
export function groupByPurpose<T extends { purpose: Purpose }>(items: readonly T[]) {
  return (Object.keys(PURPOSE_LABELS) as Purpose[])
    .map((purpose) => ({
      purpose,
      label: PURPOSE_LABELS[purpose],
      items: items.filter((item) => item.purpose === purpose),
    }))
    .filter((group) => group.items.length > 0);
}
