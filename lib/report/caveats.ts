import { type Crawler, crawlerFor } from '../crawlers';
import type { DifferenceKind } from '../page/crawler-check';
import { isErrorStatus, type PageFacts, type PageResponse } from '../page/facts';
import { resolveIndexing } from '../page/indexing';
import { readDoubtfulTags, readRobotsTags, textsOf } from '../page/robots-tags';
import { checkUrl, decidingLeniencies, type Leniency } from '../robots';
import { judge } from '../robots/crawler-verdict';
import { describeManagedLine, isManagedLine } from '../robots/managed-block';
import type { ParsedFile } from '../robots/parsed-file';
import { clip, listNames, sentences } from '../text/format';
import type { CheckedReport } from './report';

const LENIENCIES: Record<Leniency['kind'], string> = {
  typo: 'has a misspelt field that Google accepts',
  'missing-colon': 'has no colon, which Google accepts',
  'index-html': 'allows index.html, which Google extends to its folder',
  'joined-groups': 'does not end a group, so Google joins the User-agent lines around it',
};

/** Sentences on why this crawler may not act as its verdict says. */
export function caveatsFor(file: ParsedFile, url: string, crawler: Crawler): string[] {
  const { token, chain, followsOthers, ignoresRobots } = crawler;
  const { allowed, line } = checkUrl(file.robots, url, chain);
  const asUtf8 = file.asUtf8 && checkUrl(file.asUtf8, url, chain);
  const others = (followsOthers && judge(file.robots, url, crawler).mayFollow) || [];
  return sentences([
    ...decidingLeniencies(file.robots, url, chain).map(
      (each) => `Line ${each.line} ${LENIENCIES[each.kind]}. A stricter crawler may differ.`,
    ),
    !!line && isManagedLine(file.robots, line) && describeManagedLine(line),
    asUtf8 &&
      (file.kind === 'utf-16' || asUtf8.allowed !== allowed) &&
      `Saved as UTF-8, this URL would be ${asUtf8.allowed ? 'allowed' : 'blocked'}${asUtf8.line ? ` by line ${asUtf8.line}` : ''}.`,
    others.length > 0 &&
      `${token} is not named, so it may do as ${listNames(others)} may, for whom the verdict is the opposite.`,
    ignoresRobots === 'yes' && `${token} generally ignores robots.txt.`,
    ignoresRobots === 'may' && `${token} may ignore robots.txt.`,
  ]);
}

type SeenPage = Omit<CheckedReport, 'caveats'>;

/** Sentences on why the page's tags may not be what they seem. */
export function pageCaveats(page: PageFacts, report: SeenPage, now: number): string[] {
  const { indexing, status, seen } = report;
  const crawler = crawlerFor(report.crawler);
  const [doubtful] = doubtfulNoindex(page, crawler, now);
  const isUnseen = seen.document && !seen.headers && !page.isMoved;
  return sentences([
    ...indexing.tags.map(
      ({ name, perhapsOnlyFor: agent }) =>
        agent &&
        agent !== crawler.token.toLowerCase() &&
        `Firefox joins repeated X-Robots-Tag headers, so "${name}" may be meant for ${agent} alone.`,
    ),
    isUnseen &&
      (status === 'allowed' || status === 'error-page') &&
      "The server's own answer was not seen, as behind a service worker. It could have another status, or say noindex. Check it as a crawler to be sure.",
    page.isReadLate &&
      status === 'allowed' &&
      !report.answer &&
      'Its tags were read after its scripts ran, which may have removed a noindex. Check it as a crawler to be sure.',
    isErrorStatus(page.senderStatus ?? 200) &&
      `The page that sent you here answered HTTP ${page.senderStatus}.`,
    movedPageCaveat(page, report, now),
    page.callsItselfMissing &&
      status === 'allowed' &&
      `It says “${page.callsItselfMissing}”, but has more to read than a missing page there.`,
    doubtful && indexing.noindex.length === 0 && `It may obey ${clip(doubtful, 160)}.`,
    ...checkCaveats(report),
  ]);
}

/** On the differences that a check found, and that decide nothing. */
export const checkCaveats = ({ differences, crawler, status }: SeenPage) =>
  differences
    // The doubt that it raises tells of it.
    .filter(({ mayKeepOut }) => !mayKeepOut || status !== 'doubted')
    .map(({ kind, evidence }) => DOUBTS[kind]?.(crawler, clip(evidence, 120).replace(/\.$/, '')));

const DOUBTS: Partial<Record<DifferenceKind, (token: string, evidence: string) => string>> = {
  refused: (token, evidence) =>
    `Asking as ${token} was refused (${evidence}). The real one may be let in.`,
  spared: (token, evidence) => `Unlike this tab, ${token} got ${evidence}.`,
  unanswered: (token, evidence) => `What ${token} gets could not be checked (${evidence}).`,
  content: (token) => `${token} is served other content than you see.`,
  file: (token, evidence) => `${token} is served another robots.txt: ${evidence}.`,
  tags: (token) => `${token} is served other robots tags than you.`,
};

/** The markup of each irregular noindex that this crawler may obey all the same. */
export function doubtfulNoindex(page: PageFacts, crawler: Crawler, now: number): string[] {
  const tags = readDoubtfulTags(page).filter(
    (tag) => resolveIndexing([tag], crawler, now).noindex.length > 0,
  );
  return textsOf(tags);
}

/** An app that moves to another path may hide a noindex that we did see, or leave one behind. */
function movedPageCaveat({ isMoved, loadedFrom }: PageFacts, report: SeenPage, now: number) {
  const { indexing, status, seen, crawler } = report;
  const loaded = clip(loadedFrom?.url ?? 'another URL', 120);
  if (!isMoved && loadedFrom && status === 'error-page')
    return `A script then loaded ${loaded} in its place, and put the URL back.`;
  if (!isMoved || seen.headers) return undefined;
  const reload = 'Reload it to be sure.';
  if (indexing.noindex.length > 0)
    return `This page was loaded as ${loaded}, and its noindex may be left from there. ${reload}`;
  if (status === 'blocked' || status === 'doubted') return undefined;
  const fault = faultIn(loadedFrom, crawlerFor(crawler), now);
  return fault
    ? `This page was loaded as ${loaded}, ${fault}. A script then changed its URL. ${reload}`
    : `A script changed the URL, so what the server sends for this one is unknown. ${reload}`;
}

/** What in a response keeps its URL out of the index, if anything. */
export function faultIn(response: PageResponse | undefined, crawler: Crawler, now: number) {
  if (isErrorStatus(response?.status ?? 200)) return `which answered HTTP ${response?.status}`;
  const { noindex } = resolveIndexing(readRobotsTags({ response }), crawler, now);
  return noindex.length > 0 ? 'whose header says noindex' : undefined;
}
