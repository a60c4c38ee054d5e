import { CRAWLER_CHECKS } from '../../checks/page-checks';
import { crawlerFor } from '../../crawlers';
import { type CrawlerCheck, isThePage } from '../../page/crawler-check';
import { weighCheck } from '../../report/check/weigh-check';
import type { SiteRecord } from '../../site/record';
import { judgeOnSite } from '../../site/standing';
import type { Requester } from '../../web/requester';
import { checkAsCrawlers, receivedIn } from '../inspect/check-as-crawlers';
import type { FetchedPage } from '../inspect/fetch-page';
import type { CheckLedger } from './check-ledger';

interface Asking {
  record: SiteRecord;
  /** The main one first. */
  tokens: string[];
  requester: Requester;
  ledger: CheckLedger;
  signal?: AbortSignal;
  /** A site has one robots.txt, so it is compared with one page only. */
  withFile: boolean;
}

/** Asks for a page as each crawler that may fetch it, and notes for whom that ran. */
export async function askAsCrawlers(
  url: string,
  page: FetchedPage,
  { record, tokens, requester, ledger, ...options }: Asking,
): Promise<CrawlerCheck | undefined> {
  const allowed = tokens
    .map(crawlerFor)
    .filter((crawler) => judgeOnSite(record, page.url, crawler)?.allowed);
  let gathered: CrawlerCheck | undefined;
  for await (gathered of checkAsCrawlers(receivedIn(page), allowed, requester, options));
  if (!gathered) return undefined;
  const check = weighCheck(gathered, () => true);
  // What the main crawler meets sets the severity.
  const { findings: own = [] } = weighCheck(gathered, (token) => token === tokens[0]);
  const findings = check.findings?.map((fault) => ({
    ...fault,
    severity: (own.find(({ id }) => id === fault.id) ?? fault).severity,
  }));
  for (const [token, answer] of Object.entries(check.answers))
    if (isThePage(answer) && !page.isWalled && !check.stopped)
      ledger.ran(CRAWLER_CHECKS, 'crawlers', url, token);
  return { ...check, findings };
}
