import type { Crawler } from '../../crawlers';
import { SITEMAP_FAULTS } from '../../inputs/sitemaps/faults';
import { namedSitemaps } from '../../inputs/sitemaps/site-files';
import { gapsIn, readSitemaps, type SitemapsOptions } from '../../inputs/sitemaps/walk-sitemaps';
import { quoted } from '../../inputs/url-list';
import { parsedFile } from '../../robots/parsed-file';
import type { SiteRecord } from '../../site/record';
import { hasVerdict } from '../../site/standing';
import { robotsUrl } from '../../text/web-url';
import { isRefusalStatus } from '../../web/refusals';
import type { ProblemList } from './problem-list';
import { siteProblem } from './problem-words';

export type SiteSitemaps = Awaited<ReturnType<typeof readSiteSitemaps>>;

/** Reads the sitemaps that a site's robots.txt names, or else /sitemap.xml, and notes their problems. */
export async function readSiteSitemaps(
  record: SiteRecord,
  crawler: Crawler,
  siteOf: (origin: string) => Promise<SiteRecord>,
  problems: ProblemList,
  options: Pick<SitemapsOptions, 'requester' | 'signal' | 'onProgress'>,
) {
  const { origin } = record;
  const { robots } = parsedFile(record.copy?.body ?? new Uint8Array());
  const named = namedSitemaps(robots, origin);
  const toldByUrl = new Set<string>();
  const result = await readSitemaps(named.length > 0 ? named : [`${origin}/sitemap.xml`], {
    ...options,
    origin,
    namedBy: origin,
    judging: { crawler, robots: hasVerdict(record, crawler) ? robots : undefined, siteOf },
    onFault({ id, url, sitemap, rule, detail }) {
      const [severity, message, fix] = SITEMAP_FAULTS[id];
      toldByUrl.add(`${id} ${sitemap}`);
      problems.add(
        { id, severity, message, fix },
        'listed',
        url,
        rule ?? (detail === url ? `in ${sitemap}` : quoted(detail.replace(`${url}, `, ''), 240)),
      );
    },
  });
  const [first] = result.rows;
  // An address that we only guessed owes us nothing.
  const { status = 500, format } = first ?? {};
  const isGuess = named.length === 0 && !format && status < 500;
  const isAbsent = isGuess && !isRefusalStatus(status);
  if (isAbsent)
    problems.add(
      siteProblem('no-sitemap'),
      'file',
      robotsUrl(origin),
      'It names none, and /sitemap.xml is none.',
    );
  const rows = isGuess ? [] : result.rows;
  for (const { url, findings } of rows)
    for (const finding of findings)
      if (!toldByUrl.has(`${finding.id} ${url}`)) problems.addFinding(finding, 'sitemap', url);
  return {
    rows,
    listedIn: result.listedIn,
    unjudged: result.unjudged,
    urls: [...result.list.paths.map((path) => origin + path), ...result.elsewhere],
    gaps: gapsIn(isAbsent ? { ...result, rows } : result),
  };
}
