import type { Faults } from './faults';

export type SitemapFormat = 'XML' | 'index' | 'RSS' | 'Atom' | 'text';

export interface SitemapEntry {
  address: string;
  line: number;
  /** It names another sitemap, not a page. */
  isSitemap?: boolean;
  /** A page may stand once in a sitemap of each kind. */
  kind?: 'news' | 'video' | 'image';
  alternates?: { code: string; address: string }[];
  media?: { kind: 'Image' | 'Video'; address: string; line: number }[];
}

export interface Sitemap {
  format?: SitemapFormat;
  entries: SitemapEntry[];
  faults: Faults;
  /** Why it could not be read to its end. The entries before that are still there. */
  error?: string;
  /** The error is no fault of the site: we met a limit, or were told to stop. */
  isOurDoing?: boolean;
  /** Its root declares Google's news namespace, and is not one that declares them all. */
  isForNews?: boolean;
  status?: number;
  /** Where its redirects led. */
  finalUrl?: string;
}
