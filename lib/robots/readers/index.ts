import type { Crawler } from '../../crawlers';
import { checkUrl } from '../check';
import { nodeReading } from './node-reading';
import { pythonReading } from './python-reading';
import type { Question, Reading } from './reading';

export type { Reading } from './reading';

/** What the libraries that crawlers are commonly built on would answer. */
export function otherReadings(
  file: Pick<Question, 'body' | 'status' | 'robots'>,
  url: string,
  crawler: Crawler,
): Reading[] {
  const question = {
    ...file,
    url,
    token: crawler.token,
    ours: checkUrl(file.robots, url, crawler.chain),
  };
  return [nodeReading(question), pythonReading(question)];
}
