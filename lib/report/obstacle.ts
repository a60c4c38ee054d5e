import { DECIDED_BY, DIFFERENCE_WORDS } from './difference-words';
import type { CheckedReport } from './report';

/** Why a page that may be crawled is still not green. `evidence` is the site's own text. */
export interface Obstacle {
  sentence: string;
  evidence?: string;
}

const NOINDEX_ORIGINS = {
  served: ' A script takes this away, but may never be run:',
  live: ' A script added this:',
};

export function obstacleOf(report: CheckedReport): Obstacle | undefined {
  const { status, crawler, httpStatus, indexing, defersTo, differences } = report;
  const mayCrawl = `${crawler} may crawl this page, but`;
  const [difference] = differences;
  if (difference && DECIDED_BY[difference.kind] === status) {
    const sentence = `Unlike this tab, ${crawler} ${DIFFERENCE_WORDS[difference.kind][0]}:`;
    return { sentence, evidence: difference.evidence };
  }
  const tag = indexing.noindex.find(({ state }) => !state) ?? indexing.noindex[0];
  if (status === 'noindex' && tag) {
    const sentence = `${mayCrawl} is told not to index it${tag.state ? `.${NOINDEX_ORIGINS[tag.state]}` : ':'}`;
    return { sentence, evidence: tag.text };
  }
  if (status === 'canonicalised')
    return { sentence: `${mayCrawl} is asked to index this one instead:`, evidence: defersTo };
  if (status === 'error-page')
    return {
      sentence: `${mayCrawl} it answered HTTP ${httpStatus}, and error pages are not indexed.`,
    };
  if (status === 'challenged')
    return {
      sentence: 'A bot challenge came in place of the page, so what a crawler gets is unknown.',
    };
  if (status === 'not-loaded')
    return { sentence: `${mayCrawl} the browser got no answer from it, so its tags are unknown.` };
  return status === 'login' && httpStatus === 401 && report.site.copy?.status !== 401
    ? { sentence: 'The page asks for a login (HTTP 401), so crawlers cannot get in.' }
    : undefined;
}
