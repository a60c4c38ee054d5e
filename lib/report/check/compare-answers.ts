import type { Crawler } from '../../crawlers';
import type { AnswerDifference, CrawlerCheck, Received } from '../../page/crawler-check';
import { isErrorStatus, NEARLY_EMPTY } from '../../page/facts';
import { resolveIndexing } from '../../page/indexing';
import { textsOf } from '../../page/robots-tags';
import { clip, count } from '../../text/format';
import { isSameUrl, withoutQuery } from '../../text/web-url';
import { isRefusalStatus, keepsOut } from '../../web/refusals';
import { wallWordsIn } from '../../web/walls';

/** Teasers and headlines rotate, but not by this factor. */
const OTHER_TEXT_RATIO = 3;

const LANGUAGE = /\/[a-z]{2}(?:[-_][a-z]{2,4})?(?=\/|$)/i;

/** The worst first. `answer` is compared with the tab; the control only helps to tell why they differ. */
export function differencesOf(
  check: CrawlerCheck,
  answer: Received,
  crawler: Crawler,
  now: number,
): AnswerDifference[] {
  const file = answer.otherFile ? [{ kind: 'file' as const, ...answer.otherFile }] : [];
  const obstacle = obstacleIn(check, answer);
  if (obstacle) return [obstacle, ...(obstacle.kind === 'refused' ? [] : file)];
  return [...(isRefused(answer) ? [] : pageDifferences(check, answer, crawler, now)), ...file];
}

const isRefused = ({ status, isChallenge, isEndless }: Received) =>
  !isEndless && (status === undefined || !!isChallenge || isRefusalStatus(status));

export function describeStatus({ status, isChallenge, isEndless, failure = '' }: Received): string {
  if (isEndless) return 'redirects that never end';
  return status ? `HTTP ${status}${isChallenge ? ', a bot challenge' : ''}` : failure;
}

/** What came in place of the page. */
function obstacleIn(
  { url, tab, control }: CrawlerCheck,
  answer: Received,
): AnswerDifference | undefined {
  const evidence = describeStatus(answer);
  const isElsewhere = !answer.isEndless && !isSamePage(answer, url);
  const isShared = !!control && withoutQuery(control.url) === withoutQuery(answer.url);
  if (isElsewhere && isShared && (looksLikeWall(answer, url) || keepsOut(answer.status)))
    return { kind: 'wall', evidence: `redirected to ${answer.url}` };
  if (isElsewhere)
    return {
      kind: isLanguageVersion(answer.url, url) ? 'language' : 'redirect',
      evidence: answer.url,
    };
  if (answer.status && answer.status === tab.status && !answer.isChallenge === !tab.isChallenge)
    return undefined;
  if (isRefused(answer)) {
    const isClosed = (got: Received) => keepsOut(got.status) && !got.isChallenge;
    const isControlWalled =
      control && (isClosed(control) || (!isSamePage(control, url) && looksLikeWall(control, url)));
    if (isClosed(answer) && isControlWalled) return { kind: 'wall', evidence };
    return { kind: control && !isRefused(control) ? 'refused' : 'unanswered', evidence };
  }
  return answer.isEndless || isErrorStatus(answer.status ?? 200)
    ? { kind: 'error', evidence }
    : undefined;
}

