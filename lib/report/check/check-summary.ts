import { crawlerFor } from '../../crawlers';
import type { CrawlerCheck, Received } from '../../page/crawler-check';
import { resolveIndexing } from '../../page/indexing';
import { clip, count, listNames, sentences } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { isSameUrl } from '../../text/web-url';
import { describeDifference, describeStatus } from '../difference-words';
import type { CheckedReport } from '../report';

export interface CheckSummary {
  /** What differs, and for whom. */
  lead: string;
  /** The title and the length of what the primary crawler got. */
  content: string;
  /** What was not checked, and what else was. */
  remarks: string[];
  /** Requesters that got the same share a row. */
  rows: { names: string[]; differs: boolean; facts: string[] }[];
}

export function summariseCheck(report: CheckedReport, check: CrawlerCheck): CheckSummary {
  const asked = report.verdicts.filter(({ token }) => check.answers[token]);
  const differing = asked.filter(({ differences }) => differences.length > 0);
  const alike = asked.filter(({ differences, allowed }) => allowed && differences.length === 0);
  const clauses = [...groupBy(differing, ({ differences }) => differences[0]!.kind)].map(
    ([kind, group]) =>
      `${listNames(group.map(({ token }) => token))} ${describeDifference(kind, group.length)}`,
  );
  const same = `${listNames(alike.map(({ token }) => token))} ${alike.length === 1 ? 'gets' : 'get'} what you see`;
  const none =
    asked.length > 0
      ? 'robots.txt blocks this page for every crawler that was checked'
      : 'No crawler has been checked yet';
  const lead = `${clauses.join('; ') || (alike.length > 0 ? same : none)}.`;

  const { origin } = report.site;
  const row = (name: string, got: Received, token: string, differs = false) => ({
    name,
    differs,
    facts: factsOf(got, check.url, token, check.checkedAt).map((fact) =>
      fact.replaceAll(`${origin}/`, '/'),
    ),
  });
  const rows = [
    ...[...differing, ...alike].map(({ token, differences }) =>
      row(token, check.answers[token]!, token, differences.length > 0),
    ),
    row('This tab', check.tab, report.crawler),
    ...(check.control ? [row('A visitor without cookies', check.control, report.crawler)] : []),
  ];
  // Pages with a clock or a teaser in them differ a little each time.
  const groups = groupBy(rows, ({ facts, differs }) =>
    JSON.stringify([
      differs,
      facts.map((fact) => fact.replace(/^[\d,]+ char.*/, (text) => String(text.length))),
    ]),
  );
  return {
    lead,
    content: report.answer ? contentOf(report.answer).join(', ') : '',
    remarks: remarksOn(
      check,
      asked
        .filter(({ allowed, differences }) => !allowed && differences.length === 0)
        .map(({ token }) => token),
    ),
    rows: [...groups.values()].map((group) => ({
      ...group[0]!,
      names: group.map(({ name }) => name),
    })),
  };
}

function remarksOn({ answers, stopped = '', named }: CrawlerCheck, blocked: string[]): string[] {
  const waiting = Object.keys(answers).filter((token) => !answers[token]);
  return [
    waiting.length > 0 && `Not checked: ${listNames(waiting)}.`,
    stopped,
    blocked.length > 0 &&
      `robots.txt blocks the page for ${listNames(blocked)}, whatever is served.`,
    named?.checked && `Also checked: ${count(named.checked, 'canonical or hreflang page')}.`,
    named?.unchecked && `Left out: ${count(named.unchecked, 'canonical or hreflang page')}.`,
  ].filter((remark): remark is string => !!remark);
}

function factsOf(got: Received, url: string, token: string, now: number): string[] {
  const { restrictions } = resolveIndexing(got.tags ?? [], crawlerFor(token), now);
  const [canonical] = got.canonicals;
  return [
    !isSameUrl(got.url, url) && `redirected to ${clip(got.url, 120)}`,
    describeStatus(got),
    restrictions.join(', '),
    canonical && `canonical: ${isSameUrl(canonical, got.url) ? 'itself' : clip(canonical, 120)}`,
    ...contentOf(got),
    got.otherFile && `robots.txt: ${got.otherFile.evidence}`,
  ].filter((fact): fact is string => !!fact);
}

const contentOf = ({ title, textLength }: Received) =>
  sentences([
    title && `“${clip(title, 80)}”`,
    title !== undefined && textLength !== undefined && `${count(textLength, 'character')} of text`,
  ]);
