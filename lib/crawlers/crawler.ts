import { SOURCES, type Source, type SourceId } from './sources';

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

/** What differs from the default: falls back on `*`, obeys robots.txt, and the rest is unknown. */
export interface Traits
  extends Pick<Partial<Crawler>, 'followsOthers' | 'keepsCopyDays' | 'successor' | 'note'> {
  fallback?: string[];
  delay?: Crawler['honoursCrawlDelay'];
  ignores?: Crawler['ignoresRobots'];
  onError?: Crawler['onServerError'];
  /** These two otherwise follow from its purpose. */
  indexes?: boolean;
  isAi?: boolean;
  /** Few people will want to choose it, so the popup leaves it out. */
  isMajor?: false;
}

export function runBy(
  operator: string,
  source: SourceId,
  shared: Traits,
  entries: [token: string, purpose: Purpose, own?: Traits][],
): Crawler[] {
  return entries.map(([token, purpose, own]) => {
    const traits = { ...shared, ...own };
    // Each has every field, since code that judges many crawlers is quicker on objects of one shape.
    return {
      token,
      chain: [token, ...(traits.fallback ?? ['*'])],
      operator,
      purpose,
      honoursCrawlDelay: traits.delay ?? 'unknown',
      ignoresRobots: traits.ignores ?? 'no',
      indexes: traits.indexes ?? purpose.endsWith('search'),
      onServerError: traits.ignores === 'yes' ? 'crawls' : (traits.onError ?? 'unknown'),
      isAi: traits.isAi ?? (purpose.startsWith('ai-') || purpose === 'user-triggered'),
      followsOthers: traits.followsOthers,
      keepsCopyDays: traits.keepsCopyDays,
      successor: traits.successor,
      isMajor: traits.isMajor ?? !traits.successor,
      note: traits.note,
      source: SOURCES[source],
    };
  });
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
