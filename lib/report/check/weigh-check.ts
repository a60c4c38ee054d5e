import { type CheckId, type Fault, foldEvidence } from '../../checks/finding';
import { crawlerFor } from '../../crawlers';
import type { CrawlerCheck, Received } from '../../page/crawler-check';
import { NEARLY_EMPTY } from '../../page/facts';
import { count, formatNumber } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { DIFFERENCES, matters } from '../difference-words';
import { differencesOf, isSamePage } from './compare-answers';

/** Sets each answer's differences, and the findings. `isAllowed` is robots.txt's verdict on the page. */
export function weighCheck(
  gathered: CrawlerCheck,
  isAllowed: (token: string) => boolean,
): CrawlerCheck {
  const weighed = Object.entries(gathered.answers).map(([token, answer]) => {
    const differences =
      answer && differencesOf(gathered, answer, crawlerFor(token), gathered.checkedAt);
    return [token, answer && { ...answer, differences }];
  });
  const check: CrawlerCheck = { ...gathered, answers: Object.fromEntries(weighed) };
  return { ...check, findings: findFaults(check, isAllowed) };
}

/** One finding for each kind of difference. Crawlers that got the same share a line of evidence. */
function findFaults(check: CrawlerCheck, isAllowed: (token: string) => boolean): Fault[] {
  const all = Object.entries(check.answers).flatMap(([token, answer]) =>
    (answer?.differences ?? [])
      .filter((each) => matters(each, isAllowed(token)))
      .map((each) => ({ token, ...each })),
  );
  const found = [...groupBy(all, ({ kind }) => kind)].flatMap(([kind, group]) =>
    faultOf(DIFFERENCES[kind][0], group),
  );
  return [
    ...found,
    ...emptyHtml(check, isAllowed),
    ...foldEvidence('soft-404', [check.isMissing && 'A made-up address beside it gets the same']),
    ...(check.named?.findings ?? []),
    ...(found.length > 0 ? [] : visitorsDiffer(check)),
  ];
}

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

/** A site may serve crawlers a filled page, and browsers an empty one. */
function emptyHtml(
  { url, tab, answers }: CrawlerCheck,
  isAllowed: (token: string) => boolean,
): Fault[] {
  const inTab = tab.shownLength ? `, where this tab shows ${formatNumber(tab.shownLength)}` : '';
  const empty = Object.entries(answers).flatMap(([token, answer]) =>
    answer &&
    answer.status === 200 &&
    !answer.runsScripts &&
    !answer.differences?.length &&
    isAllowed(token) &&
    isSamePage(answer, url) &&
    leavesTextToScripts(answer, tab)
      ? { token, evidence: `${count(answer.textLength ?? 0, 'character')} of text${inTab}` }
      : [],
  );
  return faultOf('empty-html', empty);
}

/** Carousels, teasers and consent banners add less than this, or than this many times what was served. */
const FILLED = { characters: 2000, times: 4 };

function leavesTextToScripts({ hasScripts, textLength = 0, bytes = 0 }: Received, tab: Received) {
  // A page that is as bare in the tab has nothing more to show to anyone.
  const isBare = textLength < Math.min(NEARLY_EMPTY, (tab.textLength ?? Infinity) / 2);
  const added = (tab.shownLength ?? 0) - textLength;
  // For a user who is logged in, the server may have written that text.
  const isServedToTab = (tab.bytes ?? 0) - bytes > added / 2;
  const isFilled = added >= Math.max(FILLED.characters, FILLED.times * textLength);
  return !!hasScripts && (isBare || (isFilled && !isServedToTab));
}

function visitorsDiffer(check: CrawlerCheck): Fault[] {
  const { control, answers, checkedAt } = check;
  const [token = ''] = Object.keys(answers);
  const [difference] =
    control && answers[token] ? differencesOf(check, control, crawlerFor(token), checkedAt) : [];
  return foldEvidence('visitors-differ', [difference?.evidence]).map((fault) => ({
    ...fault,
    crawlers: [token],
  }));
}
