import { crawlerFor } from '../../crawlers';
import { caveatsFor } from '../../report/caveats';
import { readRecords } from '../../robots';
import { writePolicy } from '../../robots/ai-policy/write-policy';
import { judge } from '../../robots/crawler-verdict';
import { diffRobots } from '../../robots/diff';
import { foldChanges, foldOtherChanges } from '../../robots/diff/fold';
import { lineDiff } from '../../robots/diff/line-diff';
import { directivesCsv } from '../../robots/directives-csv';
import { type LintInput, lintRobots } from '../../robots/lint';
import { namedCrawlers } from '../../robots/names';
import { parsedFile } from '../../robots/parsed-file';
import { otherReadings } from '../../robots/readers';

/** A draft's text, or a live file's bytes. */
export type FileSource = string | Uint8Array;

let last: { text: string; body: Uint8Array } | undefined;

/** The same text gives the same bytes, and so is parsed once for all the questions about it. */
export function bodyOf(source: FileSource): Uint8Array {
  if (typeof source !== 'string') return source;
  if (last?.text !== source) last = { text: source, body: new TextEncoder().encode(source) };
  return last.body;
}

const robotsIn = (source: FileSource) => parsedFile(bodyOf(source)).robots;

export const draftAnalysis = {
  inspect(source: FileSource, served: Omit<LintInput, 'body'>) {
    const body = bodyOf(source);
    const { robots } = parsedFile(body);
    return {
      bytes: body.length,
      results: lintRobots({ body, robots, ...served }),
      sitemaps: readRecords(robots).sitemaps,
    };
  },

  /** The first token is the crawler to explain; `status` is what the file was served with. */
  explain(source: FileSource, status: number, url: string, tokens: string[]) {
    const body = bodyOf(source);
    const file = parsedFile(body);
    const crawler = crawlerFor(tokens[0] ?? '');
    return {
      verdicts: tokens.map((token) => judge(file.robots, url, crawlerFor(token))),
      caveats: caveatsFor(file, url, crawler),
      readings: otherReadings({ body, status, robots: file.robots }, url, crawler),
    };
  },

  namedCrawlers: (source: FileSource) => namedCrawlers(robotsIn(source)),

  diff(before: FileSource, after: FileSource, tokens: string[]) {
    const crawlers = tokens.map(crawlerFor);
    const difference = diffRobots(robotsIn(before), robotsIn(after), { crawlers });
    return {
      complete: difference.complete,
      changes: foldChanges(difference),
      otherChanges: foldOtherChanges(difference),
    };
  },

  writePolicy,
  lineDiff,
  directivesCsv: (text: string) => directivesCsv(robotsIn(text)),
};
