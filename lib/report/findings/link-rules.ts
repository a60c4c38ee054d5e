import {
  type Canonical,
  countedAmong,
  describeCircle,
  HOME_PATH,
  wayBack,
} from '../../page/canonicals';
import {
  conflictingCodes,
  describeTranslation,
  invalidCodes,
  partialAddresses,
} from '../../page/hreflang-set';
import { MAX_ALTERNATES } from '../../page/read-tag';
import { textsOf } from '../../page/robots-tags';
import { isSameUrl, withoutQuery } from '../../text/web-url';
import { blockedAmong, type JudgedPage, type PageRules } from './page-rule';

const counted = ({ page }: JudgedPage) => countedAmong(page.canonicals);
const ignoredAs = (reason: Canonical['ignored'], { page }: JudgedPage) =>
  page.canonicals.filter(({ ignored }) => ignored === reason);
const urlsOf = (canonicals: Canonical[]) => canonicals.map(({ url }) => url);
const inState = (wanted: Canonical['state'], { page }: JudgedPage) =>
  urlsOf(page.canonicals.filter(({ state }) => state === wanted));

const leadingBack = (way: ReturnType<typeof wayBack>, judged: JudgedPage) =>
  urlsOf(counted(judged)).filter(
    (url) => wayBack(url, judged.report.url, judged.page.hops) === way,
  );

export const CANONICAL_RULES = {
  'blocked-canonical': (judged) =>
    blockedAmong(
      counted(judged).filter(({ url }) => !isSameUrl(url, judged.report.url)),
      judged.report,
    ),

  'conflicting-canonicals': (judged) =>
    ['served', 'live'].flatMap((absent) => {
      const together = counted(judged).filter(({ state }) => state !== absent);
      const differ = together.some(({ url }) => !isSameUrl(url, together[0]?.url ?? ''));
      return differ ? together.map(({ url, source }) => `${url} (${source})`) : [];
    }),

  'invalid-canonical': (judged) => ignoredAs('invalid', judged).map(({ url }) => `href="${url}"`),

  'canonical-in-body': (judged) => urlsOf(ignoredAs('in body', judged)),

  'canonical-after-head-end': (judged) =>
    counted(judged).flatMap(({ url, after }) => (after ? `<${after}> above ${url}` : [])),

  'ignored-canonical': (judged) =>
    ignoredAs('attribute', judged).map(({ url, qualifier }) => `${qualifier} on ${url}`),

  'canonical-changed'(judged) {
    const now = inState('live', judged).join(', ') || 'removed';
    return inState('served', judged).map((url) => `${url} as served, then ${now}`);
  },

  'canonical-added': (judged) =>
    inState('served', judged).length > 0 ? [] : inState('live', judged),

  'relative-canonical': (judged) =>
    counted(judged).flatMap(({ url, written }) => (written ? `"${written}" is ${url}` : [])),

  'canonical-to-http': (judged) =>
    judged.report.url.startsWith('https:')
      ? urlsOf(counted(judged)).filter((url) => url.startsWith('http:'))
      : [],

  'canonical-to-home': (judged) =>
    HOME_PATH.test(new URL(judged.report.url).pathname)
      ? []
      : leadingBack(undefined, judged).filter((url) => url === `${new URL(url).origin}/`),

  'canonical-circle': (judged) =>
    leadingBack('circle', judged).map((url) => describeCircle(url, judged.report.url)),

  // A page that only refreshes to its new address says both, and means no more than a redirect.
  'noindex-with-canonical': ({ page, report: { indexing, defersTo } }) =>
    defersTo && !page.refresh
      ? textsOf(indexing.noindex).map((tag) => `${tag} and ${defersTo}`)
      : [],
} satisfies PageRules;

const lists = ({ page }: JudgedPage, wanted: string) =>
  page.alternates.some(({ url }) => isSameUrl(url, wanted));

export const HREFLANG_RULES = {
  'invalid-hreflang': ({ page }) => invalidCodes(page.alternates),

  'hreflang-address': ({ page }) => partialAddresses(page.alternates),

  'hreflang-outside-head': ({ page }) =>
    page.alternates.filter(({ inHead, after }) => !inHead || after).map(describeTranslation),

  'conflicting-hreflang': ({ page }) => conflictingCodes(page.alternates),

  'hreflang-lacks-self'(judged) {
    const { url, defersTo } = judged.report;
    const { length } = judged.page.alternates;
    // A visitor's tracking parameters are no fault of the page.
    const isListed = lists(judged, url) || lists(judged, withoutQuery(url));
    return length === 0 || length >= MAX_ALTERNATES || defersTo || isListed ? [] : [url];
  },

  'blocked-alternate': ({ page, report }) =>
    blockedAmong(
      page.alternates.filter(({ url }) => !isSameUrl(url, report.url)),
      report,
    ),

  'hreflang-on-noindex': ({ page, report }) =>
    page.alternates.length > 0 ? textsOf(report.indexing.noindex) : [],

  'hreflang-on-canonicalised'(judged) {
    const { url, defersTo } = judged.report;
    if (!defersTo || judged.page.alternates.length === 0) return [];
    // The same page with another query rightly repeats its canonical's entries.
    const isVariant = withoutQuery(defersTo) === withoutQuery(url) && lists(judged, defersTo);
    return isVariant && !lists(judged, url) ? [] : [defersTo];
  },
} satisfies PageRules;
