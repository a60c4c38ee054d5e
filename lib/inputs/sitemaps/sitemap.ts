import { bySeverity, type Finding, MAX_EVIDENCE, worded } from '../../checks/finding';
import { SITEMAP_CHECKS } from '../../checks/sitemap-checks';
import { mostCommon } from '../../text/group-by';
import { parseWebUrl } from '../../text/web-url';
import { quoted } from '../url-list';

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

export class Sitemap {
  format?: SitemapFormat;
  readonly entries: SitemapEntry[] = [];
  readonly faults = new Faults();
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

export type FaultId = keyof typeof SITEMAP_CHECKS;

const MAX_LINES = 1000;

/** Gathers one sitemap's findings. */
export class Faults {
  private readonly found = new Map<FaultId, Finding>();

  add(id: FaultId, detail: string, line?: number): void {
    const finding =
      this.found.get(id) ?? worded(SITEMAP_CHECKS[id], { id, evidence: [], count: 0, lines: [] });
    this.found.set(id, finding);
    if (finding.count++ < MAX_EVIDENCE)
      finding.evidence.push(`${line ? `Line ${line}: ` : ''}${quoted(detail, 240)}`);
    if (line && finding.count <= MAX_LINES) finding.lines?.push(line);
  }

  /** The most severe first. */
  list(): Finding[] {
    return [...this.found.values()].sort(bySeverity);
  }
}

const MAX_URL_LENGTH = 2047;

/** The URL that an entry stands for, if one can be made out. A relative one is read against `base`. */
export function resolveEntry(
  { address, line }: SitemapEntry,
  base: string | undefined,
  faults: Faults,
): URL | undefined {
  const isAbsolute = /^[a-z][\w+.-]*:/i.test(address);
  const isPath = !isAbsolute && /^\S*[/.]\S*$/.test(address);
  const hasHost = isPath && /^www\./i.test(address);
  const url =
    isAbsolute || isPath ? parseWebUrl(hasHost ? `//${address}` : address, base) : undefined;
  if (isPath) faults.add('relative-url', address, line);
  else if (!url || /\s/.test(address) || address.length > MAX_URL_LENGTH)
    faults.add('invalid-url', address || 'it is empty', line);
  return url;
}

/** The origin that most of the first pages have. */
export function commonOrigin(entries: readonly SitemapEntry[]): string | undefined {
  return mostCommon(
    entries.slice(0, 1000).flatMap(({ address }) => parseWebUrl(address)?.origin ?? []),
  );
}
