import { once } from '../jobs/once';
import type { Crawler } from './crawler';
import { DOCUMENTED } from './documented';
import { listedCrawlers } from './listed';

const byToken = (crawlers: readonly Crawler[]) =>
  new Map(crawlers.map((crawler) => [crawler.token.toLowerCase(), crawler]));

const DOCUMENTED_BY_TOKEN = byToken(DOCUMENTED);
const listedByToken = once(() => byToken(listedCrawlers()));

export const wholeCatalogue = once((): readonly Crawler[] => [
  ...DOCUMENTED,
  ...listedByToken().values(),
]);

export function catalogued(token: string): Crawler | undefined {
  const key = token.toLowerCase();
  return DOCUMENTED_BY_TOKEN.get(key) ?? listedByToken().get(key);
}
