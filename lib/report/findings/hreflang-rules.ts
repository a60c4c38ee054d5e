import {
  conflictingCodes,
  describeTranslation,
  HREFLANG_FAULTS,
  invalidCodes,
  partialAddresses,
} from '../../page/hreflang-set';
import { MAX_ALTERNATES } from '../../page/read-tag';
import { textsOf } from '../../page/robots-tags';
import { isSameUrl, withoutQuery } from '../../text/web-url';
import { blockedAmong, type JudgedPage, type PageRule } from './page-rule';

function wordsOf(id: keyof typeof HREFLANG_FAULTS) {
  const [severity, message, fix] = HREFLANG_FAULTS[id];
  return { id, severity, message, fix };
}

const lists = ({ page }: JudgedPage, wanted: string) =>
  page.alternates.some(({ url }) => isSameUrl(url, wanted));

export const HREFLANG_RULES: readonly PageRule[] = [
  { ...wordsOf('invalid-hreflang'), find: ({ page }) => invalidCodes(page.alternates) },
  { ...wordsOf('hreflang-address'), find: ({ page }) => partialAddresses(page.alternates) },
  {
    id: 'hreflang-outside-head',
    severity: 'warning',
    message: 'An hreflang element stands outside <head>, or below an element that may end it.',
    fix: 'Move it into <head>, above any tag that belongs in the body.',
    find: ({ page }) =>
      page.alternates.filter(({ inHead, after }) => !inHead || after).map(describeTranslation),
  },
  { ...wordsOf('conflicting-hreflang'), find: ({ page }) => conflictingCodes(page.alternates) },
  {
    ...wordsOf('hreflang-lacks-self'),
    find(judged) {
      const { url, defersTo } = judged.report;
      const { length } = judged.page.alternates;
      // A visitor's tracking parameters are no fault of the page.
      const isListed = lists(judged, url) || lists(judged, withoutQuery(url));
      return length === 0 || length >= MAX_ALTERNATES || defersTo || isListed ? [] : [url];
    },
  },
  {
    ...wordsOf('blocked-alternate'),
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
