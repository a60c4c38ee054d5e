import { LISTED_CHECKS } from '../../checks/site-checks';
import { BLOCKING_CHECKS, FORM_CHECKS, SITEMAP_CHECKS } from '../../checks/sitemap-checks';
import { namedSitemaps } from '../../inputs/sitemaps/site-files';
import { gapsIn, readSitemaps, type SitemapRow } from '../../inputs/sitemaps/walk-sitemaps';
import { quoted } from '../../inputs/url-list';
import { robotsOf } from '../../site/record';
import { hasVerdict, isPlainAnswer, mayRequestPages } from '../../site/standing';
import { robotsUrl } from '../../text/web-url';
import { isRefusalStatus } from '../../web/walls';
import type { CheckLedger } from './check-ledger';
import { findOtherAddress } from './other-address';
import type { Survey } from './survey';
import type { AuditRun } from './survey-home';

const readAmong = (rows: SitemapRow[]) =>
  new Set(rows.flatMap(({ url, error }) => (error ? [] : url)));

/**
 * Reads into the survey the sitemaps that robots.txt names, or else sitemap.xml, and notes their results.
 * Gives the strays: what they list on other origins that do not vouch for them.
 */
export async function readSiteSitemaps(
  run: AuditRun,
  onFirstUrls: (strays: string[]) => Promise<void>,
): Promise<string[]> {
  const { survey, ledger, crawler, siteOf, requester, signal, onStep } = run;
  const { site, folder = '/' } = survey;
  const record = run.served ?? run.record;
  const robots = hasVerdict(record, crawler) ? robotsOf(record) : undefined;

  /** With `only`, what is listed outside that folder is another site's. */
  async function readFrom(named: string[], usual: string, only?: string) {
    const isOwn = (url: string) => !only || url.startsWith(site + only);
    const [toldByUrl, strays] = [new Set<string>(), new Set<string>()];
    const starts = named.length > 0 ? named : [`${site}${usual}sitemap.xml`];
    const result = await readSitemaps(mayRequestPages(record) ? starts : [], {
      requester,
      signal,
      onStep,
      origin: site,
      namedBy: site,
      judging: { crawler, robots, siteOf },
      onFault({ id, url, sitemap, rule, detail }) {
        toldByUrl.add(`${id} ${sitemap}`);
        if (!isOwn(url)) return;
        if (id === 'other-host') strays.add(url);
        const found =
          detail === url ? `in ${sitemap}` : quoted(detail.replace(`${url}, `, ''), 240);
        ledger.fail({ id, evidence: [rule ?? found] }, 'listed', url);
      },
      onFirstUrls(all, files) {
        const listedIn = new Map([...all].filter(([url]) => isOwn(url) && !strays.has(url)));
        survey.sitemaps = { ...survey.sitemaps, listedIn };
        survey.otherAddress = findOtherAddress(run, [...strays], files);
        return onFirstUrls([...strays]);
      },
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

  const named = namedSitemaps(robotsOf(record), site);
  const own = named.filter((url) => folder === '/' || url.startsWith(site + folder));
  const ofOwn = await readFrom(own, folder);
  // A folder without a sitemap of its own may be part of the root's.
  const ofRoot = ofOwn.isAbsent && folder !== '/' && (await readFrom(named, '/', folder));
  const { rows, listedIn, strays, gaps, isAbsent, toldByUrl } =
    ofRoot && ofRoot.listedIn.size + ofRoot.gaps.length > 0 ? ofRoot : ofOwn;
  const evidence = [`robots.txt names none, and there is none at ${folder}sitemap.xml.`];
  if (isAbsent) ledger.fail({ id: 'no-sitemap', evidence }, 'file', robotsUrl(site));
  for (const { url, findings } of rows)
    for (const finding of findings)
      if (!toldByUrl.has(`${finding.id} ${url}`)) ledger.fail(finding, 'sitemap', url);

  const read = readAmong(rows);
  const judgedOn = isPlainAnswer(record) ? site : undefined;
  const isWhole = !!judgedOn && listedIn.size > 0 && gaps.length === 0;
  if (read.size > 0) ledger.ran(['no-sitemap'], 'file', robotsUrl(site));
  if (isWhole) ledger.ranWhere(SITEMAP_CHECKS, 'listed');
  else for (const url of read) ledger.ran(FORM_CHECKS, 'sitemap', url);
  survey.sitemaps = { rows, listedIn, gaps, isWhole, judgedOn };
  const files = rows.map(({ url }) => url);
  survey.otherAddress = findOtherAddress(run, strays, files);
  // That such sitemaps leave a page out is no fix of it.
  if (survey.otherAddress) survey.sitemaps.isWhole = false;
  return strays;
}

/** The passes that are too many to be listed, and so cannot be stored. */
export function noteListings({ sitemaps }: Survey, ledger: CheckLedger): void {
  const { rows, listedIn, judgedOn, isWhole } = sitemaps;
  const read = readAmong(rows);
  const isJudged = (url: string) =>
    url.startsWith(`${judgedOn}/`) && (listedIn.has(url) || read.has(url));
  ledger.ranWhere(['unlisted-url'], 'visit', (url) => listedIn.has(url));
  // Taking a URL out of the sitemap is a fix, too.
  if (isWhole) ledger.ranWhere(LISTED_CHECKS, 'page', (url) => !listedIn.has(url));
  else ledger.ranWhere(BLOCKING_CHECKS, 'listed', isJudged);
}
