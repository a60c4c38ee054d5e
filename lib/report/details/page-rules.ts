import type { PAGE_CHECKS } from '../../checks/page-checks';
import { crawlerFor } from '../../crawlers';
import { countedAmong, describeCircle, HOME_PATH, wayBack } from '../../page/canonicals';
import { isErrorStatus, type PageFacts } from '../../page/facts';
import {
  conflictingCodes,
  describeTranslation,
  invalidCodes,
  partialAddresses,
} from '../../page/hreflang-set';
import { forbidsFollow, forbidsIndex, resolveIndexing } from '../../page/indexing';
import { MAX_ALTERNATES } from '../../page/read-tag';
import { type RobotsTag, readPropertyTags, textsOf } from '../../page/robots-tags';
import { describeReason } from '../../robots/crawler-verdict';
import { clip, count, formatBytes } from '../../text/format';
import { isSameUrl, shortUrl, withoutQuery } from '../../text/web-url';
import { doubtfulNoindex } from '../caveats';
import type { PageReport, Reference } from '../page-report';
import type { CheckedReport } from '../report';

/** For each check, a piece of evidence for each occurrence. Only strings count. */
type Occurrences = Partial<Record<keyof typeof PAGE_CHECKS, (string | false | undefined)[]>>;

const MAX_HTML_BYTES = 2 * 1024 * 1024;

/** Google advises no more than this, and gives up after ten. */
const MAX_ADVISED_HOPS = 3;

export function applyPageRules(
  report: CheckedReport,
  page: PageReport,
  facts: PageFacts,
  now: number,
): Occurrences {
  return {
    ...robotsTagRules(report, facts, now),
    ...canonicalRules(report, page),
    ...hreflangRules(report, page),
    ...responseRules(report, page, facts),
  };
}

function robotsTagRules(report: CheckedReport, facts: PageFacts, now: number): Occurrences {
  const { noindex, tags, restrictions } = report.indexing;
  const crawler = crawlerFor(report.crawler);
  const noindexOnlyIn = (state: RobotsTag['state']) =>
    noindex.every((tag) => tag.state === state) ? textsOf(noindex) : [];
  const [removed, added] = [noindexOnlyIn('served'), noindexOnlyIn('live')];
  const changed = removed.length + added.length > 0 ? [] : tags.filter(({ state }) => state);
  const restrictsMore = (tag: RobotsTag) =>
    resolveIndexing([tag], crawler, now).restrictions.some((each) => !restrictions.includes(each));
  // Not for an AI crawler, whose opt-out the fix would undo.
  const hidden = report.status === 'blocked' && !crawler.isAi ? noindex : [];
  return {
    'hidden-noindex': hidden.map(
      ({ text }) => `${text} behind ${describeReason(report.verdicts[0]!)}`,
    ),
    'noindex-removed': removed,
    'noindex-added': added,
    'robots-tag-changed': changed.map(
      ({ name, state, text }) => `${name} is ${state === 'live' ? 'added' : 'removed'}: ${text}`,
    ),
    'doubtful-noindex': doubtfulNoindex(facts, crawler, now),
    'robots-property': textsOf(readPropertyTags(facts).filter(restrictsMore)),
    'meta-header-conflict': [
      ...contradictions(tags, 'index', forbidsIndex),
      ...contradictions(tags, 'follow', forbidsFollow),
    ],
  };
}

function contradictions(tags: RobotsTag[], word: string, forbids: (tag: RobotsTag) => boolean) {
  const permits = tags.filter(({ name }) => name === word || name === 'all');
  return permits.flatMap((permit) => {
    const ban = tags.find((tag) => forbids(tag) && tag.source !== permit.source);
    // Permitting everyone and then restricting one crawler is no contradiction.
    return ban && (permit.agent || !ban.agent) ? `${permit.text} against ${ban.text}` : [];
  });
}

