/** Field names, and the misspellings of them that Google's parser accepts. */
const SPELLINGS = {
  disallow: ['dissallow', 'dissalow', 'disalow', 'diasllow', 'disallaw'],
  allow: [],
  'user-agent': ['useragent', 'user agent'],
  sitemap: ['site-map'],
  'crawl-delay': [],
  'request-rate': [],
  'visit-time': [],
  host: [],
  'clean-param': [],
  'content-signal': [],
  'content-usage': [],
  license: [],
  noindex: [],
} as const satisfies Record<string, readonly string[]>;

export type Field = keyof typeof SPELLINGS;

export const FIELDS = Object.keys(SPELLINGS) as Field[];

export interface FieldMatch {
  field: Field | 'unknown';
  misspelt: boolean;
}

/** The usual spellings are listed too, which spares most lines the change of case. */
const EXACT = new Map<string, FieldMatch>(
  FIELDS.flatMap((field) =>
    [field, fieldLabel(field)].map((name) => [name, { field, misspelt: false }] as const),
  ),
);

/** Unlike the RFC, Google matches by prefix, so `Disallowed` is Disallow. */
export function matchField(name: string): FieldMatch {
  const exact = EXACT.get(name) ?? EXACT.get(name.toLowerCase());
  if (exact) return exact;
  const lower = name.toLowerCase();
  const field = FIELDS.find(
    (known) => lower.startsWith(known) || SPELLINGS[known].some((typo) => lower.startsWith(typo)),
  );
  return { field: field ?? 'unknown', misspelt: field !== undefined };
}

/** The usual spelling, as in `User-agent`. */
export function fieldLabel(field: Field): string {
  if (field === 'content-signal') return 'Content-Signal';
  if (field === 'content-usage') return 'Content-Usage';
  return field.charAt(0).toUpperCase() + field.slice(1);
}

/** These speak for the whole file wherever they stand, and so outlive the group around them. */
export const isFileWide = (field: string) =>
  ['sitemap', 'host', 'clean-param', 'license'].includes(field);
