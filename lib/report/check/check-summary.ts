import { crawlerFor } from '../../crawlers';
import type { CrawlerCheck, Received } from '../../page/crawler-check';
import { resolveIndexing } from '../../page/indexing';
import { clip, count, listNames, sentences } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { isSameUrl } from '../../text/web-url';
import { describeStatus } from '../difference-words';
import type { CheckedReport, PageVerdict } from '../report';

export type CheckSummary = ReturnType<typeof summariseCheck>;

/** What each requester got, but for the `omitted` crawler. How that differs is told by the findings. */
export function summariseCheck(report: CheckedReport, check: CrawlerCheck, omitted?: string) {
  const { url, checkedAt, answers, tab, control, stopped, named } = check;
  const asked = report.verdicts.filter(({ token }) => answers[token]);
  const tokensOf = (isWanted: (verdict: PageVerdict) => boolean) =>
    asked.filter(isWanted).map(({ token }) => token);
  const differing = tokensOf(({ differences }) => differences.length > 0);
  const alike = tokensOf(({ token, allowed }) => allowed && !differing.includes(token));
  const blocked = tokensOf(({ token, allowed }) => !allowed && !differing.includes(token));
  const waiting = Object.keys(answers).filter((token) => !answers[token]);
  const same = `${listNames(alike)} ${alike.length === 1 ? 'gets' : 'get'} what you see.`;
  const none =
    asked.length > 0
      ? 'robots.txt blocks this page for every crawler that was checked.'
      : 'No crawler has been checked yet.';

  const row = (name: string, got: Received, token = report.crawler) => ({
    name,
    differs: differing.includes(name),
    facts: factsOf(got, url, token, checkedAt).map((fact) =>
      fact.replaceAll(`${report.site.origin}/`, '/'),
    ),
  });
  const rows = [
    ...[...differing, ...alike].map((token) => row(token, answers[token]!, token)),
    row('this tab', tab),
    ...(control ? [row('a visitor without cookies', control)] : []),
  ];
  // Pages with a clock or a teaser in them differ a little each time.
  const roughly = (fact: string) => fact.replace(/^[\d,]+ char.*/, (text) => String(text.length));
  const groups = groupBy(rows, ({ facts, differs }) =>
    JSON.stringify([differs, facts.map(roughly)]),
  );
  return {
    /** Unless something differs. */
    lead: differing.length === 0 && (alike.length > 0 ? same : none),
    /** The title and the length of what the primary crawler got. */
    content: report.answer ? contentOf(report.answer).join(', ') : '',
    /** What was not checked, and what else was. */
    remarks: sentences([
      waiting.length > 0 && `Not checked: ${listNames(waiting)}.`,
      stopped,
      blocked.length > 0 &&
        `robots.txt blocks the page for ${listNames(blocked)}, whatever is served.`,
      !!named?.checked && `Also checked: ${count(named.checked, 'canonical or hreflang page')}.`,
      !!named?.unchecked && `Left out: ${count(named.unchecked, 'canonical or hreflang page')}.`,
    ]),
    /** Requesters that got the same share a row. */
    rows: [...groups.values()].flatMap((group) => {
      const names = group.map(({ name }) => name).filter((name) => name !== omitted);
      // A token, which has no space, keeps its own case.
      const who = names.join(', ').replace(/^[a-z](?=\w* )/, (letter) => letter.toUpperCase());
      return who ? { ...group[0]!, who } : [];
    }),
  };
}

function factsOf(got: Received, url: string, token: string, now: number): string[] {
  const { restrictions } = resolveIndexing(got.tags ?? [], crawlerFor(token), now);
  const [canonical] = got.canonicals;
  return sentences([
    !isSameUrl(got.url, url) && `redirected to ${clip(got.url, 120)}`,
    describeStatus(got),
    restrictions.join(', '),
    canonical && `canonical: ${isSameUrl(canonical, got.url) ? 'itself' : clip(canonical, 120)}`,
    ...contentOf(got),
    got.otherFile && `robots.txt: ${got.otherFile.evidence}`,
  ]);
}

const contentOf = ({ title, textLength }: Received) =>
  sentences([
    title && `“${clip(title, 80)}”`,
    title !== undefined && textLength !== undefined && `${count(textLength, 'character')} of text`,
  ]);
