import { checkAsCrawlers, receivedByTab } from '../../lib/audit/inspect/check-as-crawlers';
import { fetchPage } from '../../lib/audit/inspect/fetch-page';
import { buildReport } from '../../lib/report/build-report';
import { weighCheck } from '../../lib/report/check/weigh-check';
import { buildDetails } from '../../lib/report/details';
import { reviewFile } from '../../lib/report/details/file-review';
import { chosenCrawlers, DEFAULT_SETTINGS } from '../../lib/settings/schema';
import { fetchRecord } from '../../lib/site/fetch-record';
import { Requester } from '../../lib/web/requester';
import { ORIGIN } from './report';
import { incoming } from './transport';

export const ARTICLE = `<p>${'Some words to read. '.repeat(40)}`;

export const page = (
  head = '',
  { body = ARTICLE, title = 'Hats', status = 200, headers } = {},
) => ({
  status,
  headers: { 'content-type': 'text/html', ...headers },
  body: `<!doctype html><title>${title}</title>${head}<body>${body}`,
});

export const movedTo = (location, status = 302) => ({ status, headers: { location } });

/** `answer` is given the URL and who asks: `tab`, `control`, or a User-Agent. */
export function simulate(answer, { robots = '', pace } = {}) {
  const requests = [];
  async function transport({ url, userAgent = 'control' }) {
    requests.push({ url, userAgent });
    const file = typeof robots === 'string' ? { body: robots } : robots(userAgent);
    return incoming(url.endsWith('/robots.txt') ? file : answer(new URL(url), userAgent));
  }
  return { requests, requester: new Requester({ transport, pace }) };
}

/** Opens a page as a tab would, and gives its report before and after "Check as". A script may add `metas`. */
export async function openAndCheck(
  { requester },
  path = '/a',
  primaryCrawler = 'Googlebot',
  metas = [],
) {
  const settings = { ...DEFAULT_SETTINGS, primaryCrawler };
  const { url, facts } = await fetchPage(requester, ORIGIN + path, { userAgent: 'tab' });
  const { head } = facts;
  if (head && metas.length > 0)
    Object.assign(facts, {
      served: { ...head, url },
      head: { ...head, metas: [...head.metas, ...metas] },
    });
  const record = await fetchRecord(requester, ORIGIN);
  function reportWith(check) {
    const input = { url, record, page: facts, check, settings, now: 0 };
    const report = buildReport(input);
    const details = buildDetails(report, input, new Map());
    return {
      report,
      details,
      file: reviewFile(report, details, record.copy?.body ?? new Uint8Array()),
    };
  }
  const before = reportWith();
  const tab = receivedByTab(before.report, before.details.page);
  let check;
  for await (check of checkAsCrawlers(tab, chosenCrawlers(settings), requester));
  check = weighCheck(
    check,
    (token) => before.report.verdicts.find((each) => each.token === token)?.allowed ?? true,
  );
  // It travels to the background as JSON.
  return { before, check, ...reportWith(JSON.parse(JSON.stringify(check))) };
}