function pageDifferences(
  { url, tab, control }: CrawlerCheck,
  answer: Received,
  crawler: Crawler,
  now: number,
): AnswerDifference[] {
  const isOtherPage = hasOtherContent(answer, tab);
  const isAsControl = !!control && isSamePage(control, url) && !hasOtherContent(answer, control);
  const content = `“${clip(answer.title ?? '', 80)}”, with ${count(answer.textLength ?? 0, 'character')} of text`;
  const isRetitled = tab.title !== undefined && answer.title !== tab.title;
  const hasWallTitle = namesWall(answer.title) && !namesWall(tab.title);
  if (
    isAsControl &&
    ((isOtherPage && (answer.asksForPassword || hasWallTitle)) ||
      (isRetitled && answer.asksForPassword && hasWallTitle))
  )
    return [{ kind: 'wall', evidence: content }];

  const differences: AnswerDifference[] = [];
  const [theirs, mine] = [answer, tab].map(({ tags = [] }) => resolveIndexing(tags, crawler, now));
  const restrictions = (indexing: typeof mine) =>
    indexing?.restrictions.filter((each) => !each.startsWith('unavailable')).join();
  const isNoindex = !!theirs?.noindex.length && !mine?.noindex.length;
  if (isNoindex) differences.push({ kind: 'noindex', evidence: textsOf(theirs.noindex).join(' ') });
  const isKnown = (canonical: string) =>
    [url, ...tab.canonicals].some((known) => isSameButForTokens(canonical, known));
  const canonical = crawler.indexes && answer.canonicals.find((each) => !isKnown(each));
  if (canonical) differences.push({ kind: 'canonical', evidence: canonical });
  if (isErrorStatus(tab.status ?? 200) || tab.isChallenge) {
    const isSpared = differences.length === 0 && answer.status !== tab.status;
    return isSpared ? [{ kind: 'spared', evidence: describeStatus(answer) }] : differences;
  }
  if (
    crawler.indexes &&
    tab.servedCanonical &&
    answer.canonicals.every((each) => isSameUrl(each, url))
  )
    differences.push({ kind: 'spared', evidence: 'no other URL as its canonical' });
  // An app's shell is another title and less text too, until its scripts have run.
  const isShell = answer.hasScripts && (answer.textLength ?? 0) < (tab.textLength ?? 0);
  const isControlOther =
    !!control && isSamePage(control, url) && !isRefused(control) && !isAsControl;
  if (isOtherPage && (isControlOther || !isShell))
    differences.push({ kind: 'content', evidence: content });
  if (!isNoindex && tab.tags && restrictions(theirs) !== restrictions(mine))
    differences.push({
      kind: 'tags',
      evidence: textsOf(theirs?.tags ?? []).join(' ') || 'no robots tag',
    });
  return differences;
}

/** Also with a token added to its query, or as the mobile site's copy that names the page as its canonical. */
export function isSamePage({ url, canonicals }: Received, pageUrl: string): boolean {
  const [got, asked] = [new URL(url), new URL(pageUrl)];
  const isKept = ([name, value]: [string, string]) => got.searchParams.getAll(name).includes(value);
  if (
    isSameUrl(withoutSession(url), withoutSession(pageUrl)) &&
    [...asked.searchParams].every(isKept)
  )
    return true;
  return (
    /^(?:m|mobile)\.|^\/(?:m|mobile)\//.test(got.host === asked.host ? got.pathname : got.host) &&
    canonicals.some((each) => isSameUrl(each, pageUrl))
  );
}

const withoutSession = (url: string) => withoutQuery(url).replace(/;jsessionid=.*/i, '');

/** A long run of letters and digits in a query is taken for a token that changes with each request. */
function isSameButForTokens(a: string, b: string): boolean {
  const plain = (url: string) => url.replace(/=(?=[\w.-]*\d)(?=[\w.-]*[a-z.])[\w.-]{8,}/gi, '=');
  return isSameUrl(plain(a), plain(b));
}

const namesWall = (text?: string) => wallWordsIn(text).length > 0;

function looksLikeWall({ url, title = '', asksForPassword }: Received, pageUrl: string): boolean {
  if (isLanguageVersion(url, pageUrl)) return false;
  const [{ host, pathname }, page] = [new URL(url), new URL(pageUrl)];
  return !!asksForPassword || namesWall(`${host === page.host ? '' : host} ${pathname} ${title}`);
}

function isLanguageVersion(url: string, pageUrl: string): boolean {
  const [got, page] = [new URL(url), new URL(pageUrl)];
  const rest = got.pathname.replace(LANGUAGE, '');
  return got.host === page.host && rest !== got.pathname && (rest || '/') === page.pathname;
}

function hasOtherContent(a: Received, b: Received): boolean {
  if (a.textLength === undefined || b.textLength === undefined || a.title === b.title) return false;
  const [less, more] = [Math.min(a.textLength, b.textLength), Math.max(a.textLength, b.textLength)];
  return more >= NEARLY_EMPTY && more > less * OTHER_TEXT_RATIO;
}
