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

/** What sitemaps list: rightly, and on other origins that do not vouch for them. */
export interface Listing {
  listedIn: Map<string, string>;
  strays: string[];
  /** The addresses of the sitemaps themselves. */
  files: string[];
}

interface Reading extends Pick<SitemapsOptions, 'requester' | 'signal' | 'onStep'> {
  record: SiteRecord;
  folder?: string;
  crawler: Crawler;
  siteOf(origin: string): Promise<SiteRecord>;
  ledger: CheckLedger;
  onFirstUrls(listing: Listing): Promise<void>;
}

/** Reads the sitemaps that a site's robots.txt names, or else its sitemap.xml, and notes their results. */
export async function readSiteSitemaps(reading: Reading): Promise<SiteSitemaps & Listing> {
  const { record, folder = '/', ledger } = reading;
  const { origin } = record;
  const named = namedSitemaps(robotsOf(record), origin);
  const own = named.filter((url) => folder === '/' || url.startsWith(origin + folder));
  const ofOwn = await readFrom(own, folder, reading);
  // A folder without a sitemap of its own may be part of the root's.
  const ofRoot = ofOwn.isAbsent && folder !== '/' && (await readFrom(named, '/', reading, folder));
  const { rows, listedIn, strays, gaps, isAbsent, toldByUrl } =
    ofRoot && ofRoot.listedIn.size + ofRoot.gaps.length > 0 ? ofRoot : ofOwn;
  const evidence = [`robots.txt names none, and there is none at ${folder}sitemap.xml.`];
  if (isAbsent) ledger.fail({ id: 'no-sitemap', evidence }, 'file', robotsUrl(origin));
  const read = readAmong(rows);
  for (const { url, findings } of rows)
    for (const finding of findings)
      if (!toldByUrl.has(`${finding.id} ${url}`)) ledger.fail(finding, 'sitemap', url);

  const isWhole = isPlainAnswer(record) && listedIn.size > 0 && gaps.length === 0;
  if (read.size > 0) ledger.ran(['no-sitemap'], 'file', robotsUrl(origin));
  if (isWhole) ledger.ranWhere(SITEMAP_CHECKS, 'listed');
  else for (const url of read) ledger.ran(FORM_CHECKS, 'sitemap', url);
  const judgedOn = isPlainAnswer(record) ? origin : undefined;
  return { rows, listedIn, strays, files: rows.map(({ url }) => url), gaps, isWhole, judgedOn };
}

/** With `only`, what is listed outside that folder is another site's. */
async function readFrom(named: string[], folder: string, reading: Reading, only?: string) {
  const { record, crawler, siteOf, ledger, onFirstUrls, ...options } = reading;
  const { origin } = record;
  const isOwn = (url: string) => !only || url.startsWith(origin + only);
  const [toldByUrl, strays] = [new Set<string>(), new Set<string>()];
  const starts = named.length > 0 ? named : [`${origin}${folder}sitemap.xml`];
  const result = await readSitemaps(mayRequestPages(record) ? starts : [], {
    ...options,
    origin,
    namedBy: origin,
    judging: {
      crawler,
      robots: hasVerdict(record, crawler) ? robotsOf(record) : undefined,
      siteOf,
    },
    onFault({ id, url, sitemap, rule, detail }) {
      toldByUrl.add(`${id} ${sitemap}`);
      if (!isOwn(url)) return;
      if (id === 'other-host') strays.add(url);
      const found = detail === url ? `in ${sitemap}` : quoted(detail.replace(`${url}, `, ''), 240);
      ledger.fail({ id, evidence: [rule ?? found] }, 'listed', url);
    },
    onFirstUrls: (all, files) =>
      onFirstUrls({
        listedIn: new Map([...all].filter(([url]) => isOwn(url) && !strays.has(url))),
        strays: [...strays],
        files,
      }),
  });
  const { listedIn } = result;
  if (only) for (const url of listedIn.keys()) if (!isOwn(url)) listedIn.delete(url);
  // An address that we only guessed owes us nothing.
  const { status = 500, format } = result.rows[0] ?? {};
  const isGuess = named.length === 0 && !format && status < 500;
  const isAbsent = isGuess && !isRefusalStatus(status);
  const rows = isGuess ? [] : result.rows;
  const gaps = gapsIn(isAbsent ? { ...result, rows } : result);
  const left = [...strays].filter((url) => !listedIn.has(url));
  return { rows, listedIn, strays: left, gaps, isAbsent, toldByUrl };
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
