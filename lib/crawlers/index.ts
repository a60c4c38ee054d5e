import { catalogued } from './catalogue';
import { type Crawler, customCrawler } from './crawler';

export { catalogued, wholeCatalogue } from './catalogue';
export { type Crawler, groupByPurpose, PURPOSE_LABELS, type Purpose } from './crawler';
export { crawlerBehind, isToken, tokenFromUserAgent } from './user-agent';

/** A token that the catalogue lacks is a user's own crawler. */
export function crawlerFor(token: string): Crawler {
  return catalogued(token) ?? customCrawler(token);
}