function canonicalRules(report: CheckedReport, page: PageReport): Occurrences {
  const { url: pageUrl, indexing, defersTo } = report;
  const counted = countedAmong(page.canonicals);
  const urls = counted.map(({ url }) => url);
  const ignoredAs = (reason: string) => page.canonicals.filter(({ ignored }) => ignored === reason);
  const onlyIn = (wanted: string) =>
    page.canonicals.flatMap(({ state, url }) => (state === wanted ? url : []));
  const [served, live] = [onlyIn('served'), onlyIn('live')];
  const leadingBack = (way: ReturnType<typeof wayBack>) =>
    urls.filter((url) => wayBack(url, pageUrl, page.hops) === way);
  const others = counted.filter(({ url }) => !isSameUrl(url, pageUrl));
  return {
    'blocked-canonical': blockedAmong(others, report),
    'conflicting-canonicals': ['served', 'live'].flatMap((absent) => {
      const together = counted.filter(({ state }) => state !== absent);
      const differ = together.some(({ url }) => !isSameUrl(url, together[0]?.url ?? ''));
      return differ ? together.map(({ url, source }) => `${url} (${source})`) : [];
    }),
    'invalid-canonical': ignoredAs('invalid').map(({ url }) => `href="${url}"`),
    'canonical-in-body': ignoredAs('in body').map(({ url }) => url),
    'canonical-after-head-end': counted.map(
      ({ url, after }) => !!after && `<${after}> above ${url}`,
    ),
    'ignored-canonical': ignoredAs('attribute').map(
      ({ url, qualifier }) => `${qualifier} on ${url}`,
    ),
    'canonical-changed': served.map(
      (url) => `${url} as served, then ${live.join(', ') || 'removed'}`,
    ),
    'canonical-added': served.length > 0 ? [] : live,
    'relative-canonical': counted.map(({ url, written }) => !!written && `"${written}" is ${url}`),
    'canonical-to-http': urls.filter(
      (url) => pageUrl.startsWith('https:') && url.startsWith('http:'),
    ),
    'canonical-to-home': leadingBack(undefined).filter(
      (url) => url === `${new URL(url).origin}/` && !HOME_PATH.test(new URL(pageUrl).pathname),
    ),
    'canonical-circle': leadingBack('circle').map((url) => describeCircle(url, pageUrl)),
    // A page that only refreshes to its new address says both, and means no more than a redirect.
    'noindex-with-canonical':
      defersTo && !page.refresh
        ? indexing.noindex.map(({ text }) => `${text} and ${defersTo}`)
        : [],
  };
}

function hreflangRules(report: CheckedReport, { alternates }: PageReport): Occurrences {
  const { url, defersTo, indexing } = report;
  const hasSet = alternates.length > 0;
  const lists = (wanted: string) => alternates.some((each) => isSameUrl(each.url, wanted));
  // A visitor's tracking parameters are no fault of the page.
  const mayBeListed = alternates.length >= MAX_ALTERNATES || lists(url) || lists(withoutQuery(url));
  // The same page with another query rightly repeats its canonical's entries.
  const isVariant =
    defersTo && withoutQuery(defersTo) === withoutQuery(url) && lists(defersTo) && !lists(url);
  const outside = alternates.filter(({ inHead, after }) => !inHead || after);
  const others = alternates.filter((each) => !isSameUrl(each.url, url));
  return {
    'invalid-hreflang': invalidCodes(alternates),
    'hreflang-address': partialAddresses(alternates),
    'hreflang-outside-head': outside.map(describeTranslation),
    'conflicting-hreflang': conflictingCodes(alternates),
    'hreflang-lacks-self': [hasSet && !defersTo && !mayBeListed && url],
    'blocked-alternate': blockedAmong(others, report),
    'hreflang-on-noindex': hasSet ? textsOf(indexing.noindex) : [],
    'hreflang-on-canonicalised': [hasSet && !isVariant && defersTo],
  };
}

function responseRules(
  report: CheckedReport,
  { hops, refresh, contents }: PageReport,
  { response, isShell }: PageFacts,
): Occurrences {
  const { origin } = report.site;
  const { status = 0, isChallenge, isMarkup } = response ?? {};
  const { resources = [], textLength = 0, bytes = 0 } = contents ?? {};
  // Other sites' async scripts are ads and analytics, and /cdn-cgi/ is Cloudflare's own.
  const needed = resources.filter(
    ({ url, kind, awaited }) =>
      (awaited || (kind === 'script' && url.startsWith(`${origin}/`))) &&
      !url.includes('/cdn-cgi/'),
  );
  const chain = hops.map(({ url }) => shortUrl(url, origin)).join(' → ');
  return {
    'empty-html': [
      isShell && status === 200 && !refresh && `${count(textLength, 'character')} of text`,
    ],
    'blocked-resource': report.status === 'blocked' ? [] : blockedAmong(needed, report),
    'error-status': [isErrorStatus(status) && !isChallenge && `HTTP ${status}`],
    'bot-challenge': [isChallenge && `HTTP ${status}`],
    'html-too-large': [isMarkup && bytes > MAX_HTML_BYTES && `${formatBytes(bytes)} uncompressed`],
    'blocked-redirect': blockedAmong(hops, report),
    'long-redirect-chain': [hops.length > MAX_ADVISED_HOPS && `${hops.length} redirects: ${chain}`],
    'client-redirect': hops.map(({ url, via }) => typeof via === 'string' && `${url} (${via})`),
    'refresh-redirect': [refresh && `${refresh.via} to ${refresh.url} after ${refresh.seconds} s`],
  };
}

/** None for an AI crawler: the fix would let it in, and so undo an opt-out. */
function blockedAmong(references: Reference[], { site, crawler }: CheckedReport) {
  if (crawlerFor(crawler).isAi) return [];
  return references.map(
    ({ url, rule }) =>
      rule &&
      `${clip(shortUrl(url, site.origin), 160)} (${describeReason({ rule, reason: 'rule' })})`,
  );
}
