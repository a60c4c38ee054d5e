import { type CheckId, type Fault, foldEvidence } from '../../checks/finding';
import { crawlerFor } from '../../crawlers';
import type { CrawlerCheck } from '../../page/crawler-check';
import { NEARLY_EMPTY } from '../../page/facts';
import { count } from '../../text/format';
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
  // A page that is as bare in the tab has nothing more to show to anyone.
  const limit = Math.min(NEARLY_EMPTY, (tab.textLength ?? Number.POSITIVE_INFINITY) / 2);
  const empty = Object.entries(answers).flatMap(([token, answer]) => {
    const { differences = [], hasScripts, status, textLength = 0, runsScripts } = answer ?? {};
    const isEmpty =
      answer && hasScripts && status === 200 && textLength < limit && isSamePage(answer, url);
    return isEmpty && isAllowed(token) && !runsScripts && differences.length === 0
      ? { token, evidence: `${count(textLength, 'character')} of text` }
      : [];
  });
  return faultOf('empty-html', empty);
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
