import type { PageFacts } from '../../page/facts';
import { decodeHtml } from '../../page/html/decode-html';
import { readHtml } from '../../page/html/parse-html';
import { readHeaders, readRefresh } from '../../page/read-headers';
import { RequestFailure } from '../../web/failure';
import type { Answer } from '../../web/read-answer';
import { PAGE } from '../../web/request-kinds';
import type { Fetched, Requester, RequestOptions } from '../../web/requester';
import { headerOf } from '../../web/transport';
import { isPermanent, isWall } from '../../web/walls';

export interface FetchedPage extends Fetched {
  facts: PageFacts;
  /** A login, password or consent page came in its place. */
  isWalled?: boolean;
}

/** Follows instant refreshes as well as redirects, and fills the same facts as a tab does. */
export async function fetchPage(
  requester: Requester,
  url: string,
  options?: RequestOptions,
): Promise<FetchedPage> {
  const parsed = new Map<Answer, PageFacts>();
  function meetsWall(fetched: Fetched): boolean {
    const { contents, asksForPassword } = (fetched.answer && parsed.get(fetched.answer)) ?? {};
    return isWall(fetched, { ...contents, asksForPassword });
  }
  const fetched = await requester.fetch(url, PAGE, {
    ...options,
    isWall: meetsWall,
    forward(answer, at) {
      const facts = factsOf(answer, at);
      parsed.set(answer, facts);
      const refresh = answer.status === 200 ? readRefresh(facts, at) : undefined;
      return refresh?.seconds === 0 ? refresh : undefined;
    },
  });
  const { answer, hops: earlierHops, anonymous } = fetched;
  const failure = fetched.failure ?? deadEnd(answer?.status);
  const isWalled = meetsWall(fetched);
  if (!answer || failure) {
    const failed = !!failure && !failure.isOurDoing;
    return { ...fetched, answer: undefined, failure, isWalled, facts: { earlierHops, failed } };
  }
  const facts = { ...parsed.get(answer), earlierHops, needsLogin: !!anonymous };
  return { ...fetched, facts, isWalled };
}

const MAINTENANCE =
  /(?:for|under|^|\/)[ -]?maintenance(?: mode|\.html|\/)?(?:$| [-–|])|under[ -]construction|coming[ -]soon/i;

/** A short page that says, by its title or by where a detour led, that the site is closed for now. */
export function isMaintenance({ url, hops, facts: { contents } }: FetchedPage): boolean {
  const { title = '', textLength = Infinity } = contents ?? {};
  const isNamed = MAINTENANCE.test(title) || (!isPermanent(hops) && MAINTENANCE.test(url));
  // A firm may have a page on its maintenance, and a cinema one on what is coming soon.
  const isItsSubject = /maintenance|construction|coming/i.test(
    new URL(hops[0]?.url ?? url).pathname,
  );
  return isNamed && !isItsSubject && textLength < 300;
}

function deadEnd(status = 0): RequestFailure | undefined {
  const message = `It answered HTTP ${status} without a web address to go to.`;
  return status >= 300 && status < 400 ? new RequestFailure('network', message) : undefined;
}

function factsOf(answer: Answer, url: string): PageFacts {
  const { status, body } = answer;
  const read = readHeaders(answer);
  const isMarkup = read.isMarkup ?? body.length > 0;
  const response = { url, status, redirects: [], ...read, isMarkup };
  if (!isMarkup) return { response };
  const document = readHtml(decodeHtml(body, headerOf(answer, 'content-type')), url);
  if (document.contents) document.contents.bytes = body.length;
  return { response, ...document };
}

/** What the URL that was asked for answered, whatever it led to. */
export function ownStatusOf({ hops: [first], answer }: Fetched): number | undefined {
  if (!first) return answer?.status;
  return typeof first.via === 'number' ? first.via : 200;
}
