import type { Crawler } from '../crawlers';
import type { CrawlerVerdict } from '../robots/crawler-verdict';
import { judge } from '../robots/crawler-verdict';
import { parsedFile } from '../robots/parsed-file';
import type { SiteRecord } from './record';
import { standingOf } from './site-summary';

/** By the site's last good copy, unless the crawler has given that up. Absent without either. */
export function judgeOnSite(
  record: SiteRecord,
  url: string,
  crawler: Crawler,
): CrawlerVerdict | undefined {
  if (standingOf(record, crawler) !== 'waived')
    return record.copy && judge(parsedFile(record.copy.body).robots, url, crawler);
  const { token, purpose } = crawler;
  return { token, purpose, allowed: true, reason: 'waived', outranked: [], outrankedCount: 0 };
}
