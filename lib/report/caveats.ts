import type { Crawler } from '../crawlers';
import type { DifferenceKind } from '../page/crawler-check';
import { isErrorStatus, type PageFacts, type PageResponse } from '../page/facts';
import { type Indexing, resolveIndexing } from '../page/indexing';
import { readDoubtfulTags, readRobotsTags, textsOf } from '../page/robots-tags';
import { checkUrl, decidingLeniencies, type Leniency } from '../robots';
import { judge } from '../robots/crawler-verdict';
import { describeManagedLine, isManagedLine } from '../robots/managed-block';
import type { ParsedFile } from '../robots/parsed-file';
import { clip, listNames } from '../text/format';
import type { PageAsSeen } from './report';

const LENIENCIES: Record<Leniency['kind'], string> = {
  typo: 'has a misspelt field that Google accepts',
  'missing-colon': 'has no colon, which Google accepts',
  'index-html': 'allows index.html, which Google extends to its folder',
  'joined-groups': 'does not end a group, so Google joins the User-agent lines around it',
};

/** Sentences on why this crawler may not act as its verdict says. */
export function caveatsFor(file: ParsedFile, url: string, crawler: Crawler): string[] {
  const caveats = decidingLeniencies(file.robots, url, crawler.chain).map(
    ({ kind, line }) => `Line ${line} ${LENIENCIES[kind]}. A stricter crawler may differ.`,
  );
  const { line: deciding } = checkUrl(file.robots, url, crawler.chain);
  if (deciding && isManagedLine(file.robots, deciding)) caveats.push(describeManagedLine(deciding));
  if (file.asUtf8) {
    const { allowed, line } = checkUrl(file.asUtf8, url, crawler.chain);
    const verdict = allowed ? 'allowed' : 'blocked';
    const matters =
      file.kind === 'utf-16' || allowed !== checkUrl(file.robots, url, crawler.chain).allowed;
    if (matters)
      caveats.push(
        `Saved as UTF-8, this URL would be ${verdict}${line ? ` by line ${line}` : ''}.`,
      );
  }
  const others = crawler.followsOthers ? judge(file.robots, url, crawler).mayFollow : [];
  if (others?.length)
    caveats.push(
      `${crawler.token} is not named, so it may do as ${listNames(others)} may, for whom the verdict is the opposite.`,
    );
  if (crawler.ignoresRobots === 'yes')
    caveats.push(`${crawler.token} generally ignores robots.txt.`);
  if (crawler.ignoresRobots === 'may') caveats.push(`${crawler.token} may ignore robots.txt.`);
  return caveats;
}

/** Sentences on why the page's tags may not be what they seem. */
export function pageCaveats(
  page: PageFacts,
  report: SeenPage,
  crawler: Crawler,
  now: number,
): string[] {
  const { indexing, differences, status, seen } = report;
  const [doubtful] = doubtfulNoindex(page, crawler, now);
  const isUnseen =
    (status === 'allowed' || status === 'error-page') &&
    seen.document &&
    !seen.headers &&
    !page.isMoved;
  return [
    ...headerCaveats(indexing, crawler),
    ...(isUnseen
      ? [
          "The server's own answer was not seen, as behind a service worker. It could have another status, or say noindex. Check it as a crawler to be sure.",
        ]
      : []),
    ...(isErrorStatus(page.senderStatus ?? 200)
      ? [`The page that sent you here answered HTTP ${page.senderStatus}.`]
      : []),
    ...movedPageCaveats(page, report, crawler, now),
    ...(page.callsItselfMissing && status === 'allowed'
      ? [`It says “${page.callsItselfMissing}”, but has more to read than a missing page there.`]
      : []),
    ...(doubtful && indexing.noindex.length === 0 ? [`It may obey ${clip(doubtful, 160)}.`] : []),
    ...differences.flatMap(
      ({ kind, evidence }) =>
        DOUBTS[kind]?.(crawler.token, clip(evidence, 120).replace(/\.$/, '')) ?? [],
    ),
  ];
}

type SeenPage = Pick<PageAsSeen, 'indexing' | 'differences'> & {
  status: string;
  seen: { headers: boolean; document: boolean };
};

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

function headerCaveats({ tags }: Indexing, crawler: Crawler): string[] {
  return tags.flatMap(({ name, perhapsOnlyFor: agent }) =>
    agent && agent !== crawler.token.toLowerCase()
      ? `Firefox joins repeated X-Robots-Tag headers, so "${name}" may be meant for ${agent} alone.`
      : [],
  );
}

/** An app that moves to another path may hide a noindex that we did see, or leave one behind. */
function movedPageCaveats(
  { isMoved, loadedFrom }: PageFacts,
  { indexing, status, seen }: SeenPage,
  crawler: Crawler,
  now: number,
): string[] {
  if (!isMoved)
    return loadedFrom && status === 'error-page'
      ? [`A script then loaded ${clip(loadedFrom.url, 120)} in its place, and put the URL back.`]
      : [];
  const loadedAs = `This page was loaded as ${clip(loadedFrom?.url ?? 'another URL', 120)}`;
  const reload = 'Reload it to be sure.';
  if (indexing.noindex.length > 0)
    return seen.headers ? [] : [`${loadedAs}, and its noindex may be left from there. ${reload}`];
  if (seen.headers || status === 'blocked' || status === 'doubted') return [];
  const fault = faultIn(loadedFrom, crawler, now);
  return [
    fault
      ? `${loadedAs}, ${fault}. A script then changed its URL. ${reload}`
      : `A script changed the URL, so what the server sends for this one is unknown. ${reload}`,
  ];
}

/** What in a response keeps its URL out of the index, if anything. */
export function faultIn(response: PageResponse | undefined, crawler: Crawler, now: number) {
  if (isErrorStatus(response?.status ?? 200)) return `which answered HTTP ${response?.status}`;
  const { noindex } = resolveIndexing(readRobotsTags({ response }), crawler, now);
  return noindex.length > 0 ? 'whose header says noindex' : undefined;
}
