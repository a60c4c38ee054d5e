import { LISTED_CHECKS } from '../../checks/site-checks';
import { BLOCKING_CHECKS, FORM_CHECKS, SITEMAP_CHECKS } from '../../checks/sitemap-checks';
import type { Crawler } from '../../crawlers';
import { namedSitemaps } from '../../inputs/sitemaps/site-files';
import {
  gapsIn,
  readSitemaps,
  type SitemapRow,
  type SitemapsOptions,
} from '../../inputs/sitemaps/walk-sitemaps';
import { quoted } from '../../inputs/url-list';
import { robotsOf, type SiteRecord } from '../../site/record';
import { hasVerdict, isPlainAnswer, mayRequestPages } from '../../site/standing';
import { robotsUrl } from '../../text/web-url';
import { isRefusalStatus } from '../../web/refusals';
import type { CheckLedger } from './check-ledger';

export interface SiteSitemaps {
  rows: SitemapRow[];
  /** The first sitemap that rightly lists each URL. */
  listedIn: Map<string, string>;
  gaps: string[];
  /** The origin whose listed URLs were held against a robots.txt that gave a plain answer. */
  judgedOn?: string;
  isWhole: boolean;
}

export const NO_SITEMAPS: SiteSitemaps = {
  rows: [],
  listedIn: new Map(),
  gaps: [],
  isWhole: false,
};

const readAmong = (rows: SitemapRow[]) =>
  new Set(rows.flatMap(({ url, error }) => (error ? [] : url)));

/** Reads the sitemaps that a site's robots.txt names, or else /sitemap.xml, and notes their results. */
export async function readSiteSitemaps(
  record: SiteRecord,
  crawler: Crawler,
  siteOf: (origin: string) => Promise<SiteRecord>,
  ledger: CheckLedger,
  { requester, signal, onStep }: Pick<SitemapsOptions, 'requester' | 'signal' | 'onStep'>,
): Promise<SiteSitemaps> {
  const { origin } = record;
  const robots = robotsOf(record);
  const named = namedSitemaps(robots, origin);
  const starts = named.length > 0 ? named : [`${origin}/sitemap.xml`];
  const toldByUrl = new Set<string>();
  const result = await readSitemaps(mayRequestPages(record) ? starts : [], {
    requester,
    signal,
    onStep,
    origin,
    namedBy: origin,
    judging: { crawler, robots: hasVerdict(record, crawler) ? robots : undefined, siteOf },
    onFault({ id, url, sitemap, rule, detail }) {
      toldByUrl.add(`${id} ${sitemap}`);
      const found = detail === url ? `in ${sitemap}` : quoted(detail.replace(`${url}, `, ''), 240);
      ledger.fail({ id, evidence: [rule ?? found] }, 'listed', url);
    },
  });
  const [first] = result.rows;
  // An address that we only guessed owes us nothing.
  const { status = 500, format } = first ?? {};
  const isGuess = named.length === 0 && !format && status < 500;
  const isAbsent = isGuess && !isRefusalStatus(status);
  const evidence = ['robots.txt names none, and there is none at /sitemap.xml.'];
  if (isAbsent) ledger.fail({ id: 'no-sitemap', evidence }, 'file', robotsUrl(origin));
  const rows = isGuess ? [] : result.rows;
  const read = readAmong(rows);
  for (const { url, findings } of rows)
    for (const finding of findings)
      if (!toldByUrl.has(`${finding.id} ${url}`)) ledger.fail(finding, 'sitemap', url);

  const { listedIn } = result;
  const gaps = gapsIn(isAbsent ? { ...result, rows } : result);
  const isWhole = isPlainAnswer(record) && listedIn.size > 0 && gaps.length === 0;
  if (read.size > 0) ledger.ran(['no-sitemap'], 'file', robotsUrl(origin));
  if (isWhole) ledger.ranWhere(SITEMAP_CHECKS, 'listed');
  else for (const url of read) ledger.ran(FORM_CHECKS, 'sitemap', url);
  return { rows, listedIn, gaps, isWhole, judgedOn: isPlainAnswer(record) ? origin : undefined };
}

/** The passes that are too many to be listed, and so cannot be stored. */
export function noteListings(sitemaps: SiteSitemaps, ledger: CheckLedger): void {
  const { rows, listedIn, judgedOn, isWhole } = sitemaps;
  const read = readAmong(rows);
  const isJudged = (url: string) =>
    url.startsWith(`${judgedOn}/`) && (listedIn.has(url) || read.has(url));
  ledger.ranWhere(['unlisted-url'], 'visit', (url) => listedIn.has(url));
  // Taking a URL out of the sitemap is a fix, too.
  if (isWhole) ledger.ranWhere(LISTED_CHECKS, 'page', (url) => !listedIn.has(url));
  else ledger.ranWhere(BLOCKING_CHECKS, 'listed', isJudged);
}
