import type { Faults } from './faults';

export type SitemapFormat = 'XML' | 'index' | 'RSS' | 'Atom' | 'text';

export interface SitemapEntry {
  address: string;
  line: number;
  /** It names another sitemap, not a page. */
  isSitemap?: boolean;
}

export interface Sitemap {
  format?: SitemapFormat;
  entries: SitemapEntry[];
  faults: Faults;
  /** Why it could not be read to its end. The entries before that are still there. */
  error?: string;
}
