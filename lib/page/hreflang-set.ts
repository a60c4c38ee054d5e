import type { Severity } from '../robots/lint/finding';
import { isSameUrl } from '../text/web-url';
import { hreflangFault } from './language-codes';

/** One entry of a set, whether a page or a sitemap gives it. */
export interface Translation {
  code: string;
  url: string;
  /** Set when the address was not a full URL. */
  written?: string;
}

export const HREFLANG_FAULTS = {
  'invalid-hreflang': [
    'warning',
    'An hreflang code is not valid, so that alternate is ignored.',
    'Write a two-letter language with an optional country, as in en or en-GB, or x-default.',
  ],
  'hreflang-address': [
    'warning',
    'An hreflang address is not a full http or https URL, which Google requires.',
    'Write the full URL, from https://.',
  ],
  'conflicting-hreflang': [
    'warning',
    'One hreflang code has more than one URL.',
    'Keep one URL for each code.',
  ],
  'hreflang-lacks-self': [
    'warning',
    'The hreflang entries do not list the page itself, so they may be ignored.',
    "Add an entry with this page's own language and URL.",
  ],
  'blocked-alternate': [
    'warning',
    'An hreflang alternate is blocked, so the crawler cannot confirm that it links back.',
    'Allow that URL for this crawler, or drop its entry.',
  ],
  'no-return-link': [
    'warning',
    'An hreflang alternate does not link back, so the pair is ignored.',
    'Give every version the whole set of entries.',
  ],
} satisfies Record<string, [Severity, message: string, fix: string]>;

export const describeTranslation = ({ code, url, written }: Translation) =>
  `hreflang="${code}" ${written ?? url}`;

export const invalidCodes = (set: readonly Translation[]) =>
  set.flatMap(({ code }) => {
    const fault = hreflangFault(code);
    return fault ? `hreflang="${code}": ${fault}` : [];
  });

export const partialAddresses = (set: readonly Translation[]) =>
  set.filter(({ written }) => written !== undefined).map(describeTranslation);

export function conflictingCodes(set: readonly Translation[]): string[] {
  const first = new Map<string, string>();
  return set.flatMap(({ code, url }) => {
    const other = first.get(code.toLowerCase()) ?? url;
    first.set(code.toLowerCase(), other);
    return other === url || isSameUrl(other, url) ? [] : `hreflang="${code}": ${other} and ${url}`;
  });
}
