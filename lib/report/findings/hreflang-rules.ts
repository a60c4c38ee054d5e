import type { Alternate } from '../../page/alternates';
import { hreflangFault } from '../../page/language-codes';
import { MAX_ALTERNATES } from '../../page/read-tag';
import { textsOf } from '../../page/robots-tags';
import { isSameUrl, withoutQuery } from '../../text/web-url';
import { blockedAmong, type JudgedPage, type PageRule } from './page-rule';

const describe = ({ code, url, written }: Alternate) => `hreflang="${code}" ${written ?? url}`;

const lists = ({ page }: JudgedPage, wanted: string) =>
  page.alternates.some(({ url }) => isSameUrl(url, wanted));

export const HREFLANG_RULES: readonly PageRule[] = [
  {
    id: 'invalid-hreflang',
    severity: 'warning',
    message: 'An hreflang code is not valid, so that alternate is ignored.',
    fix: 'Write a two-letter language with an optional country, as in en or en-GB, or x-default.',
    find: ({ page }) =>
      page.alternates.flatMap(({ code }) => {
        const fault = hreflangFault(code);
        return fault ? `hreflang="${code}": ${fault}` : [];
      }),
  },
  {
    id: 'hreflang-address',
    severity: 'warning',
    message: 'An hreflang address is not a full http or https URL, which Google requires.',
    fix: 'Write the full URL, from https://.',
    find: ({ page }) =>
      page.alternates.filter(({ written }) => written !== undefined).map(describe),
  },
  {
    id: 'hreflang-outside-head',
    severity: 'warning',
    message: 'An hreflang element stands outside <head>, or below an element that may end it.',
    fix: 'Move it into <head>, above any tag that belongs in the body.',
    find: ({ page }) =>
      page.alternates.filter(({ inHead, after }) => !inHead || after).map(describe),
  },
  {
    id: 'conflicting-hreflang',
    severity: 'warning',
    message: 'One hreflang code has more than one URL.',
    fix: 'Keep one URL for each code.',
    find({ page }) {
      const first = new Map<string, string>();
      return page.alternates.flatMap(({ code, url }) => {
        const other = first.get(code.toLowerCase()) ?? url;
        first.set(code.toLowerCase(), other);
        return isSameUrl(other, url) ? [] : `hreflang="${code}": ${other} and ${url}`;
      });
    },
  },
  {
    id: 'hreflang-lacks-self',
    severity: 'warning',
    message: 'The hreflang entries do not list the page itself, so they may be ignored.',
    fix: "Add an entry with this page's own language and URL.",
    find(judged) {
      const { url, defersTo } = judged.report;
      const { length } = judged.page.alternates;
      // A visitor's tracking parameters are no fault of the page.
      const isListed = lists(judged, url) || lists(judged, withoutQuery(url));
      return length === 0 || length >= MAX_ALTERNATES || defersTo || isListed ? [] : [url];
    },
  },
  {
    id: 'blocked-alternate',
    severity: 'warning',
    message: 'An hreflang alternate is blocked, so the crawler cannot confirm that it links back.',
    fix: 'Allow that URL for this crawler, or drop its entry.',
    unblocks: true,
    find: ({ page, report }) =>
      blockedAmong(
        page.alternates.filter(({ url }) => !isSameUrl(url, report.url)),
        report,
      ),
  },
  {
    id: 'hreflang-on-noindex',
    severity: 'warning',
    message: 'The page has hreflang entries but says noindex, so they have no effect.',
    fix: 'Take it out of the hreflang set, here and on its alternates, or drop the noindex.',
    find: ({ page, report }) =>
      page.alternates.length > 0 ? textsOf(report.indexing.noindex) : [],
  },
  {
    id: 'hreflang-on-canonicalised',
    severity: 'warning',
    message:
      'The page has hreflang entries but names another URL as its canonical, so they have no effect.',
    fix: 'Let each language version be its own canonical.',
    find(judged) {
      const { url, defersTo } = judged.report;
      if (!defersTo || judged.page.alternates.length === 0) return [];
      // The same page with another query rightly repeats its canonical's entries.
      const isVariant = withoutQuery(defersTo) === withoutQuery(url) && lists(judged, defersTo);
      return isVariant && !lists(judged, url) ? [] : [defersTo];
    },
  },
];
