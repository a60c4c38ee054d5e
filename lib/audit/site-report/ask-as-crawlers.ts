import type { Crawler } from '../../crawlers';
import type { CrawlerCheck } from '../../page/crawler-check';
import { weighCheck } from '../../report/check/weigh-check';
import type { SiteRecord } from '../../site/record';
import { judgeOnSite } from '../../site/site-verdict';
import type { Requester } from '../../web/requester';
import { checkAsCrawlers, receivedIn } from '../inspect/check-as-crawlers';
import type { FetchedPage } from '../inspect/fetch-page';

interface Asking {
  record: SiteRecord;
  /** The main one first. */
  crawlers: readonly Crawler[];
  requester: Requester;
  signal?: AbortSignal;
  /** A site has one robots.txt, so it is compared with one page only. */
  withFile: boolean;
}

/** Asks for a page as each crawler that may fetch it. Only what the main crawler meets can be an error. */
export async function askAsCrawlers(
  page: FetchedPage,
  { record, crawlers, requester, ...options }: Asking,
): Promise<CrawlerCheck | undefined> {
  const allowed = crawlers.filter((crawler) => judgeOnSite(record, page.url, crawler)?.allowed);
  let gathered: CrawlerCheck | undefined;
  for await (gathered of checkAsCrawlers(receivedIn(page), allowed, requester, options));
  if (!gathered) return undefined;
  const check = weighCheck(gathered, () => true);
  const { findings: own = [] } = weighCheck(gathered, (token) => token === crawlers[0]?.token);
  const findings = check.findings?.map((finding) =>
    finding.severity === 'error' && !own.some(({ id }) => id === finding.id)
      ? { ...finding, severity: 'warning' as const }
      : finding,
  );
  return { ...check, findings };
}
