import type { Hop, PageFacts } from '../../page/facts';
import { decodeHtml } from '../../page/html/decode-html';
import { readHtml } from '../../page/html/parse-html';
import { readHeaders } from '../../page/read-headers';
import { readRefresh } from '../../page/refresh';
import { REDIRECT_STATUSES } from '../../site/record';
import { errorMessage } from '../../text/format';
import { crawlableUrl, parseWebUrl } from '../../text/web-url';
import { type Answer, headerOf } from '../../web/exchange';

/** Googlebot's limit. */
const MAX_PAGE_HOPS = 10;

export interface FetchedPage {
  /** Where the redirects led. */
  url: string;
  hops: Hop[];
  facts: PageFacts;
  /** Why there is no response. */
  error?: string;
  isEndless?: boolean;
}

/** Follows redirects and instant refreshes hop by hop. `request` gives nothing for a URL that is off limits. */
export async function fetchPage(
  start: string,
  request: (url: string) => Promise<Answer | undefined>,
): Promise<FetchedPage> {
  const hops: Hop[] = [];
  for (let url = start; ; ) {
    const unanswered = { url, hops, facts: { earlierHops: hops } };
    if (hops.length > MAX_PAGE_HOPS) return { ...unanswered, isEndless: true };
    let answer: Answer | undefined;
    try {
      answer = await request(url);
    } catch (error) {
      return {
        ...unanswered,
        facts: { earlierHops: hops, failed: true },
        error: errorMessage(error),
      };
    }
    if (!answer) return unanswered;

    const facts = factsOf(answer, url, hops);
    const location = REDIRECT_STATUSES.includes(answer.status)
      ? headerOf(answer, 'location')
      : undefined;
    const target = location === undefined ? undefined : parseWebUrl(asUtf8(location), url);
    const refresh = answer.status === 200 ? readRefresh(facts, url) : undefined;
    if (target) hops.push({ url, via: answer.status });
    else if (refresh?.seconds === 0) hops.push({ url, via: refresh.via });
    else if (answer.status >= 300 && answer.status < 400)
      return {
        ...unanswered,
        facts: { earlierHops: hops, failed: true },
        error: `It answered HTTP ${answer.status} without a web address to go to.`,
      };
    else return { url, hops, facts };
    url = target ? crawlableUrl(target) : (refresh?.url ?? url);
  }
}

/** Headers arrive a character for each byte, and servers put UTF-8 in them. */
const asUtf8 = (header: string) =>
  header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);

function factsOf(answer: Answer, url: string, earlierHops: Hop[]): PageFacts {
  const { status, headers, joined, body } = answer;
  const read = readHeaders(headers, joined);
  const isMarkup = read.isMarkup ?? body.length > 0;
  const response = { url, status, redirects: [], ...read, isMarkup };
  if (!isMarkup) return { response, earlierHops };
  const document = readHtml(decodeHtml(body, headerOf(answer, 'content-type')), url);
  if (document.contents) document.contents.bytes = body.length;
  return { response, earlierHops, ...document };
}
