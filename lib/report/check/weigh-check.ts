import { type CheckId, type Fault, foldEvidence } from '../../checks/finding';
import { type Crawler, crawlerFor } from '../../crawlers';
import type { AnswerDifference, CrawlerCheck, Received } from '../../page/crawler-check';
import { isErrorStatus, NEARLY_EMPTY } from '../../page/facts';
import { type Indexing, resolveIndexing } from '../../page/indexing';
import { saysNotFound } from '../../page/not-found-words';
import { textsOf } from '../../page/robots-tags';
import { clip, count, formatNumber } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { isSameUrl, withoutQuery } from '../../text/web-url';
import { isRefusalStatus, keepsOut, wallWordsIn } from '../../web/walls';
import { DIFFERENCES, describeStatus, matters } from '../difference-words';

/** Sets each answer's differences, and the findings. `isAllowed` is robots.txt's verdict on the page. */
export function weighCheck(
  check: CrawlerCheck,
  isAllowed: (token: string) => boolean,
): CrawlerCheck {
  const weighed = Object.entries(check.answers).flatMap(([token, answer]) =>
    answer ? { token, answer, differences: differencesOf(check, answer, crawlerFor(token)) } : [],
  );
  const answers = { ...check.answers };
  for (const { token, answer, differences } of weighed) answers[token] = { ...answer, differences };

  const all = weighed.flatMap(({ token, differences }) =>
    differences
      .filter((each) => matters(each, isAllowed(token)))
      .map((each) => ({ token, ...each })),
  );
  const found = [...groupBy(all, ({ kind }) => kind)].flatMap(([kind, group]) =>
    faultOf(DIFFERENCES[kind][0], group),
  );
  const { shownLength } = check.tab;
  const inTab = shownLength ? `, where this tab shows ${formatNumber(shownLength)}` : '';
  // A site may serve crawlers a filled page, and browsers an empty one.
  const empty = weighed.flatMap(({ token, answer, differences }) =>
    differences.length === 0 && isAllowed(token) && leavesTextToScripts(answer, check)
      ? { token, evidence: `${count(answer.textLength ?? 0, 'character')} of text${inTab}` }
      : [],
  );
  const findings = [
    ...found,
    ...faultOf('empty-html', empty),
    ...foldEvidence('soft-404', [check.isMissing && 'A made-up address beside it gets the same']),
    ...(check.named?.findings ?? []),
    ...(found.length > 0 ? [] : visitorsDiffer(check)),
  ];
  return { ...check, answers, findings };
}

/** Crawlers that got the same share a line of evidence. */
function faultOf(
  id: CheckId,
  met: { token: string; evidence: string; isGrave?: boolean }[],
): Fault[] {
  const lines = [...groupBy(met, ({ evidence }) => evidence)].map(
    ([evidence, group]) => `${group.map(({ token }) => token).join(', ')}: ${evidence}`,
  );
  const crawlers = met.map(({ token }) => token);
  // To shut out an AI crawler in this way may well be meant.
  const isError = met.some(({ isGrave, token }) => isGrave && !crawlerFor(token).isAi);
  const severity = isError ? 'error' : undefined;
  return foldEvidence(id, lines).map((fault) => ({ ...fault, crawlers, severity }));
}

/** Carousels, teasers and consent banners add less than this, or than this many times what was served. */
const FILLED = { characters: 2000, times: 4 };

function leavesTextToScripts(answer: Received, { url, tab }: CrawlerCheck): boolean {
  const { status, hasScripts, runsScripts, textLength = 0, bytes = 0 } = answer;
  if (status !== 200 || !hasScripts || runsScripts || !isSamePage(answer, url)) return false;
  // A page that is as bare in the tab has nothing more to show to anyone.
  const isBare = textLength < Math.min(NEARLY_EMPTY, (tab.textLength ?? Infinity) / 2);
  const added = (tab.shownLength ?? 0) - textLength;
  // For a user who is logged in, the server may have written that text.
  const isServedToTab = (tab.bytes ?? 0) - bytes > added / 2;
  const isFilled = added >= Math.max(FILLED.characters, FILLED.times * textLength);
  return isBare || (isFilled && !isServedToTab);
}

function visitorsDiffer(check: CrawlerCheck): Fault[] {
  const { control, answers } = check;
  const [token = ''] = Object.keys(answers);
  if (!control || !answers[token]) return [];
  const [difference] = differencesOf(check, control, crawlerFor(token));
  const faults = foldEvidence('visitors-differ', [difference?.evidence]);
  return faults.map((fault) => ({ ...fault, crawlers: [token] }));
}

/** Teasers and headlines rotate, but not by this factor. */
const OTHER_TEXT_RATIO = 3;

const LANGUAGE = /\/[a-z]{2}(?:[-_][a-z]{2,4})?(?=\/|$)/i;
const MOBILE = /^(?:m|mobile)\.|^\/(?:m|mobile)\//;

/** The worst first. `answer` is compared with the tab; the control only helps to tell why they differ. */
function differencesOf(check: CrawlerCheck, answer: Received, crawler: Crawler) {
  const file = answer.otherFile ? [{ kind: 'file' as const, ...answer.otherFile }] : [];
  const obstacle = obstacleIn(check, answer);
  if (obstacle) return [obstacle, ...(obstacle.kind === 'refused' ? [] : file)];
  return [...(isRefused(answer) ? [] : pageDifferences(check, answer, crawler)), ...file];
}

