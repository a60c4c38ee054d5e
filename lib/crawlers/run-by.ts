import type { Crawler, Purpose, Source } from './crawler';

/** What differs from the default: falls back on `*`, obeys robots.txt, and the rest is unknown. */
export interface Traits {
  fallback?: string[];
  delay?: Crawler['honoursCrawlDelay'];
  ignores?: Crawler['ignoresRobots'];
  onError?: Crawler['onServerError'];
  /** These two otherwise follow from its purpose. */
  indexes?: boolean;
  ai?: boolean;
  followsOthers?: true;
  keepsCopyDays?: number;
  /** It is retired, and this token has taken its place. */
  successor?: string;
  /** Few people will want to choose it, so the popup leaves it out. */
  minor?: true;
  note?: string;
}

type CrawlerRow = [token: string, purpose: Purpose, traits?: Traits];

export function runBy(
  operator: string,
  source: Source,
  shared: Traits,
  entries: CrawlerRow[],
): Crawler[] {
  return entries.map(([token, purpose, own]) => {
    const traits = { ...shared, ...own };
    return {
      token,
      chain: [token, ...(traits.fallback ?? ['*'])],
      operator,
      purpose,
      honoursCrawlDelay: traits.delay ?? 'unknown',
      ignoresRobots: traits.ignores ?? 'no',
      indexes: traits.indexes ?? purpose.endsWith('search'),
      onServerError: traits.ignores === 'yes' ? 'crawls' : (traits.onError ?? 'unknown'),
      isAi: traits.ai ?? (purpose.startsWith('ai-') || purpose === 'user-triggered'),
      followsOthers: traits.followsOthers,
      keepsCopyDays: traits.keepsCopyDays,
      successor: traits.successor,
      isMajor: !traits.minor && !traits.successor,
      note: traits.note,
      source,
    };
  });
}
