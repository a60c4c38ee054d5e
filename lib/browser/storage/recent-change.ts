import { crawlerFor } from '../../crawlers';
import { diffRobots } from '../../robots/diff';
import { summariseDifference } from '../../robots/diff/fold';
import { parsedFile } from '../../robots/parsed-file';
import { readVersions } from './history';

/** The latest change since `since` that means anything: one of comments or order alone does not. */
export async function recentChange(
  origin: string,
  since: number,
  tokens: string[],
): Promise<{ sentence: string; seenAt: number } | undefined> {
  const versions = await readVersions(origin);
  for (const [at, { body, seenAt }] of versions.entries()) {
    const earlier = versions[at + 1];
    if (!earlier || seenAt < since) break;
    const difference = diffRobots(parsedFile(earlier.body).robots, parsedFile(body).robots, {
      crawlers: tokens.map(crawlerFor),
    });
    const sentence = summariseDifference(difference);
    if (sentence) return { sentence, seenAt };
  }
  return undefined;
}