const isRefused = ({ status, isChallenge, isEndless }: Received) =>
  !isEndless && (status === undefined || !!isChallenge || isRefusalStatus(status));

/** What came in place of the page. */
function obstacleIn(check: CrawlerCheck, answer: Received): AnswerDifference | undefined {
  const { url, tab, control } = check;
  const evidence = describeStatus(answer);
  if (!answer.isEndless && !isSamePage(answer, url)) {
    const isShared = !!control && withoutQuery(control.url) === withoutQuery(answer.url);
    if (isShared && (looksLikeWall(answer, url) || keepsOut(answer.status)))
      return { kind: 'wall', evidence: `redirected to ${answer.url}` };
    const kind = isLanguageVersion(answer.url, url) ? 'language' : 'redirect';
    return { kind, evidence: answer.url };
  }
  if (answer.status && answer.status === tab.status && !answer.isChallenge === !tab.isChallenge)
    return undefined;
  if (isRefused(answer)) {
    const isClosed = (got: Received) => keepsOut(got.status) && !got.isChallenge;
    const isControlWalled =
      control && (isClosed(control) || (!isSamePage(control, url) && looksLikeWall(control, url)));
    if (isClosed(answer) && isControlWalled) return { kind: 'wall', evidence };
    return { kind: control && !isRefused(control) ? 'refused' : 'unanswered', evidence };
  }
  const isError = answer.isEndless || isErrorStatus(answer.status ?? 200);
  return isError ? { kind: 'error', evidence } : undefined;
}

function pageDifferences(
  check: CrawlerCheck,
  answer: Received,
  crawler: Crawler,
): AnswerDifference[] {
  const { url, tab, control, checkedAt } = check;
  const isOtherPage = hasOtherContent(answer, tab);
  const isAsControl = !!control && isSamePage(control, url) && !hasOtherContent(answer, control);
  const content = `“${clip(answer.title ?? '', 80)}”, with ${count(answer.textLength ?? 0, 'character')} of text`;
  const isRetitled = tab.title !== undefined && answer.title !== tab.title;
  const hasWallTitle = namesWall(answer.title) && !namesWall(tab.title);
  const isWall = isOtherPage
    ? answer.asksForPassword || hasWallTitle
    : isRetitled && answer.asksForPassword && hasWallTitle;
  if (isAsControl && isWall) return [{ kind: 'wall', evidence: content }];

  const differences: AnswerDifference[] = [];
  const theirs = resolveIndexing(answer.tags ?? [], crawler, checkedAt);
  const mine = resolveIndexing(tab.tags ?? [], crawler, checkedAt);
  const lasting = ({ restrictions }: Indexing) =>
    restrictions.filter((each) => !each.startsWith('unavailable')).join();
  const isNoindex = theirs.noindex.length > 0 && mine.noindex.length === 0;
  if (isNoindex) differences.push({ kind: 'noindex', evidence: textsOf(theirs.noindex).join(' ') });
  const isKnown = (canonical: string) =>
    [url, ...tab.canonicals].some((known) => isSameButForTokens(canonical, known));
  const canonical = crawler.indexes && answer.canonicals.find((each) => !isKnown(each));
  if (canonical) differences.push({ kind: 'canonical', evidence: canonical });
  if (isErrorStatus(tab.status ?? 200) || tab.isChallenge) {
    const isSpared = differences.length === 0 && answer.status !== tab.status;
    return isSpared ? [{ kind: 'spared', evidence: describeStatus(answer) }] : differences;
  }
  const namesNoOther = answer.canonicals.every((each) => isSameUrl(each, url));
  if (crawler.indexes && tab.servedCanonical && namesNoOther)
    differences.push({ kind: 'spared', evidence: 'no other URL as its canonical' });
  // An app's shell is another title and less text too, until its scripts have run.
  const isShell = answer.hasScripts && (answer.textLength ?? 0) < (tab.textLength ?? 0);
  const isControlOther =
    !!control && isSamePage(control, url) && !isRefused(control) && !isAsControl;
  if (isOtherPage && (isControlOther || !isShell))
    differences.push({
      kind: 'content',
      evidence: content,
      mayKeepOut: saysNotFound(answer.title ?? ''),
    });
  if (!isNoindex && tab.tags && lasting(theirs) !== lasting(mine))
    differences.push({ kind: 'tags', evidence: textsOf(theirs.tags).join(' ') || 'no robots tag' });
  return differences;
}

/** Also with a token added to its query, or as the mobile site's copy that names the page as its canonical. */
function isSamePage({ url, canonicals }: Received, pageUrl: string): boolean {
  const [got, asked] = [new URL(url), new URL(pageUrl)];
  const isKept = ([name, value]: [string, string]) => got.searchParams.getAll(name).includes(value);
  const isSamePath = isSameUrl(withoutSession(url), withoutSession(pageUrl));
  if (isSamePath && [...asked.searchParams].every(isKept)) return true;
  const place = got.host === asked.host ? got.pathname : got.host;
  return MOBILE.test(place) && canonicals.some((each) => isSameUrl(each, pageUrl));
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
