import { HREFLANG_FAULTS } from '../../page/hreflang-set';
import { bySeverity, type Finding, MAX_EVIDENCE, type Severity } from '../../robots/lint/finding';
import { quoted } from '../url-list';

export const SITEMAP_FAULTS = {
  'sitemap-unreadable': [
    'error',
    'A sitemap is missing, or could not be read to its end.',
    'Serve the whole file with HTTP 200, or stop listing it.',
  ],
  'sitemap-blocked': [
    'error',
    "robots.txt blocks the sitemap's own address, so the crawler cannot fetch it.",
    'Allow that address for this crawler.',
  ],
  'sitemap-needs-login': [
    'warning',
    'The sitemap came only with your login, so crawlers do not get it.',
    'Nothing, for a private site. Before it goes public, serve it to everyone.',
  ],
  'blocked-url': [
    'error',
    'A listed URL is blocked by robots.txt.',
    'Take it out of the sitemap, or allow it for this crawler.',
  ],
  'blocked-media': [
    'error',
    'A listed image or video is blocked by robots.txt for the crawler that fetches those.',
    'Take it out of the sitemap, or allow it for that crawler.',
  ],
  'undeclared-prefix': [
    'error',
    "A tag's prefix is not declared, so the XML cannot be parsed.",
    'Declare it on the root element, as in xmlns:xhtml="http://www.w3.org/1999/xhtml".',
  ],
  'text-before-xml': [
    'error',
    'Something stands before the XML, so search engines reject the file.',
    'Stop the server from printing warnings or other output into it.',
  ],
  'text-after-xml': [
    'error',
    'Something follows the end of the XML.',
    'Remove it, or make it an XML comment.',
  ],
  'unescaped-character': [
    'error',
    'A character is not escaped as XML needs, so search engines stop reading there.',
    'Write & as &amp; and < as &lt;, and use no named entities of HTML.',
  ],
  'control-character': [
    'error',
    'XML does not allow this control character, so search engines stop reading there.',
    'Remove it.',
  ],
  'unbalanced-tag': [
    'error',
    'A tag is not closed, or closes nothing, so search engines stop reading there.',
    'Close each element before the next entry begins.',
  ],
  'misplaced-tag': [
    'error',
    'An element stands where the protocol does not allow it.',
    'Use one <urlset> of <url> entries, or one <sitemapindex> of <sitemap> entries, each with one <loc>.',
  ],
  'missing-loc': ['error', 'An entry has no <loc>.', 'Put its address inside <loc> and </loc>.'],
  'invalid-url': [
    'error',
    'An address is not a valid http or https URL.',
    'Give one full URL of under 2,048 characters, with any space as %20.',
  ],
  'relative-url': [
    'error',
    'An address is relative, and search engines need a full URL.',
    'Start it with https:// and the host.',
  ],
  'other-host': [
    'error',
    'A listed URL is of another host or scheme, whose own robots.txt does not name this sitemap.',
    'List the URL where the page really is, or give each site a sitemap of its own.',
  ],
  'nested-index': [
    'error',
    'An index lists another index, which Google does not follow.',
    'List its sitemaps directly, or name it in robots.txt.',
  ],
  'too-many-entries': [
    'error',
    "A sitemap is over the protocol's limit of 50,000 entries.",
    'Split it, and list the parts in an index.',
  ],
  'no-entries': ['error', 'A sitemap lists nothing.', 'Fill it, or stop listing it.'],
  'space-before-xml': [
    'warning',
    'White space stands before the XML declaration, which strict readers reject.',
    'Let the file begin with <?xml.',
  ],
  'wrong-namespace': [
    'warning',
    'The namespace is missing or wrong, for which Google may reject the file.',
    'Write xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" on the root element.',
  ],
  'invalid-lastmod': [
    'warning',
    'A lastmod is not a valid date, so it is ignored.',
    'Write 2026-03-01, or 2026-03-01T10:00:00+00:00.',
  ],
  'invalid-hint': [
    'warning',
    'A changefreq or priority has a value that the protocol does not know.',
    'Remove it; Google reads neither.',
  ],
  'repeated-url': ['warning', 'An address is listed more than once.', 'List it once.'],
  'outside-folder': [
    'warning',
    "A listed URL lies outside the sitemap's folder, so it counts only if the sitemap is submitted.",
    'Name the sitemap in robots.txt, or move it to the root.',
  ],
  ...HREFLANG_FAULTS,
  'bytes-after-gzip': [
    'warning',
    'Other bytes follow the gzip data, which some readers reject.',
    'Stop the server or its cache from appending to the file.',
  ],
  'not-utf-8': [
    'warning',
    'The file is not in UTF-8, which the protocol requires.',
    'Save it as UTF-8.',
  ],
} satisfies Record<string, [Severity, message: string, fix: string]>;

export type FaultId = keyof typeof SITEMAP_FAULTS;

const MAX_LINES = 1000;

/** Gathers one sitemap's findings. */
export class Faults {
  private readonly found = new Map<FaultId, Finding>();

  add(id: FaultId, detail: string, line?: number): void {
    const [severity, message, fix] = SITEMAP_FAULTS[id];
    const finding = this.found.get(id) ?? {
      id,
      severity,
      message,
      evidence: [],
      fix,
      count: 0,
      lines: [],
    };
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
