import type { Crawler } from '../crawlers';
import type { PageFacts } from '../page/facts';
import { type Indexing, resolveIndexing } from '../page/indexing';
import { readDoubtfulTags, readRobotsTags } from '../page/robots-tags';
import { checkUrl, decidingLeniencies, type Leniency } from '../robots';
import { describeManagedLine, isManagedLine } from '../robots/managed-block';
import type { ParsedFile } from '../robots/parsed-file';
import { clip } from '../text/format';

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
  if (crawler.ignoresRobots === 'yes')
    caveats.push(`${crawler.token} generally ignores robots.txt.`);
  if (crawler.ignoresRobots === 'may') caveats.push(`${crawler.token} may ignore robots.txt.`);
  return caveats;
}

/** Sentences on why the page's tags may not be what they seem. */
export function pageCaveats(
  page: PageFacts,
  indexing: Indexing,
  crawler: Crawler,
  now: number,
): string[] {
  const [doubtful] = doubtfulNoindex(page, crawler, now);
  return [
    ...headerCaveats(indexing, crawler),
    ...movedPageCaveats(page, indexing, crawler, now),
    ...(doubtful && indexing.noindex.length === 0 ? [`It may obey ${clip(doubtful, 160)}.`] : []),
  ];
}

/** The markup of each irregular noindex that this crawler may obey all the same. */
export function doubtfulNoindex(page: PageFacts, crawler: Crawler, now: number): string[] {
  const tags = readDoubtfulTags(page).filter(
    (tag) => resolveIndexing([tag], crawler, now).noindex.length > 0,
  );
  return [...new Set(tags.map(({ markup }) => markup))];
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
  { loadedFrom }: PageFacts,
  indexing: Indexing,
  crawler: Crawler,
  now: number,
): string[] {
  if (!loadedFrom) return [];
  const loadedAs = `This page was loaded as ${clip(loadedFrom.url, 120)}`;
  const { noindex } = resolveIndexing(readRobotsTags({ response: loadedFrom }), crawler, now);
  if (noindex.length > 0)
    return [`${loadedAs}, whose header says noindex. A script then changed its URL.`];
  return indexing.noindex.length > 0
    ? [`${loadedAs}, and its noindex may be left from there. Reload it to be sure.`]
    : [];
}
