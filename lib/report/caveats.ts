import type { Crawler } from '../crawlers';
import type { PageFacts } from '../page/facts';
import { type Indexing, resolveIndexing } from '../page/indexing';
import { readRobotsTags } from '../page/robots-tags';
import { checkUrl, decidingLeniencies, type Leniency } from '../robots';
import type { ParsedFile } from '../site/parsed';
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

export function headerCaveats({ tags }: Indexing, crawler: Crawler): string[] {
  return tags.flatMap(({ name, perhapsOnlyFor: agent }) =>
    agent && agent !== crawler.token.toLowerCase()
      ? `Firefox joins repeated X-Robots-Tag headers, so "${name}" may be meant for ${agent} alone.`
      : [],
  );
}

/** Scripts often rewrite a page's URL, which would otherwise hide a noindex that we did see. */
export function rewrittenUrlCaveats(
  { loadedFrom }: PageFacts,
  crawler: Crawler,
  now: number,
): string[] {
  const { noindex } = resolveIndexing(readRobotsTags({ response: loadedFrom }), crawler, now);
  if (!loadedFrom || noindex.length === 0) return [];
  return [
    `This page was loaded as ${clip(loadedFrom.url, 120)}, whose header says noindex. A script then changed its URL.`,
  ];
}
