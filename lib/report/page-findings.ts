import { forbidsFollow, forbidsIndex } from '../page/indexing';
import { type RobotsTag, tagText } from '../page/robots-tags';
import { type Finding, MAX_EVIDENCE } from '../robots/lint/finding';
import { clip } from '../text/format';
import { shortUrl } from '../text/web-url';
import { describeReason } from './crawler-verdict';
import type { PageReport, Reference } from './page-report';
import type { CheckedReport } from './report';

interface PageRule extends Pick<Finding, 'id' | 'severity' | 'message' | 'fix'> {
  /** One piece of evidence for each occurrence. */
  find(report: CheckedReport, page: PageReport): string[];
}

function blockedAmong(references: readonly Reference[], { site }: CheckedReport): string[] {
  return references.flatMap(({ url, rule }) =>
    rule
      ? `${clip(shortUrl(url, site.origin), 160)} (${describeReason({ rule, reason: 'rule' })})`
      : [],
  );
}

const counted = ({ canonicals }: PageReport) =>
  canonicals.filter(({ source }) => source !== 'body');

function contradictions(
  tags: RobotsTag[],
  word: string,
  forbids: (tag: RobotsTag) => boolean,
): string[] {
  const permits = tags.filter(({ name }) => name === word || name === 'all');
  return permits.flatMap((permit) => {
    const ban = tags.find((tag) => forbids(tag) && tag.source !== permit.source);
    // Permitting everyone and then restricting one crawler is no contradiction.
    return ban && (permit.agent || !ban.agent) ? `${tagText(permit)} against ${tagText(ban)}` : [];
  });
}

const PAGE_RULES: readonly PageRule[] = [
  {
    id: 'hidden-noindex',
    severity: 'error',
    message:
      'The page says noindex, but the crawler may not fetch it to find out, so its URL can still be listed.',
    fix: 'Remove the Disallow and keep the noindex.',
    find: ({ status, indexing, verdicts: [verdict] }) =>
      status === 'blocked' && verdict
        ? indexing.noindex.map((tag) => `${tagText(tag)} behind ${describeReason(verdict)}`)
        : [],
  },
  {
    id: 'blocked-canonical',
    severity: 'error',
    message: 'The canonical URL is blocked, so the crawler cannot read the page that should rank.',
    fix: 'Allow that URL, or name a crawlable one.',
    find: (report, page) =>
      blockedAmong(
        counted(page).filter(({ url }) => url !== report.url),
        report,
      ),
  },
  {
    id: 'conflicting-canonicals',
    severity: 'error',
    message: 'The page names more than one canonical URL, so search engines may trust none.',
    fix: 'Keep one, in the element or in the Link header.',
    find(_report, page) {
      const distinct = new Map(counted(page).map(({ url, source }) => [url, `${url} (${source})`]));
      return distinct.size > 1 ? [...distinct.values()] : [];
    },
  },
  {
    id: 'canonical-in-body',
    severity: 'warning',
    message: 'A canonical element stands outside <head>, where it does not count.',
    fix: 'Move it into <head>, above any tag that belongs in the body.',
    find: (_report, page) =>
      page.canonicals.filter(({ source }) => source === 'body').map(({ url }) => url),
  },
  {
    id: 'blocked-redirect',
    severity: 'warning',
    message: 'A URL that redirects here is blocked, so the crawler never follows it.',
    fix: 'Allow that URL, or link straight to this page.',
    find: (report, page) => blockedAmong(page.hops, report),
  },
  {
    id: 'blocked-resource',
    severity: 'warning',
    message: 'CSS or JavaScript that the page needs is blocked, so the crawler renders it without.',
    fix: 'Allow these files in the robots.txt of their host.',
    find(report, page) {
      if (report.status === 'blocked') return [];
      // Other sites' async scripts are ads and analytics, and /cdn-cgi/ is Cloudflare's own.
      const needed = page.contents?.resources.filter(
        ({ url, kind, awaited }) =>
          (awaited || (kind === 'script' && url.startsWith(`${report.site.origin}/`))) &&
          !url.includes('/cdn-cgi/'),
      );
      return blockedAmong(needed ?? [], report);
    },
  },
  {
    id: 'meta-header-conflict',
    severity: 'warning',
    message: 'The meta tag and the X-Robots-Tag header disagree, and the stricter one wins.',
    fix: 'Make them agree, or remove one.',
    find: ({ indexing: { tags } }) => [
      ...new Set([
        ...contradictions(tags, 'index', forbidsIndex),
        ...contradictions(tags, 'follow', forbidsFollow),
      ]),
    ],
  },
  {
    id: 'error-status',
    severity: 'warning',
    message: 'The page answered with an error, and such pages are not indexed.',
    fix: 'Repair the page, or stop linking to it.',
    find: (_report, { status = 200 }) => (status >= 400 ? [`HTTP ${status}`] : []),
  },
];

export function findPageFaults(report: CheckedReport, page: PageReport): Finding[] {
  return PAGE_RULES.flatMap(({ find, ...rule }) => {
    const evidence = find(report, page);
    const shown = evidence.slice(0, MAX_EVIDENCE).map((text) => clip(text, 400));
    return evidence.length > 0 ? { ...rule, evidence: shown, count: evidence.length } : [];
  });
}
